//! Finds out what a graph file holds, so that a program can be written to suit it.

mod findings;
mod formatted;
mod inference;

use std::collections::{BTreeMap, BTreeSet};

use plog_rt::{Graph, Graphs, Io, Nil, Properties, Result};

pub use self::findings::{Findings, TypeDoubt, ValueType};
pub(crate) use self::inference::examine_columns;
use crate::Subject;
use crate::matching::are_alike;
use crate::read::stage;
use crate::sink::Sink;

/// A graph file, loaded with no property declared.
pub struct Survey {
    graph: Graph,
    graphs: Graphs,
    props: Properties,
    /// Those that were asked about, and that some attribute would set.
    pub properties: BTreeMap<String, Findings>,
}

impl Survey {
    /// Loads a file or a folder, and looks at what it has for properties of these names.
    ///
    /// # Errors
    ///
    /// As for [`load`](crate::load).
    pub fn new(path: &str, properties: &[&str], io: &mut Io) -> Result<Self> {
        let mut props = Properties::new(&[]);
        // A repeated edge's earlier values are gone after the commit, but must fit the type too.
        let sink = stage(path, Subject::Edges, Sink::new(&props, None, &crate::LoadOptions::new()))?;
        let properties = properties.iter().filter_map(|&name| Some((name.to_owned(), examine(&sink, name)?))).collect();
        let mut graphs = Graphs::new(0, &[]);
        let graph = graphs.new_graph();
        sink.commit(&graph, &mut graphs, &mut props, io)?;
        Ok(Self { graph, graphs, props, properties })
    }

    /// The attributes' names, as the file spells them.
    pub fn attributes(&self) -> impl Iterator<Item = &str> {
        self.props.kept().map(|(name, _)| name)
    }

    /// The edges' labels.
    pub fn labels(&self) -> BTreeSet<String> {
        let mut edges: Vec<_> = self.graphs[&self.graph].edges().collect();
        edges.dedup_by_key(|edge| self.graphs.label_of(*edge));
        edges.into_iter().map(|edge| String::from(&*self.graphs.label(edge))).collect()
    }

    /// Whether a node has this name.
    pub fn has_node(&self, name: &str) -> bool {
        !self.graphs[&self.graph].find(name).is_nil()
    }

    /// Whether there are edges, and each has its reverse, as in an undirected file.
    pub fn is_symmetric(&self) -> bool {
        let graphs = &self.graphs;
        let topology = &self.graphs[&self.graph];
        let reverse = |edge| topology.find_edge(graphs.target(edge), graphs.label_of(edge), graphs.source(edge));
        topology.edges().next().is_some() && topology.edges().all(|edge| !reverse(edge).is_nil())
    }
}

fn examine(sink: &Sink, property: &str) -> Option<Findings> {
    let columns: Vec<_> = sink.kept().filter(|column| are_alike(column.name, property)).collect();
    (!columns.is_empty()).then(|| examine_columns(&columns, sink.options().day_first))
}
