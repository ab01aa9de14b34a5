//! Lowers `for` loops.
//!
//! A loop's rows are fixed before its first iteration, so here they are stored. Only a *plain* loop, which has no clause and
//! goes over a range or a list, is not: it follows the live list.

use plog_front::checked::visit::has_statement;
use plog_front::checked::{self, Clause, StmtKind, Type, can_complete};
use plog_front::effects::{Access, Footprint};

use super::operands::Evaluation;
use super::source::{EvaluatedSource, members, range};
use super::statement::{bind_all, require};
use super::steps::{Evaluated, Rows};
use super::{Lowering, variable_type};
use crate::logical::{self, JoinGraph, Match, Order, Plan, Step};
use crate::passes;
use crate::physical::{
    Block, CollectionAccess, Effect, Expr, Intrinsic, LocalId, Loop, LoopFacts, Materialise, Operator, Pipeline,
    RowOrder, Source, Stmt,
};

impl Lowering<'_> {
    pub(super) fn for_loop(&mut self, statement: &checked::Stmt, each: &checked::Loop, block: &mut Block) {
        let plan = passes::optimise_logical(Plan::of_header(&each.header, self.program), self.options);
        let mut facts = self.loop_facts(statement, each, &plan);
        let Rows { pipeline, may_fail, .. } = self.loop_rows(&each.header, &plan, &facts, block);
        facts.may_fail |= may_fail;
        facts.distinct_columns = self.distinct_columns(&plan);
        let heading = (each.parallel || !is_plain(&plan)).then(|| {
            let parallel = if each.parallel { "parallel " } else { "" };
            (statement.span, format!("{parallel}{}", self.speller(&plan).header(&each.header)))
        });
        let mut lowered =
            Box::new(Loop { pipeline, body: Block::new(), exit: None, next: None, parallel: None, facts, heading });
        if each.parallel {
            return self.parallel_loop(each, lowered, statement.span, block);
        }
        lowered.body = self.for_body(each);
        block.push(Stmt::For(lowered));
    }

    /// Assigning a loop variable must not steer the loop, so the body gets a copy of one that it assigns.
    pub(super) fn for_body(&mut self, each: &checked::Loop) -> Block {
        let mut body = Block::new();
        for variable in each.header.variables() {
            if self.assigned.contains(&variable) {
                let value = self.variable(variable);
                body.push(Stmt::Declare(self.declare(variable), variable_type(self.analysis, variable), Some(value)));
            }
        }
        body.extend(self.loop_body(&each.body));
        body
    }

    fn loop_facts(&self, statement: &checked::Stmt, each: &checked::Loop, plan: &Plan) -> LoopFacts {
        let mut header = self.effects.of_exprs(self.program, plan.row_expressions());
        if let logical::Source::Collection(collection) = &plan.source {
            header.collections_read.insert(collection.ty.clone());
        }
        let reads_a_graph = |source| !matches!(source, &checked::Source::Range(..) | &checked::Source::Collection(_));
        if each.header.generators().any(|generator| reads_a_graph(&generator.source)) {
            header.graphs = header.graphs.max(Access::Read);
        }
        // The walks that have come up are kept to compare with later ones.
        if plan.has_walks() {
            header.collections_read.insert(Type::List(Box::new(Type::Edge)));
        }
        let has_own = |test: fn(&StmtKind) -> bool| checked::has_own_jump(&each.body, test);
        LoopFacts {
            header,
            body: self.footprint(&each.body),
            properties: self.footprint(std::slice::from_ref(statement)).properties,
            may_fail: plan.row_expressions().into_iter().any(checked::Expr::may_fail)
                || plan.matches().into_iter().any(Match::may_fail),
            distinct_columns: None,
            is_ordered: plan.schema().order != Order::Unspecified,
            may_leave: has_own(|kind| matches!(kind, StmtKind::Break))
                || has_statement(&each.body, |kind| matches!(kind, StmtKind::Return(_))),
            always_leaves: !can_complete(&each.body) && !has_own(|kind| matches!(kind, StmtKind::Continue)),
        }
    }

    fn distinct_columns(&self, plan: &Plan) -> Option<Vec<LocalId>> {
        let has_one_generator = !plan.steps.iter().any(|step| matches!(step, Step::FlatMap(_) | Step::Group { .. }));
        let schema = Some(plan.schema()).filter(|schema| has_one_generator && !schema.has_duplicates)?;
        let variables = logical::variables_of(&schema.columns);
        Some(match &plan.steps[0] {
            Step::Match(pattern) => self.locals_of(&JoinGraph::new(pattern).determined_by(&variables)),
            _ => self.locals_of(&variables),
        })
    }

    /// The rows of a loop. What is evaluated once goes into the block before it.
    fn loop_rows(&mut self, header: &checked::Header, plan: &Plan, facts: &LoopFacts, block: &mut Block) -> Rows {
        let mut temporaries = Vec::new();
        let evaluation = if is_plain(plan) { Evaluation::InOrder } else { Evaluation::Repeated };
        let (inputs, operands) = self.plan_operands(plan, evaluation, &mut temporaries);
        bind_all(temporaries, block);
        let source = self.loop_source(plan, operands, &facts.body, block);
        let amounts = self.loop_amounts(header, plan, block);
        let guards = Pipeline::new();
        let assigned = &facts.body.variables_assigned;
        let mut rows =
            self.rows(Evaluated { plan, inputs, guards, source, amounts, footprint: &facts.header, assigned });
        let is_stored = matches!(
            rows.pipeline[..],
            [Operator::Materialise(Materialise { order: RowOrder::Arrival(_) | RowOrder::Sorted { .. }, .. })]
        );
        if !is_stored && !is_plain(plan) {
            self.store(&self.columns(&rows), None, &mut rows);
        }
        rows
    }

    /// Amounts are evaluated before the rows are sought. But if the only one is a closing `limit` that changes something, the rows
    /// are fixed first, unless they have walks, of which there may be too many.
    fn loop_amounts(&mut self, header: &checked::Header, plan: &Plan, block: &mut Block) -> Vec<Expr> {
        if let [earlier @ .., Clause::Limit(limit)] = &header.clauses[..]
            && !earlier.iter().any(|clause| matches!(clause, Clause::Skip(_) | Clause::Limit(_)))
            && !plan.has_walks()
            && self.effects.of_exprs(self.program, [limit]).writes()
        {
            return vec![self.row_count(limit, Intrinsic::RowLimit)];
        }
        let mut temporaries = Vec::new();
        let amounts = self.amounts(plan, &mut temporaries);
        bind_all(temporaries, block);
        amounts
    }

    /// A source that is faulty is an error even if the limit is 0, so it is checked outside the pipeline.
    fn loop_source(
        &mut self,
        plan: &Plan,
        mut operands: Vec<Expr>,
        body: &Footprint,
        block: &mut Block,
    ) -> EvaluatedSource {
        let mut temporaries = Vec::new();
        let items = match &plan.source {
            logical::Source::Range(..) => {
                let mut range = range(plan, operands);
                if range.effect >= Effect::Fails && plan.has_limit() {
                    self.spill_as("range", &mut range, &mut temporaries);
                }
                Source::Range(range)
            }
            logical::Source::Collection(written) => {
                let mut collection = operands.remove(0);
                if plan.has_limit() {
                    collection = require(collection, plan.span, block);
                }
                let access = self.collection_access(plan, written, &collection, body);
                // The body may give the variable another collection, while this one is still borrowed.
                if written.as_variable().is_some_and(|variable| body.variables_assigned.contains(&variable)) {
                    self.spill_as("collection", &mut collection, &mut temporaries);
                }
                members(plan, collection, access)
            }
            logical::Source::Graph(_) => return EvaluatedSource::Graph(require(operands.remove(0), plan.span, block)),
            logical::Source::EnclosingGraph => return EvaluatedSource::EnclosingGraph,
        };
        bind_all(temporaries, block);
        EvaluatedSource::Items(items)
    }

    fn collection_access(
        &mut self,
        plan: &Plan,
        written: &checked::Expr,
        collection: &Expr,
        body: &Footprint,
    ) -> CollectionAccess {
        let may_be_changed = is_plain(plan) && body.collections_changed.contains(&written.ty);
        // An unboxed list has no alias, so the body cannot change it without naming it.
        let is_named = written.as_variable().is_some_and(|variable| body.variables_read.contains(&variable));
        match (may_be_changed, collection.is_unboxed) {
            (true, false) => CollectionAccess::Follow,
            (true, true) if is_named => CollectionAccess::Index(self.locals.temporary("position")),
            _ => CollectionAccess::Borrow,
        }
    }
}

fn is_plain(plan: &Plan) -> bool {
    matches!(plan.steps[..], [Step::Scan(_)])
        && matches!(
            plan.source,
            logical::Source::Range(..) | logical::Source::Collection(checked::Expr { ty: Type::List(_), .. })
        )
}
