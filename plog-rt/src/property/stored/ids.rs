//! Lists the cells of an [`IdMap`].

use super::IdMap;

impl<T> IdMap<T> {
    /// The ids that have a cell, which may hold NIL, in no fixed order. Their number is proportional to that of the writes.
    pub(crate) fn stored_ids(&self) -> impl Iterator<Item = u32> {
        let sparse_ids = self.sparse.as_ref().map(|sparse| sparse.values.keys()).unwrap_or_default();
        (0..self.dense.len() as u32).chain(sparse_ids.copied())
    }
}
