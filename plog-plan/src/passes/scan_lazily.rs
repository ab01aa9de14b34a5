//! Makes the scans of a pipeline that may stop early cost only the neighbours that they take. An eager scan may first have
//! to merge a hub's lists, or to find and sort all the ends of a walk.
//!
//! ```text
//! exists(scan b in the list of a's walks; filter b.age == 3)   =>   exists(search b along a's walks; filter b.age == 3)
//! ```

use plog_front::checked::QueryKind;

use super::Context;
use super::traverse::{each_branch, each_interruptible};
use crate::physical::{Block, Hop, NodeMut, Operator, Pipeline, Scan, Source};

pub fn run(body: &mut Block, _: &mut Context<'_>) {
    let has_walk = |scan: &Scan| scan.arriving_hops().iter().any(Hop::is_walk);
    NodeMut::Block(body).rewrite(&mut |node| match node {
        NodeMut::Subquery(search) if search.kind == QueryKind::Exists => make_lazy(&mut search.pipeline, |_| true),
        // A count takes every end of a walk, but need not sort them.
        NodeMut::Subquery(count) => {
            make_lazy(&mut count.pipeline, |scan| matches!(scan.source, Source::Neighbours { .. }) && has_walk(scan));
        }
        _ => {}
    });
    each_interruptible(body, |pipeline, is_ordered| make_lazy(pipeline, |scan| !(is_ordered && has_walk(scan))));
}

fn make_lazy(pipeline: &mut Pipeline, may_be_lazy: impl Fn(&Scan) -> bool) {
    each_branch(pipeline, &mut |branch| {
        for operator in branch {
            if let Operator::Scan(scan) = operator {
                scan.is_lazy = may_be_lazy(scan);
            }
        }
    });
}
