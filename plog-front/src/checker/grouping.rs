//! Checks `group by`, and takes the aggregate calls out of its `with`.
//!
//! Each call becomes a variable, which the grouping computes for every group. That would be wrong for a call that may never
//! be reached and that can fail, as in `with r = 0 if k == 0 else sum(x / k)`. There the grouping only gathers what
//! the argument needs, `xs = [x]` and `n = count()`, and the call stays in place as `sum(x / k for i in 0..n let x = xs[i])`.

use std::collections::{BTreeMap, BTreeSet};

use super::header::OpenHeader;
use super::names::OutOfScope;
use super::scope::Scope;
use super::types::a;
use super::{Checker, Context, literal};
use crate::builtins::Builtin;
use crate::checked::visit::{Part, operands, operands_mut};
use crate::checked::{
    Aggregate, AggregateFunction, Clause, Comparison, Expr, ExprKind, Generator, Grouping, Header, Literal, Source,
    Type, VariableId, VariableKind,
};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;
use crate::syntax;

/// The `group by` whose `with` is being checked.
pub struct OpenGroup<'a> {
    /// How many scopes lie outside its header.
    outer_scopes: usize,
    /// What an aggregate's argument sees of the header: the variables before grouping, and the keys.
    row: Scope<'a>,
    /// Those of them that are not keys of their own.
    row_variables: BTreeSet<VariableId>,
    /// The variables that are known never to be NIL.
    matched: Vec<VariableId>,
    /// Whether the header stands in a `where` or a sort key.
    is_lenient: bool,
    /// The value in the `with` that is being checked.
    definition: Option<Span>,
    aggregates: Vec<(VariableId, Aggregate)>,
    /// The aggregate that counts a group's rows, once there is one.
    row_count: Option<VariableId>,
    /// For a variable of the rows, the aggregate that lists its values.
    gathered: BTreeMap<VariableId, VariableId>,
}

impl<'a> Checker<'a> {
    /// Adds a grouping to a header, and then a `let` for each name of its `with`.
    pub(super) fn grouping(&mut self, written: &'a syntax::Grouping, open: &mut OpenHeader<'a>) {
        let row_variables = self.scopes.innermost().variables.values().copied().collect();
        let mut kept = Scope::default();
        let keys: Vec<_> = written.keys.iter().filter_map(|key| self.group_key(key, &mut kept, open)).collect();
        let key_span = self.check_key_count(&written.keys);
        let row = std::mem::replace(self.scopes.innermost(), kept);
        for (&name, &variable) in &row.variables {
            self.out_of_scope.insert(name, (self.program[variable].span, OutOfScope::DroppedByGroup(key_span)));
        }
        self.note_lost(row.variables.values().copied(), true);
        let group = OpenGroup {
            outer_scopes: open.outer_scopes,
            row,
            row_variables,
            matched: std::mem::take(&mut open.matched),
            is_lenient: self.context.is_lenient,
            definition: None,
            aggregates: Vec::new(),
            row_count: None,
            gathered: BTreeMap::new(),
        };
        let position = open.clauses.len();
        let outer = self.group.replace(group);
        self.within(Context { is_conditional: false, ..self.context }, |checker| {
            written.with.iter().for_each(|definition| checker.with_definition(definition, open));
        });
        let aggregates = std::mem::replace(&mut self.group, outer).map(|group| group.aggregates).unwrap_or_default();
        open.clauses.insert(position, Clause::GroupBy(Grouping { keys, aggregates }));
    }

    fn with_definition(&mut self, definition: &'a syntax::Definition, open: &mut OpenHeader<'a>) {
        self.group.iter_mut().for_each(|group| group.definition = Some(definition.value.unbracketed().span));
        self.let_clause(definition, open);
        self.note_out_of_scope(&definition.name, OutOfScope::InsideAggregate);
    }

    /// Gives the span of all the keys.
    fn check_key_count(&mut self, keys: &[syntax::GroupKey]) -> Span {
        let last = &keys[keys.len() - 1];
        let describe = |limit| format!("this `group by` has more than {limit} keys");
        self.is_within(keys.len(), limits::KEYS, last.name.span, describe, "combine some into a record");
        keys[0].name.span.to(last.value.as_ref().map_or(last.name.span, |value| value.span))
    }

