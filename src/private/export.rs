//! A program's values on their way out to Rust.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use plog_rt::{self as rt, Counted, Counting, Heap, Item, Nil, Priority, Result, Str};

use super::Boundary;
use crate::{Edge, Graph, Node, Property};

/// A PLOG value that Rust can hold as an `Outer`.
pub trait Export<Outer> {
    /// A copy for the host; `None` if it is NIL. A NIL inside it is an error.
    fn export(&self, boundary: Boundary) -> Result<Option<Outer>>;
}

macro_rules! export {
    ($($inner:ty => $outer:ty, |$value:pat_param, $boundary:pat_param| $body:expr;)*) => {$(
        impl Export<$outer> for $inner {
            fn export(&self, $boundary: Boundary) -> Result<Option<$outer>> {
                let $value = self;
                Ok($body)
            }
        }
    )*};
}

export! {
    () => (), |_, _| Some(());
    i64 => i64, |value, _| (!value.is_nil()).then_some(*value);
    f64 => f64, |value, _| (!value.is_nil()).then_some(*value);
    bool => bool, |value, _| Some(*value);
    Option<bool> => bool, |value, _| *value;
    Str => String, |text, _| (!text.is_nil()).then(|| String::from(&**text));
    rt::Node => Node, |node, boundary| (!node.is_nil()).then_some(Node(boundary, *node));
    rt::Edge => Edge, |edge, boundary| (!edge.is_nil()).then_some(Edge(boundary, *edge));
    rt::Graph => Graph, |graph, boundary| (!graph.is_nil()).then(|| Graph(boundary, graph.clone()));
}

impl<T: crate::Value> Export<Property<T>> for rt::Property<T::Inner> {
    fn export(&self, boundary: Boundary) -> Result<Option<Property<T>>> {
        Ok(Some(Property(boundary, *self)))
    }
}

impl<Inner: Export<Outer>, Outer, K: Counting> Export<Outer> for Counted<Inner, K> {
    fn export(&self, boundary: Boundary) -> Result<Option<Outer>> {
        self.read(|collection| collection.export(boundary)).unwrap_or(Ok(None))
    }
}

macro_rules! export_each {
    ($($collection:ident $(where $bound:path)?),*) => {$(
        impl<Inner: Export<Outer>, Outer $(: $bound)?> Export<$collection<Outer>> for $collection<Inner> {
            fn export(&self, boundary: Boundary) -> Result<Option<$collection<Outer>>> {
                self.iter().map(|element| boundary.export(element)).collect::<Result<_>>().map(Some)
            }
        }
    )*};
}

export_each!(Vec, VecDeque, BTreeSet where Ord);

impl<K: Export<Key>, V: Export<Value>, Key: Ord, Value> Export<BTreeMap<Key, Value>> for BTreeMap<K, V> {
    fn export(&self, boundary: Boundary) -> Result<Option<BTreeMap<Key, Value>>> {
        self.iter()
            .map(|(key, value)| Ok((boundary.export(key)?, boundary.export(value)?)))
            .collect::<Result<_>>()
            .map(Some)
    }
}

impl<T: Item + Export<Outer>, Outer, P: Priority> Export<Vec<(Outer, P)>> for Heap<T, P> {
    fn export(&self, boundary: Boundary) -> Result<Option<Vec<(Outer, P)>>> {
        self.entries()
            .into_iter()
            .map(|(item, priority)| Ok((boundary.export(&item)?, priority)))
            .collect::<Result<_>>()
            .map(Some)
    }
}
