//! Picks the cheapest index that can answer each hop. A reverse index is built on first use, so one that is never read costs
//! nothing.
//!
//! ```text
//! scan a to b by the reverse index   =>   scan a to b, by the forward index if the graph is symmetric
//! the length of b's reverse list     =>   b's entry in the table of in-degrees
//! ```

use super::Context;
use crate::logical::has_in_degrees;
use crate::physical::{Block, Count, Direction, Hop, Node, NodeMut, Operator, Size};

pub fn run(body: &mut Block, _: &mut Context<'_>) {
    let used = Node::Block(body).uses();
    NodeMut::Block(body).rewrite(&mut |node| match node {
        NodeMut::Hop(hop) if !hop.link.is_searched() => {
            let link = &hop.link;
            let reads_edge = link.edge.is_some_and(|edge| used.contains(&edge));
            let counts_edges = !hop.is_walk() && (link.is_counted || link.edge.is_some());
            hop.direction = match hop.direction {
                Direction::In if !reads_edge => Direction::InToNodes,
                Direction::Either if !counts_edges => Direction::EitherToNodes,
                other => other,
            };
        }
        NodeMut::Operator(Operator::Multiply(count)) => {
            if let Count::Neighbours(hop, bounds) = count
                && bounds.is_everything()
                && is_in_degree(hop)
            {
                *count = Count::InDegree(hop.clone());
            }
        }
        NodeMut::Operator(Operator::Choose(alternatives)) => {
            for estimate in alternatives.iter_mut().map(|alternative| &mut alternative.estimate) {
                if estimate.size == Size::Degree && is_in_degree(&estimate.hop) {
                    estimate.size = Size::InDegree;
                }
            }
        }
        _ => {}
    });
}

fn is_in_degree(hop: &Hop) -> bool {
    let link = &hop.link;
    !hop.is_forward && link.is_in_one_graph && has_in_degrees(hop.is_walk(), link.labels.len(), link.either_way)
}
