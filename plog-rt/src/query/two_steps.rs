//! Counts what one node has in common with each of many others, by going two steps from it.
//!
//! `count(me -> friend -> other)` for many others intersects one list again and again. Once that has cost more than
//! following every edge onward from the list, this does so, and each later count is a lookup.

use std::cell::{Cell, OnceCell};

use super::marks::Marks;
use crate::{Links, MatchCount, Node, threshold};

/// Marking a node, or finding its degree, costs about as much as this many steps of an intersection.
const STEPS_IN_A_MARK: usize = threshold(4, 0);

/// What lies two steps from one node.
pub(super) struct TwoSteps {
    /// How many more steps of intersections it takes before the second step is priced, or after that taken.
    patience: Cell<usize>,
    is_priced: Cell<bool>,
    /// The identity of the links that the second step went against, and the number of ways to each node.
    ways: OnceCell<Box<(usize, Marks)>>,
}

impl TwoSteps {
    /// For a node with this many neighbours.
    #[inline]
    pub(super) fn new(degree: usize) -> TwoSteps {
        let patience = Cell::new(degree.saturating_mul(4 * STEPS_IN_A_MARK));
        TwoSteps { patience, is_priced: Cell::new(false), ways: OnceCell::new() }
    }

    /// How many ways lead to a node, with a last step against `back`, if that is known.
    #[inline(always)]
    pub(super) fn recall(&self, back: &Links<'_>, to: Node) -> Option<MatchCount> {
        let (identity, marks) = &**self.ways.get()?;
        let ways = marks.count(to);
        (Some(*identity) == back.identity() && ways < u8::MAX).then(|| MatchCount::of(ways.into()))
    }

    /// Notes the cost of an intersection with a list of `back`. The first step goes from `start` along `first`.
    #[inline(always)]
    pub(super) fn spend(&self, steps: usize, first: &Links<'_>, start: Node, back: &Links<'_>) {
        match self.patience.get().checked_sub(steps) {
            Some(left) => self.patience.set(left),
            None => self.reconsider(first, start, back),
        }
    }

    #[cold]
    fn reconsider(&self, first: &Links<'_>, start: Node, back: &Links<'_>) {
        self.patience.set(usize::MAX);
        let Some((identity, onward)) = back.identity().zip(back.opposite()) else { return };
        let middles = first.neighbours(start);
        if self.is_priced.replace(true) {
            let mut marks = Marks::blank();
            middles.iter().for_each(|&middle| marks.mark_all(onward.neighbours(middle)));
            _ = self.ways.set(Box::new((identity, marks)));
        } else {
            let edges: usize = middles.iter().map(|&middle| onward.degree(middle)).sum();
            self.patience.set(edges.saturating_mul(STEPS_IN_A_MARK));
        }
    }
}
