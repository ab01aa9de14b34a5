//! The built-in `nodes_along`.

use crate::{Edge, Fault, FaultKind, Graphs, Nil, Node, Result, Show};

impl Graphs {
    /// `nodes_along(start, edges)`: the nodes of a walk, which takes each edge either way.
    ///
    /// # Errors
    ///
    /// If the start or an edge is NIL, or an edge does not touch the node before it.
    pub fn nodes_along(&self, start: Node, edges: &[Edge]) -> Result<Vec<Node>> {
        if start.is_nil() {
            return Err(Fault::nil("the start of the walk"));
        }
        let mut nodes = Vec::with_capacity(edges.len() + 1);
        let mut node = start;
        nodes.push(node);
        for &edge in edges {
            node = self.other_end(edge, node)?;
            nodes.push(node);
        }
        Ok(nodes)
    }

    fn other_end(&self, edge: Edge, node: Node) -> Result<Node> {
        if edge.is_nil() {
            Err(Fault::nil("an edge of the walk"))
        } else if self.source(edge) == node {
            Ok(self.target(edge))
        } else if self.target(edge) == node {
            Ok(self.source(edge))
        } else {
            let edge = edge.shown_in(self);
            let node = node.shown_in(self);
            Err(Fault::new(FaultKind::Range, format!("the edge `{edge}` does not touch `{node}`, the node before it")))
        }
    }
}
