//! Rust values on their way into a program.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use plog_rt::{self as rt, Counted, Counting, Fault, FaultKind, Heap, Item, Map, Nil, Priority, Result, Str, int};

use super::Boundary;
use crate::{Edge, Graph, Node, Property, Value};

/// A Rust value that PLOG can hold as an `Inner`.
pub trait Import<Inner> {
    /// A copy for the program.
    fn import(&self, boundary: Boundary) -> Result<Inner>;
}

impl Boundary {
    /// A Rust value, as PLOG holds it.
    pub fn import<Inner>(self, value: &(impl Import<Inner> + ?Sized)) -> Result<Inner> {
        value.import(self)
    }

    /// A `T?`, given as `&Option<T>` or as `Option<&T>`. `None` is NIL.
    ///
    /// `Option` cannot implement [`Import`]: Rust takes that to overlap the implementation for any kind of text.
    pub fn import_option<'a, Outer: ?Sized + 'a, Inner: Nil>(
        self,
        value: impl IntoIterator<Item = &'a Outer>,
        import: impl FnOnce(&'a Outer) -> Result<Inner>,
    ) -> Result<Inner> {
        value.into_iter().next().map_or(Ok(Inner::NIL), import)
    }

    /// A list whose elements need [`Boundary::import_option`].
    pub fn import_list<Outer, Inner>(
        self,
        list: &[Outer],
        import: impl FnMut(&Outer) -> Result<Inner>,
    ) -> Result<Vec<Inner>> {
        list.iter().map(import).collect()
    }
}

impl Import<i64> for i64 {
    fn import(&self, _: Boundary) -> Result<i64> {
        if int::is_finite(*self) || matches!(*self, int::INF | int::MINUS_INF) {
            return Ok(*self);
        }
        let message = format!("{self} is no PLOG int: those go from -2^62 to 2^62-1, with `i64::MAX` for `INF`");
        Err(Fault::new(FaultKind::Argument, message))
    }
}

macro_rules! import {
    ($($outer:ty => $inner:ty, |$value:pat_param, $boundary:pat_param| $body:expr;)*) => {$(
        impl Import<$inner> for $outer {
            fn import(&self, $boundary: Boundary) -> Result<$inner> {
                let $value = self;
                $body
            }
        }
    )*};
}

import! {
    () => (), |_, _| Ok(());
    f64 => f64, |value, _| Ok(*value);
    bool => bool, |value, _| Ok(*value);
    bool => Option<bool>, |value, _| Ok(Some(*value));
    Node => rt::Node, |node, boundary| boundary.own(node.0, node.1, "node");
    Edge => rt::Edge, |edge, boundary| boundary.own(edge.0, edge.1, "edge");
    Graph => rt::Graph, |graph, boundary| boundary.own(graph.0, graph.1.clone(), "graph");
}

impl<T: Value<Inner = Inner>, Inner> Import<rt::Property<Inner>> for Property<T> {
    fn import(&self, boundary: Boundary) -> Result<rt::Property<Inner>> {
        boundary.own(self.0, self.1, "property")
    }
}

impl<Text: AsRef<str> + ?Sized> Import<Str> for Text {
    fn import(&self, _: Boundary) -> Result<Str> {
        Ok(Str::from(self.as_ref()))
    }
}

impl<Outer: Import<Inner> + ?Sized, Inner, K: Counting> Import<Counted<Inner, K>> for Outer {
    fn import(&self, boundary: Boundary) -> Result<Counted<Inner, K>> {
        boundary.import::<Inner>(self).map(Counted::new)
    }
}

macro_rules! import_each {
    ($($outer:ty => $inner:ty $(where $bound:path)?),*) => {$(
        impl<Outer: Import<Inner>, Inner $(: $bound)?> Import<$inner> for $outer {
            fn import(&self, boundary: Boundary) -> Result<$inner> {
                self.iter().map(|element| boundary.import::<Inner>(element)).collect()
            }
        }
    )*};
}

import_each!([Outer] => Vec<Inner>, Vec<Outer> => Vec<Inner>, VecDeque<Outer> => VecDeque<Inner>, BTreeSet<Outer> => BTreeSet<Inner> where Ord);

impl<Key: Import<K>, Held: Import<V>, K: Nil + Ord, V: Nil + Clone> Import<BTreeMap<K, V>> for BTreeMap<Key, Held> {
    fn import(&self, boundary: Boundary) -> Result<BTreeMap<K, V>> {
        let mut map = BTreeMap::new();
        for (key, value) in self {
            map.set(boundary.import(key)?, boundary.import(value)?)?;
        }
        Ok(map)
    }
}

impl<Outer: Import<T>, T: Item, P: Priority + Import<P>> Import<Heap<T, P>> for [(Outer, P)] {
    fn import(&self, boundary: Boundary) -> Result<Heap<T, P>> {
        let mut heap = Heap::new();
        for (item, priority) in self {
            heap.push(boundary.import(item)?, boundary.import(priority)?)?;
        }
        Ok(heap)
    }
}

impl<Outer: Import<T>, T: Item, P: Priority + Import<P>> Import<Heap<T, P>> for Vec<(Outer, P)> {
    fn import(&self, boundary: Boundary) -> Result<Heap<T, P>> {
        boundary.import(self.as_slice())
    }
}
