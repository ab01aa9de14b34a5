//! Lets a chunk of a parallel loop wait for the earlier chunks, before it does something that takes much memory.
//!
//! If every iteration recurses without end, only the earliest then does so, however many threads there are.

use std::cell::RefCell;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

/// Waiting is rare, so the waiter polls, and a chunk that ends need not notify anyone.
const POLL_INTERVAL: Duration = Duration::from_millis(1);

thread_local! {
    /// The loop that this thread is at work on, and its chunk.
    static CURRENT: RefCell<Option<(ChunkOutcomes, usize)>> = const { RefCell::new(None) };
}

/// For each chunk that has ended, whether it succeeded.
#[derive(Clone)]
pub(super) struct ChunkOutcomes(Arc<[OnceLock<bool>]>);

impl ChunkOutcomes {
    pub(super) fn of(chunks: usize) -> ChunkOutcomes {
        ChunkOutcomes((0..chunks).map(|_| OnceLock::new()).collect())
    }

    pub(super) fn run<T, E>(&self, position: usize, chunk: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
        let outer = CURRENT.replace(Some((self.clone(), position)));
        let outcome = chunk();
        CURRENT.set(outer);
        _ = self.0[position].set(outcome.is_ok());
        outcome
    }
}

/// Waits until the chunks before this thread's have ended. Returns false if one failed, which makes this one moot.
pub(crate) fn wait_for_earlier_chunks() -> bool {
    let Some((ChunkOutcomes(chunks), position)) = CURRENT.with_borrow(Option::clone) else { return true };
    chunks[..position].iter().all(|chunk| {
        while chunk.get().is_none() {
            std::thread::sleep(POLL_INTERVAL);
        }
        chunk.get() == Some(&true)
    })
}
