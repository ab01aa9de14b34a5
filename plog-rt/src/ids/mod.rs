//! Maps and sets keyed by node or edge id. Their memory is proportional to their contents, however many ids exist.

mod map;
mod set;

pub use map::IdMap;
pub(crate) use set::{IdSet, Ids};

use crate::{Nil, Node};

/// A range of node ids. A range predicate such as `a < b` becomes one, which selects a slice of a sorted list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Bounds {
    /// Every node.
    pub const ALL: Bounds = Bounds { start: 0, end: u32::MAX };

    /// Keeps the nodes made after this one: none, if it is NIL.
    #[inline]
    pub fn after(self, node: Node) -> Bounds {
        Bounds { start: self.start.max(node.id().saturating_add(1)), ..self }
    }

    /// Keeps the nodes made before this one: none, if it is NIL.
    #[inline]
    pub fn before(self, node: Node) -> Bounds {
        Bounds { end: self.end.min(if node.is_nil() { 0 } else { node.id() }), ..self }
    }

    /// Keeps this node and those made after it: none, if it is NIL.
    #[inline]
    pub fn starting_at(self, node: Node) -> Bounds {
        Bounds { start: self.start.max(node.id()), ..self }
    }

    /// Keeps this node and those made before it: none, if it is NIL.
    #[inline]
    pub fn up_to(self, node: Node) -> Bounds {
        Bounds { end: self.end.min(node.id().wrapping_add(1)), ..self }
    }

    /// Keeps only this node: none, if it is NIL.
    #[inline]
    pub fn only(self, node: Node) -> Bounds {
        self.starting_at(node).up_to(node)
    }

    #[inline]
    pub(crate) fn contains(self, node: Node) -> bool {
        (self.start..self.end).contains(&node.id())
    }

    /// The positions in a sorted list that are within the bounds.
    #[inline]
    pub(crate) fn positions(self, nodes: &[Node]) -> std::ops::Range<usize> {
        self.positions_by(nodes, |&node| node)
    }

    /// The same, for a list of things that each have a node.
    #[inline(always)]
    pub(crate) fn positions_by<T>(self, list: &[T], node: impl Fn(&T) -> Node) -> std::ops::Range<usize> {
        let first = if self.start == 0 { 0 } else { list.partition_point(|item| node(item).id() < self.start) };
        let last =
            if self.end == u32::MAX { list.len() } else { list.partition_point(|item| node(item).id() < self.end) };
        first..last.max(first)
    }
}
