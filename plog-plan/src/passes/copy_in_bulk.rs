//! Stores all of a graph's nodes or edges with one call, which copies runs of ids at once.
//!
//! ```text
//! store (scan n among all nodes)   =>   copy the graph's list of nodes
//! ```

use super::Context;
use super::traverse::each_loop;
use crate::physical::{Block, BulkCopy, Definition, Operator, RowOrder, Source};

pub fn run(body: &mut Block, _: &mut Context<'_>) {
    each_loop(body, |each| {
        let Some(store) = each.store_mut().filter(|store| matches!(store.order, RowOrder::Arrival(_))) else { return };
        let [Operator::Define(_, Definition::Graph { handle, .. }), Operator::Scan(scan)] = &store.input[..] else {
            return;
        };
        store.bulk_copy = match scan.source {
            Source::Nodes(_) if scan.bounds.is_everything() => Some(BulkCopy::Nodes(handle.clone())),
            Source::Edges(_) => Some(BulkCopy::Edges(handle.clone())),
            _ => None,
        };
    });
}
