//! The walks that a best-first search has found, as a tree: each is one edge longer than its parent.

use std::ops::{Index, IndexMut};

use super::steps::Total;
use crate::{Edge, Nil, Node};

/// A position in [`Arrivals`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct ArrivalId(pub(super) u32);

impl ArrivalId {
    /// The walk of no edges, where the search starts.
    pub(super) const ORIGIN: ArrivalId = ArrivalId(0);
}

impl Nil for ArrivalId {
    const NIL: ArrivalId = ArrivalId(u32::MAX);

    #[inline]
    fn is_nil(&self) -> bool {
        self.0 == u32::MAX
    }
}

/// One way to reach a node. The literature on label-setting algorithms calls it a label.
#[derive(Clone, Copy)]
pub(super) struct Arrival {
    pub(super) total: Total,
    pub(super) node: Node,
    /// The last edge. It is NIL in an arrival that only ends its parent's walk, by judging a deferred step.
    pub(super) edge: Edge,
    pub(super) length: u32,
    pub(super) parent: ArrivalId,
    /// The next arrival in the same state that neither beats this one nor is beaten by it.
    pub(super) rival: ArrivalId,
    /// The next arrival in the same state that is exactly as good. Only the first of such a list is expanded.
    pub(super) tie: ArrivalId,
    /// The nearest ancestor that has a tie.
    pub(super) fork: ArrivalId,
    /// False for a tie, and for an arrival that has been beaten.
    pub(super) is_wanted: bool,
}

impl Arrival {
    pub(super) fn origin(node: Node, edge: Edge) -> Arrival {
        let none = ArrivalId::NIL;
        Arrival { total: 0, node, edge, length: 0, parent: none, rival: none, tie: none, fork: none, is_wanted: true }
    }
}

/// All the arrivals of a search, in the order found.
#[derive(Default)]
pub(super) struct Arrivals(pub(super) Vec<Arrival>);

impl Arrivals {
    #[inline]
    pub(super) fn push(&mut self, arrival: Arrival) -> ArrivalId {
        self.0.push(arrival);
        ArrivalId(self.0.len() as u32 - 1)
    }

    #[inline]
    pub(super) fn get(&self, id: ArrivalId) -> Option<&Arrival> {
        self.0.get(id.0 as usize)
    }

    /// The nearest arrival that has a tie, among this one and its ancestors.
    #[inline]
    pub(super) fn fork_from(&self, id: ArrivalId) -> ArrivalId {
        if self[id].tie.is_nil() { self[id].fork } else { id }
    }
}

impl Index<ArrivalId> for Arrivals {
    type Output = Arrival;

    #[inline]
    fn index(&self, id: ArrivalId) -> &Arrival {
        &self.0[id.0 as usize]
    }
}

impl IndexMut<ArrivalId> for Arrivals {
    #[inline]
    fn index_mut(&mut self, id: ArrivalId) -> &mut Arrival {
        &mut self.0[id.0 as usize]
    }
}
