//! Adds many edges at once, as a load does.

use super::adjacency::{Adjacency, EntrySource};
use super::{Ends, next_ids, topology_mut};
use crate::ids::IdSet;
use crate::{Edge, Graph, GraphClass, Graphs, Label, Nil, Node, Result};

impl Graphs {
    /// Adds an edge for each row of members, unless the graph or an earlier row has it. Gives the rows, ascending,
    /// that repeat an earlier one. Each row's edge is put in `edge_of_row`, if that is given.
    ///
    /// In an undirected graph `(b, a)` repeats `(a, b)`, and an edge's ends are those of its first row. In a multigraph
    /// nothing repeats, and the edges are made in the order of the rows. In other graphs they are made in any order:
    /// where it can, it numbers them as they lie in the adjacency, so that a walk reads their properties in sequence.
    pub fn add_edges(
        &mut self,
        graph: &Graph,
        label: Label,
        rows: Vec<(Node, Node)>,
        mut edge_of_row: Option<&mut Vec<Edge>>,
    ) -> Result<Vec<u32>> {
        let mut next = next_ids(self.ends.len(), rows.len(), "edges")?;
        let loaded_labels = self.loaded_labels.get_or_insert_default();
        if !rows.is_empty() {
            loaded_labels.insert(label.id());
        }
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
        let class = topology.class();
        self.ends.reserve(rows.len());
        let stored = if class.is_multi() {
            for (&(source, target), row) in rows.iter().zip(0..) {
                self.ends.push(Ends { source, label, target });
                topology.edges.insert(next + row);
                note(row, Edge::from_id(next + row), false);
            }
            Adjacency::build(Rows { rows, class, first_id: next })
        } else {
            let reversed = reversed_rows(&rows, class);
            Adjacency::build_numbered(Rows { rows, class, first_id: 0 }, |from, to, row, repeats| {
                if !repeats {
                    let (source, target) = if reversed.contains(row.id()) { (to, from) } else { (from, to) };
                    self.ends.push(Ends { source, label, target });
                    topology.edges.insert(next);
                    next += 1;
                }
                let edge = Edge::from_id(next - 1);
                note(row.id(), edge, repeats);
                (!repeats).then_some(edge)
            })
        };
        topology.install(label, stored);
        repeated_rows.sort_unstable();
        Ok(repeated_rows)
    }

    /// Notes that an undirected edge was loaded into a graph, so that saving it can write such edges again.
    pub fn mark_undirected(&mut self, graph: &Graph) -> Result<()> {
        topology_mut(&mut self.slots, graph)?.was_undirected = true;
        Ok(())
    }
}

/// The rows whose ends are not in canonical order.
fn reversed_rows(rows: &[(Node, Node)], class: GraphClass) -> IdSet {
    let mut reversed = IdSet::new();
    if class.is_undirected() {
        for (&(source, target), row) in rows.iter().zip(0..) {
            if class.canonical(source, target) != (source, target) {
                reversed.insert(row);
            }
        }
    }
    reversed
}

/// Rows as entries, whose edges are numbered in order from `first_id`.
struct Rows {
    rows: Vec<(Node, Node)>,
    class: GraphClass,
    first_id: u32,
}

impl EntrySource for Rows {
    fn size_hint(&self) -> usize {
        self.rows.len()
    }

    fn for_each(&self, mut visit: impl FnMut(Node, Node, Edge)) {
        let rows =
            self.rows.iter().zip(self.first_id..).map(|(&(source, target), id)| (source, target, Edge::from_id(id)));
        // The class is tested once, and not for each row.
        if self.class.is_undirected() {
            for (source, target, edge) in rows {
                let (from, to) = self.class.canonical(source, target);
                visit(from, to, edge);
            }
        } else {
            rows.for_each(|(source, target, edge)| visit(source, target, edge));
        }
    }
}
