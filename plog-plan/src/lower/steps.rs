//! Lowers a logical plan to a pipeline, a step at a time.

use std::collections::BTreeSet;

use plog_front::checked::{self, Input, QueryKind, Type, VariableId, WalkMode};
use plog_front::effects::{Access, Footprint};

use super::Lowering;
use super::operands::Evaluation;
use super::source::{EvaluatedSource, is_present, range};
use crate::logical::{self, JoinGraph, Match, Order, Plan, Schema, Step, variables_of};
use crate::physical::{
    Condition, Definition, Effect, Expr, Let, Limit, LocalId, Materialise, Operator, Pipeline, RowOrder, SortKey,
    Source, StoreReason, Test, Weigh,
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
    /// What must hold for the source to be read.
    pub(super) guards: Pipeline,
    pub(super) source: EvaluatedSource,
    /// The number of rows for each `skip` and `limit`.
    pub(super) amounts: Vec<Expr>,
    /// What the expressions of its steps touch.
    pub(super) footprint: &'p Footprint,
    /// The variables that may be assigned between one row and the next.
    pub(super) assigned: &'p BTreeSet<VariableId>,
}

/// What the steps so far have become.
pub(super) struct Rows {
    pub(super) pipeline: Pipeline,
    pub(super) schema: Schema,
    /// How many rows each stands for, after a `Weigh`.
    pub(super) weight: Option<LocalId>,
    /// Whether a `let` or a `for` clause may fail after the first row has been given.
    pub(super) may_fail: bool,
    /// Whether they come from an `all` link, which may have too many walks to hold.
    has_many_walks: bool,
}

