//! How GAL's values are held in PLOG, and the support functions for a program's types.
//!
//! An edge is an `edge` in no graph, with three properties. A node is an `edge list` whose first element holds the
//! name. Neither ever changes, so only lists are copied. A file is a queue of its characters.

use std::collections::BTreeSet;

use plog_front::checked::Type as Plog;

use super::solver::Type;
use super::syntax::Plain;
use crate::common::tree::list_of;

const PLAIN: &str = concat!(include_str!("values.plg"), include_str!("graphs.plg"), include_str!("files.plg"));
const LISTS: &str = include_str!("lists.plg");

impl Type {
    pub fn plog_type(&self) -> Plog {
        match self {
            Type::Plain(Plain::Int) => Plog::Int,
            Type::Plain(Plain::String) => Plog::String,
            Type::Plain(Plain::Edge) => Plog::Edge,
            Type::Plain(Plain::Node) => list_of(Plog::Edge),
            Type::Plain(Plain::File) => Plog::Queue(Box::new(Plog::String)),
            Type::List(element) => list_of(element.plog_type()),
        }
    }

    /// The name of one of this type's support functions, as in `copy_int_list`.
    pub fn function(&self, action: &str) -> String {
        match self {
            Type::Plain(plain) => format!("{action}_{}", plain.word()),
            Type::List(element) => element.function(action) + "_list",
        }
    }

    pub fn element(&self) -> Option<&Type> {
        if let Type::List(element) = self { Some(element) } else { None }
    }
}

/// PLOG has no generics, so the functions on lists are written out for each type of element.
pub fn text(types: &BTreeSet<Type>) -> String {
    let edge = Type::Plain(Plain::Edge);
    let inner = types.iter().flat_map(|ty| std::iter::successors(ty.element(), |ty| ty.element()));
    let elements: BTreeSet<&Type> = inner.chain([&edge]).collect();
    let for_lists_of =
        |ty: &Type| LISTS.replace("_graph", &ty.function("")).replace("graph", &ty.plog_type().to_string());
    elements.into_iter().map(for_lists_of).chain([PLAIN.to_owned()]).collect()
}
