//! A plain copy of a program's state, which refers to nothing in the program.

use std::collections::BTreeMap;

use super::scalar::{Scalar, Type};
use crate::graph::Ends;
use crate::{Edge, GraphClass, Name, Node, Str};

/// What can be reached from a program's top-level graphs, and its globals.
///
/// Nodes and edges are numbered from 0, with no gaps, in the order in which they were made. Every id in it is in range.
#[derive(Debug, Default)]
pub struct Image {
    pub(super) labels: Vec<Str>,
    /// Each node's name.
    pub(super) nodes: Vec<Name>,
    /// Each edge's ends and label, which are all NIL or none.
    pub(super) edges: Vec<Ends>,
    pub(super) graphs: BTreeMap<String, GraphImage>,
    pub(super) properties: BTreeMap<String, Values>,
    pub(super) kept: BTreeMap<String, KeptImage>,
    pub(super) globals: BTreeMap<String, Scalar>,
}

#[derive(Debug)]
pub(super) struct GraphImage {
    pub class: GraphClass,
    pub was_undirected: bool,
    /// Of the members that have one name, the name finds the first.
    pub members: Vec<Node>,
    /// Ascending. No edge is in two graphs.
    pub edges: Vec<Edge>,
}

/// The ids of some nodes or edges, ascending, each with a value that is not NIL.
pub(super) type Column = Vec<(u32, Scalar)>;

/// The values of one property.
#[derive(Debug)]
pub(super) struct Values {
    pub ty: Type,
    pub of_nodes: Column,
    pub of_edges: Column,
}

/// The values of a [`Kept`](crate::Kept) attribute.
#[derive(Debug)]
pub(super) struct KeptImage {
    pub texts: Values,
    pub forms: Values,
}
