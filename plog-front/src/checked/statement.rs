//! Checked statements, loops and graph blocks.

use super::{Arithmetic, Expr, Header, KindId, PropertyId, VariableId};
use crate::source::Span;

/// Statements that run in order, in a scope of their own.
pub type Block = Vec<Stmt>;

/// A statement.
#[derive(Clone, Debug)]
pub struct Stmt {
    /// What it does.
    pub kind: StmtKind,
    /// Where a run-time error in it points: an assignment's operator, a declared name, or its first word.
    pub span: Span,
}

/// The forms of statement.
#[derive(Clone, Debug)]
pub enum StmtKind {
    /// Declares one local variable, with its initialiser if it has one.
    Declare(VariableId, Option<Expr>),
    /// Declares one scratch property.
    DeclareProperty(PropertyId),
    /// `target = value`, or with an operator, `target += value` and the like.
    Assign(Target, Option<Arithmetic>, Expr),
    /// Evaluates an expression, and drops any result.
    Evaluate(Expr),
    /// `if`, each `else if`, and the `else`.
    If(Vec<Branch>, Option<Block>),
    /// `while`
    While(Branch),
    /// `for`
    For(Box<Loop>),
    /// `break`
    Break,
    /// `continue`
    Continue,
    /// `return`
    Return(Option<Expr>),
    /// A block that stands alone, as a statement.
    Block(Block),
    /// A graph block: the graph, which is always a variable, and the elements.
    Edit(Expr, Vec<Element>),
}

/// A block that runs if its condition holds.
#[derive(Clone, Debug)]
pub struct Branch {
    /// A `bool`.
    pub condition: Expr,
    /// What it guards.
    pub body: Block,
}

/// What an assignment changes.
#[derive(Clone, Debug)]
pub enum Target {
    /// A variable.
    Variable(VariableId),
    /// `owner.property`
    Property(Expr, PropertyId),
    /// `collection[key]`
    Index(Expr, Expr),
}

/// A `for` loop.
#[derive(Clone, Debug)]
pub struct Loop {
    /// Whether it is a `parallel for`.
    pub parallel: bool,
    /// What gives its rows.
    pub header: Header,
    /// The body.
    pub body: Block,
}

/// One line of a graph block.
#[derive(Clone, Debug)]
pub struct Element {
    /// Whether it starts with `del`.
    pub delete: bool,
    /// What it adds or deletes.
    pub subject: Subject,
    /// Each kind that it adds, with the position among [`Subject::terms`] of the place that gets it.
    pub kinds: Vec<(usize, KindId)>,
    /// The `edge` variable that is assigned the edge, as in `a e:paid-> b`.
    pub edge: Option<VariableId>,
    /// Its `where`.
    pub settings: Vec<Setting>,
    /// All of it.
    pub span: Span,
}

/// The nodes or the edge that an element is about. A place is a `node`, `string` or `int`.
///
/// A place that is just a `node` variable is assigned a new node, if it is NIL when it is added.
#[derive(Clone, Debug)]
pub enum Subject {
    /// `a, b, c`
    Nodes(Vec<Expr>),
    /// `source label-> target`, in that order; the label is a `string`.
    Edge(Box<[Expr; 3]>),
}

/// `property = value`, in a graph block.
#[derive(Clone, Debug)]
pub struct Setting {
    /// What is set.
    pub property: PropertyId,
    /// The value, of the property's type.
    pub value: Expr,
}
