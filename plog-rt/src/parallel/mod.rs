//! Runs a `parallel for`, or a large count, on all cores, with the same result on any number of them.
//!
//! The items are cut into pieces by their number alone. Each piece has its own sums and its own writes, which are then
//! put together in order. Unless it has very many items, a loop wakes other threads only if it proves to be long.

mod memo;
mod pieces;
mod sum;
mod turns;

use std::ops::Range;
use std::sync::{Mutex, PoisonError};
use std::thread;

pub use memo::Memo;
use pieces::Pieces;
pub use sum::{IntSum, Merge};
use turns::Turns;
pub(crate) use turns::wait_for_turn;

use crate::{Bounds, MatchCount, Properties, Result, Topology, threshold};

/// A count spends little on most nodes, so smaller pieces would not pay.
const FEWEST_NODES_IN_A_PIECE: usize = threshold(32, 1);

/// A loop whose body assigns no property. `body` runs one piece, and gives its sums.
pub fn reading<S: Merge>(items: Range<i64>, body: impl Fn(Range<i64>) -> Result<S> + Sync) -> Result<S> {
    run(Pieces::of_loop(items), &mut Properties::default(), &|piece, _| body(piece))
}

/// A loop whose body assigns properties of its own node, or declares scratch ones.
pub fn writing<S: Merge>(
    items: Range<i64>,
    props: &mut Properties,
    body: impl Fn(Range<i64>, &mut Properties) -> Result<S> + Sync,
) -> Result<S> {
    run(Pieces::of_loop(items), props, &body)
}

/// A loop whose body makes graphs of its own, which only one thread can do. Its sums come out just the same.
pub fn in_order<S: Merge>(items: Range<i64>, mut body: impl FnMut(Range<i64>) -> Result<S>) -> Result<S> {
    let pieces = Pieces::of_loop(items);
    (0..pieces.len()).try_fold(S::ZERO, |total, position| Ok(total.merge(body(pieces.get(position))?)))
}

/// A count that begins at this many of a graph's nodes. `body` counts from those within some bounds.
pub fn count(graph: &Topology, starts: i64, body: impl Fn(Bounds) -> Result<MatchCount> + Sync) -> Result<MatchCount> {
    let Bounds { start, end } = graph.extent();
    let pieces = Pieces::of(start.into()..end.into(), starts as usize / FEWEST_NODES_IN_A_PIECE);
    run(pieces, &mut Properties::default(), &|ids, _| body(Bounds { start: ids.start as u32, end: ids.end as u32 }))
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

fn run<S: Merge>(pieces: Pieces, props: &mut Properties, body: &Body<'_, S>) -> Result<S> {
    let mut total = S::ZERO;
    let mut alone = pieces.alone();
    for position in &mut alone {
        total = total.merge(body(pieces.get(position), props)?);
    }
    if alone.remaining().is_empty() {
        return Ok(total);
    }
    let finished = Mutex::new(Vec::new());
    let shared_pieces = alone.remaining();
    let turns = Turns::of(shared_pieces.len());
    props.while_shared(&mut |shared| {
        pieces::spread(alone.remaining(), &|tickets| {
            let mut own = shared.fork();
            while let Some(position) = tickets.take() {
                let piece = || body(pieces.get(position), &mut own);
                let sums = turns.run(position - shared_pieces.start, piece).inspect_err(|_| tickets.stop());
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
