//! A program's graphs and properties, as its host reaches them.

mod arguments;
mod class;
#[cfg(feature = "files")]
mod files;
#[cfg(feature = "petgraph")]
mod petgraph;

use plog_rt::{self as rt, AnyProperty, Direction, Fault, FaultKind, Nil, Str};

#[cfg(feature = "petgraph")]
pub use self::petgraph::{Converted, Petgraph};
pub use arguments::{Owner, Place, Value};
pub use class::GraphClass;
#[cfg(feature = "files")]
pub use files::Files;

use crate::private::{Boundary, Export, HasState};
use crate::{Edge, Error, Graph, Node, Property};

/// Builds, walks and changes a program's graphs from Rust. Every `Program` has this trait.
///
/// Even the methods that only read take `&mut self`. Rust would otherwise prefer them to a PLOG function of the same
/// name. As it is, the function wins, and `Store::nodes(&mut program, &graph)` reaches the method.
///
/// # Errors
/// Each method that takes a handle fails, with [`ErrorKind::Argument`](crate::ErrorKind::Argument), if the handle is
/// another program's.
///
/// ```
/// # mod roads { plog::plog! { prop float km; } }
/// use plog::Store;
///
/// let mut program = roads::Program::new()?;
/// let roads = program.new_graph();
/// let km = program.property::<f64>("km")?;
/// let edges = program.add_edges(&roads, "road", [("Oslo", "Voss"), ("Voss", "Bergen")])?;
/// program.set(km, edges[1], 103.0)?;
///
/// for (edge, next) in program.out_edges(&roads, "Voss")? {
///     assert_eq!(program.name(next)?.as_deref(), Some("Bergen"));
///     assert_eq!(program.get(km, edge)?, Some(103.0));
/// }
/// # Ok::<(), plog::Error>(())
/// ```
pub trait Store: HasState {
    /// A new, empty, directed graph. It is freed when its last handle is dropped.
    fn new_graph(&mut self) -> Graph {
        let state = self.plog_state();
        Graph(state.boundary, state.graphs.new_graph())
    }

    /// [`Store::new_graph`], for a multigraph or an undirected graph.
    ///
    /// # Errors
    /// If the class has parallel edges and the program never spells `multigraph`, or is undirected and the program never
    /// spells `undirected`. Its patterns were then compiled for graphs without those.
    fn new_graph_of(&mut self, class: GraphClass) -> Result<Graph, Error> {
        let state = self.plog_state();
        let spelt = state.graph_classes;
        state.call(|boundary, graphs, _, _| Ok(Graph(boundary, graphs.new_graph_of(class.within(spelt)?))))
    }

    /// The class that a graph was made with.
    fn graph_class(&mut self, graph: &Graph) -> Result<GraphClass, Error> {
        self.plog_state()
            .inspect(|boundary, graphs| Ok(GraphClass::from_runtime(graphs[inner(boundary, graph)?].class())))
    }

    /// The top-level graph of this name. It is an error if the program has none.
    fn graph(&mut self, name: &str) -> Result<Graph, Error> {
        let names = self.plog_state().graph_names;
        self.plog_state().inspect(|boundary, _| match names.iter().position(|&known| known == name) {
            Some(position) => Ok(Graph(boundary, rt::Graph::top_level(position))),
            None => Err(argument_error(format!("the program has no top-level graph `{name}`"))),
        })
    }

    /// The member that a place stands for, which is added if the graph lacks it.
    fn add_node(&mut self, graph: &Graph, place: impl Place) -> Result<Node, Error> {
        self.plog_state()
            .call(|boundary, graphs, _, _| Ok(Node(boundary, place.join(boundary, graphs, inner(boundary, graph)?)?)))
    }

    /// The edge with these ends and this label. It and its ends are added if the graph lacks them. A multigraph
    /// always gets another edge.
    fn add_edge(&mut self, graph: &Graph, source: impl Place, label: &str, target: impl Place) -> Result<Edge, Error> {
        self.plog_state().call(|boundary, graphs, _, _| {
            let graph = inner(boundary, graph)?;
            let label = graphs.intern_label(&Str::from(label))?;
            let source = source.join(boundary, graphs, graph)?;
            let target = target.join(boundary, graphs, graph)?;
            Ok(Edge(boundary, graphs.link(graph, source, label, target)?))
        })
    }

