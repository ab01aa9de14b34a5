//! Binds an edge in the same loop as the node that it leads to, since a list of neighbours has the edges beside it.
//!
//! ```text
//! scan b from a; scan e between a and b   =>   scan b and e from a
//! ```

use super::Context;
use super::traverse::{each_branch, each_join};
use crate::physical::{Block, LocalId, Operator, Pipeline, Scan, Source};

pub fn run(body: &mut Block, _: &mut Context<'_>) {
    each_join(body, |join, consumer| each_branch(join, &mut |pipeline| fuse(pipeline, consumer.projected)));
}

fn fuse(pipeline: &mut Pipeline, projected: &[LocalId]) {
    let mut fused = Vec::new();
    let mut has_duplicates = false;
    for operator in pipeline.iter_mut() {
        let Operator::Scan(Scan { variable, source, .. }) = operator else { continue };
        has_duplicates |= !projected.contains(variable) && !fused.contains(variable);
        // A projected node should come up once, and not once for each edge, unless it has duplicates anyway.
        if let Source::Neighbours { hop, edge, is_per_edge, .. } = source
            && let Some(named) = hop.link.edge.filter(|named| has_duplicates || projected.contains(named))
        {
            *edge = Some(named);
            *is_per_edge = true;
            fused.push(named);
        }
    }
    pipeline.retain(|operator| !matches!(operator, Operator::Scan(scan) if fused.contains(&scan.variable)));
}
