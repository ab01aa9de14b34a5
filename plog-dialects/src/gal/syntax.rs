//! A GAL program. The checker fills in each [`Typed`], which means something once all the types are solved.

use std::cell::Cell;

use plog_front::Span;
use plog_front::syntax::{BinaryOperator, Include, Name, Operator};

use super::solver::TypeId;
use crate::common::Conditional;

pub type Typed = Cell<TypeId>;

pub enum Item {
    Include(Include),
    Function(Function),
}

pub struct Function {
    /// Its name, with the type of its result.
    pub head: Declared,
    pub parameters: Vec<Declared>,
    /// `None` for a declaration.
    pub body: Option<Vec<Stmt>>,
}

pub struct Declared {
    pub written: TypeSyntax,
    pub name: Name,
    pub ty: Typed,
}

/// A type, as the program can spell it.
#[derive(Clone)]
pub enum TypeSyntax {
    Plain(Plain),
    /// `None` for a `list` with no element type.
    List(Option<Box<TypeSyntax>>),
}

/// The types that are not lists.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Plain {
    Int,
    String,
    Edge,
    Node,
    /// What `fopen` gives.
    File,
}

impl Plain {
    pub fn word(self) -> &'static str {
        ["int", "string", "edge", "node", "file"][self as usize]
    }
}

pub enum Stmt {
    Declare(Declared, Start),
    /// `f = fopen(path)`
    Open(Name, Expr),
    /// `x++`
    Increment(Expr),
    Evaluate(Expr),
    Return(Expr),
    Break(Span),
    Continue(Span),
    /// It has no scope of its own. A lone `;` is an empty one.
    Block(Vec<Stmt>),
    If(Conditional<Expr, Stmt>),
    /// The condition, the body and, for a `for`, the step.
    Loop(Expr, Box<Stmt>, Option<Box<Stmt>>),
}

/// What a variable starts with.
pub enum Start {
    Nothing,
    Value(Expr),
    /// `list (l, T, n)`
    Length(Expr),
}

pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
    pub ty: Typed,
    /// What its place takes, if that is known. It differs where a node and a list of edges stand for each other.
    pub wanted: Cell<Option<TypeId>>,
}

impl Expr {
    pub fn new(kind: ExprKind, span: Span) -> Self {
        Self { kind, span, ty: Cell::default(), wanted: Cell::default() }
    }

    /// The variable that this value aliases, if any: `l` for `l` and for `l[0]`.
    pub fn root_variable(&self) -> Option<&Name> {
        match &self.kind {
            ExprKind::Variable(name) => Some(name),
            ExprKind::Index(base, ..) | ExprKind::Assign(base, _) => base.root_variable(),
            _ => None,
        }
    }
}

pub enum ExprKind {
    Int(i64),
    String(String),
    Variable(Name),
    Edge(Box<[Expr; 3]>),
    /// Its name, and then a weight and a target for each edge.
    Node(Vec<Expr>),
    List(Vec<Expr>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    Binary(Operator<Binary>, Box<Expr>, Box<Expr>),
    /// With the span of its brackets.
    Index(Box<Expr>, Box<Expr>, Span),
    Assign(Box<Expr>, Box<Expr>),
    Call(Name, Vec<Expr>),
    Scan(Scan),
}

#[derive(Clone, Copy)]
pub enum Binary {
    Plain(BinaryOperator),
    /// `+.`
    Join,
    /// `-.`
    Without,
    /// `==.`
    SameGraph,
}

pub struct Scan {
    pub file: Name,
    pub ty: Plain,
    pub takes_line: bool,
}
