//! Runs a `parallel for`, or a large count or aggregate, on all cores, with the same result on any number of them.
//!
//! The items are split into chunks, whose boundaries depend only on the number of items. Each chunk has its own sums
//! and its own writes, which are merged in order. Unless it has very many items, a loop starts sequentially and goes
//! parallel only once it has run long enough to be worth it.

mod aggregation;
mod chunks;
mod memo;
mod outcomes;
mod sum;

use std::ops::Range;
use std::sync::{Mutex, PoisonError};
use std::thread;

pub use aggregation::{over_edges, over_nodes, over_range};
use chunks::Chunks;
pub use memo::Memo;
use outcomes::ChunkOutcomes;
pub(crate) use outcomes::wait_for_earlier_chunks;
pub use sum::{IntSum, Merge};

use crate::{Bounds, MatchCount, Properties, Result, Topology, threshold};

/// A count spends little on most nodes, so smaller chunks would not pay.
const MIN_CHUNK_NODES: usize = threshold(32, 1);

/// A loop whose body assigns no property. `body` runs one chunk, and gives its sums.
pub fn reading<S: Merge>(items: Range<i64>, body: impl Fn(Range<i64>) -> Result<S> + Sync) -> Result<S> {
    run(Chunks::of_loop(items), &mut Properties::default(), &|chunk, _| body(chunk))
}

/// A loop whose body assigns properties of its own node, or declares scratch ones.
pub fn writing<S: Merge>(
    items: Range<i64>,
    props: &mut Properties,
    body: impl Fn(Range<i64>, &mut Properties) -> Result<S> + Sync,
) -> Result<S> {
    run(Chunks::of_loop(items), props, &body)
}

/// A loop whose body makes graphs of its own, which only one thread can do. Its sums come out just the same.
pub fn in_order<S: Merge>(items: Range<i64>, mut body: impl FnMut(Range<i64>) -> Result<S>) -> Result<S> {
    let chunks = Chunks::of_loop(items);
    (0..chunks.len()).try_fold(S::ZERO, |total, position| Ok(total.merge(body(chunks.get(position))?)))
}

/// The stored rows, or a list's elements, at the positions of one chunk.
#[inline(always)]
pub fn chunk_of<T: Clone>(rows: &[T], chunk: Range<i64>) -> impl Iterator<Item = T> {
    rows[chunk.start as usize..chunk.end as usize].iter().cloned()
}

/// A count that begins at this many of a graph's nodes. `body` counts from those within some bounds.
pub fn count(graph: &Topology, starts: i64, body: impl Fn(Bounds) -> Result<MatchCount> + Sync) -> Result<MatchCount> {
    let Bounds { start, end } = graph.extent();
    let chunks = Chunks::of(start.into()..end.into(), starts as usize / MIN_CHUNK_NODES);
    run(chunks, &mut Properties::default(), &|ids, _| body(Bounds { start: ids.start as u32, end: ids.end as u32 }))
}

/// Whether all of a few items pass a test that takes long. Each gets a thread that is not the pool's, because those may
/// all be waiting for the answer.
pub(crate) fn all<T: Sync>(items: &[T], test: &(dyn Fn(&T) -> bool + Sync)) -> bool {
    let Some((first, others)) = items.split_first() else { return true };
    thread::scope(|scope| {
        let start = |item| thread::Builder::new().spawn_scoped(scope, move || test(item)).map_err(|_| item);
        let started: Vec<_> = others.iter().map(start).collect();
        test(first)
            && started.into_iter().all(|thread| thread.map_or_else(test, |thread| thread.join().unwrap_or(false)))
    })
}

type Body<'a, S> = dyn Fn(Range<i64>, &mut Properties) -> Result<S> + Sync + 'a;

fn run<S: Merge>(chunks: Chunks, props: &mut Properties, body: &Body<'_, S>) -> Result<S> {
    let mut total = S::ZERO;
    let mut sequential_prefix = chunks.sequential_prefix();
    for position in &mut sequential_prefix {
        total = total.merge(body(chunks.get(position), props)?);
    }
    if sequential_prefix.remaining().is_empty() {
        return Ok(total);
    }
    let finished = Mutex::new(Vec::new());
    let parallel_chunks = sequential_prefix.remaining();
    let outcomes = ChunkOutcomes::of(parallel_chunks.len());
    props.while_shared(&mut |shared| {
        chunks::run_in_parallel(sequential_prefix.remaining(), &|queue| {
            let mut own = shared.fork();
            while let Some(position) = queue.take() {
                let chunk = || body(chunks.get(position), &mut own);
                let sums = outcomes.run(position - parallel_chunks.start, chunk).inspect_err(|_| queue.stop());
                finished.lock().unwrap_or_else(PoisonError::into_inner).push((position, sums, own.take_writes()));
            }
        });
    });
    let mut finished = finished.into_inner().unwrap_or_else(PoisonError::into_inner);
    finished.sort_by_key(|(position, ..)| *position);
    // Stopping at the earliest fault leaves the properties just as one thread would.
    finished.into_iter().try_fold(total, |total, (_, sums, writes)| {
        props.apply(writes);
        Ok(total.merge(sums?))
    })
}