    /// Gives a key's variable and value, and puts the variable among those that are `kept`. A repeated key adds nothing.
    fn group_key(
        &mut self,
        written: &'a syntax::GroupKey,
        kept: &mut Scope<'a>,
        open: &mut OpenHeader<'a>,
    ) -> Option<(VariableId, Expr)> {
        let name = &written.name;
        let (variable, value) = if let Some(value) = &written.value {
            let (variable, value) = self.definition(name, value, VariableKind::Bound);
            self.declare_in_header(name, variable, open);
            (variable, value)
        } else if let Some(&earlier) = kept.variables.get(&*name.text) {
            self.reference(earlier, name.span);
            return None;
        } else {
            let value = self.row_variable(name);
            (self.new_variable(&name.text, name.span, value.ty.clone(), VariableKind::Bound), value)
        };
        kept.variables.insert(&name.text, variable);
        if !value.ty.is_ordered_as_field() {
            let span = written.value.as_ref().map_or(name.span, |value| value.span);
            let choices = "a key is a number, string, bool, node or edge, or a record of those";
            let error = Diagnostic::error(span, format!("cannot group by {}", a(&value.ty))).with_hint(choices);
            self.report(error.with_hints(self.no_order_hint(&value.ty, span)));
        }
        Some((variable, value))
    }

    fn row_variable(&mut self, name: &'a syntax::Name) -> Expr {
        let text = &name.text;
        let is_in_row = self.scopes.innermost().variables.contains_key(&**text);
        match self.scopes.variable(text).filter(|_| !is_in_row) {
            None => self.variable(name),
            Some(outer) => self.reject(
                Diagnostic::error(name.span, format!("`{text}` is not a variable of these rows"))
                    .with_related(self.program[outer].span, "it is declared outside the header")
                    .with_hint(format!("to make its value a key, write `{text} = {text}`")),
            ),
        }
    }

    /// An aggregate with no `for` of its own, which the parser finds only inside a `with`.
    pub(super) fn group_aggregate(&mut self, written: &'a syntax::Aggregate, span: Span) -> Expr {
        let Some(mut group) = self.group.take() else {
            let call = self.quote(span, "...");
            return self.reject(
                Diagnostic::error(written.word, "the aggregates of a group do not nest")
                    .with_label("this is inside another, which sees one row at a time")
                    .with_hint(format!(
                        "name it first, as in `with n = {call}`, and aggregate `n` after a second `group by`"
                    )),
            );
        };
        let value = written.value.as_ref().map(|value| self.value_for_each_row(value, &mut group));
        let result = match self.aggregate_of(written, value) {
            None => super::unknown(written.word),
            Some((aggregate, ty)) if self.must_wait(&aggregate, &group) => {
                self.aggregate_in_place(aggregate, ty, &mut group)
            }
            Some((aggregate, _)) if aggregate.value.is_none() => self.rows_in_group(aggregate.span, &mut group),
            Some((aggregate, ty)) => {
                // What `collect` is passed to may change the list, which only a copy lets a pure expression do.
                let is_passed_on = aggregate.function.makes_list() && group.definition != Some(span);
                let variable = self.add_aggregate(aggregate, ty.clone(), &mut group);
                let value = self.read(variable, written.word);
                if is_passed_on {
                    Expr::new(ExprKind::Builtin(Builtin::Copy, vec![value], Vec::new()), ty, written.word)
                } else {
                    value
                }
            }
        };
        self.group = Some(group);
        result
    }

    fn value_for_each_row(&mut self, written: &'a syntax::Expr, group: &mut OpenGroup<'a>) -> Expr {
        let hidden = self.scopes.hide_blocks(group.outer_scopes);
        let context = Context { has_enclosing_graph: false, ..self.context };
        let value = self.scoped(|checker| {
            std::mem::swap(checker.scopes.innermost(), &mut group.row);
            let value = checker.within(context, |checker| checker.value(written));
            std::mem::swap(checker.scopes.innermost(), &mut group.row);
            value
        });
        self.scopes.restore(hidden);
        value
    }

