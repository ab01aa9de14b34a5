//! Finds the owners that may have a property, without asking each node or edge.

use crate::{AnyProperty, Owner, Properties};

impl Properties {
    /// The ids of all owners that have a property, and perhaps of some more, in no fixed order. The iterator's size hint
    /// is exact. It is `None` in a thread of a parallel loop, where some values are still pending.
    pub fn stored_ids<O: Owner>(&self, property: AnyProperty) -> Option<Box<dyn Iterator<Item = u32> + '_>> {
        Some(match property {
            AnyProperty::Int(property) => Box::new(self.ints.own_column(property.slot, O::SIDE)?.stored_ids()),
            AnyProperty::Float(property) => Box::new(self.floats.own_column(property.slot, O::SIDE)?.stored_ids()),
            AnyProperty::Bool(property) => Box::new(self.bools.own_column(property.slot, O::SIDE)?.stored_ids()),
            AnyProperty::String(property) => Box::new(self.strings.own_column(property.slot, O::SIDE)?.stored_ids()),
            AnyProperty::Node(property) => Box::new(self.nodes.own_column(property.slot, O::SIDE)?.stored_ids()),
            AnyProperty::Edge(property) => Box::new(self.edges.own_column(property.slot, O::SIDE)?.stored_ids()),
        })
    }
}
