//! Lets a piece of a shared loop wait for the earlier ones, before it does something that takes much memory.
//!
//! If every iteration recurses without end, only the earliest then does so, however many threads there are.

use std::cell::RefCell;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

/// Waiting is rare, and a piece that ends should not pay to announce it.
const BETWEEN_LOOKS: Duration = Duration::from_millis(1);

thread_local! {
    /// The loop that this thread is at work on, and its piece.
    static CURRENT: RefCell<Option<(Turns, usize)>> = const { RefCell::new(None) };
}

/// For each piece that has ended, whether it succeeded.
#[derive(Clone)]
pub(super) struct Turns(Arc<[OnceLock<bool>]>);

impl Turns {
    pub(super) fn of(pieces: usize) -> Turns {
        Turns((0..pieces).map(|_| OnceLock::new()).collect())
    }

    pub(super) fn run<T, E>(&self, position: usize, piece: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
        let outer = CURRENT.replace(Some((self.clone(), position)));
        let outcome = piece();
        CURRENT.set(outer);
        _ = self.0[position].set(outcome.is_ok());
        outcome
    }
}

/// Waits until the pieces before this thread's have ended. False if one has failed, so that this one's result is not wanted.
pub(crate) fn wait_for_turn() -> bool {
    let Some((Turns(pieces), position)) = CURRENT.with_borrow(Option::clone) else { return true };
    pieces[..position].iter().all(|piece| {
        while piece.get().is_none() {
            std::thread::sleep(BETWEEN_LOOKS);
        }
        piece.get() == Some(&true)
    })
}
