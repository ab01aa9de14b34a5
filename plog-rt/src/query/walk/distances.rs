//! Lower bounds on what is left of a walk to a bound end, from a search that starts at that end.
//!
//! That search does no more work than the main one, and the bounds hold however far it has gone. It ignores the
//! repeat's bounds, and conditions that use `previous`.

use super::arrival::Arrival;
use super::credit::Credit;
use super::search::Search;
use super::shape::{Request, WalkMode, WalkShape};
use super::steps::{Measure, Steps, Total};
use crate::{Edge, Nil, Node};

pub(super) struct Distances<'a> {
    end: Node,
    measure: Measure,
    progress: Progress<'a>,
    /// The least distance of a node that has not been reached; `None` if no other can be.
    horizon: Option<Total>,
}

enum Progress<'a> {
    /// Until there is a reverse index.
    Waiting(Credit),
    Searching(Box<Search<'a>>),
    /// Nothing is known but that the end is at no distance.
    Abandoned,
}

impl<'a> Distances<'a> {
    pub(super) fn new(request: &Request<'a>, end: Node, measure: Measure) -> Self {
        // A cost that uses `previous` belongs to no one edge.
        let can_search = !request.shape.uses_previous || measure == Measure::Length;
        let progress = if can_search { Progress::Waiting(Credit::open(&request.edges)) } else { Progress::Abandoned };
        Distances { end, measure, progress, horizon: Some(measure.least_step()) }
    }

    /// The best way to the end that is known from a node.
    #[inline]
    pub(super) fn best_from(&self, node: Node) -> Option<Arrival> {
        match &self.progress {
            Progress::Searching(search) => search.arrivals().get(search.best_at(node)).copied(),
            _ => (node == self.end).then(|| Arrival::origin(node, Edge::NIL)),
        }
    }

    /// Whether a walk that has this total at a node may reach the end with no more than the limit.
    #[inline]
    pub(super) fn is_within_reach(&self, node: Node, total: Total, limit: Total) -> bool {
        self.is_horizon_within_reach(total, limit)
            || self.best_from(node).is_some_and(|rest| self.measure.add(total, rest.total) <= limit)
    }

    /// The same, for a node that has not been reached. Once it is false, searching on would rule out nothing more.
    #[inline]
    pub(super) fn is_horizon_within_reach(&self, total: Total, limit: Total) -> bool {
        self.horizon.is_some_and(|horizon| self.measure.add(total, horizon) <= limit)
    }

    /// Expands one node, unless its search would then have done more than the main one's work. Says whether it did.
    /// `reached` is told of each way to the end that is found.
    #[inline]
    pub(super) fn advance(
        &mut self,
        main: &Request<'a>,
        main_work: usize,
        steps: &mut Steps<'_>,
        mut reached: impl FnMut(&Arrival),
    ) -> bool {
        if let Progress::Waiting(credit) = &mut self.progress
            && credit.redeem(main_work)
        {
            self.start(main);
        }
        let Progress::Searching(search) = &mut self.progress else { return false };
        let Some(id) = search.peek() else { return false };
        if search.work + search.request.edges.degree(search.arrivals()[id].node) > main_work {
            return false;
        }
        search.pop();
        let admits = |arrival: &Arrival| {
            reached(arrival);
            true
        };
        let outcome = match main.shape.uses_previous {
            true => search.expand(id, &mut Steps::Any, admits),
            false => search.expand(id, steps, admits),
        };
        let least_step = self.measure.least_step();
        if outcome.is_ok() {
            self.horizon = search.peek().map(|next| search.arrivals()[next].total.saturating_add(least_step));
        } else {
            // The step may be one that the start cannot reach. If it matters, the main search meets the fault too.
            self.progress = Progress::Abandoned;
            self.horizon = Some(least_step);
        }
        true
    }

    #[inline(never)]
    fn start(&mut self, main: &Request<'a>) {
        let starts_at = main.shape.starts_at.opposite();
        let shape = WalkShape { mode: WalkMode::Shortest, least: 0, most: None, starts_at, uses_previous: false };
        let request = Request { edges: main.edges.reversed(), start: self.end, end: None, shape };
        self.progress = Progress::Searching(Box::new(Search::new(request, self.measure)));
    }
}
