//! Makes a limit bound the work: a search stops when it has enough rows, and a sort holds only the best ones so far.
//!
//! ```text
//! store (scan a; scan b); keep 3          =>   store (limit 3 (scan a; scan b))
//! sort by key (scan a; scan b); keep 3    =>   top 3 by key (scan a; scan b)
//! ```

use plog_front::checked::Type;

use super::Context;
use crate::physical::{
    Block, Constant, Definition, Effect, Expr, ExprKind, Intrinsic, Limit, Locals, Materialise, NodeMut, Operator,
    Pipeline, RowOrder, Test,
};

pub fn run(body: &mut Block, context: &mut Context<'_>) {
    NodeMut::Block(body).rewrite(&mut |node| {
        // A limit that has yet to be evaluated changes something, and so must wait for the rows.
        if let NodeMut::Operator(Operator::Materialise(store)) = node
            && let Some(most) = store.limit.take_if(|limit| limit.effect == Effect::None)
        {
            push(store, most, context.locals);
        }
    });
}

/// Lets a store find no more rows than it needs to give this many.
pub fn push(store: &mut Materialise, most: Expr, locals: &mut Locals) {
    if let RowOrder::Sorted { top, .. } = &mut store.order {
        *top = Some(most);
        return;
    }
    let mut input = std::mem::take(&mut store.input);
    bound_earlier_sort(&mut input, &most);
    store.input = vec![Operator::Limit(Limit::new(input, most, store.is_ordered, locals))];
}

/// If only `let`s and a `skip` stand between a sort and a limit, the sort needs only the rows that are skipped or kept.
fn bound_earlier_sort(pipeline: &mut Pipeline, most: &Expr) {
    let (wanted, operators) = match &mut pipeline[..] {
        [Operator::Define(_, Definition::Skip(skipped)), rest @ ..] => (together(skipped, most), rest),
        all => (most.clone(), all),
    };
    let keeps_rows = |operator: &Operator| {
        matches!(operator, Operator::Define(_, Definition::Value(_)) | Operator::Filter(Test::IsPastSkipped(_)))
    };
    if let [Operator::Materialise(Materialise { order: RowOrder::Sorted { top, .. }, .. }), later @ ..] = operators
        && later.iter().all(keeps_rows)
    {
        top.get_or_insert(wanted);
    }
}

fn together(skipped: &Expr, kept: &Expr) -> Expr {
    match (&skipped.kind, &kept.kind) {
        (ExprKind::Constant(Constant::Int(skipped)), ExprKind::Constant(Constant::Int(kept)))
            if i32::try_from(skipped + kept).is_ok() =>
        {
            Expr::new(ExprKind::Constant(Constant::Int(skipped + kept)), Type::Int)
        }
        _ => Expr::intrinsic(Intrinsic::AddRowCounts, [skipped.clone(), kept.clone()], Type::Int),
    }
}
