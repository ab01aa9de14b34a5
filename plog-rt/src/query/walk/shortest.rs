//! Gives the shortest walks that a best-first search finds, nearest first, and runs it no further than they need.

use super::arrival::{Arrival, ArrivalId};
use super::search::Search;
use super::shape::{Request, Side, WalkMode};
use super::steps::{Measure, Steps, Total};
use super::ties::TiedWalks;
use crate::{Edge, Nil, Node, Result};

/// Drops arrivals that lie on no shortest walk. By default it drops none.
pub(super) trait Pruning<'a> {
    /// Whether to queue an arrival.
    #[inline]
    fn admits(&mut self, _arrival: &Arrival) -> bool {
        true
    }

    /// Whether an arrival that has just left the queue is still of use.
    #[inline]
    fn visit(&mut self, _arrival: &Arrival, _search: &Search<'a>, _steps: &mut Steps<'_>) -> bool {
        true
    }
}

pub(super) struct NoPruning;

impl Pruning<'_> for NoPruning {}

pub(super) struct ShortestWalks<'a> {
    search: Search<'a>,
    current: TiedWalks,
    /// An arrival is expanded only when another walk is asked for.
    unexpanded: Option<ArrivalId>,
    /// The least total of a walk to the bound end, once that is known.
    least_total: Option<Total>,
}

impl<'a> ShortestWalks<'a> {
    pub(super) fn new(request: Request<'a>, measure: Measure) -> Self {
        let search = Search::new(request, measure);
        ShortestWalks { search, current: TiedWalks::new(), unexpanded: None, least_total: None }
    }

    /// Goes to the next walk, and gives its far end.
    pub(super) fn next_end(&mut self, steps: &mut Steps<'_>, pruning: &mut impl Pruning<'a>) -> Result<Option<Node>> {
        if !self.current.advance(self.search.arrivals()) {
            let Some(id) = self.next_cheapest_match(steps, pruning)? else { return Ok(None) };
            self.current.restart(self.search.arrivals(), id);
            self.search.measure.check(self.total())?;
            self.least_total = self.search.request.end.map(|_| self.total());
        }
        Ok(Some(self.search.arrivals()[self.current.last()].node))
    }

    /// The total of the current walk.
    pub(super) fn total(&self) -> Total {
        self.search.arrivals()[self.current.last()].total
    }

    /// The current walk, from left to right.
    pub(super) fn edges(&self) -> Vec<Edge> {
        let mut edges = self.current.edges_backwards(self.search.arrivals());
        if self.search.request.shape.starts_at == Side::Left {
            edges.reverse();
        }
        edges
    }

    fn next_cheapest_match(
        &mut self,
        steps: &mut Steps<'_>,
        pruning: &mut impl Pruning<'a>,
    ) -> Result<Option<ArrivalId>> {
        if let Some(total) = self.least_total {
            return Ok(self.next_match_of_total(total));
        }
        loop {
            if let Some(id) = self.unexpanded.take() {
                self.search.expand(id, steps, |arrival| pruning.admits(arrival))?;
            }
            let Some(id) = self.early_match().or_else(|| self.search.pop()) else { return Ok(None) };
            if pruning.visit(&self.search.arrivals()[id], &self.search, steps) {
                self.unexpanded = Some(id);
                if self.search.is_match(id) && self.is_cheapest_at_its_end(id) {
                    return Ok(Some(id));
                }
            }
        }
    }

    /// Without costs, the first walk to reach the bound end is a shortest one, and need not wait for its turn.
    #[inline]
    fn early_match(&self) -> Option<ArrivalId> {
        let end = self.search.request.end.filter(|_| self.search.measure == Measure::Length && !self.wants_all())?;
        Some(self.search.best_at(end)).filter(|id| !id.is_nil())
    }

    /// Another walk to the bound end. Every cheaper arrival has been expanded, so it can only be in the queue.
    fn next_match_of_total(&mut self, total: Total) -> Option<ArrivalId> {
        while self.wants_all() {
            let id = self.search.pop().filter(|&id| self.search.arrivals()[id].total == total)?;
            if self.search.is_match(id) {
                return Some(id);
            }
        }
        None
    }

    /// A node can end walks in several states, such as by different last edges.
    fn is_cheapest_at_its_end(&mut self, id: ArrivalId) -> bool {
        let first = self.search.note_match(id);
        let arrivals = self.search.arrivals();
        first == id || (self.wants_all() && arrivals[first].total == arrivals[id].total)
    }

    fn wants_all(&self) -> bool {
        self.search.request.shape.mode == WalkMode::AllShortest
    }
}
