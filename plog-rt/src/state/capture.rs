//! Takes an image of a program's state: finds what can be reached, and numbers it anew in the same order.

use std::collections::BTreeMap;

use super::image::{Column, GraphImage, Image, KeptImage, Values};
use super::{Scalar, Type, View};
use crate::graph::Ends;
use crate::ids::IdSet;
use crate::{AnyProperty, Bounds, Edge, Graph, IdMap, Label, Nil, Node, Owner};

impl View<'_> {
    /// All that a save writes.
    pub fn image(self) -> Image {
        let mut graphs = self.own_graphs();
        graphs.extend(self.carried.graphs.iter().map(|(name, graph)| (name.as_str(), graph.clone())));
        let mut properties = self.own_properties();
        properties.extend(self.carried.properties.iter().map(|(name, &property)| (name.as_str(), property)));
        let mut globals = self.carried.globals.clone();
        for global in self.globals {
            if global.is_assigned || globals.contains_key(global.name) {
                globals.insert(global.name.to_owned(), global.value.clone());
            }
        }
        Image { globals, ..self.image_of(&graphs, &properties) }
    }

    /// What some graphs reach, with these properties and the kept attributes. It has no globals.
    pub(super) fn image_of(
        self,
        graphs: &BTreeMap<&str, Graph>,
        properties: &BTreeMap<&str, (Type, AnyProperty)>,
    ) -> Image {
        let references = properties.values().filter(|(ty, _)| matches!(ty, Type::Node | Type::Edge));
        let references: Vec<AnyProperty> = references.map(|&(_, property)| property).collect();
        let capture = Capture::new(self, graphs.values(), &references);
        let mut image = Image::default();
        capture.copy_nodes_and_edges(&mut image);
        for (&name, graph) in graphs {
            image.graphs.insert(name.to_owned(), capture.graph(graph));
        }
        for (&name, &(ty, property)) in properties {
            image.properties.insert(name.to_owned(), capture.values(ty, property));
        }
        for (name, kept) in self.props.kept() {
            let texts = capture.values(Type::String, kept.texts.into());
            if !texts.of_nodes.is_empty() || !texts.of_edges.is_empty() {
                let forms = capture.values(Type::Int, kept.forms.into());
                image.kept.insert(name.to_owned(), KeptImage { texts, forms });
            }
        }
        image
    }
}

/// The nodes, or the edges, that go into an image.
struct Numbering {
    /// Their ids in the program, ascending. The position of each is its id in the image.
    old_ids: Vec<u32>,
    new_ids: IdMap<Option<u32>>,
}

impl Numbering {
    fn new(reached: &IdSet) -> Numbering {
        let old_ids: Vec<u32> = reached.within(Bounds::ALL).collect();
        let mut new_ids = IdMap::new();
        new_ids.reserve(old_ids.len());
        old_ids.iter().zip(0..).for_each(|(&old, new)| new_ids.set(old, Some(new)));
        Numbering { old_ids, new_ids }
    }
}

struct Capture<'a> {
    view: View<'a>,
    nodes: Numbering,
    edges: Numbering,
}

impl<'a> Capture<'a> {
    /// `references` are the properties whose values are nodes or edges.
    fn new<'g>(view: View<'a>, graphs: impl Iterator<Item = &'g Graph>, references: &[AnyProperty]) -> Capture<'a> {
        let mut nodes = IdSet::new();
        let mut edges = IdSet::new();
        let mut pending = Vec::new();
        for topology in graphs.map(|graph| &view.graphs[graph]) {
            for root in topology.nodes().map(Scalar::Node).chain(topology.edges().map(Scalar::Edge)) {
                pending.push(root);
                while let Some(reached) = pending.pop() {
                    match reached {
                        Scalar::Node(node) if !node.is_nil() && nodes.insert(node.id()) => {
                            pending.extend(references.iter().map(|&property| Scalar::read(view.props, property, node)));
                        }
                        Scalar::Edge(edge) if !edge.is_nil() && edges.insert(edge.id()) => {
                            pending.extend([view.graphs.source(edge), view.graphs.target(edge)].map(Scalar::Node));
                            pending.extend(references.iter().map(|&property| Scalar::read(view.props, property, edge)));
                        }
                        _ => {}
                    }
                }
            }
        }
        Capture { view, nodes: Numbering::new(&nodes), edges: Numbering::new(&edges) }
    }

    /// Labels are numbered by first use, so that their ids in the program leave no trace.
    fn copy_nodes_and_edges(&self, image: &mut Image) {
        let graphs = self.view.graphs;
        image.nodes = self.nodes.old_ids.iter().map(|&id| graphs.name_of(Node::from_id(id)).clone()).collect();
        image.edges.reserve(self.edges.old_ids.len());
        let mut labels: IdMap<Label> = IdMap::new();
        for edge in self.edges.old_ids.iter().copied().map(Edge::from_id) {
            let Ends { source, label, target } = graphs.ends_of(edge);
            if !label.is_nil() && labels.get(label.id()).is_nil() {
                labels.set(label.id(), Label::from_id(image.labels.len() as u32));
                image.labels.push(graphs.label(edge));
            }
            image.edges.push(Ends {
                source: self.node(source),
                label: labels.get(label.id()),
                target: self.node(target),
            });
        }
    }

    fn graph(&self, graph: &Graph) -> GraphImage {
        let topology = &self.view.graphs[graph];
        GraphImage {
            class: topology.class(),
            was_undirected: topology.was_undirected(),
            members: self.view.graphs.members_in_joining_order(graph).into_iter().map(|node| self.node(node)).collect(),
            edges: topology.edges().map(|edge| self.edge(edge)).collect(),
        }
    }

    fn values(&self, ty: Type, property: AnyProperty) -> Values {
        Values {
            ty,
            of_nodes: self.column(property, &self.nodes, Node::from_id),
            of_edges: self.column(property, &self.edges, Edge::from_id),
        }
    }

    /// Goes through the column's cells or through the image's owners, whichever are fewer.
    fn column<O: Owner>(&self, property: AnyProperty, owners: &Numbering, owner: fn(u32) -> O) -> Column {
        let stored = self.view.props.stored_ids::<O>(property).filter(|ids| ids.size_hint().0 < owners.old_ids.len());
        let candidates = stored.unwrap_or_else(|| Box::new(owners.old_ids.iter().copied()));
        let entries = candidates.filter_map(|old| {
            let new = owners.new_ids.get(old)?;
            let value = match Scalar::read(self.view.props, property, owner(old)) {
                Scalar::Node(node) => Scalar::Node(self.node(node)),
                Scalar::Edge(edge) => Scalar::Edge(self.edge(edge)),
                plain => plain,
            };
            (!value.is_nil()).then_some((new, value))
        });
        let mut column: Column = entries.collect();
        column.sort_unstable_by_key(|&(id, _)| id);
        column
    }

    fn node(&self, node: Node) -> Node {
        self.nodes.new_ids.get(node.id()).map_or(Node::NIL, Node::from_id)
    }

    fn edge(&self, edge: Edge) -> Edge {
        self.edges.new_ids.get(edge.id()).map_or(Edge::NIL, Edge::from_id)
    }
}
