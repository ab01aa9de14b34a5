//! The classes of graph, as a host names them.

use plog_rt as rt;

/// Whether a graph may have parallel edges, and whether its edges have a direction. It is fixed when the graph is made.
///
/// A function that takes a `graph` takes one of any class.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum GraphClass {
    /// `graph`: at most one edge for each source, label and target.
    #[default]
    Directed,
    /// `multigraph`: any number of them.
    Multi,
    /// `undirected graph`: at most one edge for each label and pair of nodes.
    Undirected,
    /// `undirected multigraph`: any number of them.
    UndirectedMulti,
}

impl GraphClass {
    pub(super) fn to_runtime(self) -> rt::GraphClass {
        match self {
            GraphClass::Directed => rt::GraphClass::Directed,
            GraphClass::Multi => rt::GraphClass::Multi,
            GraphClass::Undirected => rt::GraphClass::Undirected,
            GraphClass::UndirectedMulti => rt::GraphClass::UndirectedMulti,
        }
    }

    pub(super) fn from_runtime(class: rt::GraphClass) -> GraphClass {
        match class {
            rt::GraphClass::Directed => GraphClass::Directed,
            rt::GraphClass::Multi => GraphClass::Multi,
            rt::GraphClass::Undirected => GraphClass::Undirected,
            rt::GraphClass::UndirectedMulti => GraphClass::UndirectedMulti,
        }
    }
}
