//! Statements, loops and graph blocks as written.

use super::{Arithmetic, Declaration, Expr, Name, Operator, Pattern, Properties, Setting, Term, Type};
use crate::source::Span;

/// Statements in braces.
#[derive(Clone, Debug)]
pub struct Block {
    /// The statements.
    pub statements: Vec<Stmt>,
    /// From brace to brace.
    pub span: Span,
}

/// A statement.
#[derive(Clone, Debug)]
pub struct Stmt {
    /// Its form.
    pub kind: StmtKind,
    /// Its first token.
    pub first: Span,
    /// All of it.
    pub span: Span,
}

/// The forms of statement.
#[derive(Clone, Debug)]
pub enum StmtKind {
    /// `int i = 0, j;`
    Declare(Declaration),
    /// `prop int seen;`
    Properties(Properties),
    /// `target = value;`, or `target += value;` and the like.
    Assign(Box<Expr>, Operator<Option<Arithmetic>>, Box<Expr>),
    /// `expression;`
    Evaluate(Expr),
    /// `if`, each `else if`, and the `else`.
    If(Vec<Branch>, Option<Block>),
    /// `while`
    While(Box<Branch>),
    /// `for`
    For(Box<Loop>),
    /// `break;`. Where a variable has that name, it only names the variable.
    Break,
    /// `continue;`, likewise.
    Continue,
    /// `return`
    Return(Option<Expr>),
    /// A block that stands alone, as a statement.
    Block(Block),
    /// `G { ... }`
    Edit(GraphBlock),
}

/// A block that runs if its condition holds.
#[derive(Clone, Debug)]
pub struct Branch {
    /// The condition.
    pub condition: Expr,
    /// What it guards.
    pub body: Block,
}

/// A `for` loop.
#[derive(Clone, Debug)]
pub struct Loop {
    /// The word `parallel`, if it is there.
    pub parallel: Option<Span>,
    /// At least one.
    pub variables: Vec<LoopVariable>,
    /// What stands between two `in`s.
    pub pattern: Option<Pattern>,
    /// What it goes over.
    pub source: Source,
    /// The trailing `where`.
    pub condition: Option<Expr>,
    /// The keys of `order by`.
    pub order: Vec<SortKey>,
    /// The `limit`.
    pub limit: Option<Expr>,
    /// The body.
    pub body: Block,
}

/// `node n`, in a loop's header.
#[derive(Clone, Debug)]
pub struct LoopVariable {
    /// Its type.
    pub ty: Type,
    /// Its name.
    pub name: Name,
}

/// What a loop goes over.
#[derive(Clone, Debug)]
pub enum Source {
    /// A graph or a collection.
    Value(Expr),
    /// `start..end`
    Range(Expr, Expr),
}

/// One key of an `order by`.
#[derive(Clone, Debug)]
pub struct SortKey {
    /// The key.
    pub key: Expr,
    /// The word `desc`, if it is there.
    pub descending: Option<Span>,
}

/// `G { ... }`
#[derive(Clone, Debug)]
pub struct GraphBlock {
    /// The graph's name.
    pub graph: Name,
    /// What it adds and deletes.
    pub elements: Vec<Element>,
}

/// One line of a graph block.
#[derive(Clone, Debug)]
pub struct Element {
    /// Whether it starts with `del`.
    pub delete: bool,
    /// What it adds or deletes.
    pub subject: Subject,
    /// Its `where`.
    pub settings: Vec<Setting>,
    /// All of it.
    pub span: Span,
}

/// The nodes or the edge that an element or a graph access is about.
#[derive(Clone, Debug)]
pub enum Subject {
    /// `a`, and in a graph block any others after commas.
    Nodes(Term, Vec<Term>),
    /// `source label-> target`
    Edge(Box<[Term; 3]>),
}
