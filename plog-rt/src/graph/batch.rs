//! Edits that wait until their loop ends, or many have gathered.
//!
//! A long run of like edits builds its label's adjacency anew. The rest are made one by one, each fetching the memory
//! that a later one will need. Either way the result is that of making them in order. Nodes never wait.

use super::{next_ids, topology_mut};
use crate::{Direction, Graph, Graphs, Label, Nil, Node, Place, Result, STEPS_AHEAD};

/// This many may wait even if the graph is small. In a larger one, as many as it has edges.
const MOST_WAITING: usize = 1 << 20;

/// The edits of one graph, by a loop that never looks at any. They have all been made when this is dropped.
pub struct Edits<'a> {
    graphs: &'a mut Graphs,
    graph: &'a Graph,
    waiting: Vec<Edit>,
    most_waiting: usize,
}

/// An edge to add or delete, between two members.
#[derive(Clone, Copy)]
pub(super) struct Edit {
    pub(super) source: Node,
    pub(super) label: Label,
    pub(super) target: Node,
    deletes: bool,
}

impl Graphs {
    /// Starts a run of edits to a graph that is not NIL.
    pub fn edits<'a>(&'a mut self, graph: &'a Graph) -> Edits<'a> {
        let most_waiting = MOST_WAITING.max(self[graph].edges.len());
        Edits { graphs: self, graph, waiting: Vec::new(), most_waiting }
    }
}

impl Edits<'_> {
    /// `source label-> target;`
    #[inline]
    pub fn link(&mut self, source: impl Place, label: Label, target: impl Place) -> Result<()> {
        let (source, target) = (self.graphs.join(self.graph, source)?, self.graphs.join(self.graph, target)?);
        self.add(Edit { source, label, target, deletes: false })
    }

    /// `del source label-> target;`
    #[inline]
    pub fn unlink(&mut self, source: impl Place, label: Label, target: impl Place) -> Result<()> {
        let topology = &self.graphs[self.graph];
        let (source, target) = (topology.find(source), topology.find(target));
        if source.is_nil() || target.is_nil() {
            Ok(())
        } else {
            self.add(Edit { source, label, target, deletes: true })
        }
    }

    #[inline]
    fn add(&mut self, edit: Edit) -> Result<()> {
        self.waiting.push(edit);
        // An edit that could run out of ids is made at once, so that its fault points at it.
        let could_fail = next_ids(self.graphs.ends.len(), self.waiting.len(), "edges").is_err();
        if could_fail || self.waiting.len() >= self.most_waiting { self.make_all() } else { Ok(()) }
    }

    fn make_all(&mut self) -> Result<()> {
        let made = make(self.graphs, self.graph, &self.waiting);
        self.waiting.clear();
        self.most_waiting = MOST_WAITING.max(self.graphs[self.graph].edges.len());
        made
    }
}

fn make(graphs: &mut Graphs, graph: &Graph, edits: &[Edit]) -> Result<()> {
    let mut done = 0;
    for run in edits.chunk_by(|a, b| (a.label, a.deletes) == (b.label, b.deletes)) {
        let has_ids = next_ids(graphs.ends.len(), run.len(), "edges").is_ok();
        if !has_ids || !graphs[graph].prefers_rebuilding(run[0].label, run.len()) {
            (done..done + run.len()).try_for_each(|position| make_first(graphs, graph, &edits[position..]))?;
        } else if run[0].deletes {
            graphs.rebuild_without(graph, run)?;
        } else {
            graphs.rebuild_with(graph, run)?;
        }
        done += run.len();
    }
    Ok(())
}

/// One edit of a large graph waits for a span and then for a list, so those of later edits are fetched meanwhile.
fn make_first(graphs: &mut Graphs, graph: &Graph, edits: &[Edit]) -> Result<()> {
    let out = |edit: &Edit| graphs[graph].labelled(edit.label, Direction::Out);
    edits.get(2 * STEPS_AHEAD).inspect(|later| out(later).prefetch_span(later.source));
    edits.get(STEPS_AHEAD).inspect(|later| out(later).prefetch_for_edit(later.source));
    let Edit { source, label, target, deletes } = edits[0];
    if deletes {
        let edge = out(&edits[0]).edge(source, target);
        topology_mut(&mut graphs.slots, graph)?.remove_edge(source, label, target, edge);
        return Ok(());
    }
    graphs.link(graph, source, label, target).map(drop)
}

impl Drop for Edits<'_> {
    fn drop(&mut self) {
        // None of those that were left waiting can fail.
        _ = self.make_all();
    }
}
