//! Lets recursion go deep on any thread, by moving to new stack segments, and stops it when it runs away.

use std::cell::Cell;

use corosensei::stack::{DefaultStack, Stack};

use crate::{Fault, FaultKind, Result, parallel};

const DEEPEST: usize = 2_000_000;
/// How much a recursion may use of the stack that it starts on, whose size is unknown.
const BORROWED_BYTES: usize = 64 << 10;
const SEGMENT_BYTES: usize = 16 << 20;
const MOST_SEGMENTS: usize = 108;
/// What a segment keeps for the functions that do not check: those that are not recursive, and the host's.
const RESERVE_BYTES: usize = 2 << 20;

thread_local! {
    static DEPTH: Cell<usize> = const { Cell::new(0) };
    /// The address below which the current stack is not to be used. Stacks grow downwards.
    static FLOOR: Cell<usize> = const { Cell::new(0) };
    static SEGMENTS: Cell<usize> = const { Cell::new(0) };
    /// A loop of calls right at the end of a segment would otherwise map and unmap the next one each time.
    static SPARE: Cell<Option<DefaultStack>> = const { Cell::new(None) };
}

/// Runs the body of a recursive function.
#[inline(always)]
pub fn recurse<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    let call = Call::enter();
    let here = (&raw const call).addr();
    if call.outer_depth == 0 {
        FLOOR.set(here.saturating_sub(BORROWED_BYTES));
    }
    if call.outer_depth < DEEPEST && here > FLOOR.get() { body() } else { on_new_segment(body) }
}

/// Wraps work that other threads will do for this one, so that their calls count from its depth.
pub(crate) fn at_this_depth(work: impl Fn() + Sync) -> impl Fn() + Sync {
    let depth = DEPTH.get();
    move || {
        let call = Call { outer_depth: DEPTH.replace(depth) };
        if call.outer_depth == 0 {
            FLOOR.set((&raw const call).addr().saturating_sub(BORROWED_BYTES));
        }
        work();
    }
}

/// Counts a call for as long as it runs, even if a host's panic ends it.
struct Call {
    outer_depth: usize,
}

impl Call {
    #[inline(always)]
    fn enter() -> Call {
        Call { outer_depth: DEPTH.replace(DEPTH.get() + 1) }
    }
}

impl Drop for Call {
    #[inline(always)]
    fn drop(&mut self) {
        DEPTH.set(self.outer_depth);
    }
}

#[cold]
#[inline(never)]
fn on_new_segment<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    let mut segment = Segment::enter()?;
    match &mut segment.stack {
        Some(stack) => corosensei::on_stack(stack, body),
        None => body(),
    }
}

/// A stack segment that is in use. It has its stack until it is dropped.
struct Segment {
    stack: Option<DefaultStack>,
    outer_floor: usize,
}

impl Segment {
    fn enter() -> Result<Segment> {
        let too_deep = |cause: &str| {
            Fault::new(FaultKind::Limit, format!("the recursion is too deep: {cause} after {} calls", DEPTH.get() - 1))
        };
        if DEPTH.get() > DEEPEST || SEGMENTS.get() == MOST_SEGMENTS {
            return Err(too_deep("it has not ended"));
        }
        if SEGMENTS.get() > 0 && !parallel::wait_for_earlier_chunks() {
            return Err(too_deep("an earlier iteration has failed"));
        }
        let spare = SPARE.try_with(Cell::take).ok().flatten();
        let stack =
            spare.map_or_else(|| DefaultStack::new(SEGMENT_BYTES), Ok).map_err(|_| too_deep("memory ran out"))?;
        SEGMENTS.set(SEGMENTS.get() + 1);
        Ok(Segment { outer_floor: FLOOR.replace(stack.limit().get() + RESERVE_BYTES), stack: Some(stack) })
    }
}

impl Drop for Segment {
    fn drop(&mut self) {
        FLOOR.set(self.outer_floor);
        SEGMENTS.set(SEGMENTS.get() - 1);
        _ = SPARE.try_with(|spare| spare.set(self.stack.take()));
    }
}
