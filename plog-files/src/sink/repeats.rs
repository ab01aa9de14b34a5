//! Chooses a graph's class for a command that has no program to declare one.

use plog_rt::GraphClass;

use super::Sink;
use super::commit::warn_of_rows;
use crate::warnings::Warning;

const PARALLEL_EDGES: Warning = Warning::counting("repeated edge", "{count}; every row is kept, as in a multigraph");

/// What becomes of rows that list an edge again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RepeatedEdges {
    /// Each is an edge of its own.
    Keep,
    /// They are one edge, and the last values win.
    Merge,
    /// They are kept if the file says that it holds a multigraph, or any two differ in a value.
    KeepIfDifferent,
}

impl Sink {
    /// `None` keeps every row, with a warning. The option `undirected` makes the graph an undirected one.
    pub(crate) fn choose_class(&mut self, _repeats: Option<RepeatedEdges>) -> GraphClass {
        let rows = self.edges.repeated_rows();
        warn_of_rows(&PARALLEL_EDGES, &rows, &self.edge_lines, &mut self.finished_files);
        if rows.is_empty() && !self.is_multigraph { GraphClass::Directed } else { GraphClass::Multi }
    }
}