    /// Adds many edges with one label, far faster than one by one, and gives the edge of each pair in order.
    ///
    /// Nodes are made in the order of first mention, and edges in any order. A pair that is repeated gives one edge,
    /// and in an undirected graph so does its reverse. A multigraph makes an edge for every pair, in order.
    ///
    /// After an error, no edge has been added, but the nodes of earlier pairs have.
    fn add_edges(
        &mut self,
        graph: &Graph,
        label: &str,
        pairs: impl IntoIterator<Item = (impl Place, impl Place)>,
    ) -> Result<Vec<Edge>, Error> {
        self.plog_state().call(|boundary, graphs, _, _| {
            let graph = inner(boundary, graph)?;
            let label = graphs.intern_label(&Str::from(label))?;
            let pairs = pairs.into_iter();
            let mut rows = Vec::with_capacity(pairs.size_hint().0);
            let mut edges = Vec::new();
            for (source, target) in pairs {
                rows.push((source.join(boundary, graphs, graph)?, target.join(boundary, graphs, graph)?));
            }
            graphs.add_edges(graph, label, rows, Some(&mut edges))?;
            Ok(edges.into_iter().map(|edge| Edge(boundary, edge)).collect())
        })
    }

    /// Deletes a member and its edges. One that the graph lacks is left alone.
    fn remove_node(&mut self, graph: &Graph, place: impl Place) -> Result<(), Error> {
        self.plog_state().call(|boundary, graphs, _, _| {
            let graph = inner(boundary, graph)?;
            graphs.delete_node(graph, place.find(boundary, &graphs[graph])?)
        })
    }

    /// Deletes an edge. One that the graph lacks is left alone.
    fn remove_edge(&mut self, graph: &Graph, edge: Edge) -> Result<(), Error> {
        self.plog_state()
            .call(|boundary, graphs, _, _| graphs.delete_edge(inner(boundary, graph)?, boundary.import(&edge)?))
    }

    /// The member that a place stands for, as `G:(place)` finds it.
    fn find_node(&mut self, graph: &Graph, place: impl Place) -> Result<Option<Node>, Error> {
        self.plog_state()
            .inspect(|boundary, graphs| place.find(boundary, &graphs[inner(boundary, graph)?])?.export(boundary))
    }

    /// The edge with these ends and this label; of parallel edges, the earliest made.
    fn find_edge(
        &mut self,
        graph: &Graph,
        source: impl Place,
        label: &str,
        target: impl Place,
    ) -> Result<Option<Edge>, Error> {
        self.plog_state().inspect(|boundary, graphs| {
            let graph = &graphs[inner(boundary, graph)?];
            let label = graphs.find_label(&Str::from(label));
            graph.find_edge(source.find(boundary, graph)?, label, target.find(boundary, graph)?).export(boundary)
        })
    }

    /// How many nodes a graph has.
    fn node_count(&mut self, graph: &Graph) -> Result<usize, Error> {
        self.plog_state().inspect(|boundary, graphs| Ok(graphs[inner(boundary, graph)?].node_count() as usize))
    }

    /// How many edges a graph has.
    fn edge_count(&mut self, graph: &Graph) -> Result<usize, Error> {
        self.plog_state().inspect(|boundary, graphs| Ok(graphs[inner(boundary, graph)?].edge_count() as usize))
    }

    /// A graph's nodes, in the order made. It is a copy, so the program can be changed while it is gone through.
    fn nodes(&mut self, graph: &Graph) -> Result<Vec<Node>, Error> {
        self.plog_state().inspect(|boundary, graphs| {
            Ok(graphs[inner(boundary, graph)?].nodes().map(|node| Node(boundary, node)).collect())
        })
    }

    /// A graph's edges, in the order made.
    fn edges(&mut self, graph: &Graph) -> Result<Vec<Edge>, Error> {
        self.plog_state().inspect(|boundary, graphs| {
            Ok(graphs[inner(boundary, graph)?].edges().map(|edge| Edge(boundary, edge)).collect())
        })
    }

    /// The edges of any label that leave a node, each with its target. In an undirected graph, all the edges at the
    /// node, each with its other end.
    fn out_edges(&mut self, graph: &Graph, place: impl Place) -> Result<Vec<(Edge, Node)>, Error> {
        self.plog_state()
            .inspect(|boundary, graphs| edges_at(boundary, &graphs[inner(boundary, graph)?], &place, Direction::Out))
    }

