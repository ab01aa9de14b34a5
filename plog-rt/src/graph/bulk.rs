//! Adds many edges at once, as a load does.

use super::adjacency::{Adjacency, EntrySource};
use super::{Ends, next_ids, topology_mut};
use crate::ids::IdSet;
use crate::{Edge, Graph, Graphs, Label, Nil, Node, Result};

impl Graphs {
    /// Adds an edge for each row of members, unless the graph or an earlier row has it. Gives the rows, ascending,
    /// that repeat an earlier one. Each row's edge is put in `edge_of_row`, if that is given.
    ///
    /// New edges are made in any order. Where it can, it numbers them as they lie in the adjacency,
    /// so that a walk reads their properties in sequence.
    pub fn add_edges(
        &mut self,
        graph: &Graph,
        label: Label,
        rows: Vec<(Node, Node)>,
        mut edge_of_row: Option<&mut Vec<Edge>>,
    ) -> Result<Vec<u32>> {
        let mut next = next_ids(self.ends.len(), rows.len(), "edges")?;
        if let Some(edges) = &mut edge_of_row {
            **edges = vec![Edge::NIL; rows.len()];
        }
        let mut repeated_rows = Vec::new();
        let mut note = |row: u32, edge, repeats| {
            if let Some(edges) = &mut edge_of_row {
                edges[row as usize] = edge;
            }
            if repeats {
                repeated_rows.push(row);
            }
        };
        if self[graph].edges_among(&[label]) > 0 || !self[graph].prefers_rebuilding(label, rows.len()) {
            let mut listed = IdSet::new();
            for ((source, target), row) in rows.into_iter().zip(0..) {
                let edge = self.link(graph, source, label, target)?;
                note(row, edge, !listed.insert(edge.id()));
            }
            return Ok(repeated_rows);
        }
        let topology = topology_mut(&mut self.slots, graph)?;
        self.ends.reserve(rows.len());
        let out = Adjacency::build_numbered(Rows(rows), |source, target, row, repeats| {
            if !repeats {
                self.ends.push(Ends { source, label, target });
                topology.edges.insert(next);
                next += 1;
            }
            let edge = Edge::from_id(next - 1);
            note(row.id(), edge, repeats);
            (!repeats).then_some(edge)
        });
        topology.install(label, out);
        repeated_rows.sort_unstable();
        Ok(repeated_rows)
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
