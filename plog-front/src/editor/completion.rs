//! Lists the names that can stand at a place.

use std::collections::{HashMap, HashSet};

use super::{Index, Kind, Meaning};
use crate::checked::{PropertyKind, VariableKind};
use crate::checker::Mention;
use crate::include::{Includes, Root};
use crate::lexer::{self, Token, TokenKind};
use crate::source::{FileId, Span};
use crate::syntax::{Block, ItemKind, Name, StmtKind};

/// What can be written at an offset in a program's root file, innermost first. The editor narrows it by what is typed.
pub fn completions(mut root: Root, includes: &dyn Includes, offset: usize) -> Vec<Meaning> {
    // With a name in the gap, a header such as `for node n in G where` parses.
    let offset = offset.min(root.bytes.len());
    root.bytes.insert(offset, b'x');
    Index::with_cursor(root, includes, Some(offset)).names_for(offset)
}

impl Index {
    /// The offset is that of a letter in the name being typed.
    fn names_for(&self, offset: usize) -> Vec<Meaning> {
        let position = self.tokens.partition_point(|token| token.span.range().end <= offset);
        let is_typed = |token: &&Token| token.kind == TokenKind::Identifier && token.span.range().contains(&offset);
        let Some(typed) = self.tokens.get(position).filter(is_typed) else { return Vec::new() };
        let before = &self.tokens[..position];
        let wanted: &[Kind] = match before {
            [.., Token { kind: TokenKind::Dot, .. }] => &[Kind::Property],
            [.., Token { kind: TokenKind::Node, .. }, Token { kind: TokenKind::Colon, .. }] => &[Kind::NamedNode],
            _ => &[Kind::Variable, Kind::Function, Kind::Keyword],
        };
        let mut seen = HashSet::new();
        let visible = self.pattern_variables(before).chain(self.local_names(offset)).chain(self.global_names());
        let is_new =
            |each: &Meaning| each.declared != Some(typed.span) && seen.insert((each.kind as u8, each.name.clone()));
        visible.filter(|each| wanted.contains(&each.kind)).filter(is_new).collect()
    }

    /// Those that the current statement has bound so far.
    fn pattern_variables(&self, before: &[Token]) -> impl Iterator<Item = Meaning> {
        let is_inside = |token: &&Token| !matches!(token.kind, TokenKind::Semicolon | TokenKind::For | TokenKind::Func);
        let statement = before.iter().rev().take_while(is_inside).map(|token| token.span).collect::<HashSet<_>>();
        let bound = self.program.all_variables().filter(move |(_, variable)| {
            variable.kind == VariableKind::Bound
                && statement.contains(&variable.span)
                && variable.name == self.text(variable.span)
        });
        bound.map(|(id, _)| self.meaning(Mention::Variable(id)))
    }

    fn local_names(&self, offset: usize) -> Vec<Meaning> {
        let mut names = Vec::new();
        for item in self.items.iter().filter(|item| holds(item.span, offset)) {
            if let ItemKind::Function(function) = &item.kind {
                names.extend(function.parameters.iter().map(|parameter| &parameter.name));
                function.body.iter().for_each(|body| add_declared(body, offset, &mut names));
            }
        }
        let mentions: HashMap<Span, Mention> = self.mentions.iter().rev().copied().collect();
        names.iter().rev().filter_map(|name| mentions.get(&name.span)).map(|&mention| self.meaning(mention)).collect()
    }

    fn global_names(&self) -> impl Iterator<Item = Meaning> {
        let variables = (self.program.all_variables())
            .filter(|(_, variable)| matches!(variable.kind, VariableKind::Global | VariableKind::Graph))
            .map(|(id, _)| self.meaning(Mention::Variable(id)));
        let properties = (self.program.all_properties())
            .filter(|(_, property)| property.kind == PropertyKind::Global && !property.span.file.is_library())
            .map(|(id, _)| self.property(id));
        let functions = self.program.functions.iter().filter(|function| !function.is_library());
        let named_nodes = self.items.iter().filter_map(|item| match &item.kind {
            ItemKind::NamedNode(named) => Some(self.meaning(Mention::of_named_node(named))),
            _ => None,
        });
        let keywords = lexer::words().map(|word| Meaning::new(Kind::Keyword, word, String::new(), None));
        (variables.chain(properties).chain(named_nodes).chain(functions.map(|function| self.function(function))))
            .chain(crate::builtins::catalogue().map(Meaning::from))
            .chain(keywords)
    }
}

/// Adds what a block declares before an offset, in itself and in the inner blocks that hold the offset.
fn add_declared<'a>(block: &'a Block, offset: usize, names: &mut Vec<&'a Name>) {
    if !holds(block.span, offset) {
        return;
    }
    for statement in block.statements.iter().take_while(|statement| statement.span.range().start <= offset) {
        let inner: Vec<&Block> = match &statement.kind {
            StmtKind::Declare(declaration) => {
                let declared = declaration.variables.iter().map(|(name, _)| name);
                names.extend(declared.filter(|name| name.span.range().end < offset));
                continue;
            }
            StmtKind::Properties(properties) => {
                names.extend(&properties.names);
                continue;
            }
            StmtKind::For(each) if holds(statement.span, offset) => {
                names.extend(each.header.generator.variables.iter().map(|variable| &variable.name));
                vec![&each.body]
            }
            StmtKind::If(branches, otherwise) => branches.iter().map(|branch| &branch.body).chain(otherwise).collect(),
            StmtKind::While(branch) => vec![&branch.body],
            StmtKind::Block(inner) => vec![inner],
            _ => continue,
        };
        inner.into_iter().for_each(|inner| add_declared(inner, offset, names));
    }
}

fn holds(span: Span, offset: usize) -> bool {
    span.file == FileId(0) && span.range().contains(&offset)
}