    /// The edges of any label that enter a node, each with its source. In an undirected graph, the same as
    /// [`Store::out_edges`].
    fn in_edges(&mut self, graph: &Graph, place: impl Place) -> Result<Vec<(Edge, Node)>, Error> {
        self.plog_state()
            .inspect(|boundary, graphs| edges_at(boundary, &graphs[inner(boundary, graph)?], &place, Direction::In))
    }

    /// A node's name; `None` for one that `node n;` made.
    fn name(&mut self, node: Node) -> Result<Option<String>, Error> {
        self.plog_state().inspect(|boundary, graphs| graphs.name(boundary.import(&node)?).export(boundary))
    }

    /// An edge's label; `None` for one that `edge e;` made.
    fn label(&mut self, edge: Edge) -> Result<Option<String>, Error> {
        self.plog_state().inspect(|boundary, graphs| graphs.label(boundary.import(&edge)?).export(boundary))
    }

    /// An edge's source and target, as first given; `None` for one that `edge e;` made.
    fn ends(&mut self, edge: Edge) -> Result<Option<(Node, Node)>, Error> {
        self.plog_state().inspect(|boundary, graphs| {
            let edge = boundary.import(&edge)?;
            Ok(graphs.source(edge).export(boundary)?.zip(graphs.target(edge).export(boundary)?))
        })
    }

    /// The global property of this name. It is an error if the program does not mention it, or gives it another type.
    fn property<T: Value>(&mut self, name: &str) -> Result<Property<T>, Error> {
        let state = self.plog_state();
        state.inspect(|boundary, _| {
            let Some(&(_, property)) = state.props.globals().iter().find(|(known, _)| *known == name) else {
                return Err(argument_error(format!("the program has no property `{name}`: declare it with `prop`")));
            };
            let typed = T::typed(property)
                .ok_or_else(|| argument_error(format!("the property `{name}` holds {}", rust_type(property))))?;
            Ok(Property(boundary, typed))
        })
    }

    /// A property that the program does not know, to pass to a function that takes one. Files do not hold it.
    fn new_property<T: Value>(&mut self) -> Property<T> {
        let state = self.plog_state();
        Property(state.boundary, state.props.nameless())
    }

    /// A property's value on a node or an edge; `None` if it is missing.
    fn get<T: Value>(&mut self, property: Property<T>, owner: impl Owner) -> Result<Option<T>, Error> {
        let state = self.plog_state();
        state.inspect(|boundary, _| {
            state.props.get(boundary.own(property.0, property.1, "property")?, owner.import(boundary)?).export(boundary)
        })
    }

    /// Sets a property of a node or an edge. An `i64` that is no PLOG int is an error.
    fn set<T: Value>(&mut self, property: Property<T>, owner: impl Owner, value: impl Into<T>) -> Result<(), Error> {
        self.plog_state().call(|boundary, _, props, _| {
            props.set(
                boundary.own(property.0, property.1, "property")?,
                owner.import(boundary)?,
                value.into().import(boundary)?,
            );
            Ok(())
        })
    }

    /// Removes a property from a node or an edge.
    fn unset<T: Value>(&mut self, property: Property<T>, owner: impl Owner) -> Result<(), Error> {
        self.plog_state().call(|boundary, _, props, _| {
            props.set(boundary.own(property.0, property.1, "property")?, owner.import(boundary)?, Nil::NIL);
            Ok(())
        })
    }
}

impl<Program: HasState> Store for Program {}

fn inner(boundary: Boundary, graph: &Graph) -> rt::Result<&rt::Graph> {
    boundary.own(graph.0, &graph.1, "graph")
}

fn argument_error(message: String) -> Fault {
    Fault::new(FaultKind::Argument, message)
}

fn edges_at(
    boundary: Boundary,
    graph: &rt::Topology,
    place: &impl Place,
    direction: Direction,
) -> rt::Result<Vec<(Edge, Node)>> {
    let node = place.find(boundary, graph)?;
    let links = graph.all_links(direction);
    Ok(links.edges(node, rt::Bounds::ALL).map(|(other, edge)| (Edge(boundary, edge), Node(boundary, other))).collect())
}

fn rust_type(property: AnyProperty) -> &'static str {
    match property {
        AnyProperty::Int(_) => "an `int`, which is `i64`",
        AnyProperty::Float(_) => "a `float`, which is `f64`",
        AnyProperty::Bool(_) => "a `bool`",
        AnyProperty::String(_) => "a `string`, which is `String`",
        AnyProperty::Node(_) => "a `node`, which is `plog::Node`",
        AnyProperty::Edge(_) => "an `edge`, which is `plog::Edge`",
    }
}
