//! Converts between a program's graphs and petgraph's.

use std::collections::HashMap;

use petgraph::EdgeType;
use petgraph::graph::{DiGraph, IndexType, NodeIndex};
use petgraph::visit::EdgeRef;

use super::inner;
use crate::{Edge, Error, Graph, GraphClass, Node, Place, Store};

/// A graph that was made from one of petgraph's, with the weight that each of its nodes and edges came from.
#[derive(Debug)]
#[non_exhaustive]
pub struct Converted<'a, N, E> {
    /// The new graph.
    pub graph: Graph,
    /// In the order of their indices.
    pub nodes: Vec<(Node, &'a N)>,
    /// In the order of their indices. An undirected edge that was made both ways stands here twice.
    pub edges: Vec<(Edge, &'a E)>,
}

/// Converts graphs to and from petgraph 0.8's. With the feature `petgraph`, every `Program` has this trait.
///
/// ```
/// # mod roads { plog::plog! { prop float km; } }
/// use plog::{Petgraph, Store};
///
/// let mut towns = petgraph::Graph::new();
/// let oslo = towns.add_node("Oslo");
/// let voss = towns.add_node("Voss");
/// towns.add_edge(oslo, voss, 360.0);
///
/// let mut program = roads::Program::new()?;
/// let km = program.property::<f64>("km")?;
/// let converted = program.add_petgraph(&towns, "road", |_, town| *town)?;
/// for (edge, length) in converted.edges {
///     program.set(km, edge, *length)?;
/// }
///
/// let back = program.to_petgraph(&converted.graph)?;
/// assert_eq!(program.get(km, back[petgraph::graph::EdgeIndex::new(0)])?, Some(360.0));
/// # Ok::<(), plog::Error>(())
/// ```
pub trait Petgraph: Store {
    /// Makes a new graph whose edges all have this label, and whose nodes `name` names.
    ///
    /// Nodes with one name become one node, and parallel edges one edge. An undirected edge is made both ways,
    /// unless it is a self-loop.
    ///
    /// # Errors
    /// If a name is a number beyond PLOG's ints, or another program's node.
    fn add_petgraph<'a, N, E, Kind: EdgeType, Index: IndexType, Name: Place>(
        &mut self,
        source: &'a petgraph::Graph<N, E, Kind, Index>,
        label: &str,
        name: impl FnMut(NodeIndex<Index>, &'a N) -> Name,
    ) -> Result<Converted<'a, N, E>, Error> {
        self.add_petgraph_as(GraphClass::Directed, source, label, name)
    }

    /// [`Petgraph::add_petgraph`], into a graph of this class. A multigraph keeps parallel edges, and an undirected
    /// graph makes no edge twice.
    ///
    /// # Errors
    /// As for [`Petgraph::add_petgraph`] and [`Store::new_graph_of`].
    fn add_petgraph_as<'a, N, E, Kind: EdgeType, Index: IndexType, Name: Place>(
        &mut self,
        class: GraphClass,
        source: &'a petgraph::Graph<N, E, Kind, Index>,
        label: &str,
        mut name: impl FnMut(NodeIndex<Index>, &'a N) -> Name,
    ) -> Result<Converted<'a, N, E>, Error> {
        let graph = self.new_graph_of(class)?;
        let needs_both_ways = !source.is_directed() && !class.to_runtime().is_undirected();
        let named = source
            .node_indices()
            .map(|index| Ok((self.add_node(&graph, name(index, &source[index]))?, &source[index])));
        let nodes = named.collect::<Result<Vec<_>, Error>>()?;
        let mut pairs = Vec::new();
        let mut weights = Vec::new();
        for edge in source.edge_references() {
            let from = nodes[edge.source().index()].0;
            let to = nodes[edge.target().index()].0;
            let ways = if needs_both_ways && from != to { 2 } else { 1 };
            pairs.extend([(from, to), (to, from)].into_iter().take(ways));
            weights.resize(pairs.len(), edge.weight());
        }
        let edges = self.add_edges(&graph, label, pairs)?.into_iter().zip(weights).collect();
        Ok(Converted { graph, nodes, edges })
    }

    /// A copy of a graph's shape, in the order made. The weights are handles, by which names and properties can be
    /// read.
    ///
    /// Each edge is copied once, from its source to its target. For an undirected graph, call
    /// `into_edge_type::<Undirected>()` on the copy, so that petgraph follows them either way.
    ///
    /// # Errors
    /// If the graph is another program's.
    fn to_petgraph(&mut self, graph: &Graph) -> Result<DiGraph<Node, Edge>, Error> {
        self.plog_state().inspect(|boundary, graphs| {
            let graph = &graphs[inner(boundary, graph)?];
            let mut copy = DiGraph::new();
            let indices: HashMap<_, _> =
                graph.nodes().map(|node| (node, copy.add_node(Node(boundary, node)))).collect();
            for edge in graph.edges() {
                copy.add_edge(indices[&graphs.source(edge)], indices[&graphs.target(edge)], Edge(boundary, edge));
            }
            Ok(copy)
        })
    }
}

impl<Program: Store> Petgraph for Program {}
