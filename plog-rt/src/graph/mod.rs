//! The topology of a running program: every graph, and the names, labels and ends of every node and edge.

pub(crate) mod adjacency;
mod batch;
mod bulk;
mod class;
mod derive;
mod edit;
mod handle;
mod history;
mod image;
mod members;
mod name;
mod rebuild;
mod table;
mod topology;
mod views;

use std::ops::Index;
use std::sync::{Arc, PoisonError};

pub use class::GraphClass;
pub use handle::{Edge, Graph, Label, Node};
pub use name::{Name, Place};
pub use table::{Constant, Element};
pub use topology::Topology;
pub use views::Direction;
pub(crate) use views::Views;

use crate::ids::IdSet;
use crate::{Fault, FaultKind, GraphUnion, HashMap, Nil, Result, Str, threshold};

/// The limit on nodes, on edges and on labels. The next id would be NIL.
const MOST_IDS: usize = threshold(u32::MAX as usize, 100_000);

/// Owns what the handles [`Graph`], [`Node`], [`Edge`] and [`Label`] refer to. Indexing it by a graph gives that
/// graph's [`Topology`].
#[derive(Debug)]
pub struct Graphs {
    /// The NIL graph, the top-level graphs, then the rest.
    slots: Vec<Arc<Topology>>,
    top_level_count: usize,
    dropped: handle::DroppedSlots,
    free_slots: Vec<usize>,
    names: Vec<Name>,
    ends: Vec<Ends>,
    labels: Vec<Str>,
    /// How many of the labels the program has as constants.
    constant_label_count: usize,
    label_ids: HashMap<Str, Label>,
    /// The labels of the edges that were added in bulk, once [`Graphs::add_edges`] has been called.
    loaded_labels: Option<IdSet>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ends {
    pub(crate) source: Node,
    pub(crate) label: Label,
    pub(crate) target: Node,
}

impl Ends {
    pub(crate) const NIL: Ends = Ends { source: Node::NIL, label: Label::NIL, target: Node::NIL };
}

impl Graphs {
    /// Starts with this many empty top-level graphs. The labels, all different, get their positions as ids.
    pub fn new(top_level_count: usize, labels: &[&str]) -> Graphs {
        let labels: Vec<Str> = labels.iter().copied().map(Str::from).collect();
        Graphs {
            slots: (0..=top_level_count).map(|_| Arc::default()).collect(),
            top_level_count,
            dropped: handle::DroppedSlots::default(),
            free_slots: Vec::new(),
            names: Vec::new(),
            ends: Vec::new(),
            label_ids: labels.iter().cloned().zip((0..).map(Label::from_id)).collect(),
            constant_label_count: labels.len(),
            labels,
            loaded_labels: None,
        }
    }

    /// `graph G;`
    pub fn new_graph(&mut self) -> Graph {
        self.free_dropped();
        let slot = self.free_slots.pop().unwrap_or_else(|| {
            self.slots.push(Arc::default());
            self.slots.len() - 1
        });
        Graph::reference_counted(slot, &self.dropped)
    }

    /// `multigraph G;`, `undirected graph G;` and so on.
    pub fn new_graph_of(&mut self, class: GraphClass) -> Graph {
        let graph = self.new_graph();
        self.set_class(&graph, class);
        graph
    }

    /// Gives its class to a graph that has never had an edge. Any other graph, and NIL, is left alone.
    pub fn set_class(&mut self, graph: &Graph, class: GraphClass) {
        if self[graph].class() != class
            && let Ok(topology) = topology_mut(&mut self.slots, graph)
        {
            topology.set_class(class);
        }
    }

    /// Frees the graphs whose last handle has been dropped. A handle's `Drop` cannot do so, having no access to
    /// `Graphs`.
    pub fn free_dropped(&mut self) {
        for slot in self.dropped.lock().unwrap_or_else(PoisonError::into_inner).drain(..) {
            self.slots[slot] = Arc::clone(&self.slots[0]);
            self.free_slots.push(slot);
        }
    }

    /// `node n;`
    pub fn new_node(&mut self) -> Result<Node> {
        self.make_node(Name::NONE)
    }

