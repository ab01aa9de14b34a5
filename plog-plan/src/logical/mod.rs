//! Logical plans: which rows a header or a query has, as a list of relational steps.
//!
//! A plan owns its expressions, which are still checked ones. A query inside one of them gets a plan of its own, which is
//! correlated with the outer plan by the variables that it names.

mod build;
mod join_graph;
mod pattern;
mod schema;

pub use join_graph::{Condition, Cost, JoinGraph, has_in_degrees, named_in, needs_an_edge};
pub use pattern::{Binding, Estimate, Hop, Join, Match};
use plog_front::Span;
use plog_front::checked::{Aggregate, Expr, Input, QueryKind, SortKey, Type, VariableId};
pub use schema::{Order, Schema};

/// The plan of a loop's header, a comprehension, a `for` clause, a `count` or an `exists`.
pub struct Plan {
    /// The bound places and labels. They are evaluated once, in this order, before the source.
    pub inputs: Vec<Input>,
    pub source: Source,
    /// Where the error for a faulty source points.
    pub span: Span,
    /// Each takes the rows of the one before. The first starts from one empty row.
    pub steps: Vec<Step>,
}

/// What a plan reads. It is evaluated once.
pub enum Source {
    Range(Expr, Expr),
    /// A collection. Any pattern is matched in all the top-level graphs together.
    Collection(Expr),
    Graph(Expr),
    /// The graph of the plan in whose condition this one stands.
    EnclosingGraph,
}

pub enum Step {
    /// A row for each int of the range, element of the collection or edge of the graph, in order.
    Scan(Column),
    /// A row for each way to give a node to each node variable, an edge to each single link and a walk to each walk's name.
    Match(Match),
    /// Keeps the rows for which a pattern has a match.
    SemiJoin(Match),
    /// Keeps the rows for which a condition holds.
    Filter(Expr),
    /// Adds a column to each row.
    Extend(Column, Expr),
    /// Goes on from each row with each row of another plan, which sees it.
    FlatMap(Box<Plan>),
    /// Keeps these columns, and each combination of their values once. A single column of nodes comes out ascending.
    Distinct(Vec<Column>),
    /// Keeps these columns of a `Match`. A row that comes out may stand for many, so only an aggregate can take it.
    Weigh(Vec<Column>),
    /// Keeps the first row with each value of a column, unless that is NIL.
    FirstOccurrences(Column),
    /// A stable sort.
    Sort(Vec<SortKey>),
    /// Drops the first rows.
    Skip(Expr),
    /// Keeps the first rows.
    Limit(Expr),
    /// A row for each combination of the keys, ascending, with a column for each aggregate.
    Group { keys: Vec<Column>, aggregates: Vec<(Column, Aggregate)> },
    /// Gives one value, which is made of all the rows.
    Aggregate(Aggregate),
    /// Gives one value: how many matches there are, or whether there is one.
    Answer(QueryKind),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Column {
    pub variable: VariableId,
    pub ty: Type,
}

impl Plan {
    /// What is evaluated once, in order, apart from the amounts.
    pub fn operands(&self) -> Vec<&Expr> {
        let source = match &self.source {
            Source::Range(start, end) => vec![start, end],
            Source::Collection(source) | Source::Graph(source) => vec![source],
            Source::EnclosingGraph => Vec::new(),
        };
        self.inputs.iter().map(|input| &input.value).chain(source).collect()
    }

    /// What is evaluated for each row.
    pub fn row_expressions(&self) -> Vec<&Expr> {
        self.steps.iter().flat_map(Step::row_expressions).collect()
    }

    /// Whether it has a `limit`, which may keep it from reading its source at all.
    pub fn has_limit(&self) -> bool {
        self.steps.iter().any(|step| matches!(step, Step::Limit(_)))
    }

    /// Its patterns, with those of its `for` clauses.
    pub fn matches(&self) -> Vec<&Match> {
        let of_step = |step| match step {
            &Step::Match(ref pattern) | &Step::SemiJoin(ref pattern) => vec![pattern],
            Step::FlatMap(inner) => inner.matches(),
            _ => Vec::new(),
        };
        self.steps.iter().flat_map(of_step).collect()
    }

