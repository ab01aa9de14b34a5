//! Lets recursion go deep on any thread, by growing the stack, and stops it when it runs away.

use std::cell::Cell;

use crate::{Fault, FaultKind, Result};

const DEEPEST: usize = 2_000_000;
/// What must be left for the functions that do not check: those that are not recursive, and the runtime's.
const RESERVE_BYTES: usize = 512 << 10;
const SEGMENT_BYTES: usize = 64 << 20;
const MOST_SEGMENTS: usize = 24;

thread_local! {
    static DEPTH: Cell<usize> = const { Cell::new(0) };
    static SEGMENTS: Cell<usize> = const { Cell::new(0) };
}

/// Runs the body of a recursive function.
#[inline(always)]
pub fn recurse<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    let depth = DEPTH.get();
    DEPTH.set(depth + 1);
    let has_room = depth < DEEPEST && stacker::remaining_stack().is_some_and(|bytes| bytes >= RESERVE_BYTES);
    let result = if has_room { body() } else { on_new_segment(body) };
    DEPTH.set(depth);
    result
}

#[cold]
#[inline(never)]
fn on_new_segment<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    let segments = SEGMENTS.get();
    if DEPTH.get() > DEEPEST || segments == MOST_SEGMENTS {
        return Err(too_deep());
    }
    SEGMENTS.set(segments + 1);
    let result = stacker::grow(SEGMENT_BYTES, body);
    SEGMENTS.set(segments);
    result
}

fn too_deep() -> Fault {
    Fault::new(FaultKind::Limit, format!("the recursion is too deep: it has not ended after {} calls", DEPTH.get() - 1))
}
