//! Types as written.

use super::Name;
use crate::source::Span;

/// A type as written.
#[derive(Clone, Debug)]
pub struct Type {
    /// Which type it is.
    pub kind: TypeKind,
    /// All of it.
    pub span: Span,
}

/// The forms of type. The parser takes each wherever a type can stand, and leaves it to the checker to refuse it there.
#[derive(Clone, Debug)]
pub enum TypeKind {
    /// `int`
    Int,
    /// `time`, which spells `int` in a top-level `prop` and in a record's field.
    Time,
    /// `float`
    Float,
    /// `bool`
    Bool,
    /// `string`
    String,
    /// `node`, or `node:T` with a kind or a named node.
    Node(Option<Name>),
    /// `edge`
    Edge,
    /// `graph`, `undirected multigraph` and so on.
    Graph(GraphClass),
    /// Any other word. It need not name a record: `double x;` parses, with this as its type.
    Record(Name),
    /// `T?`, which is `T` in PLOG and an `Option` in Rust. The `T` is never itself one of these.
    Optional(Box<Type>),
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
}

/// Which spelling of the type `graph` is used. The default is the plain one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct GraphClass {
    /// Whether it starts with `undirected`.
    pub undirected: bool,
    /// Whether it ends with `multigraph`.
    pub multi: bool,
}

impl GraphClass {
    /// How it is written.
    pub fn spelling(self) -> &'static str {
        match (self.undirected, self.multi) {
            (false, false) => "graph",
            (false, true) => "multigraph",
            (true, false) => "undirected graph",
            (true, true) => "undirected multigraph",
        }
    }
}
