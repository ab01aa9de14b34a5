//! Checked headers, which say what rows a loop, a list expression or an aggregate has.

use super::{Expr, Pattern, Type, VariableId};
use crate::source::Span;

/// `for ... in ...`, and the clauses after it.
///
/// The first generator's bound places and source are evaluated once, and then each `skip` and `limit`, in the order written.
/// All else is evaluated for each row, and is as pure as a condition.
#[derive(Clone, Debug)]
pub struct Header {
    /// What gives the first rows.
    pub first: Generator,
    /// Each takes the rows of the one before.
    pub clauses: Vec<Clause>,
}

/// `a, b in a knows-> b in G`
#[derive(Clone, Debug)]
pub struct Generator {
    /// The loop variables. Only one over matches has more than one.
    pub variables: Vec<VariableId>,
    /// What it goes over. If that is lenient, a NIL one has no items.
    pub source: Source,
    /// A lenient test for each `node:T` among the variables.
    pub kind_tests: Vec<Expr>,
    /// Where the error for a faulty source points: its word `for`, or the `parallel` before that.
    pub span: Span,
}

/// What a generator goes over.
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

/// One step from rows to rows.
#[derive(Clone, Debug)]
pub enum Clause {
    /// `for`: goes on from each row with each item of another generator, which sees the row.
    For(Generator),
    /// `where`: its lenient parts, split at each outermost `and`, in the order to try them.
    Where(Vec<Expr>),
    /// One variable of a `let`, or of a `with`.
    Let(VariableId, Expr),
    /// `order by`
    OrderBy(Vec<SortKey>),
    /// `skip`, with an `int`.
    Skip(Expr),
    /// `limit`, with an `int`.
    Limit(Expr),
    /// `group by`
    GroupBy(Grouping),
}

/// One key of an `order by`.
#[derive(Clone, Debug)]
pub struct SortKey {
    /// A lenient value, of a type that has an order.
    pub key: Expr,
    /// Whether it has `desc`.
    pub descending: bool,
}

/// Gives one row for each combination of the keys. Only its own variables are left in that row.
///
/// Each name of the `with` has become a [`Clause::Let`] after it. So `group by a with share = sum(x) / count()` is a grouping
/// with the key `a' = a` and the aggregates `s = sum(x)` and `c = count()`, and then `let share = s / c`.
#[derive(Clone, Debug)]
pub struct Grouping {
    /// A new variable for each key, with its value. A value sees the row, and the keys before it.
    pub keys: Vec<(VariableId, Expr)>,
    /// A new variable for each aggregate of a group's rows. An aggregate's value sees the row and the keys.
    pub aggregates: Vec<(VariableId, Aggregate)>,
}

/// `[x for ...]`, or `sum(x for ...)` and its kin. `sum(xs)` has become `sum(x for x in xs)`.
#[derive(Clone, Debug)]
pub struct Comprehension {
    /// The rows.
    pub header: Header,
    /// What is made of them.
    pub aggregate: Aggregate,
}

/// One value that is made of many rows.
#[derive(Clone, Debug)]
pub struct Aggregate {
    /// How it is made.
    pub function: AggregateFunction,
    /// Whether it passes over a value that equals an earlier one.
    pub is_distinct: bool,
    /// The value for each row. `count()` has none.
    pub value: Option<Expr>,
    /// Where an error in the total points: the function's name, or the opening bracket.
    pub span: Span,
}

/// The ways to make one value of many. All but `List` pass over NIL.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AggregateFunction {
    /// `count`
    Count,
    /// `sum`
    Sum,
    /// `mean`
    Mean,
    /// `median`
    Median,
    /// `min`
    Min,
    /// `max`
    Max,
    /// `first`
    First,
    /// `collect`
    Collect,
    /// `[x for ...]`
    List,
}

impl AggregateFunction {
    /// Those that a program calls by name.
    pub const NAMED: [AggregateFunction; 8] = {
        use AggregateFunction::{Collect, Count, First, Max, Mean, Median, Min, Sum};
        [Count, Sum, Mean, Median, Min, Max, First, Collect]
    };

    /// The one that a program calls by this name.
    pub fn named(word: &str) -> Option<AggregateFunction> {
        AggregateFunction::NAMED.into_iter().find(|function| function.word() == word)
    }

    /// Its name.
    pub fn word(self) -> &'static str {
        match self {
            AggregateFunction::Count => "count",
            AggregateFunction::Sum => "sum",
            AggregateFunction::Mean => "mean",
            AggregateFunction::Median => "median",
            AggregateFunction::Min => "min",
            AggregateFunction::Max => "max",
            AggregateFunction::First => "first",
            AggregateFunction::Collect => "collect",
            AggregateFunction::List => "list",
        }
    }

    /// Whether it makes a list of the values.
    pub fn makes_list(self) -> bool {
        matches!(self, AggregateFunction::Collect | AggregateFunction::List)
    }

    /// The type of what it makes of values of some type.
    pub fn result(self, value: &Type) -> Type {
        match self {
            AggregateFunction::Count => Type::Int,
            AggregateFunction::Mean | AggregateFunction::Median => Type::Float,
            AggregateFunction::Collect | AggregateFunction::List => Type::List(Box::new(value.clone())),
            AggregateFunction::Sum | AggregateFunction::Min | AggregateFunction::Max | AggregateFunction::First => {
                value.clone()
            }
        }
    }
}

impl Aggregate {
    /// The value for each row, if the result is one of those, as it is for `first`, `min` and `max`.
    pub fn chosen(&self) -> Option<&Expr> {
        let chooses =
            matches!(self.function, AggregateFunction::First | AggregateFunction::Min | AggregateFunction::Max);
        self.value.as_ref().filter(|_| chooses)
    }
}

impl Header {
    /// The first generator, and those of its `for` clauses.
    pub fn generators(&self) -> impl Iterator<Item = &Generator> {
        let later =
            self.clauses.iter().filter_map(|clause| if let Clause::For(each) = clause { Some(each) } else { None });
        [&self.first].into_iter().chain(later)
    }

    /// The variables that its last rows have, which a loop's body sees.
    pub fn variables(&self) -> Vec<VariableId> {
        let mut variables = self.first.variables.clone();
        for clause in &self.clauses {
            if matches!(clause, Clause::GroupBy(_)) {
                variables.clear();
            }
            variables.extend(clause.declared());
        }
        variables
    }

    /// The variables that it declares, with those that a `group by` drops, but not those that only a pattern has.
    pub fn declared(&self) -> impl Iterator<Item = VariableId> {
        self.first.variables.iter().copied().chain(self.clauses.iter().flat_map(Clause::declared))
    }
}

impl Clause {
    /// The variables that it adds to a row.
    pub fn declared(&self) -> Vec<VariableId> {
        match self {
            Clause::For(generator) => generator.variables.clone(),
            Clause::Let(variable, _) => vec![*variable],
            Clause::GroupBy(Grouping { keys, aggregates }) => {
                let keys = keys.iter().map(|(variable, _)| *variable);
                keys.chain(aggregates.iter().map(|(variable, _)| *variable)).collect()
            }
            Clause::Where(_) | Clause::OrderBy(_) | Clause::Skip(_) | Clause::Limit(_) => Vec::new(),
        }
    }
}

impl Source {
    /// Its pattern, if it has one.
    pub fn pattern(&self) -> Option<&Pattern> {
        if let Source::Fitting(pattern, _) | Source::Matches(pattern, _) = self { Some(pattern) } else { None }
    }
}
