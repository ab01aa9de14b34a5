//! Lowers `count` and `exists`.

use std::collections::BTreeSet;

use plog_front::Span;
use plog_front::checked::{self, QueryKind, Type};
use plog_front::effects::Footprint;

use super::Lowering;
use super::call::nil_if_any;
use super::expression::{handle_fault, required_by};
use super::operands::Evaluation;
use super::source::EvaluatedSource;
use super::steps::Evaluated;
use crate::logical::Plan;
use crate::passes;
use crate::physical::{Effect, Expr, ExprKind, Pipeline, Query, Subquery};
use crate::spelling::Speller;

impl Lowering<'_> {
    pub(super) fn query(&mut self, whole: &checked::Expr, query: &checked::Query) -> Expr {
        let plan = passes::optimise_logical(Plan::of_query(query, whole.span, self.program), self.options);
        let mut temporaries = Vec::new();
        let (inputs, mut operands) = self.plan_operands(&plan, Evaluation::Repeated, &mut temporaries);
        let graph = operands.pop();
        let nil_tests = graph.iter().filter(|graph| whole.is_lenient() && !graph.is_never_nil).cloned().collect();
        let may_fail =
            whole.may_fail() || graph.as_ref().is_some_and(|graph| !whole.is_lenient() && !graph.is_never_nil);
        let source =
            graph.map_or(EvaluatedSource::EnclosingGraph, |graph| EvaluatedSource::Graph(required_by(whole, graph)));
        let footprint = &self.effects.of_exprs(self.program, plan.row_expressions());
        let rows = self.rows(Evaluated {
            plan: &plan,
            inputs,
            guards: Pipeline::new(),
            source,
            amounts: Vec::new(),
            footprint,
            assigned: &BTreeSet::new(),
        });

        let heading = Speller { program: self.program, inputs: &[] }.expression(whole);
        let mut answer = self.answer(query.kind, rows.pipeline, footprint, Some((whole.span, heading)));
        answer = answer.with_effect(if may_fail { Effect::Fails } else { Effect::Reads });
        if query.kind == QueryKind::Count {
            answer = handle_fault(answer, whole);
        }
        nil_if_any(nil_tests, answer).after(temporaries)
    }

    /// How many matches a join has, or whether it has one.
    pub(super) fn answer(
        &mut self,
        kind: QueryKind,
        pipeline: Pipeline,
        footprint: &Footprint,
        heading: Option<(Span, String)>,
    ) -> Expr {
        let is_thread_safe = self.analysis.is_thread_safe(footprint);
        let subquery = Subquery::new(kind, pipeline, &mut self.locals);
        let query =
            ExprKind::Query(Box::new(Query { subquery, properties: footprint.properties, is_thread_safe, heading }));
        let answer = if kind == QueryKind::Count { Expr::new(query, Type::Int) } else { Expr::test(query) };
        answer.with_effect(if footprint.writes() { Effect::Writes } else { Effect::Reads })
    }
}