impl<'a> Lowering<'a> {
    pub(super) fn speller<'p>(&self, plan: &'p Plan) -> Speller<'p>
    where
        'a: 'p,
    {
        Speller { program: self.program, inputs: &plan.inputs }
    }

    /// The operators for a plan's steps. A closing `Answer` or `Aggregate` is the caller's to apply.
    pub(super) fn rows(&mut self, evaluated: Evaluated<'_>) -> Rows {
        let Evaluated { plan, inputs, guards, source, amounts, footprint, assigned } = evaluated;
        let walks = plan.matches().into_iter().flat_map(|pattern| &pattern.links).flat_map(|link| &link.walk);
        let has_many_walks = walks.into_iter().any(|walk| walk.mode != WalkMode::Shortest);
        let mut rows =
            Rows { pipeline: guards, schema: Schema::ONE_ROW, weight: None, may_fail: false, has_many_walks };
        let outer_graphs = self.graphs.len();
        let mut items = self.open(plan, source, footprint, &mut rows.pipeline);
        for (input, value) in plan.inputs.iter().zip(inputs) {
            rows.pipeline.extend(self.bind_input(input, value, assigned));
        }
        let speller = self.speller(plan);
        let mut amounts = amounts.into_iter();
        for (position, step) in plan.steps.iter().enumerate() {
            match step {
                Step::Scan(column) => {
                    let variable = self.declare_column(column.variable);
                    rows.pipeline.extend(items.take().map(|items| Operator::scan(variable, items)));
                }
                Step::Match(pattern) => self.matches(pattern, &plan.steps[position + 1..], speller, &mut rows),
                Step::SemiJoin(pattern) => rows.pipeline.extend(self.semi_join(pattern, speller)),
                Step::Filter(condition) => {
                    rows.pipeline.push(Operator::Filter(Test::Condition(self.row_condition(condition, speller))));
                }
                Step::Extend(column, value) => {
                    let value = self.expression(value);
                    rows.define(self.declare_column(column.variable), value);
                }
                Step::FlatMap(inner) => self.flat_map(inner, footprint, &mut rows),
                Step::FirstOccurrences(column) => self.first_occurrences(column.variable, &mut rows.pipeline),
                Step::Sort(keys) => self.sort(keys, &mut rows),
                Step::Skip(_) => amounts.next().into_iter().for_each(|amount| self.skip(amount, &mut rows)),
                Step::Limit(_) => {
                    let columns = self.columns(&rows);
                    amounts.next().into_iter().for_each(|most| self.limit(most, &columns, &mut rows));
                }
                Step::Group { keys, aggregates } => self.group(keys, aggregates, &plan.steps[..=position], &mut rows),
                // The first two are lowered with the `Match` before them.
                Step::Distinct(_) | Step::Weigh(_) | Step::Aggregate(_) | Step::Answer(_) => continue,
            }
            // Of the locals before a step that holds rows, only the columns are left.
            if matches!(step, Step::Sort(_) | Step::Limit(_) | Step::Group { .. }) {
                self.graphs.truncate(outer_graphs);
            }
            let lowered = if matches!(step, Step::Match(_)) { &plan.steps[..2] } else { std::slice::from_ref(step) };
            rows.schema = lowered.iter().fold(rows.schema, |input, step| step.output(input));
        }
        self.graphs.truncate(outer_graphs);
        rows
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

    pub(super) fn columns(&self, rows: &Rows) -> Vec<LocalId> {
        self.locals_of(&variables_of(&rows.schema.columns))
    }

    /// A pattern, with the step after it that says which of its variables are kept.
    fn matches(&mut self, pattern: &Match, later: &[Step], speller: Speller<'_>, rows: &mut Rows) {
        let input = self.join(pattern, speller);
        let projected = logical::projected_by(later);
        match later.first() {
            Some(Step::Distinct(_)) => {
                // The variables that the projected ones determine make no more rows, and passes can use them.
                let columns = self.locals_of(&JoinGraph::new(pattern).determined_by(&projected));
                let store = Materialise::new(input, columns, RowOrder::Distinct, &mut self.locals);
                rows.pipeline.push(Operator::Materialise(store));
            }
            Some(Step::Weigh(_)) => {
                let weight = *rows.weight.insert(self.locals.temporary("weight"));
                rows.pipeline.push(Operator::Weigh(Weigh { input, projected: self.locals_of(&projected), weight }));
            }
            _ => rows.pipeline.extend(input),
        }
    }

    fn semi_join(&mut self, pattern: &Match, speller: Speller<'_>) -> Option<Operator> {
        let join = Some(self.join(pattern, speller)).filter(|join| !join.is_empty())?;
        let footprint = self.effects.of_exprs(self.program, pattern.expressions());
        let expression = self.answer(QueryKind::Exists, join, &footprint, None);
        let may_fail = pattern.may_fail();
        Some(Operator::Filter(Test::Condition(Condition { expression, may_fail, text: String::new() })))
    }

    /// A `for` clause. Its operands are evaluated for each row.
    fn flat_map(&mut self, plan: &Plan, footprint: &Footprint, rows: &mut Rows) {
        let mut temporaries = Vec::new();
        let (inputs, operands) = self.plan_operands(plan, Evaluation::Repeated, &mut temporaries);
        let may_be_faulty = match &plan.source {
            logical::Source::Range(..) => range(plan, operands.clone()).effect >= Effect::Fails,
            _ => operands.iter().any(|source| !source.is_never_nil),
        };
        rows.may_fail |= may_be_faulty || temporaries.iter().any(|temporary| temporary.value.effect >= Effect::Fails);
        let define = |Let { local, value }| Operator::Define(local, Definition::Temporary(value));
        rows.pipeline.extend(temporaries.into_iter().map(define));
        let (guards, source) = self.pure_source(plan, operands);
        let assigned = &BTreeSet::new();
        let inner = self.rows(Evaluated { plan, inputs, guards, source, amounts: Vec::new(), footprint, assigned });
        rows.pipeline.extend(inner.pipeline);
    }

    fn first_occurrences(&mut self, variable: VariableId, pipeline: &mut Pipeline) {
        let seen = self.locals.temporary("seen");
        pipeline.insert(0, Operator::Define(seen, Definition::SeenRows));
        pipeline.push(is_present(self.variable(variable), &self.program[variable].name));
        pipeline.push(Operator::Filter(Test::FirstOccurrence { seen, columns: self.locals_of(&[variable]) }));
    }

    fn sort(&mut self, written: &[checked::SortKey], rows: &mut Rows) {
        let mut keys = Vec::new();
        for sort in written {
            let value = self.locals.temporary("key");
            rows.define(value, self.expression(&sort.key));
            keys.push(SortKey { value, is_descending: sort.descending });
        }
        let input = std::mem::take(&mut rows.pipeline);
        let order = RowOrder::Sorted { keys, top: None };
        rows.pipeline.push(Operator::Materialise(Materialise::new(input, self.columns(rows), order, &mut self.locals)));
        rows.may_fail = false;
    }

    fn skip(&mut self, amount: Expr, rows: &mut Rows) {
        let skip = self.locals.temporary("skip");
        rows.pipeline.insert(0, Operator::Define(skip, Definition::Skip(amount)));
        rows.pipeline.push(Operator::Filter(Test::IsPastSkipped(skip)));
    }

    /// Keeps the first rows. `columns` are the locals that are needed of them.
    pub(super) fn limit(&mut self, most: Expr, columns: &[LocalId], rows: &mut Rows) {
        if let [Operator::Materialise(sorted @ Materialise { order: RowOrder::Sorted { .. }, limit: None, .. })] =
            &mut rows.pipeline[..]
        {
            sorted.limit = Some(most);
            return;
        }
        let is_sorted = rows.schema.order == Order::Sorted;
        if rows.has_many_walks && !is_sorted && most.effect == Effect::None {
            let input = std::mem::take(&mut rows.pipeline);
            let is_ordered = rows.schema.order != Order::Unspecified;
            rows.pipeline.push(Operator::Limit(Limit::new(input, most, is_ordered, &mut self.locals)));
            return;
        }
        self.store(columns, Some(most), rows);
    }

    /// Finds all the rows before it gives the first.
    pub(super) fn store(&mut self, columns: &[LocalId], limit: Option<Expr>, rows: &mut Rows) {
        let input = std::mem::take(&mut rows.pipeline);
        let order = RowOrder::Arrival(StoreReason::NotOptimised);
        let store = Materialise::new(input, columns.to_vec(), order, &mut self.locals);
        let is_ordered = rows.schema.order != Order::Unspecified;
        rows.pipeline.push(Operator::Materialise(Materialise { limit, is_ordered, ..store }));
    }
}

impl Rows {
    /// Gives each row one more value.
    pub(super) fn define(&mut self, local: LocalId, value: Expr) {
        self.may_fail |= value.effect >= Effect::Fails;
        self.pipeline.push(Operator::Define(local, Definition::Value(value)));
    }
}
