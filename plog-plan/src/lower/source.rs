//! Lowers what a plan evaluates once: its bound places, its source, and the amounts of its `skip`s and `limit`s.

use plog_front::checked::{self, Type};

use super::Lowering;
use super::expression::constant;
use super::operands::Evaluation;
use crate::logical::{self, Plan, Step};
use crate::physical::{
    CollectionAccess, Condition, Constant, Expr, ExprKind, Intrinsic, Let, Operator, Pipeline, Source, Test, location,
};

/// A plan's source, once it has been evaluated.
pub(super) enum EvaluatedSource {
    /// A range or a collection.
    Items(Source),
    /// A graph. A NIL one has no members.
    Graph(Expr),
    EnclosingGraph,
}

impl Lowering<'_> {
    /// The value of each input, and then of each operand of the source.
    pub(super) fn plan_operands(
        &mut self,
        plan: &Plan,
        evaluation: Evaluation,
        temporaries: &mut Vec<Let>,
    ) -> (Vec<Expr>, Vec<Expr>) {
        let mut inputs: Vec<Expr> = plan.operands().into_iter().map(|operand| self.expression(operand)).collect();
        self.arrange(&mut inputs, evaluation, temporaries);
        let source = inputs.split_off(plan.inputs.len());
        (inputs, source)
    }

    /// The source of a comprehension or a `for` clause, which nothing can change while it is read. Inside a condition a NIL
    /// source has no items, so it comes with the tests that must pass first.
    pub(super) fn pure_source(&self, plan: &Plan, mut operands: Vec<Expr>) -> (Pipeline, EvaluatedSource) {
        let written = plan.operands().split_off(plan.inputs.len());
        let is_lenient = written.iter().any(|operand| operand.is_lenient());
        let nullable = written.iter().zip(&operands).filter(|(_, operand)| is_lenient && !operand.is_never_nil);
        let tests =
            nullable.map(|(written, operand)| is_present(operand.clone(), &self.speller(plan).expression(written)));
        let tests = tests.collect();
        match &plan.source {
            logical::Source::Range(..) => (tests, EvaluatedSource::Items(Source::Range(range(plan, operands)))),
            logical::Source::Collection(_) => {
                (tests, EvaluatedSource::Items(members(plan, operands.remove(0), CollectionAccess::Borrow)))
            }
            logical::Source::Graph(_) => {
                let graph = operands.remove(0);
                (Pipeline::new(), EvaluatedSource::Graph(if is_lenient { graph } else { graph.not_nil(plan.span) }))
            }
            logical::Source::EnclosingGraph => (Pipeline::new(), EvaluatedSource::EnclosingGraph),
        }
    }

    /// Each `skip` and `limit` as a number of rows, evaluated in the order written.
    pub(super) fn amounts(&mut self, plan: &Plan, temporaries: &mut Vec<Let>) -> Vec<Expr> {
        let mut amounts = Vec::new();
        for step in &plan.steps {
            let (word, mut amount) = match step {
                Step::Skip(written) => ("skipped", self.row_count(written, Intrinsic::RowsToSkip)),
                Step::Limit(written) => ("limit", self.row_count(written, Intrinsic::RowLimit)),
                _ => continue,
            };
            if !matches!(amount.kind, ExprKind::Constant(_)) {
                self.spill_as(word, &mut amount, temporaries);
            }
            amounts.push(amount);
        }
        amounts
    }

    pub(super) fn row_count(&mut self, written: &checked::Expr, check: Intrinsic) -> Expr {
        let amount = self.expression(written);
        match constant(written) {
            Some(Constant::Int(0..=0x7fff_ffff)) => amount,
            _ => Expr::intrinsic(check, [amount], Type::Int).or_fail(written.span),
        }
    }
}

/// The ints between two ends.
pub(super) fn range(plan: &Plan, ends: Vec<Expr>) -> Expr {
    if ends.iter().all(|end| matches!(end.kind, ExprKind::Constant(Constant::Int(_)))) {
        return Expr::intrinsic(Intrinsic::Range, ends, Type::Int);
    }
    Expr::intrinsic(Intrinsic::CheckedRange, ends, Type::Int).or_fail(plan.span)
}

/// What a plan's first step scans, if its source is a collection.
pub(super) fn members(plan: &Plan, collection: Expr, access: CollectionAccess) -> Source {
    let is_widened = matches!(&plan.steps[0], Step::Scan(column) if collection.ty.element() != Some(&column.ty));
    Source::Collection { collection, access, is_widened, location: location(plan.span) }
}

/// Drops the rows in which a value is NIL. `text` is how `explain` quotes the value.
pub(super) fn is_present(value: Expr, text: &str) -> Operator {
    let text = format!("{text} != NIL({})", value.ty);
    let is_nil = Expr::test(ExprKind::IsNil(Box::new(value)));
    let expression = Expr::test(ExprKind::Not(Box::new(is_nil)));
    Operator::Filter(Test::Condition(Condition { expression, may_fail: false, text }))
}
