//! Reads only the list of nodes, if a loop runs once for each edge but never looks at the edge. Likewise, a search does not
//! list the edges of a walk that nothing looks at.
//!
//! ```text
//! scan b and e from a; body without e   =>   scan b from a, once for each edge; body without e
//! ```

use super::Context;
use crate::physical::{Block, Node, NodeMut, Operator, Scan, Source};

pub fn run(body: &mut Block, _: &mut Context<'_>) {
    let used = Node::Block(body).uses();
    NodeMut::Block(body).rewrite(&mut |node| {
        let NodeMut::Operator(Operator::Scan(Scan { source, is_lazy, .. })) = node else { return };
        match source {
            // A lazy scan with no edge would give each node only once.
            Source::Neighbours { edge, .. } if !*is_lazy => _ = edge.take_if(|edge| !used.contains(edge)),
            Source::WalkEnds(search) | Source::WalksBetween(search) => {
                search.lists_edges = search.hop.link.edge.is_some_and(|name| used.contains(&name));
            }
            _ => {}
        }
    });
}