    /// `edge e;`
    pub fn new_edge(&mut self) -> Result<Edge> {
        self.make_edge(Ends::NIL)
    }

    /// A graph to read without borrowing the others, for a condition that makes graphs or nodes of its own.
    pub fn pin(&self, graph: &Graph) -> Arc<Topology> {
        Arc::clone(&self.slots[graph.slot])
    }

    /// All the top-level graphs, as one.
    pub fn top_level(&self) -> GraphUnion {
        GraphUnion::new(self.slots[1..=self.top_level_count].to_vec())
    }

    /// A node's name; [`Name::NONE`] if it has none.
    #[inline]
    pub fn name_of(&self, node: Node) -> &Name {
        static NONE: Name = Name::NONE;
        self.names.get(node.id() as usize).unwrap_or(&NONE)
    }

    /// `name(node)`
    pub fn name(&self, node: Node) -> Str {
        self.name_of(node).to_text()
    }

    /// `source(edge)`
    #[inline]
    pub fn source(&self, edge: Edge) -> Node {
        self.ends_of(edge).source
    }

    /// `target(edge)`
    #[inline]
    pub fn target(&self, edge: Edge) -> Node {
        self.ends_of(edge).target
    }

    /// `label(edge)`
    pub fn label(&self, edge: Edge) -> Str {
        self.labels.get(self.label_of(edge).id() as usize).cloned().unwrap_or(Str::NIL)
    }

    /// The id of an edge's label.
    #[inline]
    pub fn label_of(&self, edge: Edge) -> Label {
        self.ends_of(edge).label
    }

    /// Whether an edge can stand for a link from `left` to `right` with one of these labels, or with any if there
    /// are none.
    pub fn joins(&self, edge: Edge, left: Node, labels: &[Label], right: Node, either_way: bool) -> bool {
        let Ends { source, label, target } = self.ends_of(edge);
        ((source, target) == (left, right) || (either_way && (target, source) == (left, right)))
            && (labels.is_empty() || labels.contains(&label))
    }

    /// The label with this text; NIL if no edge ever had it.
    pub fn find_label(&self, text: &Str) -> Label {
        self.label_ids.get(text).copied().unwrap_or(Label::NIL)
    }

    /// The label with this text, which is made if need be.
    pub fn intern_label(&mut self, text: &Str) -> Result<Label> {
        if text.is_nil() {
            return Err(Fault::nil(Label::NOUN));
        }
        if let Some(&known) = self.label_ids.get(text) {
            return Ok(known);
        }
        let label = Label::from_id(next_ids(self.labels.len(), 1, "labels")?);
        self.labels.push(text.clone());
        self.label_ids.insert(text.clone(), label);
        Ok(label)
    }

    #[inline]
    pub(crate) fn ends_of(&self, edge: Edge) -> Ends {
        self.ends.get(edge.id() as usize).copied().unwrap_or(Ends::NIL)
    }

    fn make_node(&mut self, name: Name) -> Result<Node> {
        let node = Node::from_id(next_ids(self.names.len(), 1, "nodes")?);
        self.names.push(name);
        Ok(node)
    }

    fn make_edge(&mut self, ends: Ends) -> Result<Edge> {
        let edge = Edge::from_id(next_ids(self.ends.len(), 1, "edges")?);
        self.ends.push(ends);
        Ok(edge)
    }
}

/// A graph to change. Nothing changes one while it is pinned, so only the empty graph of a reused slot is ever copied.
fn topology_mut<'a>(slots: &'a mut [Arc<Topology>], graph: &Graph) -> Result<&'a mut Topology> {
    Ok(Arc::make_mut(&mut slots[graph.checked()?.slot]))
}

/// The first of `count` new ids, if there is room for them below NIL.
fn next_ids(used: usize, count: usize, what: &str) -> Result<u32> {
    if used.saturating_add(count) > MOST_IDS {
        return Err(Fault::new(FaultKind::Limit, format!("a program can make at most {MOST_IDS} {what}")));
    }
    Ok(used as u32)
}

impl Index<&Graph> for Graphs {
    type Output = Topology;

    #[inline]
    fn index(&self, graph: &Graph) -> &Topology {
        &self.slots[graph.slot]
    }
}
