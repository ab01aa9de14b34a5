//! A graph as every writer sees it: nodes that all have names, edges, and attributes by name.

mod attributes;
mod free_names;
#[cfg(test)]
mod growth;
mod index;
mod reverses;

use std::fmt;

use foldhash::{HashMap, HashSet};
use plog_rt::{Edge, Graph, GraphClass, Graphs, IdMap, Nil, Node, Properties, Str, Topology};

pub(crate) use self::attributes::{Attribute, Value};
pub(crate) use self::free_names::FreeNames;
use self::index::AttributeIndex;
use crate::Subject;
use crate::matching::are_alike;
use crate::output::Output;
use crate::warnings;

/// A node or an edge.
#[derive(Clone, Copy)]
pub(crate) enum Item {
    Node(Node),
    Edge(Edge),
}

impl Item {
    fn id(self) -> u32 {
        match self {
            Self::Node(node) => node.id(),
            Self::Edge(edge) => edge.id(),
        }
    }
}

/// What is to be saved of one graph.
pub(crate) struct Snapshot<'program> {
    pub(crate) graphs: &'program Graphs,
    topology: &'program Topology,
    props: &'program Properties,
    subject: Subject,
    /// Generated names, such as `_1`, for nodes with no name or with the same name as an earlier node.
    invented_names: HashMap<Node, String>,
    /// The attributes that some item has, by name.
    pub(crate) attributes: Vec<Attribute<'program>>,
    index: AttributeIndex,
    /// The graph is directed, but each edge and its reverse are one undirected item.
    pub(crate) is_paired: bool,
}

impl<'program> Snapshot<'program> {
    /// The nodes or the edges of a graph.
    pub(crate) fn new(subject: Subject, graph: &Graph, graphs: &'program Graphs, props: &'program Properties) -> Self {
        let topology = &graphs[graph];
        let invented_names = invent_names(topology, graphs);
        let mut snapshot = Self {
            graphs,
            topology,
            props,
            subject,
            invented_names,
            attributes: Vec::new(),
            index: AttributeIndex::default(),
            is_paired: false,
        };
        snapshot.attributes = snapshot.find_attributes();
        snapshot.index = snapshot.index_attributes();
        snapshot.is_paired = subject == Subject::Edges && topology.was_undirected() && snapshot.has_equal_reverses();
        snapshot
    }

    pub(crate) fn class(&self) -> GraphClass {
        self.topology.class()
    }

    /// Whether the edges that are written have no direction.
    pub(crate) fn is_undirected(&self) -> bool {
        self.is_paired || self.class().is_undirected()
    }

    pub(crate) fn subject(&self) -> Subject {
        self.subject
    }

    /// The nodes or the edges, in the order made.
    pub(crate) fn items(&self) -> Box<dyn Iterator<Item = Item> + '_> {
        match self.subject {
            Subject::Nodes => Box::new(self.nodes().map(Item::Node)),
            Subject::Edges => Box::new(self.edges().map(Item::Edge)),
        }
    }

    pub(crate) fn nodes(&self) -> Box<dyn Iterator<Item = Node> + '_> {
        Box::new(self.topology.nodes())
    }

    /// The edges that are written.
    pub(crate) fn edges(&self) -> Box<dyn Iterator<Item = Edge> + '_> {
        let is_written = |&edge: &Edge| !self.is_paired || self.graphs.source(edge) <= self.graphs.target(edge);
        Box::new(self.topology.edges().filter(is_written))
    }

    pub(crate) fn ends(&self, edge: Edge) -> [Node; 2] {
        [self.graphs.source(edge), self.graphs.target(edge)]
    }

    /// An edge's label, unless it is the `link` that an edge with none is given.
    pub(crate) fn own_label(&self, item: Item) -> Option<Str> {
        let Item::Edge(edge) = item else { return None };
        Some(self.graphs.label(edge)).filter(|label| *label != "link")
    }

    /// Each node's position, by its id.
    pub(crate) fn positions(&self) -> IdMap<i64> {
        let mut positions = IdMap::new();
        self.nodes().zip(0..).for_each(|(node, position)| positions.set(node.id(), position));
        positions
    }

    /// An edge's ends, in an order that is the same for all edges parallel to it.
    pub(crate) fn canonical_ends(&self, edge: Edge) -> [Node; 2] {
        let [source, target] = self.ends(edge);
        if self.is_undirected() && target < source { [target, source] } else { [source, target] }
    }

    /// Whether other tools need a multigraph for it. To them, edges that differ only in their labels are parallel.
    pub(crate) fn is_multigraph(&self) -> bool {
        if self.class().is_multi() {
            return true;
        }
        let mut labels = self.edges().map(|edge| self.graphs.label_of(edge));
        let first_label = labels.next();
        let mut seen = HashSet::default();
        labels.any(|label| Some(label) != first_label)
            && !self.edges().all(|edge| seen.insert(self.canonical_ends(edge)))
    }

    /// How many nodes have no edge.
    pub(crate) fn isolated_count(&self) -> usize {
        let mut is_end = IdMap::<Option<()>>::new();
        self.edges().flat_map(|edge| self.ends(edge)).for_each(|end| is_end.set(end.id(), Some(())));
        self.nodes().filter(|node| is_end.get(node.id()).is_none()).count()
    }

    /// The attribute that a file's `weight` would set.
    pub(crate) fn weight(&self) -> Option<Attribute<'program>> {
        let named = |is_it: fn(&str) -> bool| self.attributes.iter().copied().find(|each| is_it(each.name));
        named(|name| name == "weight").or_else(|| named(|name| are_alike(name, "weight")))
    }

    /// How many values there are, of all attributes but one.
    pub(crate) fn value_count(&self, except: Option<Attribute>) -> usize {
        let is_counted = |position: usize| except.is_none_or(|except| except.name != self.attributes[position].name);
        self.items().flat_map(|item| self.values(item)).filter(|&(position, _)| is_counted(position)).count()
    }

    /// For a format that holds nothing of these edges, and of `nodes`, but ends and weights.
    pub(crate) fn warn_of_all_but_weights(&self, nodes: &Snapshot, output: &mut Output) {
        output.warn(warnings::left_out("label"), self.items().filter_map(|item| self.own_label(item)).count());
        output.warn(warnings::left_out("value"), nodes.value_count(None) + self.value_count(self.weight()));
    }

    pub(crate) fn has_node(&self, node: Node) -> bool {
        self.topology.has_node(node)
    }

    /// The name under which a member is saved.
    pub(crate) fn name(&self, node: Node) -> &dyn fmt::Display {
        match self.invented_names.get(&node) {
            Some(invented) => invented,
            None => self.graphs.name_of(node),
        }
    }

    /// [`Snapshot::name`], as a string.
    pub(crate) fn name_text(&self, node: Node) -> Str {
        self.invented_names.get(&node).map_or_else(|| self.graphs.name(node), |invented| Str::from(invented.as_str()))
    }

    pub(crate) fn is_name_invented(&self, node: Node) -> bool {
        self.invented_names.contains_key(&node)
    }
}

fn invent_names(topology: &Topology, graphs: &Graphs) -> HashMap<Node, String> {
    let with_empty_name = topology.find("");
    let unnamed =
        topology.nodes().filter(|&node| node == with_empty_name || topology.find(graphs.name_of(node)) != node);
    let free_names = (1_u64..).map(|number| format!("_{number}")).filter(|name| topology.find(name.as_str()).is_nil());
    unnamed.zip(free_names).collect()
}
