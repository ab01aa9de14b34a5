//! Takes a depth-first search out of a part of the graph from which its bound end cannot be reached.
//!
//! Distances do not show all such parts, for the walk itself can block the way: after `start -> gate -> clique`, no
//! simple walk gets back through `gate` to the end. So when the search has found nothing for a while, breadth-first
//! searches look for the shortest prefix of its walk that leads nowhere, and it backtracks past that. They get a share
//! of the time that was wasted, and the wait doubles only when that share was too small.

use super::arrival::Arrival;
use super::path::Path;
use super::search::Search;
use super::shape::{Request, WalkMode, WalkShape};
use super::steps::Steps;
use crate::threshold;

const FIRST_WAIT: usize = threshold(256, 2);

/// A check may look at one edge for this many hops that were tried in vain.
const HOPS_FOR_AN_EDGE_CHECKED: usize = threshold(4, 1);

pub(super) struct DeadEnds {
    /// The hops tried since the last match or check.
    fruitless: usize,
    wait: usize,
}

impl DeadEnds {
    pub(super) fn new() -> DeadEnds {
        DeadEnds { fruitless: 0, wait: FIRST_WAIT }
    }

    pub(super) fn note_match(&mut self) {
        self.fruitless = 0;
    }

    /// Is called before each hop is tried, and may shorten the path.
    #[inline]
    pub(super) fn watch(&mut self, path: &mut Path<'_>, steps: &mut Steps<'_>) {
        self.fruitless += 1;
        if self.fruitless >= self.wait {
            self.fruitless = 0;
            self.leave(path, steps);
        }
    }

    /// A binary search: if a prefix leads nowhere, neither does a longer one.
    #[inline(never)]
    fn leave(&mut self, path: &mut Path<'_>, steps: &mut Steps<'_>) {
        let mut budget = self.wait / HOPS_FOR_AN_EDGE_CHECKED;
        let mut alive = 0;
        let mut dead = path.prefix_count();
        while alive < dead {
            let length = alive.midpoint(dead);
            match leads_to_end(path, length, steps, &mut budget) {
                Some(true) => alive = length + 1,
                Some(false) => dead = length,
                None => {
                    self.wait = self.wait.saturating_mul(2);
                    break;
                }
            }
        }
        path.keep_prefixes(dead);
    }
}

/// Whether some walk leads on to the end from the prefix of this length, and avoids that prefix. `None` if the budget
/// runs out, or a step has a fault, which the depth-first search will raise if it comes to it.
fn leads_to_end(path: &Path<'_>, length: usize, steps: &mut Steps<'_>, budget: &mut usize) -> Option<bool> {
    let last = path.last_hop(length);
    let most = path.request.shape.most.map(|most| most - length as u64);
    let shape = WalkShape { mode: WalkMode::Shortest, least: 1, most, ..path.request.shape };
    let mut search = Search::after(last, Request { start: last.to, shape, ..path.request.clone() }, steps.measure());
    let is_free = |arrival: &Arrival| path.is_free_after(length, arrival.edge, arrival.node);
    let is_reached = loop {
        let Some(id) = search.pop() else { break false };
        if search.is_match(id) {
            break true;
        }
        if search.work + search.request.edges.degree(search.arrivals()[id].node) > *budget {
            return None;
        }
        search.expand(id, steps, is_free).ok()?;
    };
    *budget = budget.saturating_sub(search.work);
    Some(is_reached)
}
