//! Makes a search for the shortest walks between two bound ends bidirectional.
//!
//! Where the search meets the one from the far end, the two halves make a walk, whose total is a limit on the
//! shortest. Once their radii add up to more than that, the main search is left with only the nodes on shortest walks,
//! and follows them to the end. So it visits what a bidirectional search does, but finds each walk by itself: ties fall
//! as they would without the other search, and floats are added in one order.

use super::arrival::Arrival;
use super::distances::Distances;
use super::search::Search;
use super::shape::{Request, WalkShape};
use super::shortest::Pruning;
use super::steps::{Measure, Steps, Total};
use crate::Node;

pub(super) struct Meeting<'a> {
    distances: Distances<'a>,
    limit: Limit,
}

/// The most that a shortest walk's total can be.
struct Limit {
    total: Total,
    shape: WalkShape,
    measure: Measure,
}

impl<'a> Meeting<'a> {
    pub(super) fn new(request: &Request<'a>, end: Node, measure: Measure) -> Self {
        let shape = request.shape;
        let total = shape.most.filter(|_| measure == Measure::Length).unwrap_or(Total::MAX);
        Meeting { distances: Distances::new(request, end, measure), limit: Limit { total, shape, measure } }
    }

    #[inline]
    fn is_within_reach(&self, arrival: &Arrival) -> bool {
        self.distances.is_within_reach(arrival.node, arrival.total, self.limit.total)
    }
}

impl<'a> Pruning<'a> for Meeting<'a> {
    #[inline]
    fn admits(&mut self, arrival: &Arrival) -> bool {
        if let Some(rest) = self.distances.best_from(arrival.node) {
            self.limit.join(arrival, &rest);
        }
        self.is_within_reach(arrival)
    }

    #[inline]
    fn visit(&mut self, arrival: &Arrival, search: &Search<'a>, steps: &mut Steps<'_>) -> bool {
        let work = search.work + search.request.edges.degree(arrival.node);
        while self.distances.is_horizon_within_reach(arrival.total, self.limit.total) {
            let reached = |rest: &Arrival| {
                if let Some(first) = search.arrivals().get(search.best_at(rest.node)) {
                    self.limit.join(first, rest);
                }
            };
            if !self.distances.advance(&search.request, work, steps, reached) {
                break;
            }
        }
        self.is_within_reach(arrival)
    }
}

impl Limit {
    /// Lowers the limit to the total of two halves, if they make a walk that is allowed.
    #[inline]
    fn join(&mut self, first: &Arrival, rest: &Arrival) {
        let is_judged = !self.shape.uses_previous || (rest.length == 0 && !self.shape.defers_steps());
        if is_judged && self.shape.allows_length(u64::from(first.length) + u64::from(rest.length)) {
            self.total = self.total.min(self.measure.in_any_order(self.measure.add(first.total, rest.total)));
        }
    }
}
