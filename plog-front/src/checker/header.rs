//! Checks headers: the clauses of a loop, a list expression or an aggregate, and which names each of them sees.

use std::collections::HashMap;

use super::condition::conjuncts;
use super::names::{OutOfScope, declared_twice};
use super::types::a;
use super::{Checker, Context};
use crate::checked::{Clause, Expr, Generator, Header, SortKey, Source, Type, VariableId, VariableKind};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;
use crate::syntax::{self, ClauseKind, Name};

/// What is known of a header while its clauses are checked. The innermost scope has the variables of its rows.
pub struct OpenHeader<'a> {
    /// How many scopes lie outside it.
    pub outer_scopes: usize,
    /// All that it has declared, with what a `group by` has dropped.
    names: HashMap<&'a str, &'a Name>,
    /// The variables that a search of a graph binds, which are never NIL.
    pub matched: Vec<VariableId>,
    pub clauses: Vec<Clause>,
}

impl<'a> Checker<'a> {
    /// Checks a header, and then what sees its last rows. `start` is where an error in its first source points.
    pub(super) fn header<T>(
        &mut self,
        written: &'a syntax::Header,
        start: Span,
        inside: impl FnOnce(&mut Self) -> T,
    ) -> (Header, T) {
        let outer_scopes = self.scopes.depth();
        let lost_outside = self.pitfalls.lost.len();
        let mut open = OpenHeader { outer_scopes, names: HashMap::new(), matched: Vec::new(), clauses: Vec::new() };
        let context = Context { has_enclosing_graph: false, is_conditional: true, ..self.context };
        let (first, result) = self.within(context, |checker| {
            checker.scoped(|checker| {
                let first = checker.header_generator(&written.generator, start, &mut open);
                checker.count_open_variables(&written.generator, pattern_variables(&first));
                checker.count_open_clauses(written);
                written.clauses.iter().for_each(|clause| checker.clause(clause, &mut open));
                (first, inside(checker))
            })
        });
        self.pitfalls.lost.truncate(lost_outside);
        open.names.values().for_each(|name| self.note_out_of_scope(name, OutOfScope::HeaderEnded));
        let header = Header { first, clauses: open.clauses };
        let describe = |limit| format!("this header has more than {limit} variables and aggregates");
        let hint = "keep related values in a record";
        self.is_within(header.declared().count(), limits::HEADER_VARIABLES, start, describe, hint);
        (header, result)
    }

    fn header_generator(&mut self, written: &'a syntax::Generator, span: Span, open: &mut OpenHeader<'a>) -> Generator {
        let generator = self.generator(written, span);
        for (written, &variable) in written.variables.iter().zip(&generator.variables) {
            self.declare_in_header(&written.name, variable, open);
        }
        if matches!(generator.source, Source::Matches(..) | Source::Edges(_) | Source::Fitting(..)) {
            open.matched.extend(&generator.variables);
        }
        let of_pattern = generator.source.pattern().into_iter().flat_map(|pattern| &pattern.variables);
        self.note_lost(of_pattern.copied().filter(|variable| !generator.variables.contains(variable)), false);
        generator
    }

    pub(super) fn declare_in_header(&mut self, name: &'a Name, variable: VariableId, open: &mut OpenHeader<'a>) {
        if let Some(earlier) = open.names.insert(&name.text, name) {
            let hint = format!(
                "the names that one header declares must all differ: give this one another, or leave it out to use the first `{}`",
                name.text
            );
            self.report(declared_twice("variable", name, earlier.span).with_hint(hint));
        }
        self.scopes.innermost().variables.insert(&name.text, variable);
    }

    /// Adds to the variables that are open around the rest of the header, and around what sees its rows.
    fn count_open_variables(&mut self, written: &syntax::Generator, own: usize) {
        let open = self.context.open_variables + own;
        let describe = |limit| format!("this loop and those around it have more than {limit} pattern variables");
        let span = written.variables[0].name.span;
        let is_within = self.is_within(open, limits::OPEN_VARIABLES, span, describe, MOVE_INNER_LOOPS);
        self.context.open_variables = if is_within { open } else { 0 };
    }

