//! One column, looked up once for a whole loop that assigns no property.

use super::{Owner, Properties, Property, Value};

/// The values of one property, on nodes or on edges.
pub struct Column<'a, T, O> {
    /// The values in the column's dense array. Any others take the slow path.
    dense: &'a [T],
    props: &'a Properties,
    property: Property<T>,
    owners: std::marker::PhantomData<fn(O)>,
}

impl Properties {
    /// A column to read many times.
    #[inline(always)]
    pub fn column<T: Value, O: Owner>(&self, property: Property<T>) -> Column<'_, T, O> {
        Column {
            dense: T::table(self).dense::<O>(property.slot),
            props: self,
            property,
            owners: std::marker::PhantomData,
        }
    }

    /// Prefetches a value that will soon be read.
    #[inline(always)]
    pub fn prefetch<T: Value, O: Owner>(&self, property: Property<T>, owner: O) {
        if let Some(value) = T::table(self).dense::<O>(property.slot).get(owner.id() as usize) {
            crate::memory::prefetch(value);
        }
    }

    #[cold]
    #[inline(never)]
    fn get_slow<T: Value, O: Owner>(&self, property: Property<T>, owner: O) -> T {
        self.get(property, owner)
    }
}

impl<T: Value, O: Owner> Column<'_, T, O> {
    /// `owner.property`
    #[inline(always)]
    pub fn get(&self, owner: O) -> T {
        match self.dense.get(owner.id() as usize) {
            Some(value) => value.clone(),
            None => self.props.get_slow(self.property, owner),
        }
    }
}
