//! Checked patterns: variables, the links between them, and conditions.

use super::{Expr, VariableId};

/// A pattern, with its chains taken apart into links.
///
/// Each end of a link is one of `variables`, one of `inputs`, or a variable that is *given*: the element of the
/// list that a loop goes over, or the node that `node:T` tests. A given one need not be in the graph.
#[derive(Clone, Debug, Default)]
pub struct Pattern {
    /// The node and edge variables that matching binds, in the order of first mention.
    /// Over a graph, the loop's own variables are among them.
    pub variables: Vec<VariableId>,
    /// What is evaluated once, in this order, before the source and before matching.
    pub inputs: Vec<Input>,
    /// The links, in the order written.
    pub links: Vec<Link>,
    /// The parts of the `where`, split at each outermost `and`, in the order to try them.
    /// `where p = 2` has become one comparison for each subject.
    pub conditions: Vec<Expr>,
}

/// A bound place, or a label that a variable gives.
#[derive(Clone, Debug)]
pub struct Input {
    /// A new variable. For a place it is a `node`: the member that `value` finds. For a label it is a `string`.
    pub variable: VariableId,
    /// A `node`, `string` or `int`. In a nested query, a variable of the outer pattern is an input too.
    pub value: Expr,
}

/// `left label-> right`
#[derive(Clone, Debug)]
pub struct Link {
    /// The place before the arrow.
    pub left: VariableId,
    /// The place after the arrow.
    pub right: VariableId,
    /// The edge's variable, if it is named.
    pub edge: Option<VariableId>,
    /// The labels that the edge may have. With none, it may have any.
    pub labels: Vec<Label>,
    /// For a walk, how many edges it has.
    pub repeat: Option<Repeat>,
    /// Whether the arrow is `<->`.
    pub either_way: bool,
}

/// A label in a link.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Label {
    /// Written out.
    Literal(String),
    /// The variable of one of the pattern's inputs.
    Input(VariableId),
}

/// The bounds on a walk's length, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Repeat {
    /// The fewest edges.
    pub least: u64,
    /// The most edges, if there is a bound.
    pub most: Option<u64>,
}

/// `count(pattern in G)` or `exists(pattern in G)`. A loop variable's `node:T` becomes an `exists` too.
#[derive(Clone, Debug)]
pub struct Query {
    /// What it asks.
    pub kind: QueryKind,
    /// What it looks for.
    pub pattern: Pattern,
    /// Where it looks.
    pub source: QuerySource,
}

/// What a query asks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum QueryKind {
    /// How many matches there are.
    Count,
    /// Whether there is a match.
    Exists,
}

/// What a query is matched against.
#[derive(Clone, Debug)]
pub enum QuerySource {
    /// The graph after `in`.
    Graph(Expr),
    /// The same as the nearest pattern or loop in whose conditions the query stands.
    /// For a loop over a collection, that is all the top-level graphs together.
    Enclosing,
}
