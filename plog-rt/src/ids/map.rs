//! A map from ids to values: an array for dense ids, and a hash table for sparse ones.
//!
//! Each write beyond the end of the array raises the limit on its length by a constant, so memory stays proportional to
//! the number of writes. A property set on every node of a graph soon becomes one array. A property set on three nodes
//! of a huge graph stays a hash table of three entries.

#[path = "../property/stored/ids.rs"]
mod stored;

use crate::memory::prefetch;
use crate::{HashMap, Nil, threshold};

const CELLS_PER_WRITE: usize = threshold(32, 2);
/// The most that the array grows past the id written, within `dense_limit`.
const CELLS_AHEAD: usize = threshold(256, 1);

/// Values by id. An id that was never written has NIL.
#[derive(Clone, Debug)]
pub struct IdMap<T> {
    dense: Vec<T>,
    sparse: Option<Box<Sparse<T>>>,
    /// The length up to which `dense` may grow.
    dense_limit: usize,
}

/// The values whose ids lie beyond the array.
#[derive(Clone, Debug)]
struct Sparse<T> {
    values: HashMap<u32, T>,
    greatest_id: u32,
}

impl<T> IdMap<T> {
    /// A map in which every id has NIL.
    pub const fn new() -> Self {
        IdMap { dense: Vec::new(), sparse: None, dense_limit: 0 }
    }

    /// Whether nothing was ever written.
    pub fn is_untouched(&self) -> bool {
        self.dense.is_empty() && self.sparse.is_none()
    }

    /// All the values, by id, if none lies beyond the array.
    #[inline]
    pub fn as_slice(&self) -> Option<&[T]> {
        self.sparse.is_none().then_some(&self.dense)
    }

    /// The values of the lowest ids.
    #[inline(always)]
    pub fn dense(&self) -> &[T] {
        &self.dense
    }

    /// Prefetches the value of an id.
    #[inline(always)]
    pub fn prefetch(&self, id: u32) {
        self.dense.get(id as usize).into_iter().for_each(|value| prefetch(value));
    }

    /// Raises the array's length limit as this many writes would, so that they need not go through the hash table
    /// first.
    pub fn reserve(&mut self, writes: usize) {
        self.dense_limit = self.dense_limit.saturating_add(writes.saturating_mul(CELLS_PER_WRITE));
    }
}

impl<T> Default for IdMap<T> {
    fn default() -> Self {
        IdMap::new()
    }
}

impl<T: Nil + Clone> IdMap<T> {
    /// The value of an id.
    #[inline(always)]
    pub fn get(&self, id: u32) -> T {
        match self.dense.get(id as usize) {
            Some(value) => value.clone(),
            None => self.get_sparse(id),
        }
    }

    /// Gives an id a value.
    #[inline(always)]
    pub fn set(&mut self, id: u32, value: T) {
        match self.dense.get_mut(id as usize) {
            Some(cell) => *cell = value,
            None => self.set_sparse(id, value),
        }
    }

    /// Gives values to consecutive ids.
    pub(crate) fn set_run(&mut self, first: u32, values: &[T]) {
        match self.dense.get_mut(first as usize..first as usize + values.len()) {
            Some(cells) => cells.clone_from_slice(values),
            None => values.iter().zip(first..).for_each(|(value, id)| self.set(id, value.clone())),
        }
    }

    /// The cell of an id, which is made if need be.
    #[inline(always)]
    pub fn cell(&mut self, id: u32) -> &mut T {
        if (id as usize) < self.dense.len() { &mut self.dense[id as usize] } else { self.missing_cell(id) }
    }

    #[cold]
    #[inline(never)]
    fn get_sparse(&self, id: u32) -> T {
        self.sparse.as_ref().and_then(|sparse| sparse.values.get(&id)).cloned().unwrap_or(T::NIL)
    }

    #[cold]
    #[inline(never)]
    fn set_sparse(&mut self, id: u32, value: T) {
        if !value.is_nil() {
            *self.missing_cell(id) = value;
        } else if let Some(sparse) = &mut self.sparse {
            sparse.values.remove(&id);
        }
    }

    #[cold]
    #[inline(never)]
    fn missing_cell(&mut self, id: u32) -> &mut T {
        self.reserve(1);
        let needed = id as usize + 1;
        match &self.sparse {
            None if needed <= self.dense_limit => {
                self.dense.resize(self.dense_limit.min(needed + needed.min(CELLS_AHEAD)), T::NIL)
            }
            // Growing scans the hash table, so wait until the array can at least double.
            Some(sparse) if needed.max(2 * self.dense.len()) <= self.dense_limit => {
                let wanted = needed.max(sparse.greatest_id as usize + 1).max(2 * self.dense.len());
                self.grow_dense(wanted.min(self.dense_limit));
            }
            _ => {
                let empty = || Box::new(Sparse { values: HashMap::default(), greatest_id: 0 });
                let sparse = self.sparse.get_or_insert_with(empty);
                sparse.greatest_id = sparse.greatest_id.max(id);
                return sparse.values.entry(id).or_insert(T::NIL);
            }
        }
        &mut self.dense[id as usize]
    }

    fn grow_dense(&mut self, length: usize) {
        self.dense.resize(length, T::NIL);
        let Some(mut sparse) = self.sparse.take() else { return };
        for (id, value) in sparse.values.extract_if(|&id, _| (id as usize) < length) {
            self.dense[id as usize] = value;
        }
        self.sparse = Some(sparse).filter(|rest| !rest.values.is_empty());
    }
}
