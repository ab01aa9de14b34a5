//! The types of PLOG values.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

use super::Record;

/// The type of a value. It prints as a programmer writes it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Type {
    /// `int`
    Int,
    /// `float`
    Float,
    /// `bool`
    Bool,
    /// `string`
    String,
    /// `node`, and `node:T`
    Node,
    /// `edge`
    Edge,
    /// `graph`
    Graph,
    /// `T list`
    List(Box<Type>),
    /// `T queue`
    Queue(Box<Type>),
    /// `T set`
    Set(Box<Type>),
    /// `K V map`
    Map(Box<Type>, Box<Type>),
    /// `T P heap`
    Heap(Box<Type>, Box<Type>),
    /// One of the program's records.
    Record(Arc<Record>),
    /// What a function with no result gives.
    Void,
    /// Stands for what failed to check, and fits anywhere. A checked program has none.
    Unknown,
}

/// What `multigraph` and `undirected` say of a graph. The default is a plain `graph`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct GraphClass {
    /// Whether it can have several edges with one source, label and target.
    pub is_multi: bool,
    /// Whether its edges have no direction.
    pub is_undirected: bool,
}

/// Where a type has a `?`, which matters only at the boundary to Rust. Each is the number of lists around it: `int? list`
/// has 1, and `int list?` has 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Optional(pub BTreeSet<usize>);

impl Optional {
    /// Whether the whole type has a `?`, so that a host may give NIL for it.
    pub fn is_on_whole(&self) -> bool {
        self.0.contains(&0)
    }
}

impl Type {
    /// Whether this is one of the five collections.
    pub fn is_collection(&self) -> bool {
        self.element().is_some()
    }

    /// A list's, queue's or set's element, a map's key, or a heap's item.
    pub fn element(&self) -> Option<&Type> {
        match self {
            Type::List(element) | Type::Queue(element) | Type::Set(element) => Some(element),
            Type::Map(element, _) | Type::Heap(element, _) => Some(element),
            _ => None,
        }
    }

    /// `edge list`, the type of a walk's name.
    pub fn walk() -> Type {
        Type::List(Box::new(Type::Edge))
    }

    /// The types directly inside it: those that a collection holds, or a record's fields.
    pub fn parts(&self) -> impl Iterator<Item = &Type> {
        let second = if let Type::Map(_, second) | Type::Heap(_, second) = self { Some(&**second) } else { None };
        let fields = if let Type::Record(record) = self { &record.fields[..] } else { &[] };
        self.element().into_iter().chain(second).chain(fields.iter().map(|field| &field.ty))
    }

    /// Whether the test holds for this type, or for one inside it at any depth.
    pub fn mentions(&self, test: &impl Fn(&Type) -> bool) -> bool {
        test(self) || self.parts().any(|part| part.mentions(test))
    }

    /// Whether it is a collection, or a record with one inside.
    pub fn holds_collections(&self) -> bool {
        self.mentions(&Type::is_collection)
    }

    /// Whether a value of this type may stand where `wanted` is expected, if need be by widening.
    pub fn fits(&self, wanted: &Type) -> bool {
        self == wanted || matches!((self, wanted), (Type::Int, Type::Float) | (Type::Unknown, _) | (_, Type::Unknown))
    }

    /// Whether this is `int` or `float`.
    pub fn is_number(&self) -> bool {
        matches!(self, Type::Int | Type::Float)
    }

    /// Whether this is `int`, `float`, `bool` or `string`: a plain value, which nothing can share.
    pub fn is_scalar(&self) -> bool {
        matches!(self, Type::Int | Type::Float | Type::Bool | Type::String)
    }

    /// Whether `<` and `sort` take it.
    pub fn is_ordered(&self) -> bool {
        matches!(self, Type::Int | Type::Float | Type::String | Type::Node)
            || (matches!(self, Type::Record(_)) && self.is_ordered_as_field())
    }

    /// Whether a record can be ordered by a field of this type, as by a `bool` or an `edge`. A `group by` takes the same keys.
    pub fn is_ordered_as_field(&self) -> bool {
        !self.mentions(&|part| part.is_collection() || matches!(part, Type::Graph | Type::Void))
    }

    /// Whether it can be a set's element, a map's key and a heap's item.
    pub fn is_key(&self) -> bool {
        self.is_ordered_as_field() && !self.mentions(&|part| *part == Type::Float)
    }

    /// Whether `==` takes two values of this type.
    pub fn is_comparable(&self) -> bool {
        !self.mentions(&|part| matches!(part, Type::Heap(..)))
    }

    /// Whether its values have a spelling.
    pub fn is_printable(&self) -> bool {
        !self.mentions(&|part| matches!(part, Type::Heap(..) | Type::Graph))
    }

    /// Whether spelling a value of this type takes the names of nodes.
    pub fn shows_names(&self) -> bool {
        self.mentions(&|part| matches!(part, Type::Node | Type::Edge))
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Int => formatter.write_str("int"),
            Type::Float => formatter.write_str("float"),
            Type::Bool => formatter.write_str("bool"),
            Type::String => formatter.write_str("string"),
            Type::Node => formatter.write_str("node"),
            Type::Edge => formatter.write_str("edge"),
            Type::Graph => formatter.write_str("graph"),
            Type::List(element) => write!(formatter, "{element} list"),
            Type::Queue(element) => write!(formatter, "{element} queue"),
            Type::Set(element) => write!(formatter, "{element} set"),
            Type::Map(key, value) => write!(formatter, "{key} {value} map"),
            Type::Heap(item, priority) => write!(formatter, "{item} {priority} heap"),
            Type::Record(record) => formatter.write_str(&record.name),
            Type::Void => formatter.write_str("no value"),
            Type::Unknown => formatter.write_str("_"),
        }
    }
}
