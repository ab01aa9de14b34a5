//! Lists the names that can stand at a place.
//!
//! The checker says what is in scope at a name, but meets the name only if its statement parses. So a statement that is half
//! typed is closed off after the cursor. If no ending makes it parse, the checker is asked about the start of the statement.

use std::collections::HashSet;

use super::{Index, Kind, Meaning};
use crate::checked::{PropertyKind, VariableKind};
use crate::checker::Mention;
use crate::include::{Includes, Root};
use crate::lexer::{self, Token, TokenKind};
use crate::syntax::ItemKind;

/// What may be missing from a statement once its brackets are closed.
const ENDINGS: [&str; 3] = [";", " {}", " in x {}"];

/// What can be written at an offset in a program's root file, innermost first. The editor narrows it by what is typed.
pub fn completions(mut root: Root, includes: &dyn Includes, offset: usize) -> Vec<Meaning> {
    // With a name in the gap, a header such as `for node n in G where` parses.
    let offset = offset.min(root.bytes.len());
    root.bytes.insert(offset, b'x');
    // The tokens' offsets are those of decoded text, so they would not fit other bytes.
    if str::from_utf8(&root.bytes).is_err() {
        return Vec::new();
    }
    let index = Index::with_cursor(root.clone(), includes, Some(offset));
    let position = index.tokens.partition_point(|token| token.span.range().end <= offset);
    let is_typed = |token: &&Token| token.kind == TokenKind::Identifier && token.span.range().contains(&offset);
    let Some(typed) = index.tokens.get(position).filter(is_typed) else { return Vec::new() };
    let before = &index.tokens[..position];
    let is_after_dot = matches!(before.last(), Some(Token { kind: TokenKind::Dot, .. }));
    if index.completions.is_some() {
        return index.names(is_after_dot);
    }
    if is_after_colon(before) {
        return index.names_of(&[Kind::NodeKind, Kind::NamedNode]);
    }
    let with_text = |text: &str, at: usize, cursor: usize| {
        let mut root = root.clone();
        root.bytes.splice(at..at, text.bytes());
        Some(Index::with_cursor(root, includes, Some(cursor))).filter(|mended| mended.completions.is_some())
    };
    let (start, closers) = open_statement(before);
    let closed_off = |ending| with_text(&format!("{closers}{ending}"), typed.span.range().end, offset);
    let probe = if is_after_dot { "NIL(node).x;" } else { "x;" };
    let mended =
        ENDINGS.into_iter().find_map(closed_off).or_else(|| with_text(probe, start, start + probe.len() - "x;".len()));
    mended.as_ref().unwrap_or(&index).names(is_after_dot)
}

/// Whether a name after these tokens would follow `:` or `:T|`.
fn is_after_colon(mut before: &[Token]) -> bool {
    while let [earlier @ .., _, Token { kind: TokenKind::Bar, .. }] = before {
        before = earlier;
    }
    matches!(before.last(), Some(Token { kind: TokenKind::Colon, .. }))
}

/// Where the statement that these tokens end in starts, and the brackets that it has still to close.
fn open_statement(before: &[Token]) -> (usize, String) {
    let mut closers = String::new();
    let mut depth = 0;
    for (position, token) in before.iter().enumerate().rev() {
        let ends_repeat =
            || matches!(before[..position], [.., Token { kind: TokenKind::IntLiteral | TokenKind::Comma, .. }]);
        match token.kind {
            TokenKind::CloseBrace if ends_repeat() => depth += 1,
            TokenKind::CloseParen | TokenKind::CloseBracket => depth += 1,
            TokenKind::OpenParen | TokenKind::OpenBracket | TokenKind::OpenBrace if depth > 0 => depth -= 1,
            TokenKind::OpenParen => closers.push(')'),
            TokenKind::OpenBracket => closers.push(']'),
            TokenKind::Semicolon | TokenKind::OpenBrace | TokenKind::CloseBrace => {
                return (token.span.range().end, closers);
            }
            _ => {}
        }
    }
    (0, closers)
}

impl Index {
    /// The names of the sort that the checker expected at the cursor.
    fn names(&self, is_after_dot: bool) -> Vec<Meaning> {
        self.names_of(match self.completions.iter().flatten().next() {
            Some(Mention::Field(..)) => &[Kind::Field],
            Some(Mention::Kind(_) | Mention::NamedNode { .. }) => &[Kind::NodeKind, Kind::NamedNode],
            Some(Mention::Option(_)) => &[Kind::Option],
            Some(Mention::Property(_)) => &[Kind::Property],
            _ if is_after_dot => &[Kind::Property],
            _ => &[Kind::Variable, Kind::Function, Kind::Record, Kind::Keyword],
        })
    }

    fn names_of(&self, wanted: &[Kind]) -> Vec<Meaning> {
        let local = self.completions.iter().flatten().map(|&mention| self.meaning(mention));
        let mut seen = HashSet::new();
        let is_new = |each: &Meaning| {
            each.declared.is_none_or(|span| Some(span) != self.cursor)
                && seen.insert((each.kind as u8, each.name.clone()))
        };
        local.chain(self.global_names()).filter(|each| wanted.contains(&each.kind)).filter(is_new).collect()
    }

    fn global_names(&self) -> impl Iterator<Item = Meaning> {
        let variables = (self.program.all_variables())
            .filter(|(_, variable)| matches!(variable.kind, VariableKind::Global | VariableKind::Graph))
            .map(|(id, _)| Mention::Variable(id));
        let properties = (self.program.all_properties())
            .filter(|(_, property)| property.kind == PropertyKind::Global && !property.span.file.is_library())
            .map(|(id, _)| Mention::Property(id));
        let kinds = self.items.iter().flat_map(|item| match &item.kind {
            ItemKind::NamedNode(named) => vec![Mention::of_named_node(named)],
            ItemKind::Kinds(kinds) => kinds.names.iter().map(|name| Mention::Kind(name.span)).collect(),
            _ => Vec::new(),
        });
        let functions = (self.program.all_functions())
            .filter(|(_, function)| !function.is_library())
            .map(|(id, _)| Mention::Function(id));
        let records = (0..self.program.records.len()).map(Mention::Record);
        let keywords = lexer::words().map(|word| Meaning::new(Kind::Keyword, word, String::new(), None));
        (variables.chain(properties).chain(kinds).chain(functions).chain(records))
            .map(|mention| self.meaning(mention))
            .chain(crate::builtins::catalogue().map(Meaning::from))
            .chain(keywords)
    }
}
