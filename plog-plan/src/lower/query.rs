//! Lowers logical plans to pipelines, a step at a time, and `count` and `exists` to those.

use std::collections::BTreeSet;

use plog_front::checked::{self, Input, QueryKind, Type, VariableId};
use plog_front::effects::{Access, Footprint};

use super::Lowering;
use super::call::nil_if_any;
use super::expression::{handle_fault, required_by};
use super::operands::Evaluation;
use crate::logical::{self, JoinGraph, Match, Plan, Step, variables_of};
use crate::passes;
use crate::physical::{
    Condition, Definition, Effect, Expr, ExprKind, Let, LocalId, Materialise, Operator, Pipeline, Query, RowOrder,
    SortKey, Source, Subquery, Test,
};
use crate::spelling::Speller;

/// A graph that patterns are being matched in.
#[derive(Clone, Copy)]
pub(super) struct OpenGraph {
    pub(super) local: LocalId,
    /// The variable that holds it, by which a nested query can tell that it means the same one.
    variable: Option<VariableId>,
    pub(super) is_one_graph: bool,
}

/// A plan whose operands have been evaluated.
pub(super) struct Evaluated<'p> {
    pub(super) plan: &'p Plan,
    /// The value of each input.
    pub(super) inputs: Vec<Expr>,
    pub(super) source: EvaluatedSource,
    /// What the expressions of its steps touch.
    pub(super) footprint: &'p Footprint,
    /// The variables that may be assigned between one row and the next.
    pub(super) assigned: &'p BTreeSet<VariableId>,
}

pub(super) enum EvaluatedSource {
    /// A range or a collection.
    Items(Source),
    /// A graph that is not NIL.
    Graph(Expr),
    EnclosingGraph,
}

