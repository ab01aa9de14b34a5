//! Applies many insertions, or many deletions, of one label at once, by sorting them together with its existing edges.

use super::adjacency::{Adjacency, EntrySource};
use super::batch::Edit;
use super::{Ends, next_ids, topology_mut};
use crate::{Edge, Graph, GraphClass, Graphs, Nil, Node, Result};

impl Graphs {
    /// Adds edges that all have one label, in order. Only a multigraph takes those that it already has.
    pub(super) fn rebuild_with(&mut self, graph: &Graph, edits: &[Edit]) -> Result<()> {
        let first = next_ids(self.ends.len(), edits.len(), "edges")?;
        let label = edits[0].label;
        let topology = topology_mut(&mut self.slots, graph)?;
        let class = topology.class();
        let old = topology.uninstall(label);
        // Until the repeats are known, each edit stands for the edge that it would make if there were none.
        let entries = Edited { old, edits, class, old_offset: 0, first_id: first, id_step: 1 };
        let mut made = vec![Edge::from_id(first); edits.len()];
        let mut out = Adjacency::build_keeping(entries, |_, _, edge, is_parallel| {
            let repeats = is_parallel && !class.is_multi();
            if repeats {
                made[(edge.id() - first) as usize] = Edge::NIL;
            }
            (!repeats).then_some(edge)
        });
        self.ends.reserve(edits.len());
        for (&Edit { source, target, .. }, edge) in edits.iter().zip(&mut made).filter(|(_, edge)| !edge.is_nil()) {
            *edge = Edge::from_id(self.ends.len() as u32);
            self.ends.push(Ends { source, label, target });
            topology.edges.insert(edge.id());
        }
        if self.ends.len() < first as usize + edits.len() {
            out.renumber(|edge| edge.id().checked_sub(first).map_or(edge, |position| made[position as usize]));
        }
        topology.install(label, out);
        Ok(())
    }

    /// Deletes edges that all have one label, skipping those that the graph lacks.
    pub(super) fn rebuild_without(&mut self, graph: &Graph, edits: &[Edit]) -> Result<()> {
        let topology = topology_mut(&mut self.slots, graph)?;
        let label = edits[0].label;
        // Giving a graph a second label, even with no edges, would cost it a merged copy of the first.
        if topology.edges_among(&[label]) == 0 {
            return Ok(());
        }
        let class = topology.class();
        let old = topology.uninstall(label);
        // Every edit has the id 0, and every edge one more than its own. So an edit comes before the edges it deletes.
        let entries = Edited { old, edits, class, old_offset: 1, first_id: 0, id_step: 0 };
        let mut deletes = false;
        let out = Adjacency::build_keeping(entries, |_, _, entry, is_parallel| {
            if !is_parallel {
                deletes = entry.id() == 0;
            }
            let id = entry.id().checked_sub(1)?;
            if deletes {
                topology.edges.remove(id);
            }
            (!deletes).then_some(Edge::from_id(id))
        });
        topology.install(label, out);
        Ok(())
    }
}

/// A label's edges and some edits, with ids that decide which come first among those with the same ends.
struct Edited<'a> {
    old: Adjacency,
    edits: &'a [Edit],
    class: GraphClass,
    old_offset: u32,
    first_id: u32,
    id_step: u32,
}

impl EntrySource for Edited<'_> {
    fn size_hint(&self) -> usize {
        self.old.entry_count() + self.edits.len()
    }

    fn for_each(&self, mut visit: impl FnMut(Node, Node, Edge)) {
        self.old.for_each(|source, target, edge| visit(source, target, Edge::from_id(edge.id() + self.old_offset)));
        for (position, edit) in self.edits.iter().enumerate() {
            let (from, to) = self.class.canonical(edit.source, edit.target);
            visit(from, to, Edge::from_id(self.first_id + position as u32 * self.id_step));
        }
    }
}
