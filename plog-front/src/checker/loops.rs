//! Checks `for` loops: what they go over, and their clauses.

use super::condition::conjuncts;
use super::names::OutOfScope;
use super::pattern::DeclaredVariable;
use super::types::a;
use super::{Checker, Clause, Context, LoopKind, unknown};
use crate::checked::{Expr, Loop, Pattern, SortKey, Source, Type, VariableId, VariableKind};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;
use crate::syntax::{self, Name, TypeKind};

impl<'a> Checker<'a> {
    pub(super) fn for_loop(&mut self, written: &'a syntax::Loop) -> Box<Loop> {
        let mut each = self.loop_header(written);
        self.scoped(|checker| {
            for (written, &variable) in written.variables.iter().zip(&each.variables) {
                checker.declare_variable(&written.name, variable);
            }
            checker.trailing_clauses(written, &mut each);
            let in_loop = Some(if each.parallel { LoopKind::Parallel } else { LoopKind::Sequential });
            let parallel = written.parallel.or(checker.context.parallel);
            let context =
                Context { in_loop, parallel, open_variables: checker.open(written, &each), ..checker.context };
            each.body = checker.within(context, |checker| checker.block(&written.body));
        });
        each
    }

    /// How many pattern variables are open inside a loop.
    fn open(&mut self, written: &syntax::Loop, each: &Loop) -> usize {
        let own = if let Source::Matches(pattern, _) = &each.source { pattern.variables.len() } else { 0 };
        let open = self.context.open_variables + own;
        let describe = |limit| format!("this loop and those around it have more than {limit} pattern variables");
        let span = written.variables[0].name.span;
        let hint = "move the inner loops into a function";
        if self.is_within(open, limits::OPEN_VARIABLES, span, describe, hint) { open } else { 0 }
    }

    /// All of the header that is outside the scope of the loop's variables.
    fn loop_header(&mut self, written: &'a syntax::Loop) -> Box<Loop> {
        let declared: Vec<DeclaredVariable> =
            written.variables.iter().map(|variable| self.loop_variable(variable)).collect();
        let pattern = written.pattern.as_ref().map(|pattern| self.pattern(pattern, &declared));
        declared.iter().for_each(|(name, _)| self.note_out_of_scope(name, OutOfScope::LoopHeader));
        let variables: Vec<_> = declared.iter().map(|&(_, variable)| variable).collect();
        let source = self.source(written, variables[0], pattern);
        self.check_variable_count(written, &source);
        let limit = written.limit.as_ref().map(|limit| self.expect(limit, &Type::Int));
        let filters = written.variables.iter().zip(&variables);
        let conditions = filters.filter_map(|(written, &node)| self.filter_test(filter(written)?, node)).collect();
        let parallel = written.parallel.is_some();
        Box::new(Loop { parallel, variables, source, conditions, order: Vec::new(), limit, body: Vec::new() })
    }