impl Lowering<'_> {
    pub(super) fn query(&mut self, whole: &checked::Expr, query: &checked::Query) -> Expr {
        let plan = passes::optimise_logical(Plan::of_query(query, self.program), self.options);
        let mut temporaries = Vec::new();
        let mut inputs = self.plan_operands(&plan, Evaluation::Repeated, &mut temporaries);
        let graph = inputs.split_off(plan.inputs.len()).pop();
        let nil_tests = graph.iter().filter(|graph| whole.is_lenient() && !graph.is_never_nil).cloned().collect();
        let may_fail =
            whole.may_fail() || graph.as_ref().is_some_and(|graph| !whole.is_lenient() && !graph.is_never_nil);
        let source =
            graph.map_or(EvaluatedSource::EnclosingGraph, |graph| EvaluatedSource::Graph(required_by(whole, graph)));
        let footprint = &self.effects.of_exprs(self.program, plan.row_expressions());
        let pipeline = self.pipeline(Evaluated { plan: &plan, inputs, source, footprint, assigned: &BTreeSet::new() });

        let heading = Speller { program: self.program, inputs: &[] }.expression(whole);
        let mut answer = self.aggregate(query.kind, pipeline, footprint, Some((whole.span, heading)));
        answer = answer.with_effect(if may_fail { Effect::Fails } else { Effect::Reads });
        if query.kind == QueryKind::Count {
            answer = handle_fault(answer, whole);
        }
        nil_if_any(nil_tests, answer).after(temporaries)
    }

    fn aggregate(
        &mut self,
        kind: QueryKind,
        pipeline: Pipeline,
        footprint: &Footprint,
        heading: Option<(plog_front::Span, String)>,
    ) -> Expr {
        let has_reference_count = |&variable: &VariableId| self.analysis.has_reference_count(variable);
        let is_thread_safe = !footprint.writes() && !footprint.variables_read.iter().any(has_reference_count);
        let subquery = Subquery::new(kind, pipeline, &mut self.locals);
        let query =
            ExprKind::Query(Box::new(Query { subquery, properties: footprint.properties, is_thread_safe, heading }));
        let answer = if kind == QueryKind::Count { Expr::new(query, Type::Int) } else { Expr::test(query) };
        answer.with_effect(if footprint.writes() { Effect::Writes } else { Effect::Reads })
    }

    pub(super) fn plan_operands(
        &mut self,
        plan: &Plan,
        evaluation: Evaluation,
        temporaries: &mut Vec<Let>,
    ) -> Vec<Expr> {
        let mut operands: Vec<Expr> = plan.operands().into_iter().map(|operand| self.expression(operand)).collect();
        self.arrange(&mut operands, evaluation, temporaries);
        operands
    }

    /// The operators for all of a plan's steps but a limit or an aggregate, which are the caller's to apply.
    pub(super) fn pipeline(
        &mut self,
        Evaluated { plan, inputs, source, footprint, assigned }: Evaluated<'_>,
    ) -> Pipeline {
        let mut pipeline = Pipeline::new();
        let outer_graphs = self.graphs.len();
        let mut items = self.open(plan, source, footprint, &mut pipeline);
        for (input, value) in plan.inputs.iter().zip(inputs) {
            pipeline.extend(self.bind_input(input, value, assigned));
        }
        let speller = Speller { program: self.program, inputs: &plan.inputs };
        let mut columns = Vec::new();
        for (position, step) in plan.steps.iter().enumerate() {
            match step {
                Step::Scan(column) => {
                    columns = vec![self.declare_column(column.variable)];
                    pipeline.extend(items.take().map(|items| Operator::scan(columns[0], items)));
                }
                Step::Match(pattern) => {
                    let later = &plan.steps[position + 1..];
                    let join = self.join(pattern, matches!(later, [Step::Aggregate(QueryKind::Count)]), speller);
                    let projected = logical::projected_by(later);
                    columns = self.locals_of(&projected);
                    if projected.is_empty() {
                        pipeline.extend(join)
                    } else {
                        pipeline.push(self.distinct(pattern, &projected, join))
                    }
                }
                Step::SemiJoin(pattern) => pipeline.extend(self.semi_join(pattern, speller)),
                Step::Filter(condition) => {
                    pipeline.push(Operator::Filter(Test::Condition(self.row_condition(condition, speller))))
                }
                Step::FirstOccurrences(column) => self.first_occurrences(column, &mut pipeline),
                Step::Sort(keys) => pipeline = vec![self.sorted(pipeline, &columns, keys)],
                // A `Distinct` is lowered with the `Match` before it.
                Step::Distinct(_) | Step::Limit(_) | Step::Aggregate(_) => {}
            }
        }
        self.graphs.truncate(outer_graphs);
        pipeline
    }

    /// Opens the graph that a plan's patterns are matched in, if it has any. Gives what a `Scan` step goes over.
    fn open(
        &mut self,
        plan: &Plan,
        source: EvaluatedSource,
        footprint: &Footprint,
        pipeline: &mut Pipeline,
    ) -> Option<Source> {
        let mut define = |lowering: &mut Self, definition, variable, is_one_graph| {
            let local = lowering.locals.temporary("graph");
            pipeline.push(Operator::Define(local, definition));
            OpenGraph { local, variable, is_one_graph }
        };
        match source {
            EvaluatedSource::Items(items) => {
                if plan.steps.iter().any(|step| matches!(step, Step::SemiJoin(_))) {
                    let graph = define(self, Definition::TopLevelGraphs, None, false);
                    self.graphs.push(graph);
                }
                Some(items)
            }
            EvaluatedSource::Graph(handle) => {
                let variable = plan.operands().last().and_then(|graph| graph.as_variable());
                let same = self.graphs.iter().copied().find(|open| variable.is_some() && open.variable == variable);
                let is_pinned = footprint.graphs == Access::Write;
                let graph =
                    same.unwrap_or_else(|| define(self, Definition::Graph { handle, is_pinned }, variable, true));
                self.graphs.push(graph);
                Some(Source::Edges(graph.local))
            }
            EvaluatedSource::EnclosingGraph => None,
        }
    }

    /// The graph that the current pattern is matched in. The checker sees to it that there is one.
    pub(super) fn current_graph(&self) -> OpenGraph {
        self.graphs[self.graphs.len() - 1]
    }

    /// Finds a bound place or a label. A node in a local that keeps its value needs no second one.
    fn bind_input(&mut self, input: &Input, value: Expr, assigned: &BTreeSet<VariableId>) -> Option<Operator> {
        let is_node = value.ty == Type::Node;
        let may_change = input.value.as_variable().is_some_and(|variable| assigned.contains(&variable));
        if let Some(local) = value.as_local().filter(|_| is_node && !may_change) {
            self.variables.insert(input.variable, local);
            return None;
        }
        let definition = match self.program[input.variable].ty {
            Type::String => Definition::Value(self.existing_label(value)),
            // A node that the graph lacks has no links there, and the plan tests any place that needs more.
            _ if is_node => Definition::Value(value),
            _ => Definition::Member(self.current_graph().local, value),
        };
        let local = self.declare_column(input.variable);
        self.locals[local].is_temporary = true;
        Some(Operator::Define(local, definition))
    }

    pub(super) fn row_condition(&mut self, condition: &checked::Expr, speller: Speller<'_>) -> Condition {
        Condition {
            expression: self.condition(condition),
            may_fail: condition.may_fail(),
            text: speller.expression(condition),
        }
    }

    pub(super) fn locals_of(&self, variables: &[VariableId]) -> Vec<LocalId> {
        variables.iter().map(|variable| self.variables[variable]).collect()
    }

    /// The columns also have the variables that the projected ones determine. Those make no more rows, and passes can use them.
    fn distinct(&mut self, pattern: &Match, projected: &[VariableId], input: Pipeline) -> Operator {
        let columns = self.locals_of(&JoinGraph::new(pattern).determined_by(projected));
        Operator::Materialise(Materialise::new(input, columns, RowOrder::Distinct, &mut self.locals))
    }

    fn semi_join(&mut self, pattern: &Match, speller: Speller<'_>) -> Option<Operator> {
        let join = Some(self.join(pattern, false, speller)).filter(|join| !join.is_empty())?;
        let footprint = self.effects.of_exprs(self.program, &pattern.conditions);
        let expression = self.aggregate(QueryKind::Exists, join, &footprint, None);
        let may_fail = pattern.conditions.iter().any(checked::Expr::may_fail);
        Some(Operator::Filter(Test::Condition(Condition { expression, may_fail, text: String::new() })))
    }

    fn first_occurrences(&mut self, column: &logical::Column, pipeline: &mut Pipeline) {
        let seen = self.locals.temporary("seen");
        pipeline.insert(0, Operator::Define(seen, Definition::SeenRows));
        let is_nil = Expr::test(ExprKind::IsNil(Box::new(self.variable(column.variable))));
        let text = format!("{} != NIL({})", self.program[column.variable].name, column.ty);
        let is_present = Condition { expression: Expr::test(ExprKind::Not(Box::new(is_nil))), may_fail: false, text };
        let columns = self.locals_of(&variables_of(std::slice::from_ref(column)));
        pipeline.extend([Test::Condition(is_present), Test::FirstOccurrence { seen, columns }].map(Operator::Filter));
    }

    fn sorted(&mut self, mut input: Pipeline, columns: &[LocalId], written: &[checked::SortKey]) -> Operator {
        let mut keys = Vec::new();
        for sort in written {
            let value = self.locals.temporary("key");
            input.push(Operator::Define(value, Definition::Value(self.expression(&sort.key))));
            keys.push(SortKey { value, is_descending: sort.descending });
        }
        let order = RowOrder::Sorted { keys, top: None };
        Operator::Materialise(Materialise::new(input, columns.to_vec(), order, &mut self.locals))
    }
}
