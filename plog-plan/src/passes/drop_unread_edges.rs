//! Reads only the list of nodes, if a loop runs once for each edge but never looks at the edge.
//!
//! ```text
//! scan b and e from a; body without e   =>   scan b from a, once for each edge; body without e
//! ```

use super::Context;
use crate::physical::{Block, Node, NodeMut, Operator, Scan, Source};

pub fn run(body: &mut Block, _: &mut Context<'_>) {
    let used = Node::Block(body).uses();
    NodeMut::Block(body).rewrite(&mut |node| {
        // A lazy scan with no edge would give each node only once.
        if let NodeMut::Operator(Operator::Scan(Scan {
            source: Source::Neighbours { edge, .. }, is_lazy: false, ..
        })) = node
        {
            edge.take_if(|edge| !used.contains(edge));
        }
    });
}