    /// Whether computing an aggregate for every group could give an error that its own place does not.
    fn must_wait(&self, aggregate: &Aggregate, group: &OpenGroup) -> bool {
        let Some(value) = aggregate.value.as_ref().filter(|_| self.context.is_conditional) else { return false };
        let may_overflow = aggregate.function == AggregateFunction::Sum && value.ty == Type::Int;
        match (group.is_lenient, self.context.is_lenient) {
            (true, _) => value.may_fail(),
            (false, true) => true,
            (false, false) => may_overflow || !never_fails(value, &group.matched),
        }
    }

    fn add_aggregate(&mut self, aggregate: Aggregate, ty: Type, group: &mut OpenGroup) -> VariableId {
        let variable = self.hidden_variable(aggregate.function.word(), aggregate.span, ty);
        group.aggregates.push((variable, aggregate));
        variable
    }

    /// `count()`
    fn rows_in_group(&mut self, span: Span, group: &mut OpenGroup) -> Expr {
        let count = Aggregate { function: AggregateFunction::Count, is_distinct: false, value: None, span };
        let variable = group.row_count.unwrap_or_else(|| self.add_aggregate(count, Type::Int, group));
        group.row_count = Some(variable);
        self.read(variable, span)
    }

    /// The list of the values that a variable has in a group's rows.
    fn gather(&mut self, variable: VariableId, span: Span, group: &mut OpenGroup) -> Expr {
        let list = group.gathered.get(&variable).copied().unwrap_or_else(|| {
            let value = self.read(variable, span);
            let ty = AggregateFunction::List.result(&value.ty);
            let list = Aggregate { function: AggregateFunction::List, is_distinct: false, value: Some(value), span };
            self.add_aggregate(list, ty, group)
        });
        group.gathered.insert(variable, list);
        self.read(list, span)
    }

    /// The aggregate as an expression that goes over the positions of the group's rows.
    fn aggregate_in_place(&mut self, mut aggregate: Aggregate, ty: Type, group: &mut OpenGroup) -> Expr {
        let span = aggregate.span;
        let position = self.hidden_variable("row", span, Type::Int);
        let source = Source::Range(literal(Literal::Int(0), Type::Int, span), self.rows_in_group(span, group));
        let first = Generator { variables: vec![position], source, kind_tests: Vec::new(), span };
        let named = aggregate.value.iter().flat_map(variables_named).collect();
        let mut copies = BTreeMap::new();
        let mut clauses = Vec::new();
        for variable in &group.row_variables & &named {
            let ty = self.program[variable].ty.clone();
            let copy = self.hidden_variable(&self.program[variable].name.clone(), span, ty.clone());
            let element =
                ExprKind::Index(Box::new(self.gather(variable, span, group)), Box::new(self.read(position, span)));
            clauses.push(Clause::Let(copy, Expr::new(element, ty, span)));
            copies.insert(variable, copy);
        }
        aggregate.value.iter_mut().for_each(|value| rename(value, &copies));
        super::aggregate::comprehension(Header { first, clauses }, aggregate, ty)
    }
}

/// Whether a strict expression is sure to give a value. The `matched` variables are never NIL.
fn never_fails(value: &Expr, matched: &[VariableId]) -> bool {
    let is_total = match &value.kind {
        ExprKind::Literal(_) | ExprKind::Variable(_) | ExprKind::Widen(_) | ExprKind::Fallback(..) => true,
        ExprKind::Record(_) | ExprKind::List(_) => true,
        ExprKind::Compare(comparison, ..) => matches!(comparison, Comparison::Equal | Comparison::NotEqual),
        ExprKind::Arithmetic(..) | ExprKind::Negate(_) => value.ty == Type::Float,
        ExprKind::Property(owner, _) => owner.as_variable().is_some_and(|owner| matched.contains(&owner)),
        _ => false,
    };
    is_total && operands(value).into_iter().all(|operand| never_fails(operand, matched))
}

fn variables_named(value: &Expr) -> Vec<VariableId> {
    let mut named = Vec::new();
    Part::Expr(value).walk(&mut |part| {
        if let Part::Expr(inner) = part {
            named.extend(inner.as_variable());
        }
    });
    named
}

fn rename(value: &mut Expr, copies: &BTreeMap<VariableId, VariableId>) {
    if let Some(&copy) = value.as_variable().and_then(|variable| copies.get(&variable)) {
        value.kind = ExprKind::Variable(copy);
    }
    operands_mut(value).into_iter().for_each(|operand| rename(operand, copies));
}
