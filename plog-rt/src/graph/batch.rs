//! Buffers edge edits until their loop ends or the buffer is full.
//!
//! A long run of insertions, or of deletions, with one label rebuilds that label's adjacency. Other edits are applied
//! one by one, with prefetching. Either way the result is that of applying them in order. Nodes are added at once.

use std::ops::Deref;

use super::next_ids;
use crate::{Graph, Graphs, Label, Nil, Node, Place, Result, STEPS_AHEAD, Str, threshold};

/// The buffer is flushed when it has this many edits, and at least as many as the graph has edges.
const MAX_PENDING: usize = threshold(1 << 20, 8);

/// Stands in for [`Graphs`] in a loop that never looks at an edge. The edits have all been made when this is dropped.
pub struct Edits<'a> {
    graphs: &'a mut Graphs,
    /// The graph that the pending edits apply to.
    graph: Graph,
    pending: Vec<Edit>,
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
    /// Starts a run of edits.
    pub fn edits(&mut self) -> Edits<'_> {
        Edits { graphs: self, graph: Graph::NIL, pending: Vec::new() }
    }
}

impl Edits<'_> {
    /// [`Graphs::new_node`]
    pub fn new_node(&mut self) -> Result<Node> {
        self.graphs.new_node()
    }

    /// [`Graphs::join`]
    #[inline]
    pub fn join(&mut self, graph: &Graph, place: impl Place) -> Result<Node> {
        self.graphs.join(graph, place)
    }

    /// [`Graphs::join_variable`]
    #[inline]
    pub fn join_variable(&mut self, graph: &Graph, variable: &mut Node) -> Result<Node> {
        self.graphs.join_variable(graph, variable)
    }

    /// [`Graphs::intern_label`]
    pub fn intern_label(&mut self, text: &Str) -> Result<Label> {
        self.graphs.intern_label(text)
    }

    /// [`Graphs::link`], between members.
    #[inline]
    pub fn link(&mut self, graph: &Graph, source: Node, label: Label, target: Node) -> Result<()> {
        self.add(graph, Edit { source, label, target, deletes: false })
    }

    /// [`Graphs::unlink`]
    #[inline]
    pub fn unlink(&mut self, graph: &Graph, source: impl Place, label: Label, target: impl Place) -> Result<()> {
        let source = self.graphs[graph].find(source);
        let target = self.graphs[graph].find(target);
        if source.is_nil() || label.is_nil() || target.is_nil() {
            return Ok(());
        }
        self.add(graph, Edit { source, label, target, deletes: true })
    }

    #[inline]
    fn add(&mut self, graph: &Graph, edit: Edit) -> Result<()> {
        if graph.slot != self.graph.slot {
            self.flush()?;
            self.graph = graph.clone();
        }
        self.pending.push(edit);
        let count = self.pending.len();
        // An edit that could run out of ids is made at once, so that its fault points at it.
        let could_fail = next_ids(self.graphs.ends.len(), count, "edges").is_err();
        if could_fail || (count >= MAX_PENDING && count >= self.graphs[graph].edges.len()) {
            self.flush()
        } else {
            Ok(())
        }
    }

    fn flush(&mut self) -> Result<()> {
        let outcome = apply(self.graphs, &self.graph, &self.pending);
        self.pending.clear();
        outcome
    }
}

impl Deref for Edits<'_> {
    type Target = Graphs;

    #[inline(always)]
    fn deref(&self) -> &Graphs {
        self.graphs
    }
}

fn apply(graphs: &mut Graphs, graph: &Graph, edits: &[Edit]) -> Result<()> {
    let mut done = 0;
    for run in edits.chunk_by(|a, b| (a.label, a.deletes) == (b.label, b.deletes)) {
        let has_ids = next_ids(graphs.ends.len(), run.len(), "edges").is_ok();
        if !has_ids || !graphs[graph].prefers_rebuilding(run[0].label, run.len()) {
            (done..done + run.len()).try_for_each(|position| apply_first(graphs, graph, &edits[position..]))?;
        } else if run[0].deletes {
            graphs.rebuild_without(graph, run)?;
        } else {
            graphs.rebuild_with(graph, run)?;
        }
        done += run.len();
    }
    Ok(())
}

/// Applies `edits[0]`. In a large graph an edit misses the cache twice, on a span and then on a list, so this
/// prefetches both for later edits.
fn apply_first(graphs: &mut Graphs, graph: &Graph, edits: &[Edit]) -> Result<()> {
    let topology = &graphs[graph];
    let start = |edit: &Edit| topology.class().canonical(edit.source, edit.target).0;
    edits.get(2 * STEPS_AHEAD).inspect(|later| topology.stored(later.label).prefetch_span(start(later)));
    edits.get(STEPS_AHEAD).inspect(|later| topology.stored(later.label).prefetch_for_edit(start(later)));
    let Edit { source, label, target, deletes } = edits[0];
    if deletes {
        graphs.unlink(graph, source, label, target)
    } else {
        graphs.link(graph, source, label, target).map(drop)
    }
}

impl Drop for Edits<'_> {
    fn drop(&mut self) {
        // No pending edit can fail: `add` flushes at once when one could.
        _ = self.flush();
    }
}
