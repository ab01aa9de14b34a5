//! Lowers `for` loops.
//!
//! A loop's rows are fixed before its first iteration, so here they are stored. Only a *plain* loop, which has no clause and
//! goes over a range or a list, is not: it follows the live list.

use plog_front::checked::visit::has_statement;
use plog_front::checked::{self, StmtKind, Type, can_complete};
use plog_front::effects::{Access, Footprint};
use plog_front::source::Span;

use super::expression::constant;
use super::operands::Evaluation;
use super::query::{Evaluated, EvaluatedSource};
use super::statement::{bind_all, require};
use super::{Lowering, variable_type};
use crate::logical::{self, JoinGraph, Order, Plan, Step};
use crate::passes;
use crate::physical::{
    Block, CollectionAccess, Constant, Expr, ExprKind, Intrinsic, LocalId, Loop, LoopFacts, Materialise, Operator,
    Pipeline, RowOrder, Source, Stmt, StoreReason, location,
};
use crate::spelling::Speller;

impl Lowering<'_> {
    pub(super) fn for_loop(&mut self, statement: &checked::Stmt, each: &checked::Loop, block: &mut Block) {
        let plan = passes::optimise_logical(Plan::of_loop(each, self.program), self.options);
        let mut facts = self.loop_facts(statement, each, &plan);
        let pipeline = self.loop_rows(&plan, &facts, statement.span, block);
        facts.distinct_columns = self.distinct_columns(&plan);
        let speller = Speller { program: self.program, inputs: &plan.inputs };
        let heading = (each.parallel || !is_plain(&plan)).then(|| (statement.span, speller.header(each)));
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
        for &variable in &each.variables {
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
        if !matches!(each.source, checked::Source::Range(..) | checked::Source::Collection(_)) {
            header.graphs = header.graphs.max(Access::Read);
        }
        let has_own = |test: fn(&StmtKind) -> bool| checked::has_own_jump(&each.body, test);
        LoopFacts {
            header,
            body: self.footprint(&each.body),
            properties: self.footprint(std::slice::from_ref(statement)).properties,
            may_fail: plan.row_expressions().any(checked::Expr::may_fail),
            distinct_columns: None,
            is_ordered: plan.schema().order != Order::Unspecified,
            may_leave: has_own(|kind| matches!(kind, StmtKind::Break))
                || has_statement(&each.body, |kind| matches!(kind, StmtKind::Return(_))),
            always_leaves: !can_complete(&each.body) && !has_own(|kind| matches!(kind, StmtKind::Continue)),
        }
    }

    fn distinct_columns(&self, plan: &Plan) -> Option<Vec<LocalId>> {
        let schema = Some(plan.schema()).filter(|schema| !schema.has_duplicates)?;
        let variables = logical::variables_of(&schema.columns);
        Some(match &plan.steps[0] {
            Step::Match(pattern) => self.locals_of(&JoinGraph::new(pattern).determined_by(&variables)),
            _ => self.locals_of(&variables),
        })
    }

    /// The pipeline of a loop. What is evaluated once goes into the block before it.
    fn loop_rows(&mut self, plan: &Plan, facts: &LoopFacts, span: Span, block: &mut Block) -> Pipeline {
        let mut temporaries = Vec::new();
        let evaluation = if is_plain(plan) { Evaluation::InOrder } else { Evaluation::Repeated };
        let mut inputs = self.plan_operands(plan, evaluation, &mut temporaries);
        bind_all(temporaries, block);
        let source = self.loop_source(plan, inputs.split_off(plan.inputs.len()), &facts.body, span, block);
        let limit = plan.limit().map(|limit| self.limit(limit, block));
        let assigned = &facts.body.variables_assigned;
        let mut pipeline = self.pipeline(Evaluated { plan, inputs, source, footprint: &facts.header, assigned });
        if is_plain(plan) {
            return pipeline;
        }
        if let [Operator::Materialise(sorted @ Materialise { order: RowOrder::Sorted { .. }, .. })] = &mut pipeline[..]
        {
            sorted.limit = limit;
            return pipeline;
        }
        let columns = self.locals_of(&logical::variables_of(&plan.schema().columns));
        let order = RowOrder::Arrival(StoreReason::NotOptimised);
        vec![Operator::Materialise(Materialise {
            limit,
            ..Materialise::new(pipeline, columns, order, &mut self.locals)
        })]
    }

    /// A limit is evaluated before the rows are sought, unless it changes something: then they are fixed first.
    fn limit(&mut self, written: &checked::Expr, block: &mut Block) -> Expr {
        let limit = self.expression(written);
        if matches!(constant(written), Some(Constant::Int(0..=0x7fff_ffff))) {
            return limit;
        }
        let mut limit = Expr::intrinsic(Intrinsic::RowLimit, [limit], Type::Int).or_fail(written.span);
        if !self.effects.of_exprs(self.program, [written]).writes() {
            let mut temporaries = Vec::new();
            self.spill_as("limit", &mut limit, &mut temporaries);
            bind_all(temporaries, block);
        }
        limit
    }

    /// A source that is faulty is an error even if the limit is 0, so it is checked outside the pipeline.
    fn loop_source(
        &mut self,
        plan: &Plan,
        mut operands: Vec<Expr>,
        body: &Footprint,
        span: Span,
        block: &mut Block,
    ) -> EvaluatedSource {
        let mut temporaries = Vec::new();
        let items = match &plan.source {
            logical::Source::Range(..) => {
                let is_finite = operands.iter().all(|end| matches!(end.kind, ExprKind::Constant(Constant::Int(_))));
                let mut range = match is_finite {
                    true => Expr::intrinsic(Intrinsic::Range, operands, Type::Int),
                    false => Expr::intrinsic(Intrinsic::CheckedRange, operands, Type::Int).or_fail(span),
                };
                if !is_finite && plan.limit().is_some() {
                    self.spill_as("range", &mut range, &mut temporaries);
                }
                Source::Range(range)
            }
            logical::Source::Collection(written) => {
                let mut collection = operands.remove(0);
                if plan.limit().is_some() {
                    collection = require(collection, span, block);
                }
                let access = self.collection_access(plan, written, &collection, body);
                // The body may give the variable another collection, while this one is still borrowed.
                if written.as_variable().is_some_and(|variable| body.variables_assigned.contains(&variable)) {
                    self.spill_as("collection", &mut collection, &mut temporaries);
                }
                let is_widened = plan.schema().columns.iter().any(|column| written.ty.element() != Some(&column.ty));
                Source::Collection { collection, access, is_widened, location: location(span) }
            }
            logical::Source::Graph(_) => return EvaluatedSource::Graph(require(operands.remove(0), span, block)),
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
