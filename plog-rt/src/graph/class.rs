//! The four classes of graph: with or without parallel edges, and with or without direction.

use crate::Node;

/// What counts as the same edge in a graph. It is fixed when the graph is made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum GraphClass {
    /// `graph`: at most one edge for each source, label and target.
    #[default]
    Directed,
    /// `multigraph`
    Multi,
    /// `undirected graph`: at most one edge for each label and pair of nodes.
    Undirected,
    /// `undirected multigraph`
    UndirectedMulti,
}

impl GraphClass {
    /// Whether several edges may have the same ends and label.
    #[inline]
    pub const fn is_multi(self) -> bool {
        matches!(self, GraphClass::Multi | GraphClass::UndirectedMulti)
    }

    /// Whether an edge leads from each of its ends to the other.
    #[inline]
    pub const fn is_undirected(self) -> bool {
        matches!(self, GraphClass::Undirected | GraphClass::UndirectedMulti)
    }

    /// An edge's ends in the order in which it is stored. An undirected edge is stored from its earlier node, so that
    /// `a road-> b` and `b road-> a` are one key.
    #[inline]
    pub(super) fn canonical(self, source: Node, target: Node) -> (Node, Node) {
        if self.is_undirected() && target < source { (target, source) } else { (source, target) }
    }
}
