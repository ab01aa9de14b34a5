//! What makes values of many rows: aggregates, groups, and the ways to spare or share their work.

use plog_front::checked::{AggregateFunction, Type};
use plog_front::effects::Access;
use plog_front::source::Span;

use super::{Expr, LocalId, Pipeline};

/// Feeds each row of a pipeline to some accumulators. If there are keys, a hash table has those of each group.
#[derive(Clone, Debug)]
pub struct Aggregation {
    /// What finds the rows.
    pub input: Pipeline,
    /// The columns that tell a row's group.
    pub keys: Vec<LocalId>,
    /// One for each aggregate.
    pub accumulators: Vec<Accumulator>,
    /// How many rows each row stands for, if the input has a [`Weigh`].
    pub weight: Option<LocalId>,
    /// The hash table; or with no keys, the one accumulator.
    pub table: LocalId,
    /// Whether several threads can run its input at once, and hand over what they have made.
    pub is_thread_safe: bool,
}

/// The running state of one aggregate.
#[derive(Clone, Debug)]
pub struct Accumulator {
    /// What holds it.
    pub state: LocalId,
    /// What it makes of the values.
    pub function: AggregateFunction,
    /// Whether it passes over a value that equals an earlier one.
    pub is_distinct: bool,
    /// A temporary that holds each row's value, and its type. `count()` has none.
    pub value: Option<(LocalId, Type)>,
}

/// `[x for ...]`, or an aggregate that has rows of its own.
#[derive(Clone, Debug)]
pub struct Comprehension {
    /// It has no keys, and one accumulator.
    pub aggregation: Aggregation,
    /// How its rows use the properties.
    pub properties: Access,
    /// Where it is written, and its heading in `explain`.
    pub heading: (Span, String),
}

/// Runs a join whose rows are [multiplied](super::Operator::Multiply) as a count's are, and drops those that stand for no match.
#[derive(Clone, Debug)]
pub struct Weigh {
    /// The join, whose locals stay in scope.
    pub input: Pipeline,
    /// The locals whose values are needed.
    pub projected: Vec<LocalId>,
    /// How many matches the row stands for.
    pub weight: LocalId,
}

/// How an aggregation is cut into partial ones.
#[derive(Clone, Debug)]
pub struct Split {
    /// One range of the items.
    pub chunk: LocalId,
    /// What the first loop goes over.
    pub items: Items,
}

/// What can be cut into chunks.
#[derive(Clone, Debug)]
pub enum Items {
    /// A graph's nodes.
    Nodes(LocalId),
    /// A graph's edges.
    Edges(LocalId),
    /// The ints of a range.
    Range(Expr),
    /// The positions in an unboxed list.
    Positions(Expr),
}

impl Aggregation {
    /// What holds each accumulator.
    pub fn states(&self) -> impl Iterator<Item = LocalId> {
        self.accumulators.iter().map(|accumulator| accumulator.state)
    }
}

impl Accumulator {
    /// Whether a row that stands for several adds more to it than one would.
    pub fn takes_weights(&self) -> bool {
        use AggregateFunction::{Count, Mean, Sum};
        matches!(self.function, Count | Sum | Mean) && !self.is_distinct
    }
}