    fn loop_variable(&mut self, syntax::LoopVariable { ty, name }: &'a syntax::LoopVariable) -> DeclaredVariable<'a> {
        let ty = self.ty(ty);
        (name, self.new_variable(&name.text, name.span, ty, VariableKind::Bound))
    }

    fn source(&mut self, written: &'a syntax::Loop, variable: VariableId, pattern: Option<Pattern>) -> Source {
        let first = &written.variables[0];
        let (source, span) = match &written.source {
            syntax::Source::Range(start, end) => {
                self.require_gives(first, variable, |ty| *ty == Type::Int, || "a range gives ints".to_owned());
                return Source::Range(self.expect(start, &Type::Int), self.expect(end, &Type::Int));
            }
            syntax::Source::Value(source) => (self.value(source), source.span),
        };
        match &source.ty {
            Type::Graph => {
                let is_element = |ty: &Type| matches!(ty, Type::Node | Type::Edge);
                self.require_gives(first, variable, is_element, || "a graph gives nodes or edges".to_owned());
                match pattern {
                    Some(pattern) => Source::Matches(pattern, source),
                    None if self.program[variable].ty == Type::Edge => Source::Edges(source),
                    None => Source::Matches(Pattern { variables: vec![variable], ..Pattern::default() }, source),
                }
            }
            Type::List(element) | Type::Queue(element) | Type::Set(element) | Type::Map(element, _) => {
                let gives = || format!("a loop over {} gives {} each time", a(&source.ty), a(element));
                self.require_gives(first, variable, |ty| element.fits(ty), gives);
                if pattern.is_none() && filter(first).is_none() {
                    return Source::Collection(source);
                }
                self.note_search_of_collection(written, span);
                let mut pattern = pattern.unwrap_or_default();
                pattern.variables.retain(|&other| other != variable);
                Source::Fitting(pattern, source)
            }
            Type::Unknown => Source::Collection(source),
            other => {
                self.report(cannot_loop_over(other, span));
                Source::Collection(unknown(span))
            }
        }
    }

    fn require_gives(
        &mut self,
        written: &syntax::LoopVariable,
        variable: VariableId,
        is_given: impl FnOnce(&Type) -> bool,
        what_is_given: impl FnOnce() -> String,
    ) {
        let ty = &self.program[variable].ty;
        if *ty != Type::Unknown && !is_given(ty) {
            let error = Diagnostic::error(written.ty.span, format!("this loop's variable cannot be {}", a(ty)));
            self.report(error.with_hint(what_is_given()));
        }
    }

    fn check_variable_count(&mut self, written: &syntax::Loop, source: &Source) {
        if matches!(source, Source::Collection(collection) if collection.ty == Type::Unknown) {
            return;
        }
        let is_search = matches!(source, Source::Matches(..));
        if let Some(second) = written.variables.get(1).filter(|_| !is_search || written.pattern.is_none()) {
            let hint = match source {
                Source::Collection(Expr { ty: Type::Map(..), .. }) => "loop over the keys, and index the map with each",
                _ => "write it like `for node a, node b in a knows-> b in G`, or nest two loops",
            };
            let error = Diagnostic::error(second.name.span, "several loop variables need a pattern over a graph");
            return self.report(error.with_hint(hint));
        }
        let is_over_nodes = is_search && matches!(written.variables[0].ty.kind, TypeKind::Node(_));
        let can_be_parallel = written.variables.len() == 1 && (is_over_nodes || matches!(source, Source::Range(..)));
        if let Some(parallel) = written.parallel.filter(|_| !can_be_parallel) {
            self.report(
                Diagnostic::error(parallel, "a `parallel for` has one variable, over a graph's nodes or a range")
                    .with_hint("go over the nodes, or over `0..length(items)`, and find the rest in the body"),
            );
        }
    }

    fn trailing_clauses(&mut self, written: &'a syntax::Loop, each: &mut Loop) {
        self.within(Context { clause: Some(Clause::Trailing), ..self.context }, |checker| {
            if let Some(condition) = &written.condition {
                each.conditions.extend(checker.conditions(conjuncts(condition)));
                let describe = |limit| format!("this `where` has more than {limit} conditions");
                checker.is_within(
                    each.conditions.len(),
                    limits::CONDITIONS,
                    condition.span,
                    describe,
                    "test them in a function",
                );
            }
            each.order = written.order.iter().map(|key| checker.sort_key(key)).collect();
            if let Some(last) = written.order.last() {
                let describe = |limit| format!("this loop has more than {limit} sort keys");
                checker.is_within(
                    written.order.len(),
                    limits::SORT_KEYS,
                    last.key.span,
                    describe,
                    "combine some into one",
                );
            }
        });
    }

    fn sort_key(&mut self, written: &'a syntax::SortKey) -> SortKey {
        let mut key = self.value(&written.key);
        key.make_lenient();
        if !key.ty.is_ordered() && !matches!(key.ty, Type::Bool | Type::Unknown) {
            self.report(
                Diagnostic::error(written.key.span, format!("cannot order by {}", a(&key.ty)))
                    .with_hint("a sort key is an `int`, `float`, `bool`, `string` or `node`, such as a property"),
            );
        }
        SortKey { key, descending: written.descending.is_some() }
    }
}

/// The `T` of a loop variable's `node:T`.
pub fn filter(variable: &syntax::LoopVariable) -> Option<&Name> {
    match &variable.ty.kind {
        TypeKind::Node(filter) => filter.as_ref(),
        _ => None,
    }
}

fn cannot_loop_over(ty: &Type, span: Span) -> Diagnostic {
    let hint = match ty {
        Type::Heap(..) => "take its items in order: `while length(heap) > 0 { ... pop(heap) ... }`",
        Type::Int => "to count up to it, write `0..n`",
        Type::String => "`split(text, \"\")` gives its characters",
        Type::Node => "for its neighbours, write `for node other in n -> other in G`",
        _ => "a loop goes over a graph, a list, a queue, a set, a map or a range",
    };
    Diagnostic::error(span, format!("cannot loop over {}", a(ty))).with_hint(hint)
}
