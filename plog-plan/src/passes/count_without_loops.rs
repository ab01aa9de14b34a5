//! Answers a subquery that is only one scan from the lengths of lists, or from whether they are empty.
//!
//! ```text
//! count(scan c from b)    =>   the degree of b
//! exists(scan c from b)   =>   b's list is not empty
//! ```

use plog_front::checked::QueryKind;

use super::Context;
use crate::physical::{Block, Count, NodeMut, Operator, Scan, Source, Test};

pub fn run(body: &mut Block, _: &mut Context<'_>) {
    NodeMut::Block(body).rewrite(&mut |node| {
        let NodeMut::Subquery(subquery) = node else { return };
        let answer = match (subquery.kind, &subquery.pipeline[..]) {
            (QueryKind::Exists, [Operator::Scan(scan)]) if scan.walk_search().is_none() => {
                Some(Operator::Filter(Test::NonEmpty(Scan { is_lazy: true, ..scan.clone() })))
            }
            (QueryKind::Count, [Operator::Scan(scan)]) => length(scan).map(Operator::Multiply),
            (QueryKind::Count, [Operator::Scan(scan), Operator::Multiply(Count::Local(weight))])
                if scan.outputs().any(|output| output == *weight) =>
            {
                length(scan).map(Operator::Multiply)
            }
            _ => None,
        };
        if let Some(answer) = answer {
            subquery.pipeline = vec![answer];
        }
    });
}

/// How many matches a scan gives.
fn length(scan: &Scan) -> Option<Count> {
    let bounds = scan.bounds.clone();
    match &scan.source {
        _ if !scan.arriving_hops().iter().all(|hop| hop.link.has_a_match_for_each_edge()) => None,
        Source::Nodes(graph) if bounds.is_everything() => Some(Count::Nodes(*graph)),
        Source::Neighbours { hop, .. } => Some(Count::Neighbours(hop.clone(), bounds)),
        Source::Intersection { hops, .. } => Some(Count::Intersection { hops: hops.clone(), bounds, among: None }),
        _ => None,
    }
}
