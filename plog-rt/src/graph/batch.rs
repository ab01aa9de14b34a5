//! Edits that wait a moment, so that the memory which they need can be fetched for many at once.
//!
//! One edit of a large graph is a chain of cache misses: a name, a span, a list. Taking a batch through each link of that
//! chain in turn lets the misses overlap. The edits are still made one by one and in order.

use super::name::Newcomer;
use super::{next_ids, topology_mut};
use crate::{Direction, Graph, Graphs, Label, Nil, Node, Place, Result};

const EDITS_IN_A_BATCH: usize = 48;

/// The edits of one graph, by a loop that never looks at any. They have all been made when this is dropped.
pub struct Edits<'a> {
    graphs: &'a mut Graphs,
    graph: &'a Graph,
    waiting: Vec<Edit>,
}

struct Edit {
    ends: [Newcomer; 2],
    label: Label,
    deletes: bool,
}

impl Graphs {
    /// Starts a run of edits to a graph that is not NIL.
    pub fn edits<'a>(&'a mut self, graph: &'a Graph) -> Edits<'a> {
        Edits { graphs: self, graph, waiting: Vec::new() }
    }
}

impl Edits<'_> {
    /// `source label-> target;`
    #[inline]
    pub fn link(&mut self, source: impl Place, label: Label, target: impl Place) -> Result<()> {
        self.add(Edit { ends: [source.newcomer(), target.newcomer()], label, deletes: false })
    }

    /// `del source label-> target;`
    #[inline]
    pub fn unlink(&mut self, source: impl Place, label: Label, target: impl Place) -> Result<()> {
        self.add(Edit { ends: [source.newcomer(), target.newcomer()], label, deletes: true })
    }

    /// An edit that could fail is made at once, so that its fault points at it.
    fn add(&mut self, edit: Edit) -> Result<()> {
        let used = self.graphs.names.len().max(self.graphs.ends.len());
        let could_fail = edit.ends.iter().any(Newcomer::is_nil) || next_ids(used, 2 * EDITS_IN_A_BATCH, "ids").is_err();
        self.waiting.push(edit);
        if could_fail || self.waiting.len() == EDITS_IN_A_BATCH { self.make_all() } else { Ok(()) }
    }

    fn make_all(&mut self) -> Result<()> {
        let (graphs, graph) = (&mut *self.graphs, self.graph);
        // No member leaves during a batch, so one that is found now is still the right one later.
        let mut members = [[Node::NIL; 2]; EDITS_IN_A_BATCH];
        let topology = &graphs[graph];
        for (edit, found) in self.waiting.iter().zip(&mut members) {
            *found = edit.ends.each_ref().map(|end| topology.find(end));
        }
        let lists = || {
            self.waiting
                .iter()
                .zip(&members)
                .map(|(edit, [source, _])| (topology.labelled(edit.label, Direction::Out), *source))
        };
        // The first pass has no branch that waits for a span, so it fetches them all at once.
        lists().for_each(|(adjacency, source)| adjacency.prefetch(source));
        lists().for_each(|(adjacency, source)| adjacency.prefetch_for_edit(source));
        for (Edit { ends, label, deletes }, [mut source, mut target]) in self.waiting.drain(..).zip(members) {
            for (node, end) in [&mut source, &mut target].into_iter().zip(&ends).filter(|(node, _)| node.is_nil()) {
                *node = if deletes { graphs[graph].find(end) } else { graphs.join(graph, end)? };
            }
            if deletes {
                let topology = topology_mut(&mut graphs.slots, graph)?;
                let edge = topology.labelled(label, Direction::Out).edge(source, target);
                topology.remove_edge(source, label, target, edge);
            } else {
                graphs.link(graph, source, label, target)?;
            }
        }
        Ok(())
    }
}

impl Drop for Edits<'_> {
    fn drop(&mut self) {
        // None of those that were left waiting can fail.
        _ = self.make_all();
    }
}
