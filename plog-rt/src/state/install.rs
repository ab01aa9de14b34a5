//! Builds a new store from an image, and matches the image's names to the program's.

use std::collections::BTreeMap;

use super::image::{Image, Values};
use super::{Carried, Loaded, Scalar, Type, View, damaged, kept};
use crate::graph::Ends;
use crate::{AnyProperty, Edge, Fault, Graph, GraphClass, Label, Nil, Node, Result};

impl View<'_> {
    /// The state that the program has once an image takes the place of what has the same names.
    pub fn with_image(self, image: &Image) -> Result<Loaded> {
        self.compare_types(image)?;
        let mut loaded = Loaded {
            graphs: self.graphs.emptied(),
            props: self.props.emptied(),
            carried: Carried { globals: image.globals.clone(), ..Carried::default() },
            globals: self.globals.to_vec(),
        };
        for global in &mut loaded.globals {
            if let Some(value) = image.globals.get(global.name) {
                global.value = value.clone();
            }
        }
        let mut graphs = self.own_graphs();
        let properties = self.own_properties();
        loaded.add(image, &graphs, &properties)?;
        // A graph that the image lacks stays as it is, so it is copied into the new store too.
        graphs.retain(|&name, _| !image.graphs.contains_key(name));
        loaded.add(&self.image_of(&graphs, &properties), &graphs, &properties)?;
        Ok(loaded)
    }

    fn compare_types(self, image: &Image) -> Result<()> {
        let graphs = self.own_graphs().into_iter().map(|(name, graph)| (name, spelling(self.graphs[&graph].class())));
        let globals = self.globals.iter().map(|global| (global.name, global.value.ty().spelling()));
        // Graphs and globals are both variables, so one name cannot be both.
        for (name, declared) in graphs.chain(globals) {
            let as_graph = image.graphs.get(name).map(|graph| spelling(graph.class));
            let as_global = image.globals.get(name).map(|value| value.ty().spelling());
            if let Some(saved) = as_graph.into_iter().chain(as_global).find(|&saved| saved != declared) {
                return Err(another_type(&format!("`{name}`"), saved, declared));
            }
        }
        for (name, (declared, _)) in self.own_properties() {
            if let Some(saved) = image.properties.get(name).filter(|saved| saved.ty != declared) {
                return Err(another_type(&format!("the property `{name}`"), saved.ty.spelling(), declared.spelling()));
            }
        }
        Ok(())
    }
}

fn another_type(subject: &str, saved: &str, declared: &str) -> Fault {
    Fault::file(format!("{subject} has the type `{saved}` in the file, but `{declared}` in the program"))
}

fn spelling(class: GraphClass) -> &'static str {
    match class {
        GraphClass::Directed => "graph",
        GraphClass::Multi => "multigraph",
        GraphClass::Undirected => "undirected graph",
        GraphClass::UndirectedMulti => "undirected multigraph",
    }
}

/// The ids that an image's first node and first edge have in the store.
#[derive(Clone, Copy)]
struct Offsets {
    node: u32,
    edge: u32,
}

impl Offsets {
    fn node(self, id: u32) -> Node {
        Node::from_id(self.node + id)
    }

    fn edge(self, id: u32) -> Edge {
        Edge::from_id(self.edge + id)
    }

    fn value(self, value: &Scalar) -> Scalar {
        match value {
            Scalar::Node(node) => Scalar::Node(self.node(node.id())),
            Scalar::Edge(edge) => Scalar::Edge(self.edge(edge.id())),
            plain => plain.clone(),
        }
    }
}

impl Loaded {
    /// Adds all of an image but its globals. What is not among the program's `graphs` and `properties` is carried.
    fn add(
        &mut self,
        image: &Image,
        graphs: &BTreeMap<&str, Graph>,
        properties: &BTreeMap<&str, (Type, AnyProperty)>,
    ) -> Result<()> {
        let offsets = self.add_nodes_and_edges(image)?;
        for (name, saved) in &image.graphs {
            let graph = graphs.get(name.as_str()).cloned().unwrap_or_else(|| {
                let graph = self.graphs.new_graph_of(saved.class);
                self.carried.graphs.insert(name.clone(), graph.clone());
                graph
            });
            let members = saved.members.iter().map(|node| offsets.node(node.id()));
            let edges = saved.edges.iter().map(|edge| offsets.edge(edge.id())).collect();
            self.graphs.fill(&graph, members, edges).map_err(damaged)?;
            if saved.was_undirected {
                self.graphs.mark_undirected(&graph)?;
            }
        }
        for (name, values) in &image.properties {
            let property = properties.get(name.as_str()).map(|&(_, property)| property).unwrap_or_else(|| {
                let property = values.ty.new_property(&mut self.props);
                self.carried.properties.insert(name.clone(), (values.ty, property));
                property
            });
            self.add_values(property, values, offsets);
        }
        for (name, saved) in &image.kept {
            if let Some(&(ty, property)) = properties.get(name.as_str())
                && !image.properties.contains_key(name)
            {
                self.add_values(property, &kept::as_property(name, saved, ty)?, offsets);
            } else {
                let kept = self.props.keep(name);
                self.add_values(kept.texts.into(), &saved.texts, offsets);
                self.add_values(kept.forms.into(), &saved.forms, offsets);
            }
        }
        Ok(())
    }

    fn add_nodes_and_edges(&mut self, image: &Image) -> Result<Offsets> {
        let labels: Vec<Label> =
            image.labels.iter().map(|text| self.graphs.intern_label(text)).collect::<Result<_>>()?;
        let first_node = self.graphs.make_nodes(&image.nodes)?;
        let moved = |node: Node| Node::from_id(first_node + node.id());
        let first_edge = self.graphs.make_edges(image.edges.iter().map(|&Ends { source, label, target }| {
            if label.is_nil() {
                return Ends::NIL;
            }
            Ends { source: moved(source), label: labels[label.id() as usize], target: moved(target) }
        }))?;
        Ok(Offsets { node: first_node, edge: first_edge })
    }

    /// Each value goes through [`Properties::set`](crate::Properties::set), which keeps the index of kinds in step.
    fn add_values(&mut self, property: AnyProperty, values: &Values, offsets: Offsets) {
        for (id, value) in &values.of_nodes {
            offsets.value(value).write(&mut self.props, property, offsets.node(*id));
        }
        for (id, value) in &values.of_edges {
            offsets.value(value).write(&mut self.props, property, offsets.edge(*id));
        }
    }
}
