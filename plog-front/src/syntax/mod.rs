//! The syntax tree: a file as it was written, with a span on every part and no name resolved.
//!
//! Brackets and the grouping of declarations are kept, so that the text can be printed again.

mod expression;
mod pattern;
mod statement;

pub use expression::{Argument, BinaryOperator, Expr, ExprKind, Operator, UnaryOperator};
pub use pattern::{Chain, Filter, Link, Pattern, Query, Question, Repeat, Setting, Term};
pub use statement::{Block, Branch, Element, GraphBlock, Loop, LoopVariable, SortKey, Source, Stmt, StmtKind, Subject};

pub use crate::checked::{Arithmetic, Comparison, QueryKind};
use crate::source::Span;

/// An identifier.
#[derive(Clone, Debug)]
pub struct Name {
    /// Its spelling.
    pub text: String,
    /// Where it stands.
    pub span: Span,
}

/// A declaration at the top level.
#[derive(Clone, Debug)]
pub struct Item {
    /// What it declares.
    pub kind: ItemKind,
    /// All of it.
    pub span: Span,
}

/// The forms of top-level declaration.
#[derive(Clone, Debug)]
pub enum ItemKind {
    /// `func` or `extern func`
    Function(Function),
    /// `graph G { ... }`
    Graph(GraphBlock),
    /// `node parent = x in x has-> y;`
    NamedNode(NamedNode),
    /// `prop float rank, score;`
    Properties(Properties),
    /// `int rounds = 20;`
    Globals(Declaration),
    /// `include "util.plg";`
    Include(Include),
}

/// A function.
#[derive(Clone, Debug)]
pub struct Function {
    /// The lines of its doc comment.
    pub documentation: Vec<String>,
    /// Its name.
    pub name: Name,
    /// Its parameters.
    pub parameters: Vec<Parameter>,
    /// The type after `return`.
    pub result: Option<Type>,
    /// `None` for an `extern func`.
    pub body: Option<Block>,
}

/// `int rounds` or `prop float weight`
#[derive(Clone, Debug)]
pub struct Parameter {
    /// The word `prop`, if it is there.
    pub prop: Option<Span>,
    /// Its type.
    pub ty: Type,
    /// Its name.
    pub name: Name,
}

/// `node name = variable in pattern;`
#[derive(Clone, Debug)]
pub struct NamedNode {
    /// What `node:` calls it.
    pub name: Name,
    /// The pattern's variable that stands for the node.
    pub variable: Name,
    /// What the node must fit.
    pub pattern: Pattern,
}

/// `prop float rank, score;`
#[derive(Clone, Debug)]
pub struct Properties {
    /// The type of their values.
    pub ty: Type,
    /// Their names.
    pub names: Vec<Name>,
}

/// `int i = 0, j;`
#[derive(Clone, Debug)]
pub struct Declaration {
    /// The type of them all.
    pub ty: Type,
    /// Each name, with its initialiser if it has one.
    pub variables: Vec<(Name, Option<Expr>)>,
}

/// The file that an `include` names.
#[derive(Clone, Debug)]
pub struct Include {
    /// The path as written.
    pub path: String,
    /// The string literal.
    pub span: Span,
}

/// A type as written.
#[derive(Clone, Debug)]
pub struct Type {
    /// Which type it is.
    pub kind: TypeKind,
    /// All of it.
    pub span: Span,
}

/// The forms of type.
#[derive(Clone, Debug)]
pub enum TypeKind {
    /// `int`
    Int,
    /// `float`
    Float,
    /// `bool`
    Bool,
    /// `string`
    String,
    /// `node`, or `node:T`
    Node(Option<Name>),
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
}
