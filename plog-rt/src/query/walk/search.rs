//! A best-first search of walks: Dijkstra's algorithm, or a breadth-first search if steps have no costs.
//!
//! It runs on [`State`]s, of which there are polynomially many. With costs and an upper bound on the length, a state
//! keeps its Pareto front: a dear walk of 2 edges is kept beside a cheap one of 5, since it can go further.
//!
//! Arrivals with equal totals are taken in the order found. So pruning those that lie on no shortest walk changes
//! neither which of the others are kept, nor their order.

use std::cmp::Reverse;

use super::arrival::{Arrival, ArrivalId, Arrivals};
use super::scratch::{Scratch, State};
use super::shape::{Hop, Request, WalkMode};
use super::steps::{Measure, Step, Steps, Total};
use crate::{Bounds, Edge, Fault, FaultKind, Nil, Node, Result};

/// A search gives up when it has this many states whose walks are still too short, and a few for each edge. Without a
/// limit, `{1000000000000}` on a cycle would use up all memory.
const MOST_SHORT_STATES: usize = 1 << 23;
const SHORT_STATES_FOR_AN_EDGE: usize = 16;

pub(super) struct Search<'a> {
    pub(super) request: Request<'a>,
    pub(super) measure: Measure,
    /// How many nodes and edges it has looked at.
    pub(super) work: usize,
    /// The hop by which the start was reached, if the search goes on from another's walk.
    first_hop: Hop,
    keeps_ties: bool,
    /// Whether a cheaper walk can be the worse one, for being longer.
    compares_lengths: bool,
    scratch: Scratch,
    /// Without costs, the arrivals themselves are the queue. This is its front.
    front: ArrivalId,
}

/// How an arrival compares with the others in its state.
enum Verdict {
    Beaten,
    Tied(ArrivalId),
    Kept,
}

impl<'a> Search<'a> {
    pub(super) fn new(request: Request<'a>, measure: Measure) -> Self {
        Search::after(Hop::none(request.start), request, measure)
    }

    /// A search for the ways to go on from a walk whose last hop led to the request's start.
    pub(super) fn after(first_hop: Hop, request: Request<'a>, measure: Measure) -> Self {
        let shape = request.shape;
        let mut search = Search {
            request,
            measure,
            work: 0,
            first_hop,
            keeps_ties: shape.mode == WalkMode::AllShortest,
            compares_lengths: shape.most.is_some() && measure != Measure::Length,
            scratch: Scratch::new(),
            front: ArrivalId::ORIGIN,
        };
        search.enqueue(Arrival::origin(first_hop.to, first_hop.edge));
        if shape.least == 0 && !shape.uses_previous {
            search.scratch.states.set(State::Node(first_hop.to), ArrivalId::ORIGIN);
        }
        search
    }

    #[inline]
    pub(super) fn arrivals(&self) -> &Arrivals {
        &self.scratch.arrivals
    }

    /// The latest of the best arrivals at a node that are long enough. It is NIL if steps use `previous`.
    #[inline]
    pub(super) fn best_at(&self, node: Node) -> ArrivalId {
        self.scratch.states.get(State::Node(node))
    }

    /// Whether an arrival is a whole walk of the kind requested, cheapest or not.
    #[inline]
    pub(super) fn is_match(&self, id: ArrivalId) -> bool {
        let arrival = &self.arrivals()[id];
        self.may_end_with(arrival) && (arrival.edge.is_nil() || !self.request.shape.defers_steps())
    }

    /// Notes a match, and gives the first one that was noted at the same node.
    pub(super) fn note_match(&mut self, id: ArrivalId) -> ArrivalId {
        let node = self.arrivals()[id].node;
        let first = self.scratch.matches.get(node.id()).if_nil(id);
        self.scratch.matches.set(node.id(), first);
        first
    }

