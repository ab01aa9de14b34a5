//! Statements, loops and graph blocks as written.

use super::{Arithmetic, Declaration, Definition, Expr, Header, Kind, Name, Operator, Properties, Setting, Term};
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
    /// `let i = 0, share = 0.5;`
    Let(Vec<Definition>),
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
    /// What gives its rows.
    pub header: Header,
    /// The body.
    pub body: Block,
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
    Nodes(NodeTerm, Vec<NodeTerm>),
    /// `source label-> target`
    Edge(Box<EdgeTerm>),
}

/// `ann` or `ann:Person`, outside a pattern.
#[derive(Clone, Debug)]
pub struct NodeTerm {
    /// The node.
    pub term: Term,
    /// The kind to add to it. There is none after `del` or in a graph access.
    pub kind: Option<Kind>,
}

/// `a paid-> b` or `a e:paid-> b`, outside a pattern.
#[derive(Clone, Debug)]
pub struct EdgeTerm {
    /// The node before the label.
    pub source: NodeTerm,
    /// The variable that the edge is assigned to. There is none after `del` or in a graph access.
    pub variable: Option<Name>,
    /// The label.
    pub label: Term,
    /// The node after the arrow.
    pub target: NodeTerm,
}

impl From<Term> for NodeTerm {
    fn from(term: Term) -> NodeTerm {
        NodeTerm { term, kind: None }
    }
}
