//! A program's values on their way out to Rust.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fmt::{self, Debug};

use plog_rt::{self as rt, Counted, Counting, Fault, FaultKind, Heap, Item, Nil, Priority, Result, Str};

use super::Boundary;
use crate::{Edge, Graph, Node, Property};

/// A PLOG value that Rust can hold as an `Outer`.
pub trait Export<Outer> {
    /// A copy for the host; `None` if it is NIL. A NIL inside it is an error.
    fn export(&self, boundary: Boundary) -> Result<Option<Outer>>;
}

impl Boundary {
    /// An argument of an `extern func`, as Rust holds it. NIL is an error.
    pub fn export<Outer>(self, value: &impl Export<Outer>) -> Result<Outer> {
        let exported = value.export(self).map_err(|fault| inside(&fault, format_args!("an argument")))?;
        exported.ok_or_else(|| Fault::nil("a value that is to cross into Rust"))
    }

    /// A function's result, with the error for NIL that `optional` knows.
    pub fn export_result<Outer>(self, value: &impl Export<Outer>) -> Result<Outer> {
        let exported = value.export(self).map_err(|fault| inside(&fault, format_args!("the result")))?;
        exported.ok_or_else(|| Fault::new(FaultKind::NilResult, "the result is NIL"))
    }

    /// The field of a record that has this name.
    pub fn export_field<Outer>(self, value: &impl Export<Outer>, name: &str) -> Result<Outer> {
        self.export_part(value, format_args!("the field `{name}`"))
    }

    fn export_part<Outer>(self, value: &impl Export<Outer>, part: fmt::Arguments<'_>) -> Result<Outer> {
        value.export(self).map_err(|fault| inside(&fault, part))?.ok_or_else(|| nil_part(part))
    }
}

#[cold]
fn nil_part(part: fmt::Arguments<'_>) -> Fault {
    Fault::new(FaultKind::Nil, format!("NIL cannot cross into Rust as {part}"))
}

/// Adds what the NIL is in, so that the whole reads "... as the field `note` of element 2 of the result".
#[cold]
fn inside(fault: &Fault, whole: fmt::Arguments<'_>) -> Fault {
    Fault::new(fault.kind(), format!("{fault} of {whole}"))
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

/// A `T?`, whose NIL does cross.
impl<Inner: Export<Outer>, Outer> Export<Option<Outer>> for Inner {
    fn export(&self, boundary: Boundary) -> Result<Option<Option<Outer>>> {
        <Inner as Export<Outer>>::export(self, boundary).map(Some)
    }
}

macro_rules! export_counted {
    ($($outer:ident<$($part:ident),*>),*) => {$(
        impl<C: Export<$outer<$($part),*>>, K: Counting, $($part),*> Export<$outer<$($part),*>> for Counted<C, K> {
            fn export(&self, boundary: Boundary) -> Result<Option<$outer<$($part),*>>> {
                self.read(|collection| collection.export(boundary)).unwrap_or(Ok(None))
            }
        }
    )*};
}

export_counted!(Vec<Element>, VecDeque<Element>, BTreeSet<Element>, BTreeMap<Key, Value>);

macro_rules! export_each {
    ($($collection:ident $(where $bound:path)?),*) => {$(
        impl<Inner: Export<Outer>, Outer $(: $bound)?> Export<$collection<Outer>> for $collection<Inner> {
            fn export(&self, boundary: Boundary) -> Result<Option<$collection<Outer>>> {
                let export = |(position, element)| boundary.export_part(element, format_args!("element {position}"));
                self.iter().enumerate().map(export).collect::<Result<_>>().map(Some)
            }
        }
    )*};
}

export_each!(Vec, VecDeque, BTreeSet where Ord);

impl<K: Export<Key>, V: Export<Value>, Key: Ord + Debug, Value> Export<BTreeMap<Key, Value>> for BTreeMap<K, V> {
    fn export(&self, boundary: Boundary) -> Result<Option<BTreeMap<Key, Value>>> {
        let export = |(position, (key, value))| {
            let key: Key = boundary.export_part(key, format_args!("key {position}"))?;
            let value = boundary.export_part(value, format_args!("the value at {key:?}"))?;
            Ok((key, value))
        };
        self.iter().enumerate().map(export).collect::<Result<_>>().map(Some)
    }
}

impl<T: Item + Export<Outer>, Outer, P: Priority> Export<Vec<(Outer, P)>> for Heap<T, P> {
    fn export(&self, boundary: Boundary) -> Result<Option<Vec<(Outer, P)>>> {
        let export = |(position, (item, priority)): (usize, (T, P))| {
            Ok((boundary.export_part(&item, format_args!("item {position}"))?, priority))
        };
        self.entries().into_iter().enumerate().map(export).collect::<Result<_>>().map(Some)
    }
}
