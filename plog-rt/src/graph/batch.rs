//! Edits that wait until their loop ends, or many have gathered.
//!
//! A long run of like edits builds its label's adjacency anew. The rest are made one by one, each fetching the memory
//! that a later one will need. Either way the result is that of making them in order. Nodes never wait.

use std::ops::Deref;

use super::next_ids;
use crate::{Direction, Graph, Graphs, Label, Nil, Node, Place, Result, STEPS_AHEAD, Str, threshold};

/// This many may wait even if the graph is small. In a larger one, as many as it has edges.
const MOST_WAITING: usize = threshold(1 << 20, 8);

/// Stands in for [`Graphs`] in a loop that never looks at an edge. The edits have all been made when this is dropped.
pub struct Edits<'a> {
    graphs: &'a mut Graphs,
    /// The graph whose edits are waiting.
    graph: Graph,
    waiting: Vec<Edit>,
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
        Edits { graphs: self, graph: Graph::NIL, waiting: Vec::new() }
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
            self.make_all()?;
            self.graph = graph.clone();
        }
        self.waiting.push(edit);
        let count = self.waiting.len();
        // An edit that could run out of ids is made at once, so that its fault points at it.
        let could_fail = next_ids(self.graphs.ends.len(), count, "edges").is_err();
        if could_fail || (count >= MOST_WAITING && count >= self.graphs[graph].edges.len()) {
            self.make_all()
        } else {
            Ok(())
        }
    }

    fn make_all(&mut self) -> Result<()> {
        let made = make(self.graphs, &self.graph, &self.waiting);
        self.waiting.clear();
        made
    }
}

impl Deref for Edits<'_> {
    type Target = Graphs;

    #[inline(always)]
    fn deref(&self) -> &Graphs {
        self.graphs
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
        graphs.unlink(graph, source, label, target)
    } else {
        graphs.link(graph, source, label, target).map(drop)
    }
}

impl Drop for Edits<'_> {
    fn drop(&mut self) {
        // None of those that were left waiting can fail.
        _ = self.make_all();
    }
}
