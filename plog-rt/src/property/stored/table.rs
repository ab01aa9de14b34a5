//! Finds the owners that may have a property, without asking each node or edge.

use super::Table;
use crate::{AnyProperty, Owner, Properties};

type Ids<'props> = Box<dyn Iterator<Item = u32> + 'props>;

impl Properties {
    /// The ids of all owners that have a property, and perhaps of some more, in no fixed order. The iterator's size hint
    /// is exact. It is `None` in a thread of a parallel loop, where some values are still pending.
    pub fn stored_ids<O: Owner>(&self, property: AnyProperty) -> Option<Ids<'_>> {
        match property {
            AnyProperty::Int(property) => self.ints.stored_ids(property.slot, O::SIDE),
            AnyProperty::Float(property) => self.floats.stored_ids(property.slot, O::SIDE),
            AnyProperty::Bool(property) => self.bools.stored_ids(property.slot, O::SIDE),
            AnyProperty::String(property) => self.strings.stored_ids(property.slot, O::SIDE),
            AnyProperty::Node(property) => self.nodes.stored_ids(property.slot, O::SIDE),
            AnyProperty::Edge(property) => self.edges.stored_ids(property.slot, O::SIDE),
        }
    }
}

impl<T> Table<T> {
    fn stored_ids(&self, slot: usize, side: usize) -> Option<Ids<'_>> {
        let columns = self.own.get(slot.checked_sub(self.first_own)?)?;
        Some(Box::new(columns[side].stored_ids()))
    }
}
