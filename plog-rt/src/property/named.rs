//! Properties by name, as files see them: the program's global ones, and attributes kept for saving.

use std::collections::{BTreeMap, BTreeSet};

use crate::{Edge, Node, Properties, Property, Str};

/// A property of any type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AnyProperty {
    /// An `int` one.
    Int(Property<i64>),
    /// A `float` one.
    Float(Property<f64>),
    /// A `bool` one.
    Bool(Property<Option<bool>>),
    /// A `string` one.
    String(Property<Str>),
    /// A `node` one.
    Node(Property<Node>),
    /// An `edge` one.
    Edge(Property<Edge>),
}

macro_rules! any_property {
    ($($variant:ident $type:ty),*) => {$(
        impl From<Property<$type>> for AnyProperty {
            fn from(property: Property<$type>) -> AnyProperty {
                AnyProperty::$variant(property)
            }
        }
    )*};
}

any_property!(Int i64, Float f64, Bool Option<bool>, String Str, Node Node, Edge Edge);

/// The columns of a file's attribute that matches no property.
#[derive(Clone, Copy, Debug)]
pub struct Kept {
    /// Each value's text.
    pub texts: Property<Str>,
    /// How each value was written, in a code that only the readers and writers know.
    pub forms: Property<i64>,
}

#[derive(Debug, Default)]
pub(super) struct Names {
    globals: Vec<(&'static str, AnyProperty)>,
    times: Vec<Property<i64>>,
    kept: BTreeMap<String, Kept>,
    /// The global properties for which some file had a column.
    in_files: BTreeSet<&'static str>,
}

impl Properties {
    /// Starts with a program's global properties, missing everywhere.
    pub fn new(globals: &[(&'static str, AnyProperty)]) -> Properties {
        let mut props = Properties::default();
        for (_, property) in globals {
            match property {
                AnyProperty::Int(property) => props.ints.grow_to(property.slot),
                AnyProperty::Float(property) => props.floats.grow_to(property.slot),
                AnyProperty::Bool(property) => props.bools.grow_to(property.slot),
                AnyProperty::String(property) => props.strings.grow_to(property.slot),
                AnyProperty::Node(property) => props.nodes.grow_to(property.slot),
                AnyProperty::Edge(property) => props.edges.grow_to(property.slot),
            }
        }
        props.names.globals = globals.to_vec();
        props
    }

    /// The same program's properties as they were when it started: missing everywhere.
    pub(crate) fn emptied(&self) -> Properties {
        let mut props = Properties::new(self.globals());
        props.declare_times(self.times());
        props.kinds = self.kinds.emptied();
        props
    }

    /// The program's global properties.
    pub fn globals(&self) -> &[(&'static str, AnyProperty)] {
        &self.names.globals
    }

    /// Notes the global properties that were declared `prop time`. Only files tell them from other ints.
    pub fn declare_times(&mut self, times: &[Property<i64>]) {
        self.names.times.extend_from_slice(times);
    }

    /// The global properties that hold times.
    pub fn times(&self) -> &[Property<i64>] {
        &self.names.times
    }

    /// Where a file's attribute that matches no property is kept. It is made if need be.
    pub fn keep(&mut self, name: &str) -> Kept {
        let new = || Kept { texts: Property::new(self.strings.add()), forms: Property::new(self.ints.add()) };
        *self.names.kept.entry(name.to_owned()).or_insert_with(new)
    }

    /// Notes that a file has a column for a global property, so that its name is no misspelling even if no cell has a value.
    pub fn note_column(&mut self, property: &'static str) {
        self.names.in_files.insert(property);
    }

    /// The global properties that were ever written, or for which a file had a column.
    pub(crate) fn given_globals(&self) -> impl Iterator<Item = &'static str> {
        let was_written = |property| match property {
            AnyProperty::Int(property) => self.ints.was_written(property.slot),
            AnyProperty::Float(property) => self.floats.was_written(property.slot),
            AnyProperty::Bool(property) => self.bools.was_written(property.slot),
            AnyProperty::String(property) => self.strings.was_written(property.slot),
            AnyProperty::Node(property) => self.nodes.was_written(property.slot),
            AnyProperty::Edge(property) => self.edges.was_written(property.slot),
        };
        let globals = self.names.globals.iter();
        globals
            .filter(move |&&(name, property)| was_written(property) || self.names.in_files.contains(name))
            .map(|&(name, _)| name)
    }

    /// The kept attributes, by name.
    pub fn kept(&self) -> impl Iterator<Item = (&str, Kept)> {
        self.names.kept.iter().map(|(name, &kept)| (name.as_str(), kept))
    }
}
