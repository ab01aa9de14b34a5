//! Warns of patterns that are valid, but are unlikely to mean what they seem to say.

use std::collections::HashMap;

use super::Checker;
use super::generator::{kind_of, source_span};
use super::misspelt::Slips;
use crate::checked::{Type, VariableId, VariableKind};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::{self, Name};

/// What can be judged only when the whole program has been seen.
#[derive(Default)]
pub struct Pitfalls<'a> {
    /// The names that graph blocks give to nodes, each with its first mention.
    node_names: HashMap<String, Span>,
    pattern_variables: Vec<&'a Name>,
    /// The collections whose elements a pattern with a link is matched for, each after its loop variable.
    searched_collections: Vec<(&'a str, Span)>,
    /// The variables that the open headers have had, but that their rows do not carry.
    pub lost: Vec<LostVariable>,
    pub slips: Slips<'a>,
}

/// A variable that only a pattern had, or that a `group by` dropped. In a later pattern, its name is a new variable.
#[derive(Clone, Copy)]
pub struct LostVariable {
    pub variable: VariableId,
    pub is_dropped_by_group: bool,
}

impl Pitfalls<'_> {
    pub fn note_node_name(&mut self, name: &str, span: Span) {
        if !self.is_node_name(name) {
            self.node_names.insert(name.to_owned(), span);
        }
    }

    pub fn is_node_name(&self, name: &str) -> bool {
        self.node_names.contains_key(name)
    }
}

impl<'a> Checker<'a> {
    /// Notes a name in a node's place that stands for no variable in scope, and so matches any node.
    pub(super) fn note_pattern_variable(&mut self, name: &'a Name) {
        self.pitfalls.pattern_variables.push(name);
        let text = &name.text;
        let mut hidden = self.steps.iter().flat_map(|step| &step.pattern_names);
        let mut lost = self.pitfalls.lost.iter().rev();
        let (other, label, fix) = if let Some(outer) = hidden.find(|outer| outer.text == *text) {
            (outer.span, "a step cannot see this one", format!("bind `{text}` first, in a `for` of its own"))
        } else if let Some(lost) = lost.find(|lost| self.program[lost.variable].name == *text) {
            let span = self.program[lost.variable].span;
            match lost.is_dropped_by_group {
                true => (span, "`group by` drops this one", format!("make `{text}` a key of the group")),
                false => (span, "only its own pattern sees this one", format!("add `{text}` to that loop's variables")),
            }
        } else {
            return;
        };
        self.report(
            Diagnostic::warning(name.span, format!("`{text}` is a variable of its own here, and matches any node"))
                .with_related(other, label)
                .with_hint(format!("for that node, {fix}; for any node, write `_` or another name")),
        );
    }

    /// Notes the named nodes among some variables that a header's rows do not carry on.
    pub(super) fn note_lost(&mut self, variables: impl IntoIterator<Item = VariableId>, is_dropped_by_group: bool) {
        let is_named_node = |&id: &VariableId| self.program[id].ty == Type::Node && !self.program[id].is_hidden;
        let lost = variables.into_iter().filter(is_named_node);
        self.pitfalls.lost.extend(lost.map(|variable| LostVariable { variable, is_dropped_by_group }));
    }

    pub(super) fn note_search_of_collection(&mut self, each: &'a syntax::Generator) {
        let named = kind_of(&each.variables[0]).and_then(|name| self.named_nodes.get(&*name.text));
        let patterns = each.pattern.iter().chain(named.map(|named| &named.definition.pattern));
        if patterns.flat_map(|pattern| &pattern.chains).any(|chain| !chain.steps.is_empty()) {
            self.pitfalls.searched_collections.push((&each.variables[0].name.text, source_span(each)));
        }
    }

    pub(super) fn warn_of_global_place(&mut self, Name { text, span }: &Name, variable: VariableId) {
        let variable = &self.program[variable];
        if variable.kind == VariableKind::Global {
            self.report(
                Diagnostic::warning(
                    *span,
                    format!("`{text}` is a global variable here, not a variable of the pattern"),
                )
                .with_label("this matches only the node that its value names")
                .with_related(variable.span, "the global is declared here")
                .with_hint(format!("if that is meant, write `({text})`; to match any node, use another name")),
            );
        }
    }

    /// `sum(e.km for e in G)` would be 0, as a variable with no type goes over a graph's nodes.
    pub(super) fn warn_of_node_named_as_edge(&mut self, variable: &syntax::LoopVariable) {
        let Name { text, span } = &variable.name;
        if variable.ty.is_none() && matches!(&**text, "e" | "link" | "rel" | "arc") {
            self.report(
                Diagnostic::warning(*span, format!("`{text}` goes over the graph's nodes here, not its edges"))
                    .with_hint(format!(
                        "for the edges, write `edge {text}`; if the nodes are meant, write `node {text}`"
                    )),
            );
        }
    }

    pub(super) fn warn_of_pitfalls(&mut self, has_top_level_graph: bool) {
        let pitfalls = std::mem::take(&mut self.pitfalls);
        self.warn_of_slips(pitfalls.slips);
        for Name { text, span } in pitfalls.pattern_variables {
            if let Some(&node) = pitfalls.node_names.get(text) {
                self.report(
                    Diagnostic::warning(
                        *span,
                        format!("`{text}` is a pattern variable here, not the node of that name"),
                    )
                    .with_label("this matches any node")
                    .with_related(node, "a node has that name")
                    .with_hint(format!("for that node, write `\"{text}\"`; to match any node, use another name")),
                );
            }
        }
        for (variable, collection) in pitfalls.searched_collections.into_iter().filter(|_| !has_top_level_graph) {
            self.report(
                Diagnostic::warning(collection, "this pattern's links can match no edge")
                    .with_label("over a collection they follow the top-level graphs, and there is none")
                    .with_hint(format!(
                        "search the graph instead: `... in G where contains({variable}, {})`",
                        self.quote(collection, "nodes")
                    )),
            );
        }
    }
}
