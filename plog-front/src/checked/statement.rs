//! Checked statements, loops and graph blocks.

use super::{Arithmetic, Expr, Pattern, PropertyId, VariableId};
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
    /// The loop variables. Only a loop over matches has more than one.
    pub variables: Vec<VariableId>,
    /// What it goes over.
    pub source: Source,
    /// An `exists` for each `node:T`, then the parts of the trailing `where`, in the order to try them.
    pub conditions: Vec<Expr>,
    /// The keys of `order by`.
    pub order: Vec<SortKey>,
    /// The `limit`, an `int`.
    pub limit: Option<Expr>,
    /// The body.
    pub body: Block,
}

impl Loop {
    /// The conditions of its pattern, then those that trail it.
    pub fn all_conditions(&self) -> impl Iterator<Item = &Expr> {
        let pattern = if let Source::Fitting(pattern, _) | Source::Matches(pattern, _) = &self.source {
            Some(pattern)
        } else {
            None
        };
        pattern.into_iter().flat_map(|pattern| &pattern.conditions).chain(&self.conditions)
    }

    /// Its conditions and its sort keys, which are evaluated for each row.
    pub fn row_expressions(&self) -> impl Iterator<Item = &Expr> {
        self.all_conditions().chain(self.order.iter().map(|sort| &sort.key))
    }
}

/// What a loop goes over.
#[derive(Clone, Debug)]
pub enum Source {
    /// `start..end`
    Range(Expr, Expr),
    /// A list, queue, set or map. The loop variable may be a `float` while the elements are ints.
    Collection(Expr),
    /// The elements of a collection, each once and none NIL, that can be the pattern's given variable.
    /// With only a `node:T`, the pattern is empty.
    Fitting(Pattern, Expr),
    /// All of a graph's edges.
    Edges(Expr),
    /// A pattern's matches in a graph. `for node n in G` is the pattern that has only the variable `n`.
    Matches(Pattern, Expr),
}

/// One key of an `order by`.
#[derive(Clone, Debug)]
pub struct SortKey {
    /// An `int`, `float`, `bool`, `string` or `node`.
    pub key: Expr,
    /// Whether it has `desc`.
    pub descending: bool,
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
