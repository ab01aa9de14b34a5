//! Takes the topology apart for an image of the state, and builds it again with given ids.

use super::adjacency::{Adjacency, EntrySource};
use super::{Ends, next_ids, topology_mut};
use crate::{Edge, Fault, Graph, GraphClass, Graphs, Name, Node, Result};

impl Graphs {
    /// The same program's graphs before its set-up: empty, with its classes and its constant labels.
    pub(crate) fn emptied(&self) -> Graphs {
        let labels: Vec<&str> = self.labels[..self.constant_label_count].iter().map(|label| &**label).collect();
        let mut graphs = Graphs::new(self.top_level_count, &labels);
        for graph in (0..self.top_level_count).map(Graph::top_level) {
            graphs.set_class(&graph, self[&graph].class());
        }
        graphs
    }

    /// A graph's members, in an order in which [`Graphs::fill`] makes each name find the node that it finds now.
    pub(crate) fn members_in_joining_order(&self, graph: &Graph) -> Vec<Node> {
        self[graph].members.in_joining_order()
    }

    /// Makes nodes that are in no graph, and gives the first one's id.
    pub(crate) fn make_nodes(&mut self, names: &[Name]) -> Result<u32> {
        let first = next_ids(self.names.len(), names.len(), "nodes")?;
        self.names.extend_from_slice(names);
        Ok(first)
    }

    /// Makes edges that are in no graph, and gives the first one's id.
    pub(crate) fn make_edges(&mut self, ends: impl ExactSizeIterator<Item = Ends>) -> Result<u32> {
        let first = next_ids(self.ends.len(), ends.len(), "edges")?;
        self.ends.extend(ends);
        Ok(first)
    }

    /// Gives an empty graph its members, and its edges, which are ascending and in no other graph. Each label's adjacency is
    /// built at once. After an error the graph must not be used.
    pub(crate) fn fill(
        &mut self,
        graph: &Graph,
        members: impl Iterator<Item = Node>,
        mut edges: Vec<Edge>,
    ) -> Result<()> {
        let topology = topology_mut(&mut self.slots, graph)?;
        members.for_each(|node| topology.members.insert(node, &self.names[node.id() as usize]));
        let ends_of = |edge: &Edge| self.ends[edge.id() as usize];
        for edge in &edges {
            let Ends { source, target, .. } = ends_of(edge);
            if !topology.has_node(source) || !topology.has_node(target) {
                return Err(Fault::file("a graph has an edge without its ends"));
            }
            topology.edges.insert(edge.id());
        }
        let class = topology.class();
        edges.sort_by_key(|edge| ends_of(edge).label);
        for edges in edges.chunk_by(|one, next| ends_of(one).label == ends_of(next).label) {
            let mut has_parallel_edges = false;
            let stored =
                Adjacency::build_keeping(Listed { edges, ends: &self.ends, class }, |_, _, edge, is_parallel| {
                    has_parallel_edges |= is_parallel;
                    Some(edge)
                });
            if has_parallel_edges && !class.is_multi() {
                return Err(Fault::file("a graph that is no multigraph has parallel edges"));
            }
            topology.install(ends_of(&edges[0]).label, stored);
        }
        Ok(())
    }
}

/// Edges that have been made, as entries.
struct Listed<'a> {
    edges: &'a [Edge],
    ends: &'a [Ends],
    class: GraphClass,
}

impl EntrySource for Listed<'_> {
    fn size_hint(&self) -> usize {
        self.edges.len()
    }

    fn for_each(&self, mut visit: impl FnMut(Node, Node, Edge)) {
        for &edge in self.edges {
            let Ends { source, target, .. } = self.ends[edge.id() as usize];
            let (from, to) = self.class.canonical(source, target);
            visit(from, to, edge);
        }
    }
}
