//! Checks named nodes, and writes out the test for each use of one.
//!
//! Each is first checked on its own, with its uses of the others left out. So its errors are reported once, even if nothing
//! uses it, and a cycle is found before anything is written out.

use std::collections::HashMap;

use super::condition::{query, size};
use super::names::declared_twice;
use super::{Checker, Context, Mention};
use crate::checked::{Expr, Query, QueryKind, QuerySource, Type, VariableId, VariableKind};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;
use crate::syntax::{self, Name};

/// The levels of the checked tree between a named node's test and an expression in its pattern, at the most.
const LEVELS_OF_A_TEST: usize = 8;

pub struct NamedNode<'a> {
    pub definition: &'a syntax::NamedNode,
    /// The cost in bytes of one use, once it and all that it names have been checked without error.
    size: Option<usize>,
}

/// How far the checking of named nodes has come.
#[derive(Default)]
pub enum NamedNodePhase {
    /// It has not begun, because they see the globals.
    #[default]
    Waiting,
    /// One is being checked on its own, and has named these so far.
    Checking(Vec<Name>),
    Done,
}

/// What is known of a named node that has been checked on its own.
struct Checked<'a> {
    name: &'a Name,
    /// `None` if it has an error.
    size: Option<usize>,
    uses: Vec<Name>,
    /// Its own, until the extents of those that it uses have been added.
    extent: Extent,
}

/// How large a named node's test is when it is written out.
#[derive(Clone, Copy)]
struct Extent {
    patterns: usize,
    height: usize,
}

impl<'a> Checker<'a> {
    pub(super) fn declare_named_node(&mut self, definition: &'a syntax::NamedNode) {
        self.mentions.push((definition.name.span, Mention::of_named_node(definition)));
        if let Some(earlier) = self.named_nodes.insert(&definition.name.text, NamedNode { definition, size: None }) {
            self.report(declared_twice("named node", &definition.name, earlier.definition.name.span));
        }
    }

