//! Chooses which of a program's graphs are multigraphs or undirected, and keeps multigraphs small.

use super::types::Type::Graph;
use super::writer::{Mark, Writer};

/// A program makes graphs of the types in one of these. Some passes apply only if all are plain.
pub const GRAPH_TYPES: [&[&str]; 9] = [
    &["graph"],
    &["graph"],
    &["graph"],
    &["graph"],
    &["multigraph", "multigraph", "graph"],
    &["multigraph"],
    &["undirected graph", "undirected graph", "graph"],
    &["undirected multigraph", "undirected multigraph", "undirected graph"],
    &["graph", "multigraph", "undirected graph", "undirected multigraph"],
];

impl Writer {
    pub fn graph_type(&mut self) -> &'static str {
        self.rng.pick(self.graph_types)
    }

    pub fn has_multigraphs(&self) -> bool {
        self.graph_types.iter().any(|ty| ty.ends_with("multigraph"))
    }

    pub fn has_undirected_graphs(&self) -> bool {
        self.graph_types.iter().any(|ty| ty.starts_with("undirected"))
    }

    /// Statements that drop the latest edges of each graph that some text edits, if it has too many.
    ///
    /// A multigraph would otherwise gain an edge every time that a block runs.
    pub fn thinning(&self, text: &str) -> String {
        let mut graphs = self.visible_since(Mark::default());
        graphs.retain(|graph| {
            self.has_multigraphs() && graph.ty == Graph && text.contains(&format!("{} {{", graph.name))
        });
        graphs.iter().map(|graph| format!(" thin({});", graph.name)).collect()
    }

    pub fn with_thinning(&self, statement: String) -> String {
        let thinning = self.thinning(&statement);
        statement + &thinning
    }
}