    /// The cheapest arrival in the queue.
    #[inline]
    pub(super) fn peek(&mut self) -> Option<ArrivalId> {
        loop {
            let id = self.first_in_queue()?;
            if self.arrivals().get(id)?.is_wanted {
                return Some(id);
            }
            self.dequeue();
        }
    }

    /// Takes the cheapest arrival from the queue. No later one can beat it.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<ArrivalId> {
        let id = self.peek()?;
        self.dequeue();
        if let Some(next) = self.first_in_queue().and_then(|next| self.arrivals().get(next)) {
            self.request.edges.adjacencies().iter().for_each(|adjacency| adjacency.prefetch(next.node));
        }
        Some(id)
    }

    /// Queues the walks that go one step further than an arrival, if `admits` lets them through.
    #[inline]
    pub(super) fn expand(
        &mut self,
        id: ArrivalId,
        steps: &mut Steps<'_>,
        mut admits: impl FnMut(&Arrival) -> bool,
    ) -> Result<()> {
        let shape = self.request.shape;
        let arrival = self.arrivals()[id];
        if arrival.edge.is_nil() && id != ArrivalId::ORIGIN {
            return Ok(());
        }
        let from = self.arrivals().get(arrival.parent).map_or(self.first_hop.from, |parent| parent.node);
        let last = Hop { from, edge: arrival.edge, to: arrival.node };
        let fork = self.arrivals().fork_from(id);
        let child = Arrival { length: arrival.length, parent: id, fork, ..Arrival::origin(arrival.node, Edge::NIL) };
        self.check_room(&arrival)?;
        self.work += 1;

        if let Some(step) = shape.closing_step(last)
            && self.may_end_with(&arrival)
            && let Some(total) = steps.add_to(arrival.total, step, self.keeps_ties)?
        {
            self.enqueue(Arrival { total, ..child });
        }
        if !shape.allows_more_than(arrival.length.into()) {
            return Ok(());
        }
        for part in 0..self.request.edges.adjacencies().len() {
            let adjacency = self.request.edges.adjacencies()[part];
            for (node, edge) in adjacency.entries(arrival.node, Bounds::ALL) {
                self.work += 1;
                let hop = Hop { from: arrival.node, edge, to: node };
                let state = self.state(hop, arrival.length + 1);
                let best = self.scratch.states.get(state);
                if self.is_too_late(best, arrival.total) {
                    continue;
                }
                let Some(total) = self.total_after(arrival.total, last, hop, steps)? else { continue };
                let longer = Arrival { total, node, edge, length: arrival.length + 1, ..child };
                match self.judge(&longer, best) {
                    Verdict::Kept if admits(&longer) => {
                        adjacency.prefetch_span(node);
                        self.keep(longer, state, best);
                    }
                    Verdict::Tied(first) if admits(&longer) => self.add_tie(longer, first),
                    _ => {}
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn may_end_with(&self, arrival: &Arrival) -> bool {
        self.request.may_end_at(arrival.node) && u64::from(arrival.length) >= self.request.shape.least
    }

    #[inline(always)]
    fn state(&self, hop: Hop, length: u32) -> State {
        let shape = &self.request.shape;
        match (u64::from(length) < shape.least, shape.uses_previous) {
            (false, false) => State::Node(hop.to),
            (false, true) => State::Edge(hop.edge, hop.from < hop.to),
            (true, false) => State::Short(hop.to, Edge::NIL, length),
            (true, true) => State::Short(hop.to, hop.edge, length),
        }
    }

    /// Whether a step from this total is sure to be beaten, so that its condition need not be asked. A cost is always
    /// asked for, since it may be a fault.
    #[inline(always)]
    fn is_too_late(&self, best: ArrivalId, total: Total) -> bool {
        self.measure == Measure::Length && !best.is_nil() && (!self.keeps_ties || self.arrivals()[best].total <= total)
    }

    #[inline(always)]
    fn total_after(&self, total: Total, last: Hop, next: Hop, steps: &mut Steps<'_>) -> Result<Option<Total>> {
        let Some(step) = self.request.shape.step(last, next) else { return Ok(Some(total)) };
        match steps.add_to(total, step, self.keeps_ties) {
            Err(fault) => excuse(fault, self.request.shape.closing_step(next), steps).map(|()| None),
            total => total,
        }
    }

    #[inline(always)]
    fn beats(&self, one: &Arrival, other: &Arrival) -> bool {
        let is_cheaper = if self.keeps_ties { one.total < other.total } else { one.total <= other.total };
        is_cheaper && (!self.compares_lengths || one.length <= other.length)
    }

    /// Compares an arrival with a list of rivals.
    #[inline(always)]
    fn judge(&self, arrival: &Arrival, mut rival: ArrivalId) -> Verdict {
        while let Some(other) = self.arrivals().get(rival) {
            if self.beats(other, arrival) {
                return Verdict::Beaten;
            }
            if other.total == arrival.total && (!self.compares_lengths || other.length == arrival.length) {
                return Verdict::Tied(rival);
            }
            rival = other.rival;
        }
        Verdict::Kept
    }

    /// Queues an arrival, in place of the rivals that it beats.
    #[inline(always)]
    fn keep(&mut self, mut arrival: Arrival, state: State, mut rival: ArrivalId) {
        while let Some(other) = self.arrivals().get(rival) {
            let next = other.rival;
            if self.beats(&arrival, other) {
                self.scratch.arrivals[rival].is_wanted = false;
            } else {
                self.scratch.arrivals[rival].rival = std::mem::replace(&mut arrival.rival, rival);
            }
            rival = next;
        }
        let id = self.enqueue(arrival);
        self.scratch.states.set(state, id);
    }

    fn add_tie(&mut self, arrival: Arrival, first: ArrivalId) {
        let arrivals = &mut self.scratch.arrivals;
        let tie = arrivals[first].tie;
        arrivals[first].tie = arrivals.push(Arrival { tie, is_wanted: false, ..arrival });
    }

    #[inline(always)]
    fn enqueue(&mut self, arrival: Arrival) -> ArrivalId {
        let id = self.scratch.arrivals.push(arrival);
        if self.measure != Measure::Length {
            self.scratch.heap.push(Reverse(u128::from(arrival.total) << 64 | u128::from(id.0)));
        }
        id
    }

    /// It may be unwanted, or past the last arrival.
    #[inline]
    fn first_in_queue(&self) -> Option<ArrivalId> {
        match self.measure {
            Measure::Length => Some(self.front),
            Measure::Int | Measure::Float => self.scratch.heap.peek().map(|first| ArrivalId(first.0 as u32)),
        }
    }

    #[inline]
    fn dequeue(&mut self) {
        match self.measure {
            Measure::Length => self.front.0 += 1,
            Measure::Int | Measure::Float => _ = self.scratch.heap.pop(),
        }
    }

    /// Fails if the search has grown too large to expand this arrival.
    #[inline]
    fn check_room(&self, arrival: &Arrival) -> Result<()> {
        let least = self.request.shape.least;
        let short_states = self.scratch.states.short_count();
        if u64::from(arrival.length) < least
            && short_states > MOST_SHORT_STATES + SHORT_STATES_FOR_AN_EDGE * self.request.edges.entry_count()
        {
            return Err(Fault::new(FaultKind::Limit, format!("walks of {least} edges are too long to search for")));
        }
        // Half of the ids are left for the expansion itself.
        if self.arrivals().0.len() > (u32::MAX / 2) as usize {
            return Err(Fault::new(FaultKind::Limit, "there are too many walks to search"));
        }
        Ok(())
    }
}

/// Drops the fault of a deferred step whose `previous` is an edge that no walk can take. That is so if the edge fails
/// as the leftmost step, which is asked the least.
#[cold]
fn excuse(fault: Fault, previous: Option<Step>, steps: &mut Steps<'_>) -> Result<()> {
    match previous {
        Some(previous) if !steps.allow(previous)? => Ok(()),
        _ => Err(fault),
    }
}
