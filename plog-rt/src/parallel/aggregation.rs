//! Shares an aggregate or a grouping among threads. Each chunk of the items has accumulators of its own, which are merged in order.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use super::{Chunks, run};
use crate::aggregate::Accumulator;
use crate::{Bounds, Properties, Result, Topology, threshold};

/// Fewer items than this would not pay for a table of their own.
const MIN_CHUNK_ITEMS: usize = threshold(1024, 2);
/// Each chunk may hold every group, so there are far fewer than a `parallel for` has: this many, until they grow large.
const USUAL_CHUNKS: usize = threshold(8, 3);
const LARGE_CHUNK_ITEMS: usize = threshold(1 << 17, 8);
const MAX_CHUNKS: usize = threshold(128, 5);

/// Aggregates the rows that come from some ints, or from the elements at these positions.
pub fn over_range<A: Accumulator + Send>(
    items: Range<i64>,
    body: impl Fn(Range<i64>) -> Result<A> + Sync,
) -> Result<A> {
    let count = usize::try_from(items.end.saturating_sub(items.start).max(0)).unwrap_or(usize::MAX);
    aggregate(items, count, &body)
}

/// Aggregates the rows that start from a graph's nodes.
pub fn over_nodes<A: Accumulator + Send>(graph: &Topology, body: impl Fn(Bounds) -> Result<A> + Sync) -> Result<A> {
    over_ids(graph.extent(), graph.node_count(), &body)
}

/// Aggregates the rows that come from a graph's edges.
pub fn over_edges<A: Accumulator + Send>(graph: &Topology, body: impl Fn(Bounds) -> Result<A> + Sync) -> Result<A> {
    over_ids(graph.edge_extent(), graph.edge_count(), &body)
}

fn over_ids<A: Accumulator + Send>(
    extent: Bounds,
    count: i64,
    body: &(dyn Fn(Bounds) -> Result<A> + Sync),
) -> Result<A> {
    let within = |ids: Range<i64>| body(Bounds { start: ids.start as u32, end: ids.end as u32 });
    aggregate(extent.start.into()..extent.end.into(), count as usize, &within)
}

/// `count` is how many of the items give rows.
fn aggregate<A: Accumulator + Send>(
    items: Range<i64>,
    count: usize,
    body: &(dyn Fn(Range<i64>) -> Result<A> + Sync),
) -> Result<A> {
    let chunk_count = (count / MIN_CHUNK_ITEMS).min((count / LARGE_CHUNK_ITEMS).clamp(USUAL_CHUNKS, MAX_CHUNKS));
    if chunk_count < 2 {
        return body(items);
    }
    let partials: Vec<Mutex<A>> = (0..chunk_count).map(|_| Mutex::default()).collect();
    each_chunk(Chunks::of(items, chunk_count).parallel_if_many(count), &|position, chunk| {
        let partial = body(chunk)?;
        *partials[position].lock().unwrap_or_else(PoisonError::into_inner) = partial;
        Ok(())
    })?;
    let mut total = A::default();
    for partial in partials {
        total.absorb(partial.into_inner().unwrap_or_else(PoisonError::into_inner));
    }
    Ok(total)
}

/// It has no type parameter, so that a program's build need not compile the scheduling again.
fn each_chunk(chunks: Chunks, body: &(dyn Fn(usize, Range<i64>) -> Result<()> + Sync)) -> Result<()> {
    run(chunks, &mut Properties::default(), &|chunk, _| body(chunks.position_of(&chunk), chunk))
}
