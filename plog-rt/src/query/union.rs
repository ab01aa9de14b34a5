//! All the top-level graphs as one: what a pattern over a list is matched against.

use std::sync::Arc;

use super::sequence::{Distinct, merged};
use crate::{Bounds, Direction, Edge, Label, Links, Nil, Node, Place, Topology};

/// Answers what a pattern asks of a [`Topology`], for several at once.
pub struct GraphUnion(Vec<Arc<Topology>>);

impl GraphUnion {
    pub(crate) fn new(graphs: Vec<Arc<Topology>>) -> GraphUnion {
        GraphUnion(graphs)
    }

    /// The member that a place stands for, in the first graph that has one.
    pub fn find(&self, place: impl Place) -> Node {
        self.0.iter().map(|graph| graph.find(place)).find(|node| !node.is_nil()).unwrap_or(Node::NIL)
    }

    /// Whether any of the graphs has this node.
    pub fn has_node(&self, node: Node) -> bool {
        self.0.iter().any(|graph| graph.has_node(node))
    }

    /// Whether this is an edge of one of the undirected graphs.
    pub fn is_undirected_edge(&self, edge: Edge) -> bool {
        self.0.iter().any(|graph| graph.is_undirected_edge(edge))
    }

    /// The members of any of the graphs, in the order made.
    pub fn nodes(&self) -> impl Iterator<Item = Node> {
        self.nodes_within(Bounds::ALL)
    }

    /// Those of [`GraphUnion::nodes`] that are within the bounds.
    pub fn nodes_within(&self, bounds: Bounds) -> impl Iterator<Item = Node> {
        Distinct::new(merged(self.0.iter().map(move |graph| graph.nodes_within(bounds))))
    }

    /// How many nodes there are.
    pub fn node_count(&self) -> i64 {
        self.nodes().count() as i64
    }

    /// How many edges have one of these labels; with none, how many there are.
    pub fn edges_among(&self, labels: &[Label]) -> usize {
        self.0.iter().map(|graph| graph.edges_among(labels)).sum()
    }

    /// The edges with one label.
    pub fn links(&self, label: Label, direction: Direction) -> Links<'_> {
        self.links_among(&[label], direction)
    }

    /// The edges with any label.
    pub fn all_links(&self, direction: Direction) -> Links<'_> {
        Links::union(self.0.iter().map(|graph| graph.all_links(direction)), direction)
    }

    /// The edges with one of these labels.
    pub fn links_among(&self, labels: &[Label], direction: Direction) -> Links<'_> {
        let parts = self.0.iter().flat_map(|graph| labels.iter().map(|&label| graph.links(label, direction)));
        Links::union(parts, direction)
    }
}
