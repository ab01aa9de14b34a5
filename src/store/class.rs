//! The classes of graph, as a host names them.

use plog_rt::{self as rt, Fault, FaultKind};

/// Whether a graph may have parallel edges, and whether its edges have a direction. It is fixed when the graph is made.
///
/// A function that takes a `graph` takes one of any class that the program spells somewhere.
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
    /// The runtime's class, unless it goes beyond `spelt`, which joins all the classes in a program's source.
    pub(super) fn within(self, spelt: rt::GraphClass) -> rt::Result<rt::GraphClass> {
        let class = self.to_runtime();
        let lacks_multi = class.is_multi() && !spelt.is_multi();
        let lacks_undirected = class.is_undirected() && !spelt.is_undirected();
        let spelling = match (lacks_undirected, lacks_multi) {
            (false, false) => return Ok(class),
            (false, true) => "multigraph",
            (true, false) => "undirected graph",
            (true, true) => "undirected multigraph",
        };
        let message = format!("this program is compiled for no {spelling}: write `{spelling}` as a parameter's type");
        Err(Fault::new(FaultKind::Argument, message))
    }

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
