//! Lowers `parallel for`: each chunk of the rows adds to partial sums, whose totals are added to their variables afterwards.

use plog_front::checked::visit::{Part, walk_block};
use plog_front::checked::{self, Arithmetic, StmtKind, Target, Type, VariableId, VariableKind};
use plog_front::effects::Access;
use plog_front::source::Span;

use super::Lowering;
use crate::physical::{Block, Expr, Intrinsic, LocalId, Loop, Parallel, ParallelMode, Stmt, Sum, SumTarget};

impl Lowering<'_> {
    /// Completes a loop that has its pipeline.
    pub(super) fn parallel_loop(
        &mut self,
        each: &checked::Loop,
        mut lowered: Box<Loop>,
        span: Span,
        block: &mut Block,
    ) {
        let variables = self.effects.parallel_sums(self.program, each);
        let sums: Vec<Sum> = variables.iter().map(|&variable| self.sum(variable)).collect();
        let partial_sums = variables.iter().zip(&sums).map(|(&variable, sum)| (variable, sum.partial)).collect();
        let outer_sums = std::mem::replace(&mut self.partial_sums, partial_sums);
        lowered.body = self.for_body(each);
        self.partial_sums = outer_sums;

        let totals = variables.iter().zip(&sums);
        let additions: Block = totals
            .map(|(&variable, sum)| self.add_total(variable, sum.total, first_addition(each, variable).unwrap_or(span)))
            .collect();
        let body = &lowered.facts.body;
        let mode = match (body.graphs, body.properties) {
            (Access::Write, _) => ParallelMode::Sequential,
            (_, Access::Write) => ParallelMode::Writing,
            _ => ParallelMode::Reading,
        };
        let copies_globals = body.globals == Access::Write;
        lowered.parallel = Some(Parallel { chunk: self.locals.temporary("chunk"), mode, copies_globals, sums });
        block.push(Stmt::For(lowered));
        block.extend(additions);
    }

    fn sum(&mut self, id: VariableId) -> Sum {
        let variable = &self.program[id];
        let target = match (self.pending_sum(id), &variable.ty) {
            (Some(slot), _) => SumTarget::IntGlobal(slot),
            (None, Type::Int) => SumTarget::Int,
            (None, _) if variable.kind == VariableKind::Global => SumTarget::FloatGlobal(id),
            (None, _) => SumTarget::Float,
        };
        let partial = self.locals.temporary(&format!("{}_part", variable.name));
        Sum { partial, total: self.locals.temporary(&format!("{}_sum", variable.name)), target }
    }

    /// Adds a loop's total to its variable, or to the partial sum that stands for that in an outer parallel loop.
    fn add_total(&mut self, variable: VariableId, total: LocalId, span: Span) -> Stmt {
        let target = self.variable(variable);
        let total = Expr::local(total, target.ty.clone());
        let outer = self.partial_sums.get(&variable).map(|&outer| Expr::local(outer, target.ty.clone()));
        if target.ty == Type::Float {
            return Stmt::Update(outer.unwrap_or(target), Arithmetic::Add, total);
        }
        let merge_into = |sum: Expr| {
            Stmt::Assign(sum.clone(), Expr::intrinsic(Intrinsic::MergeSums, [sum, total.clone()], Type::Int))
        };
        if let Some(outer) = outer {
            return merge_into(outer);
        }
        let value = Expr::intrinsic(Intrinsic::Total, [total.clone(), target.clone()], Type::Int).or_fail(span);
        let addition = Stmt::Assign(target, value);
        let Some(slot) = self.pending_sum(variable) else { return addition };
        let sum = self.locals.temporary("sum");
        Stmt::AddToPendingSum {
            slot,
            sum,
            if_pending: vec![merge_into(Expr::local(sum, Type::Int))],
            otherwise: vec![addition],
        }
    }

    /// The position of a variable's pending sum, if it is an `int` global that some `parallel for` adds to.
    pub(super) fn pending_sum(&self, variable: VariableId) -> Option<usize> {
        self.effects.summed_globals().iter().position(|&summed| summed == variable)
    }
}

/// Where a total that is too large points: at the body's first `+=` to it, if not only a callee has one.
fn first_addition(each: &checked::Loop, variable: VariableId) -> Option<Span> {
    let mut first = None;
    walk_block(&each.body, &mut |part| {
        if let Part::Stmt(checked::Stmt { kind: StmtKind::Assign(Target::Variable(target), ..), span }) = part
            && *target == variable
        {
            first.get_or_insert(*span);
        }
    });
    first
}
