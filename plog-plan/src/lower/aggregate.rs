//! Lowers `group by`, list expressions and aggregates.

use std::collections::BTreeSet;

use plog_front::checked::{self, Aggregate, AggregateFunction, Type};

use super::Lowering;
use super::expression::constant_expression;
use super::operands::Evaluation;
use super::source::is_present;
use super::steps::{Evaluated, Rows};
use crate::logical::{Column, Plan, Step, variables_of};
use crate::passes;
use crate::physical::{
    Accumulator, Aggregation, Comprehension, Constant, Effect, Expr, ExprKind, Intrinsic, LocalId, Operator,
};
use crate::spelling::Speller;

impl Lowering<'_> {
    pub(super) fn comprehension(&mut self, whole: &checked::Expr, written: &checked::Comprehension) -> Expr {
        let plan = passes::optimise_logical(Plan::of_comprehension(written, self.program), self.options);
        let aggregate = plan.steps.iter().rev().flat_map(Step::aggregates).next().unwrap_or(&written.aggregate);
        let mut temporaries = Vec::new();
        let (inputs, operands) = self.plan_operands(&plan, Evaluation::Repeated, &mut temporaries);
        let (guards, source) = self.pure_source(&plan, operands);
        let amounts = self.amounts(&plan, &mut temporaries);
        let footprint = &self.effects.of_exprs(self.program, plan.row_expressions());
        let assigned = &BTreeSet::new();
        let mut rows = self.rows(Evaluated { plan: &plan, inputs, guards, source, amounts, footprint, assigned });

        let accumulator = self.accumulator(aggregate, &mut rows);
        if aggregate.function == AggregateFunction::First {
            self.stop_at_first(aggregate, &accumulator, &mut rows);
        }
        let table = accumulator.state;
        let aggregation = self.aggregation(table, &[], vec![accumulator], &plan.steps, &mut rows);
        let heading = (aggregate.span, Speller { program: self.program, inputs: &[] }.expression(whole));
        let comprehension = Comprehension { aggregation, properties: footprint.properties, heading };
        let value = Expr::new(ExprKind::Comprehension(Box::new(comprehension)), whole.ty.clone())
            .with_effect(if footprint.writes() { Effect::Writes } else { Effect::Fails });
        total(value, aggregate).after(temporaries)
    }

    /// `steps` are all those of the plan up to this one.
    pub(super) fn group(
        &mut self,
        keys: &[Column],
        aggregates: &[(Column, Aggregate)],
        steps: &[Step],
        rows: &mut Rows,
    ) {
        let accumulators: Vec<_> = aggregates.iter().map(|(_, aggregate)| self.accumulator(aggregate, rows)).collect();
        let states: Vec<LocalId> = accumulators.iter().map(|accumulator| accumulator.state).collect();
        let table = self.locals.temporary("groups");
        let group = self.aggregation(table, keys, accumulators, steps, rows);
        rows.pipeline.push(Operator::Group(group));
        rows.may_fail = false;
        for ((column, aggregate), state) in aggregates.iter().zip(states) {
            let finished = Expr::intrinsic(Intrinsic::Finish, [Expr::local(state, Type::Int)], column.ty.clone());
            rows.define(self.declare_column(column.variable), total(finished, aggregate));
        }
    }

    /// Adds an aggregate's value to each row, for an accumulator to take.
    fn accumulator(&mut self, aggregate: &Aggregate, rows: &mut Rows) -> Accumulator {
        let value = aggregate.value.as_ref().map(|written| {
            let local = self.locals.temporary("value");
            rows.define(local, self.expression(written));
            (local, written.ty.clone())
        });
        let Aggregate { function, is_distinct, .. } = *aggregate;
        Accumulator { state: self.locals.temporary(function.word()), function, is_distinct, value }
    }

    /// `first` needs only one value that is not NIL.
    fn stop_at_first(&mut self, aggregate: &Aggregate, accumulator: &Accumulator, rows: &mut Rows) {
        let (Some(written), Some((value, ty))) = (&aggregate.value, &accumulator.value) else { return };
        if !self.analysis.is_never_nil(written) {
            let text = Speller { program: self.program, inputs: &[] }.expression(written);
            rows.pipeline.push(is_present(Expr::local(*value, ty.clone()), &text));
        }
        self.limit(constant_expression(Constant::Int(1), &Type::Int), &[*value], rows);
    }

    /// Takes the rows' pipeline as its input.
    fn aggregation(
        &self,
        table: LocalId,
        keys: &[Column],
        accumulators: Vec<Accumulator>,
        steps: &[Step],
        rows: &mut Rows,
    ) -> Aggregation {
        let footprint = self.effects.of_exprs(self.program, steps.iter().flat_map(Step::row_expressions));
        let mut values = accumulators.iter().flat_map(|accumulator| &accumulator.value);
        let is_thread_safe = self.analysis.is_thread_safe(&footprint) && !values.any(|(_, ty)| ty.holds_collections());
        Aggregation {
            input: std::mem::take(&mut rows.pipeline),
            keys: self.locals_of(&variables_of(keys)),
            accumulators,
            weight: rows.weight.take(),
            table,
            is_thread_safe,
        }
    }
}

/// The value of a finished accumulator, with any overflow handled.
fn total(finished: Expr, aggregate: &Aggregate) -> Expr {
    use AggregateFunction::{Collect, Count, List, Sum};
    match (aggregate.function, &aggregate.value) {
        (Collect | List, _) => finished.unboxed_if(true),
        (Count, _) => finished.or_fail(aggregate.span),
        (Sum, Some(value)) if value.ty == Type::Int && value.is_lenient() => finished.or_nil(),
        (Sum, Some(value)) if value.ty == Type::Int => finished.or_fail(aggregate.span),
        _ => finished,
    }
}
