//! Which walks a search is for, and how its hops map to the steps that a program speaks of.

use super::steps::Step;
use crate::query::edge_set::EdgeSet;
use crate::{Edge, Nil, Node};

/// Which walks between two nodes match a link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WalkMode {
    /// One of the shortest.
    Shortest,
    /// `all shortest`
    AllShortest,
    /// `all simple`: those that meet no node twice, but that they may end where they began.
    AllSimple,
    /// `all trails`: those that take no edge twice.
    AllTrails,
}

/// One of the two places of a link, as it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The place before the link.
    Left,
    /// The place after it.
    Right,
}

/// What the compiler knows of a search for walks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WalkShape {
    /// Which walks match.
    pub mode: WalkMode,
    /// The fewest edges that a walk may have.
    pub least: u64,
    /// The most.
    pub most: Option<u64>,
    /// The place that the search starts from.
    pub starts_at: Side,
    /// Whether a step's condition or cost reads `previous`.
    pub uses_previous: bool,
}

/// All that a search is asked, but for its [`Steps`](super::Steps).
#[derive(Clone)]
pub(super) struct Request<'a> {
    /// They lead away from `start`.
    pub(super) edges: EdgeSet<'a>,
    pub(super) start: Node,
    pub(super) end: Option<Node>,
    pub(super) shape: WalkShape,
}

/// An edge, in the direction in which a search takes it.
#[derive(Clone, Copy)]
pub(super) struct Hop {
    pub(super) from: Node,
    pub(super) edge: Edge,
    pub(super) to: Node,
}

impl Side {
    pub(super) fn opposite(self) -> Side {
        match self {
            Side::Left => Side::Right,
            Side::Right => Side::Left,
        }
    }
}

impl Hop {
    /// Stands for the last hop of a walk that has none.
    pub(super) fn none(start: Node) -> Hop {
        Hop { from: Node::NIL, edge: Edge::NIL, to: start }
    }
}

impl WalkShape {
    pub(super) fn allows_length(&self, length: u64) -> bool {
        self.least <= length && self.most.is_none_or(|most| length <= most)
    }

    pub(super) fn allows_more_than(&self, length: u64) -> bool {
        self.most.is_none_or(|most| length < most)
    }

    /// Whether each step is judged one hop late. A search from the right learns a step's `previous` only when it takes
    /// the next hop, or ends the walk.
    pub(super) fn defers_steps(&self) -> bool {
        self.uses_previous && self.starts_at == Side::Right
    }

    /// The step that can be judged once `next` follows `last`.
    #[inline]
    pub(super) fn step(&self, last: Hop, next: Hop) -> Option<Step> {
        match self.starts_at {
            Side::Left => Some(Step { previous: last.edge, edge: next.edge, right: next.to }),
            Side::Right if self.uses_previous => Some(Step { previous: next.edge, ..self.closing_step(last)? }),
            Side::Right => Some(Step { previous: Edge::NIL, edge: next.edge, right: next.from }),
        }
    }

    /// The step that is still to be judged if the walk ends with `last`.
    #[inline]
    pub(super) fn closing_step(&self, last: Hop) -> Option<Step> {
        let is_pending = self.defers_steps() && !last.edge.is_nil();
        is_pending.then_some(Step { previous: Edge::NIL, edge: last.edge, right: last.from })
    }
}

impl Request<'_> {
    pub(super) fn may_end_at(&self, node: Node) -> bool {
        self.end.is_none_or(|end| end == node)
    }

    /// The most edges that a walk can have without taking one twice.
    pub(super) fn longest_trail(&self) -> u64 {
        self.edges.entry_count() as u64
    }

    /// The most edges that a walk can have without leaving a node twice.
    pub(super) fn longest_simple_walk(&self) -> u64 {
        self.edges.start_count() as u64
    }
}
