//! The traversals that several passes share. Each reaches inner parts before the part that holds them.

use plog_front::checked::QueryKind;

use crate::physical::{
    Block, Expr, ExprKind, LocalId, Loop, Materialise, NodeMut, Operator, Pipeline, RowOrder, Stmt, Weigh,
};

/// What becomes of the matches of a join.
#[derive(Clone, Copy)]
pub struct Consumer<'a> {
    /// Whether they are counted, for each combination of the projected locals. If not, it matters only whether there is one.
    pub is_count: bool,
    /// The locals whose values are kept.
    pub projected: &'a [LocalId],
}

/// Calls `rewrite` on the pipeline of each whole pattern. Once `narrow_distinct` has run, those of loops are not found.
pub fn each_join(body: &mut Block, mut rewrite: impl FnMut(&mut Pipeline, Consumer<'_>)) {
    NodeMut::Block(body).rewrite(&mut |node| match node {
        NodeMut::Expr(Expr { kind: ExprKind::Query(query), .. }) => {
            let is_count = query.subquery.kind == QueryKind::Count;
            rewrite(&mut query.subquery.pipeline, Consumer { is_count, projected: &[] });
        }
        NodeMut::Operator(Operator::Materialise(Materialise { input, columns, order: RowOrder::Distinct, .. })) => {
            rewrite(input, Consumer { is_count: false, projected: columns });
        }
        NodeMut::Operator(Operator::Weigh(Weigh { input, projected, .. })) => {
            rewrite(input, Consumer { is_count: true, projected });
        }
        _ => {}
    });
}

pub fn each_pipeline(body: &mut Block, mut rewrite: impl FnMut(&mut Pipeline)) {
    NodeMut::Block(body).rewrite(&mut |node| {
        if let NodeMut::Pipeline(pipeline) = node {
            rewrite(pipeline);
        }
    });
}

pub fn each_loop(body: &mut Block, mut rewrite: impl FnMut(&mut Loop)) {
    NodeMut::Block(body).rewrite(&mut |node| {
        if let NodeMut::Stmt(Stmt::For(each)) = node {
            rewrite(each);
        }
    });
}

/// Calls `rewrite` on each pipeline that may be left before it has found all its rows, and says whether their order is specified.
pub fn each_interruptible(body: &mut Block, mut rewrite: impl FnMut(&mut Pipeline, bool)) {
    NodeMut::Block(body).rewrite(&mut |node| match node {
        NodeMut::Operator(Operator::Limit(limit)) => rewrite(&mut limit.input, limit.is_ordered),
        NodeMut::Stmt(Stmt::For(each)) if each.facts.may_leave && !each.is_stored() => {
            rewrite(&mut each.pipeline, each.facts.is_ordered);
        }
        _ => {}
    });
}

/// Calls `rewrite` on a pipeline, and on the alternatives and limited pipelines whose rows flow into it.
pub fn each_branch(pipeline: &mut Pipeline, rewrite: &mut dyn FnMut(&mut Pipeline)) {
    pipeline.iter_mut().flat_map(Operator::branches_mut).for_each(|branch| each_branch(branch, rewrite));
    rewrite(pipeline);
}

/// Takes out the operators that `select` makes something of, from the one at `start` up to the next loop.
pub fn take_before_next_loop<T>(
    pipeline: &mut Pipeline,
    start: usize,
    mut select: impl FnMut(&Operator) -> Option<T>,
) -> Vec<T> {
    let end = pipeline[start..].iter().position(Operator::is_loop).map_or(pipeline.len(), |offset| start + offset);
    let mut taken = Vec::new();
    pipeline
        .extract_if(start..end, |operator| select(operator).map(|selected| taken.push(selected)).is_some())
        .for_each(drop);
    taken
}
