//! The built-ins that copy edges: `subgraph` and `symmetrize`.

use super::Ends;
use crate::{Bounds, Direction, Edge, Graph, Graphs, Nil, Node, Properties, Result, Str};

impl Graphs {
    /// `subgraph(nodes, G)`
    pub fn subgraph(&mut self, nodes: Vec<Node>, graph: &Graph, props: &mut Properties) -> Result<Graph> {
        let part = self.new_graph_of(self[graph].class());
        for node in nodes {
            if self[graph].has_node(node) {
                self.join(&part, node)?;
            }
        }
        let kept = &self[&part];
        let out = self[graph].unlabelled(Direction::Out);
        let mut edges = Vec::new();
        for source in kept.nodes() {
            // A hub in a small subgraph must not cost its whole degree.
            if out.degree(source) as i64 <= 8 * kept.node_count() {
                edges.extend(
                    out.entries(source, Bounds::ALL).filter(|entry| kept.has_node(entry.0)).map(|entry| entry.1),
                );
            } else {
                let entries = kept.nodes().flat_map(|target| out.entries(source, Bounds::ALL.only(target)));
                edges.extend(entries.map(|entry| entry.1));
            }
        }
        self.copy_edges(edges, &part, false, props)?;
        Ok(part)
    }

    /// `subgraph(label, G)`
    pub fn subgraph_by_label(&mut self, label: &Str, graph: &Graph, props: &mut Properties) -> Result<Graph> {
        let mut nodes = Vec::new();
        let mut edges = Vec::new();
        self[graph].stored(self.find_label(label)).for_each(|source, target, edge| {
            nodes.extend([source, target]);
            edges.push(edge);
        });
        nodes.sort_unstable();
        nodes.dedup();
        let part = self.new_graph_of(self[graph].class());
        for node in nodes {
            self.join(&part, node)?;
        }
        self.copy_edges(edges, &part, false, props)?;
        Ok(part)
    }

    /// `symmetrize(G)`. An undirected edge is its own reverse, and so is a self-loop.
    pub fn symmetrize(&mut self, graph: &Graph, props: &mut Properties) -> Result<()> {
        let topology = &self[graph];
        let lacks_reverse = |&edge: &Edge| {
            let Ends { source, label, target } = self.ends_of(edge);
            topology.first_edge(target, label, source).is_nil()
        };
        let edges = topology.edges().filter(lacks_reverse).collect();
        self.copy_edges(edges, graph, true, props)
    }

    /// Makes the copies in the order in which the originals were made. An undirected edge may be listed from each end.
    fn copy_edges(&mut self, mut edges: Vec<Edge>, into: &Graph, reversed: bool, props: &mut Properties) -> Result<()> {
        edges.sort_unstable();
        edges.dedup();
        let mut pairs = Vec::with_capacity(edges.len());
        for edge in edges {
            let Ends { source, label, target } = self.ends_of(edge);
            let (from, to) = if reversed { (target, source) } else { (source, target) };
            pairs.push((edge, self.link(into, from, label, to)?));
        }
        props.copy_edges(&pairs);
        Ok(())
    }
}