    fn count_open_clauses(&mut self, written: &syntax::Header) {
        let open = self.context.open_clauses + written.clauses.len();
        let describe = |limit| format!("this header and those around it have more than {limit} clauses");
        let span = written.generator.variables[0].name.span;
        let is_within = self.is_within(open, limits::OPEN_CLAUSES, span, describe, MOVE_INNER_LOOPS);
        self.context.open_clauses = if is_within { open } else { 0 };
    }

    fn clause(&mut self, written: &'a syntax::Clause, open: &mut OpenHeader<'a>) {
        let clause = match &written.kind {
            ClauseKind::For(each) => {
                let generator = self.header_generator(each, written.words, open);
                self.count_open_variables(each, pattern_variables(&generator).max(1));
                Clause::For(generator)
            }
            ClauseKind::Where(condition) => Clause::Where(self.where_clause(condition)),
            ClauseKind::Order(keys) => Clause::OrderBy(self.sort_keys(keys)),
            ClauseKind::Skip(amount) => Clause::Skip(self.row_count(amount, open)),
            ClauseKind::Limit(amount) => Clause::Limit(self.row_count(amount, open)),
            ClauseKind::Let(definitions) => return definitions.iter().for_each(|each| self.let_clause(each, open)),
            ClauseKind::Group(grouping) => return self.grouping(grouping, open),
        };
        open.clauses.push(clause);
    }

    /// One variable of a `let` or a `with`.
    pub(super) fn let_clause(&mut self, definition: &'a syntax::Definition, open: &mut OpenHeader<'a>) {
        let (variable, value) = self.definition(&definition.name, &definition.value, VariableKind::Bound);
        self.declare_in_header(&definition.name, variable, open);
        open.clauses.push(Clause::Let(variable, value));
    }

    fn where_clause(&mut self, written: &'a syntax::Expr) -> Vec<Expr> {
        let conditions = self.leniently(|checker| checker.conditions(conjuncts(written)));
        let describe = |limit| format!("this `where` has more than {limit} conditions");
        self.is_within(conditions.len(), limits::CONDITIONS, written.span, describe, "test them in a function");
        conditions
    }

    /// The amount of a `skip` or a `limit`, which sees none of the header's names.
    fn row_count(&mut self, written: &'a syntax::Expr, open: &OpenHeader<'a>) -> Expr {
        let row = self.scopes.hide_blocks(open.outer_scopes);
        for name in row.iter().flat_map(|scope| scope.variables.keys()).filter_map(|name| open.names.get(name)) {
            self.note_out_of_scope(name, OutOfScope::LoopHeader);
        }
        let amount = self.expect(written, &Type::Int);
        self.scopes.restore(row);
        amount
    }

    fn sort_keys(&mut self, written: &'a [syntax::SortKey]) -> Vec<SortKey> {
        if let Some(last) = written.last() {
            let describe = |limit| format!("this loop has more than {limit} sort keys");
            self.is_within(written.len(), limits::KEYS, last.key.span, describe, "combine some into one");
        }
        self.leniently(|checker| written.iter().map(|key| checker.sort_key(key)).collect())
    }

    fn sort_key(&mut self, written: &'a syntax::SortKey) -> SortKey {
        let mut key = self.value(&written.key);
        key.make_lenient();
        if !key.ty.is_ordered() && !matches!(key.ty, Type::Bool | Type::Unknown) {
            let hint = self.no_order_hint(&key.ty, written.key.span);
            self.report(Diagnostic::error(written.key.span, format!("cannot order by {}", a(&key.ty))).with_hint(
                hint.unwrap_or_else(|| {
                    "a sort key is a number, string, bool, node or record, such as a property".to_owned()
                }),
            ));
        }
        SortKey { key, descending: written.descending.is_some() }
    }
}

const MOVE_INNER_LOOPS: &str = "move the inner loops into a function";

/// How many variables a generator's search of a graph binds.
fn pattern_variables(generator: &Generator) -> usize {
    if let Source::Matches(pattern, _) = &generator.source { pattern.variables.len() } else { 0 }
}
