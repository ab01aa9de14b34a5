//! The handles by which a host holds a program's nodes, edges, graphs and properties.

use std::fmt;

use crate::Value;
use crate::private::Boundary;

/// A node of one program. Nodes are ordered by when they were made.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(pub(crate) Boundary, pub(crate) plog_rt::Node);

/// An edge of one program. Edges are ordered by when they were made.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge(pub(crate) Boundary, pub(crate) plog_rt::Edge);

/// A graph of one program. It is reference-counted: a clone is an alias of the same graph, which lives until the last
/// is dropped.
#[derive(Clone, PartialEq)]
pub struct Graph(pub(crate) Boundary, pub(crate) plog_rt::Graph);

impl Eq for Graph {}

/// A property of one program, whose values Rust sees as `T`. Get one from [`Store::property`](crate::Store::property).
pub struct Property<T: Value>(pub(crate) Boundary, pub(crate) plog_rt::Property<T::Inner>);

impl<T: Value> Clone for Property<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Value> Copy for Property<T> {}

impl fmt::Debug for Node {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Node({})", self.1.id())
    }
}

impl fmt::Debug for Edge {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Edge({})", self.1.id())
    }
}

impl fmt::Debug for Graph {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Graph").finish_non_exhaustive()
    }
}

impl<T: Value> fmt::Debug for Property<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Property").finish_non_exhaustive()
    }
}
