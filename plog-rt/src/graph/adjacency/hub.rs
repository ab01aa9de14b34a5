//! A long list of neighbours that has been edited.

use std::collections::{BTreeSet, btree_set};
use std::sync::OnceLock;

use crate::{Bounds, Edge, Node};

/// Edits, lookups and searches for a first match go to a tree. The slices that a whole walk wants are made
/// on demand, in a side cell, and last until the next edit.
#[derive(Clone, Debug)]
pub(super) struct Hub {
    entries: BTreeSet<(Node, Edge)>,
    merged: OnceLock<(Vec<Node>, Vec<Edge>)>,
}

impl Hub {
    pub(super) fn new(neighbours: &[Node], edges: &[Edge]) -> Hub {
        Hub { entries: neighbours.iter().copied().zip(edges.iter().copied()).collect(), merged: OnceLock::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn lists(&self) -> (&[Node], &[Edge]) {
        let (neighbours, edges) = self.merged.get_or_init(|| self.entries.iter().copied().unzip());
        (neighbours, edges)
    }

    /// The entries within the bounds, unless the slices are at hand.
    pub(super) fn unmerged(&self, bounds: Bounds) -> Option<btree_set::Range<'_, (Node, Edge)>> {
        let first_of = |id| (Node::from_id(id), Edge::from_id(0));
        let range = first_of(bounds.start)..first_of(bounds.end.max(bounds.start));
        self.merged.get().is_none().then(|| self.entries.range(range))
    }

    pub(super) fn entries_mut(&mut self) -> &mut BTreeSet<(Node, Edge)> {
        self.merged.take();
        &mut self.entries
    }
}
