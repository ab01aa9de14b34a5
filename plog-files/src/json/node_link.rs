//! Node-link JSON, as networkx, d3 and `save` write it: `{"nodes": [{"id": "a"}], "links": [{"source": "a", ...}]}`.

use super::graph::{EdgeKeys, Graph, Lists, check_object};
use super::tree::Value;
use crate::Subject;
use crate::error::ReadResult;
use crate::sink::Sink;

pub(super) fn read<'tree>(lists: Lists<'tree>, sink: &mut Sink) -> ReadResult<Graph<'tree>> {
    let direction = lists.read_class(sink);
    let mut graph = read_nodes(&lists.nodes, sink)?;
    let keys = EdgeKeys::find(&lists.edges, sink)?;
    for edge in lists.edges {
        graph.add_edge(keys.ends(edge, sink)?, direction, edge.line());
        keys.attributes(edge).try_for_each(|(name, value)| graph.set(Subject::Edges, name, value, sink))?;
    }
    Ok(graph)
}

pub(super) fn read_nodes<'tree>(nodes: &[Value], sink: &mut Sink) -> ReadResult<Graph<'tree>> {
    let mut graph = Graph::default();
    for &node in nodes {
        graph.add_node(node.line());
        // A node with no attributes is often just its name.
        if node.scalar().is_some() {
            graph.set(Subject::Nodes, "id", node, sink)?;
        } else {
            check_object(node)?;
            graph.set_all(Subject::Nodes, node, sink)?;
        }
    }
    Ok(graph)
}
