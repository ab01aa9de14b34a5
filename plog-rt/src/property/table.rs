//! The columns of all properties of one type, and the allocation of slots to scratch properties.

#[path = "stored/table.rs"]
mod stored;

use std::sync::Arc;

use super::Owner;
use super::pending::PendingWrites;
use crate::{Edge, IdMap, Nil, Node};

/// A property's values on nodes and on edges.
type Columns<T> = [IdMap<T>; 2];

/// The columns of one type.
#[derive(Debug)]
pub struct Table<T> {
    /// The properties from slot `first_own` on.
    own: Vec<Columns<T>>,
    first_own: usize,
    /// In a thread of a parallel loop, the properties from before the loop. Otherwise there are none.
    inherited: Arc<[Columns<T>]>,
    /// Assignments to inherited properties, buffered until the loop ends.
    writes: Vec<PendingWrites<T>>,
    /// The scratch properties, oldest first. Blocks nest, so those that have ended are always the last.
    scratch_slots: Vec<(usize, ScratchGuard)>,
    free_slots: Vec<usize>,
}

/// Keeps a scratch property alive. It ends when this is dropped, however its block is left.
#[derive(Clone, Debug, Default)]
pub struct ScratchGuard(Arc<()>);

impl<T> Default for Table<T> {
    fn default() -> Self {
        Table::inheriting(Arc::default())
    }
}

impl<T> Table<T> {
    fn inheriting(inherited: Arc<[Columns<T>]>) -> Self {
        Table {
            own: Vec::new(),
            first_own: inherited.len(),
            inherited,
            writes: Vec::new(),
            scratch_slots: Vec::new(),
            free_slots: Vec::new(),
        }
    }
}

impl<T: Nil + Clone> Table<T> {
    /// `None` if no property of this type has the slot.
    #[inline(always)]
    pub(super) fn get<O: Owner>(&self, slot: usize, owner: O) -> Option<T> {
        if let Some(columns) = self.own.get(slot.wrapping_sub(self.first_own)) {
            return Some(columns[O::SIDE].get(owner.id()));
        }
        let columns = self.inherited.get(slot)?;
        let pending = self.pending(slot).and_then(|position| self.writes[position].get(owner.id()));
        Some(pending.filter(|_| O::SIDE == Node::SIDE).map_or_else(|| columns[O::SIDE].get(owner.id()), T::clone))
    }

    /// The values that can be read straight from an array: none, in a fork that has assigned the property.
    #[inline(always)]
    pub(super) fn dense<O: Owner>(&self, slot: usize) -> &[T] {
        let inherited = || self.inherited.get(slot).filter(|_| self.pending(slot).is_none());
        self.own
            .get(slot.wrapping_sub(self.first_own))
            .or_else(inherited)
            .map_or(&[], |columns| columns[O::SIDE].dense())
    }

    #[inline(always)]
    pub(super) fn set<O: Owner>(&mut self, slot: usize, owner: O, value: T) {
        match self.own.get_mut(slot.wrapping_sub(self.first_own)) {
            Some(columns) => columns[O::SIDE].set(owner.id(), value),
            None => {
                let position = self.pending(slot).unwrap_or_else(|| self.start_pending(slot));
                *self.writes[position].cell(owner.id(), || T::NIL) = value;
            }
        }
    }

    pub(super) fn cell<O: Owner>(&mut self, slot: usize, owner: O) -> &mut T {
        match slot.checked_sub(self.first_own) {
            Some(position) => self.own[position][O::SIDE].cell(owner.id()),
            None => {
                let position = self.pending(slot).unwrap_or_else(|| self.start_pending(slot));
                self.writes[position].cell(owner.id(), || self.inherited[slot][Node::SIDE].get(owner.id()))
            }
        }
    }

    /// The position of the writes to an inherited property, if there have been any.
    #[inline(always)]
    fn pending(&self, slot: usize) -> Option<usize> {
        self.writes.iter().position(|pending| pending.slot == slot)
    }

    #[cold]
    fn start_pending(&mut self, slot: usize) -> usize {
        self.writes.push(PendingWrites::new(slot));
        self.writes.len() - 1
    }

    /// Moves the columns to where forks can read them, until [`Table::unshare`].
    pub(super) fn share(&mut self) {
        self.inherited = self.own.drain(..).collect();
    }

    /// Every fork must have been dropped.
    pub(super) fn unshare(&mut self) {
        let mut shared = std::mem::take(&mut self.inherited);
        self.own.extend(Arc::make_mut(&mut shared).iter_mut().map(std::mem::take));
    }

    pub(super) fn fork(&self) -> Self {
        Table::inheriting(Arc::clone(&self.inherited))
    }

    pub(super) fn take_writes(&mut self) -> Vec<PendingWrites<T>> {
        self.writes.iter_mut().map(PendingWrites::take).collect()
    }

    pub(super) fn apply(&mut self, writes: Vec<PendingWrites<T>>) {
        for pending in writes {
            let column = &mut self.own[pending.slot][Node::SIDE];
            pending.apply(column);
        }
    }

    /// Whether any node or edge was ever given a value.
    pub(super) fn was_written(&self, slot: usize) -> bool {
        self.own[slot].iter().any(|column| !column.is_untouched())
    }

    /// Makes sure that there are columns up to this slot.
    pub(super) fn grow_to(&mut self, slot: usize) {
        self.own.resize_with(self.own.len().max(slot + 1), Default::default);
    }

    pub(super) fn add(&mut self) -> usize {
        self.own.push(Default::default());
        self.first_own + self.own.len() - 1
    }

    pub(super) fn allocate_scratch(&mut self) -> (usize, ScratchGuard) {
        self.reclaim();
        let slot = self.free_slots.pop().unwrap_or_else(|| self.add());
        let guard = ScratchGuard::default();
        self.scratch_slots.push((slot, guard.clone()));
        (slot, guard)
    }

    fn reclaim(&mut self) {
        while let Some((slot, _)) = self.scratch_slots.pop_if(|(_, guard)| Arc::strong_count(&guard.0) == 1) {
            self.own[slot - self.first_own] = Default::default();
            self.free_slots.push(slot);
        }
    }

    pub(super) fn copy_edges(&mut self, pairs: &[(Edge, Edge)]) {
        self.reclaim();
        for column in self.own.iter_mut().map(|both| &mut both[Edge::SIDE]).filter(|column| !column.is_untouched()) {
            for (original, copy) in pairs {
                column.set(copy.id(), column.get(original.id()));
            }
        }
    }
}