    /// Whether it searches for the walks of some link.
    pub fn has_walks(&self) -> bool {
        self.matches().into_iter().flat_map(|pattern| &pattern.links).any(|link| link.walk.is_some())
    }

    /// Calls `rewrite` on it, and then on the plan of each of its `for` clauses.
    pub fn rewrite_plans(&mut self, rewrite: fn(&mut Plan)) {
        rewrite(self);
        for step in &mut self.steps {
            if let Step::FlatMap(inner) = step {
                rewrite(inner);
            }
        }
    }

    /// Calls `rewrite` on each pattern of its own, with the steps that come after it.
    pub fn rewrite_matches(&mut self, mut rewrite: impl FnMut(&mut Match, &[Step])) {
        let mut steps = self.steps.as_mut_slice();
        while let Some((step, later)) = steps.split_first_mut() {
            match step {
                Step::Match(pattern) => rewrite(pattern, later),
                Step::SemiJoin(pattern) => rewrite(pattern, &[Step::Answer(QueryKind::Exists)]),
                _ => {}
            }
            steps = later;
        }
    }
}

impl Step {
    /// What it evaluates for each row.
    pub fn row_expressions(&self) -> Vec<&Expr> {
        match self {
            Step::Match(pattern) | Step::SemiJoin(pattern) => pattern.expressions(),
            Step::Filter(value) | Step::Extend(_, value) => vec![value],
            Step::FlatMap(inner) => [inner.operands(), inner.row_expressions()].concat(),
            Step::Sort(keys) => keys.iter().map(|sort| &sort.key).collect(),
            Step::Group { .. } | Step::Aggregate(_) => {
                self.aggregates().into_iter().flat_map(|each| &each.value).collect()
            }
            Step::Scan(_) | Step::Distinct(_) | Step::Weigh(_) | Step::FirstOccurrences(_) => Vec::new(),
            Step::Skip(_) | Step::Limit(_) | Step::Answer(_) => Vec::new(),
        }
    }

    /// What it makes of the rows that it takes, if it is a `Group` or an `Aggregate`.
    pub fn aggregates(&self) -> Vec<&Aggregate> {
        match self {
            Step::Group { aggregates, .. } => aggregates.iter().map(|(_, aggregate)| aggregate).collect(),
            Step::Aggregate(aggregate) => vec![aggregate],
            _ => Vec::new(),
        }
    }

    /// The variables that it binds for the steps after it.
    pub fn binds(&self) -> Vec<VariableId> {
        match self {
            Step::Scan(column) | Step::Extend(column, _) => vec![column.variable],
            Step::Match(pattern) | Step::SemiJoin(pattern) => variables_of(&pattern.columns),
            Step::FlatMap(inner) => inner.steps.iter().flat_map(Step::binds).collect(),
            Step::Group { aggregates, .. } => aggregates.iter().map(|(column, _)| column.variable).collect(),
            Step::Filter(_) | Step::Distinct(_) | Step::Weigh(_) | Step::FirstOccurrences(_) | Step::Sort(_) => {
                Vec::new()
            }
            Step::Skip(_) | Step::Limit(_) | Step::Aggregate(_) | Step::Answer(_) => Vec::new(),
        }
    }
}

/// The variables of a pattern that the steps after it need.
pub fn projected_by(later: &[Step]) -> Vec<VariableId> {
    match later.first() {
        Some(Step::Distinct(columns) | Step::Weigh(columns)) => variables_of(columns),
        _ => Vec::new(),
    }
}

/// Whether the steps after a pattern ask how many matches it has, and not only which values its variables take.
pub fn is_counted_by(later: &[Step]) -> bool {
    matches!(later.first(), Some(Step::Answer(QueryKind::Count) | Step::Weigh(_)))
}

pub fn variables_of(columns: &[Column]) -> Vec<VariableId> {
    columns.iter().map(|column| column.variable).collect()
}