    /// Checks them all, and gives the test of each, without its uses of the others.
    pub(super) fn check_named_nodes(&mut self, definitions: &[&'a syntax::NamedNode]) -> Vec<Expr> {
        let (tests, checked) = definitions.iter().map(|definition| self.named_node(definition)).unzip();
        self.named_node_phase = NamedNodePhase::Done;
        self.admit_in_dependency_order(checked);
        tests
    }

    fn named_node(&mut self, definition: &'a syntax::NamedNode) -> (Expr, Checked<'a>) {
        self.out_of_scope.clear();
        self.named_node_phase = NamedNodePhase::Checking(Vec::new());
        self.nesting.deepest = 0;
        let errors_before = self.diagnostics.errors_found();
        let name = &definition.variable;
        let node = self.new_variable(&name.text, name.span, Type::Node, VariableKind::Bound);
        let test = self.named_node_test(definition, node, definition.name.span);
        let is_sound = self.diagnostics.errors_found() == errors_before;
        let size = is_sound.then(|| size(&test) + definition.pattern.span.range().len());
        let uses = match std::mem::take(&mut self.named_node_phase) {
            NamedNodePhase::Checking(uses) => uses,
            NamedNodePhase::Waiting | NamedNodePhase::Done => Vec::new(),
        };
        let extent = Extent { patterns: 1, height: self.nesting.deepest + LEVELS_OF_A_TEST };
        (test, Checked { name: &definition.name, size, uses, extent })
    }

    /// Lets each named node be used once all that it uses can be: Kahn's topological sort. What is left has a cycle.
    fn admit_in_dependency_order(&mut self, mut all: Vec<Checked<'a>>) {
        let positions: HashMap<&str, usize> =
            all.iter().enumerate().map(|(position, each)| (&*each.name.text, position)).collect();
        let used: Vec<Vec<usize>> =
            all.iter().map(|each| each.uses.iter().map(|name| positions[&*name.text]).collect()).collect();
        let mut users = vec![Vec::new(); all.len()];
        for (user, used) in used.iter().enumerate() {
            used.iter().for_each(|&position| users[position].push(user));
        }
        let mut waiting_for: Vec<usize> = used.iter().map(Vec::len).collect();
        let mut ready: Vec<usize> = (0..all.len()).filter(|&position| waiting_for[position] == 0).collect();
        while let Some(position) = ready.pop() {
            let inner: Vec<_> =
                used[position].iter().map(|&other| all[other].size.map(|_| all[other].extent)).collect();
            self.admit(&mut all[position], inner.into_iter().collect());
            for &user in &users[position] {
                waiting_for[user] -= 1;
                ready.extend((waiting_for[user] == 0).then_some(user));
            }
        }
        self.report_cycles(&all, &used, &waiting_for);
    }

    /// `inner` has the extent for each of its uses, unless one of those has an error.
    fn admit(&mut self, named: &mut Checked<'a>, inner: Option<Vec<Extent>>) {
        let Some(inner) = inner else { return named.size = None };
        named.extent.patterns += inner.iter().map(|extent| extent.patterns).sum::<usize>();
        named.extent.height += inner.iter().map(|extent| extent.height).max().unwrap_or(0);
        if named.extent.patterns > limits::CONDITIONS || (!inner.is_empty() && named.extent.height > limits::NESTING) {
            let message = format!("`{}` is too large once the named nodes in it are written out", named.name.text);
            self.report(Diagnostic::error(named.name.span, message).with_hint("test some of them in a function"));
            named.size = None;
        }
        if let Some(declared) = self.named_nodes.get_mut(&*named.name.text) {
            declared.size = named.size;
        }
    }

    /// Each named node that still waits does so for another that waits, so following those leads round a cycle.
    fn report_cycles(&mut self, all: &[Checked], used: &[Vec<usize>], waiting_for: &[usize]) {
        let next_use = |position: usize| used[position].iter().position(|&other| waiting_for[other] > 0);
        let mut reached_from = vec![None; all.len()];
        for start in 0..all.len() {
            let mut position = start;
            while let Some(next) = next_use(position).filter(|_| reached_from[position].is_none()) {
                reached_from[position] = Some(start);
                position = used[position][next];
            }
            if let Some(next) = next_use(position).filter(|_| reached_from[position] == Some(start)) {
                let Checked { name, uses, .. } = &all[position];
                self.report(
                    Diagnostic::error(name.span, format!("the named node `{}` depends on itself", name.text))
                        .with_related(uses[next].span, "through this")
                        .with_hint("to follow edges any number of times, use a repeat, as in `x next+-> y`"),
                );
            }
        }
    }

    /// The test for one use of a named node, unless that is left out or the named node has an error.
    pub(super) fn use_named_node(&mut self, name: &Name, node: VariableId) -> Option<Expr> {
        match &mut self.named_node_phase {
            NamedNodePhase::Done => {
                let NamedNode { definition, size } = *self.named_nodes.get(&*name.text)?;
                return self.may_copy(size?, name.span).then(|| self.named_node_test(definition, node, name.span));
            }
            NamedNodePhase::Checking(uses) => uses.push(name.clone()),
            NamedNodePhase::Waiting => self.report(
                Diagnostic::error(name.span, "a top-level graph cannot use a named node")
                    .with_hint("add this to the graph in a function"),
            ),
        }
        None
    }

    /// Whether `node` fits a named node. Each use checks the pattern afresh, and so gets variables of its own.
    fn named_node_test(&mut self, definition: &'a syntax::NamedNode, node: VariableId, span: Span) -> Expr {
        let blocks = self.scopes.hide_blocks(0);
        let out_of_scope = std::mem::take(&mut self.out_of_scope);
        let steps = std::mem::take(&mut self.steps);
        let declared = [(&definition.variable, node)];
        let mut pattern = self.within(Context::default(), |checker| checker.pattern(&definition.pattern, &declared));
        self.scopes.restore(blocks);
        self.out_of_scope = out_of_scope;
        self.steps = steps;
        pattern.variables.retain(|&other| other != node);
        let mut test = query(Query { kind: QueryKind::Exists, pattern, source: QuerySource::Enclosing }, span);
        test.make_lenient();
        test
    }
}
