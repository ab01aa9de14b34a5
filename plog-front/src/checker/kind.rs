//! Checks what follows the colon after a node, and desugars `:T|U` to a test.

use std::collections::BTreeMap;

use super::condition::balanced;
use super::names::declared_twice;
use super::{Checker, Mention};
use crate::checked::{Expr, ExprKind, KindId, Type, VariableId};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;
use crate::syntax::{self, Kind, Name};

/// The property whose text lists a node's kinds.
pub const KIND_PROPERTY: &str = "kind";

/// What a name after a colon stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum KindMeaning {
    Kind,
    NamedNode,
}

impl<'a> Checker<'a> {
    /// `kind Person, Post;`. It comes after the named nodes, with which kinds share a name space.
    pub(super) fn declare_kinds(&mut self, written: &'a syntax::Kinds) {
        for name in &written.names {
            let first = *self.kinds.entry(&name.text).or_insert(name.span);
            self.mentions.push((name.span, Mention::Kind(first)));
            if let Some(named) = self.named_nodes.get(&*name.text) {
                let error = declared_twice("name", name, named.definition.name.span);
                self.report(
                    error.with_hint("kinds and named nodes share a name space: give one of the two another name"),
                );
            }
        }
    }

    /// Reports a name that is neither a kind nor a named node.
    pub(super) fn kind_meaning(&mut self, name: &Name) -> Option<KindMeaning> {
        self.note_completion(name, |checker| {
            let named_nodes = checker.named_nodes.values().map(|named| named.definition);
            let named_nodes = named_nodes.map(|named| (named.name.span, Mention::of_named_node(named)));
            let kinds = checker.kinds.values().map(|&span| (span, Mention::Kind(span)));
            kinds.chain(named_nodes).collect::<BTreeMap<_, _>>().into_values().collect()
        });
        if let Some(named) = self.named_nodes.get(&*name.text) {
            self.mentions.push((name.span, Mention::of_named_node(named.definition)));
            return Some(KindMeaning::NamedNode);
        }
        if let Some(&declared) = self.kinds.get(&*name.text) {
            self.mentions.push((name.span, Mention::Kind(declared)));
            return Some(KindMeaning::Kind);
        }
        self.report_unknown(name, |checker| {
            let text = &name.text;
            let hint = checker
                .did_you_mean(text, checker.kinds.keys().chain(checker.named_nodes.keys()).copied())
                .unwrap_or_else(|| format!("declare it at the top level: `kind {text};`"));
            Diagnostic::error(name.span, format!("there is no kind or named node `{text}`")).with_hint(hint)
        });
        None
    }

    fn kind_id(&mut self, text: &str, span: Span) -> Option<KindId> {
        let property = self.properties.get(KIND_PROPERTY).map(|global| global.id);
        let Some(property) = property.filter(|&property| self.program[property].ty.fits(&Type::String)) else {
            let declared = self.properties.get(KIND_PROPERTY).filter(|global| global.is_declared);
            let error = Diagnostic::error(span, "a kind needs the property `kind`, which holds strings");
            let error = match declared.map(|global| &self.program[global.id]) {
                Some(other) => error.with_related(other.span, format!("here it holds {}", super::types::a(&other.ty))),
                None => error.with_hint("add `prop string kind;` at the top level"),
            };
            if !self.may_be_unparsed(KIND_PROPERTY) {
                self.report(error);
            }
            return None;
        };
        self.program.kind_property = Some(property);
        let kinds = &mut self.program.kinds;
        Some(*self.kind_ids.entry(text.to_owned()).or_insert_with(|| {
            kinds.push(text.to_owned());
            KindId(kinds.len() - 1)
        }))
    }

    /// The test for a loop variable's `node:T`, unless there is an error.
    pub(super) fn variable_kind_test(&mut self, name: &Name, node: VariableId) -> Option<Expr> {
        self.kind_test(&[Kind::Named(name.clone())], node)
    }

    /// The lenient test that a node is of one of these, unless there are none.
    pub(super) fn kind_test(&mut self, written: &[Kind], node: VariableId) -> Option<Expr> {
        let span = written.first()?.span().to(written.last()?.span());
        let describe = |limit| format!("this place has more than {limit} kinds");
        if !self.is_within(written.len(), limits::CONDITIONS, span, describe, "give the nodes a kind in common") {
            return None;
        }
        let mut kinds = Vec::new();
        let mut tests = Vec::new();
        for kind in written {
            match kind {
                Kind::Quoted(text, span) => kinds.extend(self.kind_id(text, *span)),
                Kind::Named(name) => match self.kind_meaning(name) {
                    Some(KindMeaning::Kind) => kinds.extend(self.kind_id(&name.text, name.span)),
                    Some(KindMeaning::NamedNode) => tests.extend(self.use_named_node(name, node)),
                    None => {}
                },
            }
        }
        kinds.sort();
        kinds.dedup();
        if !kinds.is_empty() {
            tests.insert(0, Expr::new(ExprKind::HasKind(Box::new(self.read(node, span)), kinds), Type::Bool, span));
        }
        let mut test = (!tests.is_empty()).then(|| balanced(tests, ExprKind::Or, span))?;
        test.make_lenient();
        Some(test)
    }

    /// The kind that a graph block adds to a node.
    pub(super) fn added_kind(&mut self, written: &Kind) -> Option<KindId> {
        let error = match written {
            Kind::Named(name) => match self.kind_meaning(name)? {
                KindMeaning::Kind => return self.kind_id(&name.text, name.span),
                KindMeaning::NamedNode => {
                    Diagnostic::error(name.span, format!("`{}` is a named node, which a block cannot add", name.text))
                        .with_hint("a node is one if it fits the pattern: add the edges or properties that make it fit")
                }
            },
            Kind::Quoted(text, span) if text.is_empty() => Diagnostic::error(*span, "a kind cannot be empty"),
            Kind::Quoted(text, span) if text.contains(';') => {
                Diagnostic::error(*span, "a block adds one kind at a time, and `;` separates kinds")
                    .with_hint(format!("to set them all, write `where kind = {}`", self.quote(*span, "\"...\"")))
            }
            Kind::Quoted(text, span) => return self.kind_id(text, *span),
        };
        self.report(error);
        None
    }
}
