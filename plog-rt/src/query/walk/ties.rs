//! Lists the walks that one arrival stands for, one at a time.
//!
//! Wherever an arrival on the way back to the start has ties, any one of them can take its place. The choices turn
//! like an odometer, those nearest the start fastest.

use super::arrival::{ArrivalId, Arrivals};
use crate::{Edge, Nil};

/// One of the walks that an arrival stands for.
pub(super) struct TiedWalks {
    last: ArrivalId,
    /// The arrival taken at each fork, from the last one back to the start.
    choices: Vec<ArrivalId>,
}

impl TiedWalks {
    /// The walk of no edges.
    pub(super) fn new() -> TiedWalks {
        TiedWalks { last: ArrivalId::ORIGIN, choices: Vec::new() }
    }

    /// Goes to the first walk of an arrival.
    pub(super) fn restart(&mut self, arrivals: &Arrivals, last: ArrivalId) {
        self.last = last;
        self.choices.clear();
        self.choose_firsts(arrivals, arrivals.fork_from(last));
    }

    /// Goes to the next walk, if there is one.
    pub(super) fn advance(&mut self, arrivals: &Arrivals) -> bool {
        while let Some(choice) = self.choices.pop() {
            let next = arrivals[choice].tie;
            if !next.is_nil() {
                self.choose_firsts(arrivals, next);
                return true;
            }
        }
        false
    }

    pub(super) fn last(&self) -> ArrivalId {
        self.last
    }

    /// The walk's edges, from its far end back to the start.
    pub(super) fn edges_backwards(&self, arrivals: &Arrivals) -> Vec<Edge> {
        let mut edges = Vec::with_capacity(arrivals[self.last].length as usize);
        let mut choices = self.choices.iter().copied();
        let mut id = self.last;
        while id != ArrivalId::ORIGIN {
            if !arrivals[id].tie.is_nil() {
                id = choices.next().unwrap_or(id);
            }
            let arrival = &arrivals[id];
            if !arrival.edge.is_nil() {
                edges.push(arrival.edge);
            }
            id = arrival.parent;
        }
        edges
    }

    /// Takes this arrival, and the first one at each fork before it.
    fn choose_firsts(&mut self, arrivals: &Arrivals, mut choice: ArrivalId) {
        while !choice.is_nil() {
            self.choices.push(choice);
            choice = arrivals[choice].fork;
        }
    }
}
