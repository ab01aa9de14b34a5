//! Shares a grouping or an aggregate among threads, each of which takes a range of what its first loop goes over. One that is
//! worked out for each row of another header is left to the thread that asks for it.
//!
//! ```text
//! group by k (scan e; ...)   =>   group by k (split the edges into chunks; scan e within the chunk; ...)
//! ```

use plog_front::checked::Type;

use super::Context;
use crate::physical::{
    Aggregation, Block, CollectionAccess, Definition, Expr, ExprKind, Items, LocalId, Locals, NodeMut, Operator,
    Pipeline, Scan, Source, Split,
};

pub fn run(body: &mut Block, context: &mut Context<'_>) {
    outside_loops(NodeMut::Block(body), context.locals);
}

fn outside_loops(node: NodeMut<'_>, locals: &mut Locals) {
    match node {
        NodeMut::Expr(Expr { kind: ExprKind::Comprehension(inner), .. }) => share(&mut inner.aggregation, locals),
        NodeMut::Pipeline(pipeline) => share_first_group(pipeline, locals),
        other => other.children(&mut |child| outside_loops(child, locals)),
    }
}

/// A group takes all the operators before it as its input, so it can only be a pipeline's first loop.
fn share_first_group(pipeline: &mut Pipeline, locals: &mut Locals) {
    match pipeline.iter_mut().find(|operator| operator.is_loop()) {
        Some(Operator::Group(group)) => share(group, locals),
        Some(Operator::Materialise(store)) => share_first_group(&mut store.input, locals),
        Some(Operator::Limit(limit)) => share_first_group(&mut limit.input, locals),
        _ => {}
    }
}

fn share(aggregation: &mut Aggregation, locals: &mut Locals) {
    let input = &mut aggregation.input;
    let first_loop = input.iter().position(Operator::is_loop).unwrap_or(0);
    let is_shared_by_threads = |operator: &Operator| {
        use Definition::{Cache, Graph, Member, Temporary, Value};
        matches!(
            operator,
            Operator::Filter(_) | Operator::Define(_, Cache(_) | Graph { .. } | Member(..) | Temporary(_) | Value(_))
        )
    };
    if aggregation.is_thread_safe
        && input[..first_loop].iter().all(is_shared_by_threads)
        && let Some(mut scans) = first_scans(&mut input[first_loop..])
        && let Some(items) = scans.iter().map(|scan| items(scan)).collect::<Option<Vec<Items>>>()
        && let Some(items) = items.into_iter().next()
    {
        let chunk = locals.temporary("chunk");
        scans.iter_mut().for_each(|scan| keep_to_chunk(scan, chunk));
        input.insert(first_loop, Operator::Split(Split { chunk, items }));
    } else {
        share_first_group(input, locals);
    }
}

/// The outermost scan, or that of each join order. There is none if anything outside it remembers the rows that have come.
fn first_scans(operators: &mut [Operator]) -> Option<Vec<&mut Scan>> {
    let (first, later) = operators.split_first_mut()?;
    match first {
        Operator::Scan(scan) => Some(vec![scan]),
        Operator::Weigh(_) | Operator::Choose(_) => {
            let of_branches = first.branches_mut().into_iter().map(|branch| first_scans(branch));
            Some(of_branches.collect::<Option<Vec<_>>>()?.into_iter().flatten().collect())
        }
        Operator::Filter(_) | Operator::Multiply(_) | Operator::Define(_, Definition::Count(_)) => first_scans(later),
        _ => None,
    }
}

fn items(scan: &Scan) -> Option<Items> {
    match &scan.source {
        Source::Nodes(graph) => Some(Items::Nodes(*graph)),
        Source::Starts(hop) => Some(Items::Nodes(hop.link.graph)),
        Source::Edges(graph) => Some(Items::Edges(*graph)),
        Source::Range(range) => Some(Items::Range(range.clone())),
        Source::Collection { collection: list @ Expr { ty: Type::List(element), .. }, .. }
            if list.is_unboxed && list.as_local().is_some() && !element.holds_collections() =>
        {
            Some(Items::Positions(list.clone()))
        }
        _ => None,
    }
}

fn keep_to_chunk(scan: &mut Scan, chunk: LocalId) {
    match &mut scan.source {
        Source::Range(range) => *range = Expr::local(chunk, Type::Int),
        Source::Collection { access, .. } => *access = CollectionAccess::Chunk(chunk),
        _ => scan.bounds.chunk = Some(chunk),
    }
}
