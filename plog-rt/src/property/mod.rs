//! The properties of nodes and edges, as one column for each.
//!
//! A [`Property`] is only a number. So a function can be passed the same property twice, and nothing is borrowed
//! between one access and the next.

mod column;
mod fork;
mod kinds;
mod named;
mod pending;
mod stored;
mod table;

use std::marker::PhantomData;

pub use kinds::Kind;
pub use named::{AnyProperty, Kept};
use table::{ScratchGuard, Table};

use crate::{Edge, Nil, Node, Result, Str, float};

/// A property whose values have type `T`.
#[derive(Debug)]
pub struct Property<T> {
    slot: usize,
    values: PhantomData<fn() -> T>,
}

/// Marks an `int` property that is read as a `float` one. No table is this long, so ordinary reads never test for it.
const WIDENED: usize = 1 << (usize::BITS - 2);

impl<T> Property<T> {
    /// The global property at this position among those of its type.
    pub const fn new(slot: usize) -> Self {
        Property { slot, values: PhantomData }
    }

    /// Whether the two name one property.
    pub const fn is_same_as(self, other: Self) -> bool {
        self.slot == other.slot
    }
}

impl Property<i64> {
    /// The same property, for a function that only reads it and wants floats.
    pub const fn widened(self) -> Property<f64> {
        Property::new(self.slot | WIDENED)
    }
}

impl<T> Clone for Property<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Property<T> {}

impl<T> PartialEq for Property<T> {
    fn eq(&self, other: &Self) -> bool {
        self.slot == other.slot
    }
}

/// The values of every property.
#[derive(Debug, Default)]
pub struct Properties {
    ints: Table<i64>,
    floats: Table<f64>,
    bools: Table<Option<bool>>,
    strings: Table<Str>,
    nodes: Table<Node>,
    edges: Table<Edge>,
    names: named::Names,
    kinds: kinds::KindIndex,
}

impl Properties {
    /// `owner.property`. A NIL owner has none.
    #[inline(always)]
    pub fn get<T: Value, O: Owner>(&self, property: Property<T>, owner: O) -> T {
        match T::table(self).get(property.slot, owner) {
            Some(value) => value,
            None => T::read_widened(self, property, owner),
        }
    }

    /// `owner.property = value`
    #[inline(always)]
    pub fn set<T: Value, O: Owner>(&mut self, property: Property<T>, owner: O, value: T) {
        let is_indexed = self.is_indexed::<T, O>(property);
        if is_indexed {
            self.unindex_node(Node::from_id(owner.id()));
        }
        T::table_mut(self).set(property.slot, owner, value);
        if is_indexed {
            self.index_node(Node::from_id(owner.id()));
        }
    }

    /// `owner.property += text`: changes the value where it is.
    #[inline(always)]
    pub fn update<T: Value, O: Owner>(
        &mut self,
        property: Property<T>,
        owner: O,
        change: impl FnOnce(&mut T) -> Result<()>,
    ) -> Result<()> {
        let is_indexed = self.is_indexed::<T, O>(property);
        if is_indexed {
            self.unindex_node(Node::from_id(owner.id()));
        }
        let outcome = change(T::table_mut(self).cell(property.slot, owner));
        if is_indexed {
            self.index_node(Node::from_id(owner.id()));
        }
        outcome
    }

    /// Whether this is a node's `kind`. For all but the strings of nodes, it is false at compile time.
    #[inline(always)]
    fn is_indexed<T: Value, O: Owner>(&self, property: Property<T>) -> bool {
        T::IS_STRING && O::SIDE == Node::SIDE && self.kinds.covers(property.slot)
    }

    /// `prop T name;` in a block: a property that is missing everywhere, and lasts as long as the guard.
    pub fn scratch<T: Value>(&mut self) -> (Property<T>, ScratchGuard) {
        let (slot, guard) = T::table_mut(self).allocate_scratch();
        (Property::new(slot), guard)
    }

    /// A property that has no name, and lasts for good.
    pub fn nameless<T: Value>(&mut self) -> Property<T> {
        Property::new(T::table_mut(self).add())
    }

    /// Gives the second edge of each pair every property of the first.
    pub(crate) fn copy_edges(&mut self, pairs: &[(Edge, Edge)]) {
        self.ints.copy_edges(pairs);
        self.floats.copy_edges(pairs);
        self.bools.copy_edges(pairs);
        self.strings.copy_edges(pairs);
        self.nodes.copy_edges(pairs);
        self.edges.copy_edges(pairs);
    }
}

/// A node or an edge.
pub trait Owner: Copy {
    /// Which of a property's two columns holds its values.
    const SIDE: usize;
    /// Its position in that column.
    fn id(self) -> u32;
}

impl Owner for Node {
    const SIDE: usize = 0;

    #[inline(always)]
    fn id(self) -> u32 {
        Node::id(self)
    }
}

impl Owner for Edge {
    const SIDE: usize = 1;

    #[inline(always)]
    fn id(self) -> u32 {
        Edge::id(self)
    }
}

/// A type that a property can have.
pub trait Value: Nil + Clone {
    /// Whether it is [`Str`].
    const IS_STRING: bool = false;
    /// The columns of this type.
    fn table(props: &Properties) -> &Table<Self>;
    /// The columns of this type, to change.
    fn table_mut(props: &mut Properties) -> &mut Table<Self>;
    /// Reads a property that is in no table of this type.
    fn read_widened<O: Owner>(_: &Properties, _: Property<Self>, _: O) -> Self {
        Self::NIL
    }
}

macro_rules! value {
    ($type:ty, $field:ident $(, $extra:item)?) => {
        impl Value for $type {
            #[inline(always)]
            fn table(props: &Properties) -> &Table<Self> {
                &props.$field
            }

            #[inline(always)]
            fn table_mut(props: &mut Properties) -> &mut Table<Self> {
                &mut props.$field
            }

            $($extra)?
        }
    };
}

value!(i64, ints);
value!(Option<bool>, bools);
value!(Str, strings, const IS_STRING: bool = true;);
value!(Node, nodes);
value!(Edge, edges);
value!(
    f64,
    floats,
    #[inline(never)]
    fn read_widened<O: Owner>(props: &Properties, property: Property<f64>, owner: O) -> f64 {
        float::from_int(props.get(Property::new(property.slot & !WIDENED), owner))
    }
);
