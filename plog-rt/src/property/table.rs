//! The columns of all properties of one type, and the lending of slots to scratch properties.

use std::sync::Arc;

use super::Owner;
use crate::{Edge, IdMap, Nil};

/// The columns of one type.
#[derive(Debug)]
pub struct Table<T> {
    /// For each property, its values on nodes and on edges.
    pub(super) columns: Vec<[IdMap<T>; 2]>,
    /// The scratch properties, oldest first. Blocks nest, so those that have ended are always the last.
    lent: Vec<(usize, Lease)>,
    vacant: Vec<usize>,
}

/// Keeps a scratch property alive. It ends when this is dropped, however its block is left.
#[derive(Clone, Debug, Default)]
pub struct Lease(Arc<()>);

impl<T> Default for Table<T> {
    fn default() -> Self {
        Table { columns: Vec::new(), lent: Vec::new(), vacant: Vec::new() }
    }
}

impl<T: Nil + Clone> Table<T> {
    /// Makes sure that there are columns up to this slot.
    pub(super) fn reach(&mut self, slot: usize) {
        self.columns.resize_with(self.columns.len().max(slot + 1), Default::default);
    }

    pub(super) fn add(&mut self) -> usize {
        self.columns.push(Default::default());
        self.columns.len() - 1
    }

    pub(super) fn lend(&mut self) -> (usize, Lease) {
        self.reclaim();
        let slot = self.vacant.pop().unwrap_or_else(|| self.add());
        let lease = Lease::default();
        self.lent.push((slot, lease.clone()));
        (slot, lease)
    }

    fn reclaim(&mut self) {
        while let Some((slot, _)) = self.lent.pop_if(|(_, lease)| Arc::strong_count(&lease.0) == 1) {
            self.columns[slot] = Default::default();
            self.vacant.push(slot);
        }
    }

    pub(super) fn copy_edges(&mut self, pairs: &[(Edge, Edge)]) {
        self.reclaim();
        for column in self.columns.iter_mut().map(|both| &mut both[Edge::SIDE]).filter(|column| !column.is_untouched())
        {
            for (original, copy) in pairs {
                column.set(copy.id(), column.get(original.id()));
            }
        }
    }
}
