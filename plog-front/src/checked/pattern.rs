//! Checked patterns: variables, the links between them, and conditions.

use super::{Expr, VariableId};
use crate::source::Span;

/// A pattern, with its chains taken apart into links.
///
/// Each end of a link is one of `variables`, one of `inputs`, or a variable that is *given*: the element of the
/// list that a loop goes over, or the node that `node:T` tests. A given one need not be in the graph.
#[derive(Clone, Debug, Default)]
pub struct Pattern {
    /// The node, edge and walk variables that matching binds, in the order of first mention.
    /// Over a graph, the loop's own variables are among them.
    pub variables: Vec<VariableId>,
    /// What is evaluated once, in this order, before the source and before matching.
    pub inputs: Vec<Input>,
    /// The links, in the order written.
    pub links: Vec<Link>,
    /// The parts of the `where`, split at each outermost `and`, in the order to try them.
    /// `where p = 2` has become one comparison for each subject, and each place's `:T|U` one test.
    pub conditions: Vec<Expr>,
}

impl Pattern {
    /// The steps of its walks.
    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        self.links.iter().flat_map(|link| &link.walk).flat_map(|walk| &walk.step)
    }
}

/// A bound place, or a label that a variable gives.
#[derive(Clone, Debug)]
pub struct Input {
    /// A new variable. For a place it is a `node`: the member that `value` finds. For a label it is a `string`.
    pub variable: VariableId,
    /// A `node`, `string` or `int`. In a nested query, a variable of the outer pattern is an input too.
    pub value: Expr,
}

/// `left label-> right`. A backward link has become a forward one, unless it has a [`Walk`].
#[derive(Clone, Debug)]
pub struct Link {
    /// The place before the arrow.
    pub left: VariableId,
    /// The place after the arrow.
    pub right: VariableId,
    /// The edge's variable, if it is named. A link with a [`Walk`] always has one, an `edge list`, which the checker adds
    /// if need be.
    pub edge: Option<VariableId>,
    /// The labels that the edge may have. With none, it may have any.
    pub labels: Vec<Label>,
    /// Where the first label is written, or else the link.
    pub span: Span,
    /// For a walk, how many edges it has.
    pub repeat: Option<Repeat>,
    /// Whether the arrow is `<->`.
    pub either_way: bool,
    /// For a repeat that is named, or has `all` or a step: which walks it means. Any other only asks whether there is one.
    pub walk: Option<Box<Walk>>,
}

/// Which walks a link stands for.
#[derive(Clone, Debug)]
pub struct Walk {
    /// How many there are for each pair of ends.
    pub mode: WalkMode,
    /// Whether the arrow is `<-`. The walk still runs from left to right, and takes each edge from its target to its source.
    pub is_backward: bool,
    /// What is in the square brackets.
    pub step: Option<Step>,
}

/// How many walks a link matches for each pair of ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WalkMode {
    /// One of the shortest.
    Shortest,
    /// `all shortest`
    AllShortest,
    /// `all simple`
    AllSimple,
    /// `all trails`
    AllTrails,
}

/// `[e, n where C cost X]`
#[derive(Clone, Debug)]
pub struct Step {
    /// The step's edge.
    pub edge: VariableId,
    /// The node at its right end, if that is named.
    pub node: Option<VariableId>,
    /// What each `previous(e)` has become, if there is one: the edge to the left, or NIL for the leftmost step.
    pub previous: Option<VariableId>,
    /// The lenient parts of the `where`, in the order to try them. A part `P` that mentions `previous(e)` has become
    /// `previous == NIL(edge) or P`.
    pub conditions: Vec<Expr>,
    /// An `int` or a `float`, with the span of all of it, where the error for a bad cost points.
    pub cost: Option<(Expr, Span)>,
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
    /// The same as the nearest pattern or generator in whose conditions, steps or kind tests the query stands.
    /// For a loop over a collection, that is all the top-level graphs together.
    Enclosing,
}
