//! A graph as every writer sees it: nodes that all have names, edges, and attributes by name.

use std::fmt;

use foldhash::HashMap;
use plog_rt::{AnyProperty, Edge, Graph, Graphs, Nil, Node, Properties, Str, Topology};

use crate::Subject;

/// A node or an edge.
#[derive(Clone, Copy)]
pub(crate) enum Item {
    Node(Node),
    Edge(Edge),
}

/// A value of any type, which is not NIL.
#[derive(PartialEq)]
pub(crate) enum Value {
    Int(i64),
    Float(f64),
    Bool(bool),
    String(Str),
    Node(Node),
    Edge(Edge),
}

/// A global property, or an attribute that was kept from a file.
#[derive(Clone, Copy)]
pub(crate) struct Attribute<'program> {
    pub(crate) name: &'program str,
    property: AnyProperty,
}

/// What is to be saved of one graph.
pub(crate) struct Snapshot<'program> {
    pub(crate) graphs: &'program Graphs,
    topology: &'program Topology,
    props: &'program Properties,
    subject: Subject,
    /// The names that were made up for nodes which have none, or whose own finds another node.
    invented_names: HashMap<Node, String>,
    /// The attributes that some item has, by name.
    pub(crate) attributes: Vec<Attribute<'program>>,
    /// Each edge and its reverse are one item.
    pub(crate) is_undirected: bool,
}

impl<'program> Snapshot<'program> {
    /// The nodes or the edges of a graph.
    pub(crate) fn new(subject: Subject, graph: &Graph, graphs: &'program Graphs, props: &'program Properties) -> Self {
        let topology = &graphs[graph];
        let invented_names = invent_names(topology, graphs);
        let mut snapshot =
            Self { graphs, topology, props, subject, invented_names, attributes: Vec::new(), is_undirected: false };
        snapshot.attributes = snapshot.find_attributes();
        snapshot.is_undirected = subject == Subject::Edges
            && topology.was_undirected()
            && topology.edges().all(|edge| snapshot.has_equal_reverse(edge));
        snapshot
    }

    pub(crate) fn subject(&self) -> Subject {
        self.subject
    }

    /// The nodes or the edges, in the order made.
    pub(crate) fn items(&self) -> Box<dyn Iterator<Item = Item> + '_> {
        let is_written = |&edge: &Edge| !self.is_undirected || self.graphs.source(edge) <= self.graphs.target(edge);
        match self.subject {
            Subject::Nodes => Box::new(self.topology.nodes().map(Item::Node)),
            Subject::Edges => Box::new(self.topology.edges().filter(is_written).map(Item::Edge)),
        }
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

    pub(crate) fn is_name_invented(&self, node: Node) -> bool {
        self.invented_names.contains_key(&node)
    }

    pub(crate) fn value(&self, attribute: Attribute, item: Item) -> Option<Value> {
        // A macro, because the runtime keeps the trait of property types to itself.
        macro_rules! read {
            ($property:expr) => {
                Some(match item {
                    Item::Node(node) => self.props.get($property, node),
                    Item::Edge(edge) => self.props.get($property, edge),
                })
                .filter(|value| !value.is_nil())
            };
        }
        match attribute.property {
            AnyProperty::Int(property) => read!(property).map(Value::Int),
            AnyProperty::Float(property) => read!(property).map(Value::Float),
            AnyProperty::Bool(property) => read!(property).flatten().map(Value::Bool),
            AnyProperty::String(property) => read!(property).map(Value::String),
            AnyProperty::Node(property) => read!(property).map(Value::Node),
            AnyProperty::Edge(property) => read!(property).map(Value::Edge),
        }
    }

    fn find_attributes(&self) -> Vec<Attribute<'program>> {
        let kept = self.props.kept().map(|(name, property)| (name, property.into()));
        let all = self.props.globals().iter().copied().chain(kept).map(|(name, property)| Attribute { name, property });
        let mut used: Vec<_> = all.filter(|&each| self.items().any(|item| self.value(each, item).is_some())).collect();
        used.sort_unstable_by_key(|attribute| attribute.name);
        used
    }

    fn has_equal_reverse(&self, edge: Edge) -> bool {
        let graphs = self.graphs;
        let reverse = self.topology.find_edge(graphs.target(edge), graphs.label_of(edge), graphs.source(edge));
        let agree = |&attribute| self.value(attribute, Item::Edge(edge)) == self.value(attribute, Item::Edge(reverse));
        !reverse.is_nil() && self.attributes.iter().all(agree)
    }
}

fn invent_names(topology: &Topology, graphs: &Graphs) -> HashMap<Node, String> {
    let with_empty_name = topology.find("");
    let needy = topology.nodes().filter(|&node| node == with_empty_name || topology.find(graphs.name_of(node)) != node);
    let free_names = (1_u64..).map(|number| format!("_{number}")).filter(|name| topology.find(name.as_str()).is_nil());
    needy.zip(free_names).collect()
}
