//! Logical plans: which rows a loop or a query has, as a list of relational steps.
//!
//! A plan owns its expressions, which are still checked ones. A query inside one of them gets a plan of its own, which is
//! correlated with the outer plan by the variables that it names.

mod build;
mod join_graph;
mod schema;

pub use join_graph::{Cost, JoinGraph, has_in_degrees, has_parallel_edges, named_in, needs_an_edge};
use plog_front::checked::{Expr, Input, Link, QueryKind, SortKey, Type, VariableId};
pub use schema::Order;

/// The plan of a loop's header, a `count` or an `exists`.
pub struct Plan {
    /// The bound places and labels. They are evaluated once, in this order, before the source.
    pub inputs: Vec<Input>,
    pub source: Source,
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
    /// A row for each way to give a node to each node variable, and an edge to each single link.
    Match(Match),
    /// Keeps the rows for which a pattern has a match.
    SemiJoin(Match),
    /// Keeps the rows for which a condition holds.
    Filter(Expr),
    /// Keeps these columns, and each combination of their values once. A single column of nodes comes out ascending.
    Distinct(Vec<Column>),
    /// Keeps the first row with each value of a column, unless that is NIL.
    FirstOccurrences(Column),
    /// A stable sort.
    Sort(Vec<SortKey>),
    /// Keeps the first rows.
    Limit(Expr),
    /// Gives one value: how many rows there are, or whether there is one.
    Aggregate(QueryKind),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Column {
    pub variable: VariableId,
    pub ty: Type,
}

/// A pattern to match.
pub struct Match {
    /// What it binds, in the order of first mention. Any other variable in a link is known already.
    pub columns: Vec<Column>,
    pub links: Vec<Link>,
    /// The known nodes that must be in the graph, and that no link could show to be there.
    pub members: Vec<VariableId>,
    /// Those that may fail are tried last, in this order. The rest are tried in any order.
    pub conditions: Vec<Expr>,
    /// The order in which to bind the variables, for each independent group of them. With none, it is the order written.
    pub joins: Vec<Join>,
}

/// How to bind one group of a pattern's variables.
pub enum Join {
    Fixed(Vec<Binding>),
    /// The order with the least estimate is chosen at run time.
    Adaptive(Vec<(Estimate, Vec<Binding>)>),
}

/// One variable in a join order.
#[derive(Clone, Copy)]
pub struct Binding {
    pub variable: VariableId,
    /// If nothing that is bound leads to the variable: a hop whose starts are its candidates, in place of all nodes.
    pub scan: Option<Hop>,
}

/// A link, followed from one of its ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Hop {
    /// The link's position in the pattern.
    pub link: usize,
    pub from: VariableId,
    /// Whether that is the left end.
    pub is_forward: bool,
}

/// A guess at the cost of a join order: a size of its first hop, times a fixed weight.
#[derive(Clone, Copy)]
pub struct Estimate {
    pub size: crate::physical::Size,
    pub hop: Hop,
    pub weight: usize,
}

impl Plan {
    /// What is evaluated once, in order, apart from the limit.
    pub fn operands(&self) -> Vec<&Expr> {
        let source = match &self.source {
            Source::Range(start, end) => vec![start, end],
            Source::Collection(source) | Source::Graph(source) => vec![source],
            Source::EnclosingGraph => Vec::new(),
        };
        self.inputs.iter().map(|input| &input.value).chain(source).collect()
    }

    /// What is evaluated for each row.
    pub fn row_expressions(&self) -> impl Iterator<Item = &Expr> {
        self.steps.iter().flat_map(Step::row_expressions)
    }

    pub fn limit(&self) -> Option<&Expr> {
        self.steps.iter().find_map(|step| if let Step::Limit(limit) = step { Some(limit) } else { None })
    }

    /// Calls `rewrite` on each pattern, with the steps that come after it.
    pub fn rewrite_matches(&mut self, mut rewrite: impl FnMut(&mut Match, &[Step])) {
        let mut steps = self.steps.as_mut_slice();
        while let Some((step, later)) = steps.split_first_mut() {
            match step {
                Step::Match(pattern) => rewrite(pattern, later),
                Step::SemiJoin(pattern) => rewrite(pattern, &[Step::Aggregate(QueryKind::Exists)]),
                _ => {}
            }
            steps = later;
        }
    }
}

impl Step {
    fn row_expressions(&self) -> Vec<&Expr> {
        match self {
            Step::Match(pattern) | Step::SemiJoin(pattern) => pattern.conditions.iter().collect(),
            Step::Filter(condition) => vec![condition],
            Step::Sort(keys) => keys.iter().map(|sort| &sort.key).collect(),
            Step::Scan(_) | Step::Distinct(_) | Step::FirstOccurrences(_) | Step::Limit(_) | Step::Aggregate(_) => {
                Vec::new()
            }
        }
    }
}

/// The variables of a pattern that the steps after it need.
pub fn projected_by(later: &[Step]) -> Vec<VariableId> {
    match later.first() {
        Some(Step::Distinct(columns)) => variables_of(columns),
        _ => Vec::new(),
    }
}

pub fn variables_of(columns: &[Column]) -> Vec<VariableId> {
    columns.iter().map(|column| column.variable).collect()
}
