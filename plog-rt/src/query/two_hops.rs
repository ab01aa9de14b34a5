//! Counts the common neighbours of one node and each of many others, by precomputing two-hop path counts.
//!
//! `count(me -> friend -> other)` for many `other`s intersects the list of `me` again and again. Once that has cost
//! more than following every edge from every `friend`, the paths are counted for all nodes at once, and each later
//! count is a lookup.

use std::cell::{Cell, OnceCell};

use super::marks::Marks;
use crate::{Links, MatchCount, Node, threshold};

/// Marking a node, or finding its degree, costs about as much as this many steps of an intersection.
const STEPS_IN_A_MARK: usize = threshold(4, 0);

/// The number of two-hop paths from one node to each other node.
pub(super) struct TwoHopCounts {
    /// The intersection steps left before the next stage: first the table's cost is estimated, then the table is built.
    budget: Cell<usize>,
    is_estimated: Cell<bool>,
    /// The identity of the links that the second step went against, and the number of ways to each node.
    ways: OnceCell<Box<(usize, Marks)>>,
}

impl TwoHopCounts {
    /// For a node with this many neighbours.
    #[inline]
    pub(super) fn new(degree: usize) -> TwoHopCounts {
        let budget = Cell::new(degree.saturating_mul(4 * STEPS_IN_A_MARK));
        TwoHopCounts { budget, is_estimated: Cell::new(false), ways: OnceCell::new() }
    }

    /// How many ways lead to a node, with a last step against `back`, if that is known.
    #[inline(always)]
    pub(super) fn lookup(&self, back: &Links<'_>, to: Node) -> Option<MatchCount> {
        let (identity, marks) = &**self.ways.get()?;
        let ways = marks.count(to);
        (Some(*identity) == back.identity() && ways < u8::MAX).then(|| MatchCount::of(ways.into()))
    }

    /// Notes the cost of an intersection with a list of `back`. The first step goes from `start` along `first`.
    #[inline(always)]
    pub(super) fn record_cost(&self, steps: usize, first: &Links<'_>, start: Node, back: &Links<'_>) {
        match self.budget.get().checked_sub(steps) {
            Some(left) => self.budget.set(left),
            None => self.advance_stage(first, start, back),
        }
    }

    #[cold]
    fn advance_stage(&self, first: &Links<'_>, start: Node, back: &Links<'_>) {
        self.budget.set(usize::MAX);
        let Some((identity, onward)) = back.identity().zip(back.opposite()) else { return };
        let middles = first.neighbours(start);
        if self.is_estimated.replace(true) {
            let mut marks = Marks::blank();
            middles.iter().for_each(|&middle| marks.mark_all(onward.neighbours(middle)));
            _ = self.ways.set(Box::new((identity, marks)));
        } else {
            let edges: usize = middles.iter().map(|&middle| onward.degree(middle)).sum();
            self.budget.set(edges.saturating_mul(STEPS_IN_A_MARK));
        }
    }
}
