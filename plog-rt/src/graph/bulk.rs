//! Adds many edges at once, as a load does.

use super::adjacency::{Adjacency, EntrySource};
use super::{Ends, next_ids, topology_mut};
use crate::{Edge, Graph, Graphs, Label, Nil, Node, Result};

/// Below this, a counting sort costs more than it saves.
const FEWEST_IN_BULK: usize = 32;

impl Graphs {
    /// Adds an edge for each row of members, unless the graph or an earlier row has it, and gives each row's edge.
    ///
    /// New edges are made in any order. Where it can, it numbers them as they lie in the adjacency,
    /// so that a walk reads their properties in sequence.
    pub fn add_edges(&mut self, graph: &Graph, label: Label, rows: Vec<(Node, Node)>) -> Result<Vec<Edge>> {
        let first = next_ids(self.ends.len(), rows.len(), "edges")?;
        if rows.len() < FEWEST_IN_BULK || !self[graph].prefers_bulk(label, rows.len()) {
            return rows.into_iter().map(|(source, target)| self.link(graph, source, label, target)).collect();
        }
        let topology = topology_mut(&mut self.slots, graph)?;
        let mut edge_of_row = Vec::new();
        let (row_count, mut next) = (rows.len(), first);
        self.ends.reserve(row_count);
        let out = Adjacency::build_numbered(Rows(rows), |source, target, row, repeats| {
            if !repeats {
                self.ends.push(Ends { source, label, target });
                topology.edges.insert(next);
                next += 1;
            }
            // Filled only now, when the rows have been freed.
            if edge_of_row.is_empty() {
                edge_of_row.resize(row_count, Edge::NIL);
            }
            edge_of_row[row.id() as usize] = Edge::from_id(next - 1);
            (!repeats).then_some(Edge::from_id(next - 1))
        });
        topology.install(label, out);
        Ok(edge_of_row)
    }

    /// Notes that an undirected edge was loaded into a graph, so that saving it can write such edges again.
    pub fn mark_undirected(&mut self, graph: &Graph) -> Result<()> {
        topology_mut(&mut self.slots, graph)?.undirected = true;
        Ok(())
    }
}

struct Rows(Vec<(Node, Node)>);

impl EntrySource for Rows {
    fn size_hint(&self) -> usize {
        self.0.len()
    }

    fn for_each(&self, mut visit: impl FnMut(Node, Node, Edge)) {
        self.0.iter().zip(0..).for_each(|(&(source, target), row)| visit(source, target, Edge::from_id(row)));
    }
}
