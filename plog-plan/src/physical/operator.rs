//! Physical operators: the loops and tests that find rows. One kind of pipeline serves loops, counts and searches.

use plog_front::checked::{QueryKind, Type};

use super::{
    Aggregation, Bounds, Expr, Hop, Link, LocalId, Locals, Materialise, PropertyRef, Scan, Source, Split, View, Weigh,
};

/// Operators that each push rows to the next. A row is the values of the locals that are in scope, so a pipeline runs as
/// nested loops, and holds no rows unless it has a [`Materialise`] or a group.
pub type Pipeline = Vec<Operator>;

/// One step of a pipeline.
#[derive(Clone, Debug)]
pub enum Operator {
    /// Binds a local for the rest of the pipeline.
    Define(LocalId, Definition),
    /// Gives a variable each of some values in turn.
    Scan(Scan),
    /// Drops the rows that fail a test.
    Filter(Test),
    /// In a count or a [`Weigh`]: multiplies the number of matches that the row stands for.
    Multiply(Count),
    /// Runs the alternative with the least estimate. They all give the same rows.
    Choose(Vec<Alternative>),
    /// Runs a pipeline until it has given enough rows.
    Limit(Limit),
    /// Runs a pipeline to its end and stores its rows, and then gives those.
    Materialise(Materialise),
    /// Runs a pipeline to its end, and then gives a row for each group, with the keys and the accumulators.
    Group(Aggregation),
    /// Runs a pipeline whose rows each stand for some number of matches.
    Weigh(Weigh),
    /// In an [`Aggregation`]: the rest of the input runs once for each chunk of its first loop's values, on all cores.
    Split(Split),
    /// Starts to fetch memory that a later iteration of some outer loop will want.
    Prefetch(Prefetch),
}

/// What a pipeline can bind a local to.
#[derive(Clone, Debug)]
pub enum Definition {
    /// A boxed value.
    Value(Expr),
    /// An operand of a `for` clause, boxed or not as it comes.
    Temporary(Expr),
    /// The topology of a graph.
    Graph {
        /// The graph, which is not NIL.
        handle: Expr,
        /// Whether it must not borrow the other graphs, because a condition makes some.
        is_pinned: bool,
    },
    /// All the top-level graphs together.
    TopLevelGraphs,
    /// The member of a graph that a `string` or an `int` names, or NIL.
    Member(LocalId, Expr),
    /// Lists of neighbours.
    View(View),
    /// One node's list in a view, made ready to be tested many times.
    Probe {
        /// The view.
        view: LocalId,
        /// The node.
        node: LocalId,
    },
    /// A property's values, on nodes or on edges.
    Column(PropertyRef, Type),
    /// The nodes that all these hops lead to, as a list.
    Intersection(Vec<Hop>, Bounds),
    /// The result of a count.
    Count(Subquery),
    /// An empty table for a [`Memo`]. With a graph, threads share it, and it has room for that graph's nodes.
    Memo(Option<LocalId>),
    /// An empty place for a [cached](super::ExprKind::Cached) value, which threads can share. The text is how `explain` quotes it.
    Cache(String),
    /// An empty set of nodes, for [`Test::FirstVisit`].
    VisitedNodes,
    /// An empty set of rows, for [`Test::FirstOccurrence`].
    SeenRows,
    /// A number of rows, for [`Test::IsPastSkipped`].
    Skip(Expr),
}

/// A test of a row.
#[derive(Clone, Debug)]
pub enum Test {
    /// A part of a `where`.
    Condition(Condition),
    /// The graph has the node.
    Member {
        /// The graph.
        graph: LocalId,
        /// The node.
        node: LocalId,
        /// How `explain` quotes the node.
        text: String,
    },
    /// The hop leads to its other end, which is bound.
    Connected(Hop),
    /// The link's edge, which is given, has its label and joins its ends.
    Joins(Link),
    /// The search finds a match.
    Exists(Subquery),
    /// The scan has a value.
    NonEmpty(Scan),
    /// The [count](Definition::Count) is not zero.
    NonZero(LocalId),
    /// The node was not in the set, and now is.
    FirstVisit {
        /// The [set](Definition::VisitedNodes).
        visited: LocalId,
        /// The node.
        node: LocalId,
    },
    /// The values of the columns were not in the set, and now are.
    FirstOccurrence {
        /// The [set](Definition::SeenRows).
        seen: LocalId,
        /// Nodes, edges or walks.
        columns: Vec<LocalId>,
    },
    /// So many rows have come before this one that the [`skip`](Definition::Skip) is used up.
    IsPastSkipped(LocalId),
}

/// A part of a `where`.
#[derive(Clone, Debug)]
pub struct Condition {
    /// A `bool`.
    pub expression: Expr,
    /// Whether it may fail, and so must be tried only on whole matches, after all other tests.
    pub may_fail: bool,
    /// How `explain` quotes it. The pattern of a loop over a collection has none, and is shown as its plan.
    pub text: String,
}

/// A number of matches.
#[derive(Clone, Debug)]
pub enum Count {
    /// One that has been worked out.
    Local(LocalId),
    /// The edges of a link whose ends are both bound.
    EdgesBetween(Hop),
    /// All of a graph's nodes.
    Nodes(LocalId),
    /// The edges, or the ends of walks, that a hop can take.
    Neighbours(Hop, Bounds),
    /// The edges that a backward hop can take, from the graph's table of in-degrees.
    InDegree(Hop),
    /// The combinations of edges by which all these hops lead to one node.
    Intersection {
        /// Two or more.
        hops: Vec<Hop>,
        /// The nodes that count.
        bounds: Bounds,
        /// A [list](Definition::Intersection) of where all the hops but the first lead.
        among: Option<LocalId>,
    },
    /// The rows of a pipeline.
    Subquery(Subquery),
}

/// An aggregate of a pipeline's rows, which may use the locals around it.
#[derive(Clone, Debug)]
pub struct Subquery {
    /// Whether it counts the rows, or stops at the first.
    pub kind: QueryKind,
    /// What finds them.
    pub pipeline: Pipeline,
    /// A count's running total, or the label by which a search leaves its loops.
    pub result: LocalId,
    /// Where its answers are memoised.
    pub memo: Option<Memo>,
    /// How a count is shared among threads.
    pub threads: Option<Box<Threads>>,
}

/// A table of a subquery's answers, by the one node that they depend on.
#[derive(Clone, Copy, Debug)]
pub struct Memo {
    /// The [table](Definition::Memo).
    pub table: LocalId,
    /// The node.
    pub key: LocalId,
}

/// How a count is cut into partial counts, each of a range of the nodes that its first scan takes.
#[derive(Clone, Debug)]
pub struct Threads {
    /// One such range.
    pub chunk: LocalId,
    /// The graph.
    pub graph: LocalId,
    /// The hop whose starts are scanned, or `None` if all nodes are. Their number says how many chunks pay.
    pub starts: Option<Hop>,
}

/// One of several join orders.
#[derive(Clone, Debug)]
pub struct Alternative {
    /// A guess at its cost.
    pub estimate: Estimate,
    /// What it does.
    pub pipeline: Pipeline,
}

/// A size that is cheap to find at run time, times a fixed weight.
#[derive(Clone, Debug)]
pub struct Estimate {
    /// What is measured.
    pub size: Size,
    /// The hop that it is measured of.
    pub hop: Hop,
    /// What it is multiplied by.
    pub weight: usize,
}

/// What an estimate measures of a hop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    /// How many edges have its labels.
    Edges,
    /// How many edges it can take.
    Degree,
    /// The same for a backward hop, from the graph's table of in-degrees.
    InDegree,
}

/// Stops a pipeline when it has given some number of rows. It never looks for one more.
#[derive(Clone, Debug)]
pub struct Limit {
    /// The pipeline, whose locals stay in scope.
    pub input: Pipeline,
    /// The number.
    pub most: Expr,
    /// Whether the language specifies the order of its rows.
    pub is_ordered: bool,
    /// How many rows are still wanted.
    pub remaining: LocalId,
    /// The label by which it leaves the loops.
    pub exit: LocalId,
}

/// What to fetch ahead.
#[derive(Clone, Debug)]
pub enum Prefetch {
    /// A hop's lists for upcoming nodes, and these properties of the edges in them.
    Neighbours(Box<Hop>, Upcoming, Vec<PropertyRef>),
    /// The elements of an unboxed list, from upcoming positions on.
    Run(LocalId, Upcoming),
}

/// Where the next values of a variable probably lie. Each collection is an unboxed local.
#[derive(Clone, Copy, Debug)]
pub enum Upcoming {
    /// At the front of this queue.
    Queue(LocalId),
    /// At the top of this heap.
    Heap(LocalId),
    /// In this list, after this `int` index.
    Index(LocalId, LocalId),
    /// In this list, after a scan's [position](CollectionAccess::Index).
    Position(LocalId, LocalId),
    /// They are the nodes that were made after this one.
    NodesAfter(LocalId),
}

impl Operator {
    pub(crate) fn scan(variable: LocalId, source: Source) -> Operator {
        Operator::Scan(Scan { variable, source, bounds: Bounds::default(), kinds: Vec::new(), is_lazy: false })
    }

    /// Whether it can give several rows for one.
    pub fn is_loop(&self) -> bool {
        match self {
            Operator::Scan(_) | Operator::Choose(_) | Operator::Limit(_) | Operator::Materialise(_) => true,
            Operator::Group(_) | Operator::Weigh(_) => true,
            Operator::Define(..) | Operator::Filter(_) | Operator::Multiply(_) | Operator::Prefetch(_) => false,
            Operator::Split(_) => false,
        }
    }

    /// The locals that it binds for the operators after it.
    pub(crate) fn outputs(&self) -> Vec<LocalId> {
        let outputs_of = |pipeline: &Pipeline| pipeline.iter().flat_map(Operator::outputs).collect::<Vec<_>>();
        match self {
            Operator::Define(local, _) => vec![*local],
            Operator::Scan(scan) => scan.outputs().collect(),
            Operator::Filter(_) | Operator::Multiply(_) | Operator::Prefetch(_) => Vec::new(),
            Operator::Choose(alternatives) => {
                let each = alternatives.iter().map(|alternative| outputs_of(&alternative.pipeline));
                let common =
                    each.reduce(|common, more| common.into_iter().filter(|local| more.contains(local)).collect());
                common.unwrap_or_default()
            }
            Operator::Limit(limit) => outputs_of(&limit.input),
            Operator::Materialise(store) => store.columns.clone(),
            Operator::Group(group) => group.keys.iter().copied().chain(group.states()).collect(),
            Operator::Weigh(weigh) => outputs_of(&weigh.input).into_iter().chain([weigh.weight]).collect(),
            Operator::Split(split) => vec![split.chunk],
        }
    }

    /// The pipelines whose rows go straight on to the operators after it.
    pub(crate) fn branches_mut(&mut self) -> Vec<&mut Pipeline> {
        match self {
            Operator::Choose(alternatives) => {
                alternatives.iter_mut().map(|alternative| &mut alternative.pipeline).collect()
            }
            Operator::Limit(limit) => vec![&mut limit.input],
            Operator::Weigh(weigh) => vec![&mut weigh.input],
            _ => Vec::new(),
        }
    }

    /// The subquery that it runs for each row, if it has one.
    pub(crate) fn subquery_mut(&mut self) -> Option<&mut Subquery> {
        match self {
            Operator::Filter(Test::Exists(subquery))
            | Operator::Multiply(Count::Subquery(subquery))
            | Operator::Define(_, Definition::Count(subquery)) => Some(subquery),
            _ => None,
        }
    }
}

/// Whether a pipeline binds a local anew for each row that it gives. What takes the row can then have the value itself.
pub fn binds_for_each_row(pipeline: &[Operator], local: LocalId) -> bool {
    let Some((last, earlier)) = pipeline.split_last() else { return false };
    match last {
        Operator::Choose(alternatives) => alternatives.iter().all(|each| binds_for_each_row(&each.pipeline, local)),
        Operator::Limit(Limit { input, .. }) | Operator::Weigh(Weigh { input, .. }) => binds_for_each_row(input, local),
        _ => last.outputs().contains(&local) || (!last.is_loop() && binds_for_each_row(earlier, local)),
    }
}

impl Definition {
    /// Whether it holds memory or a graph, and so must be dropped when its loop ends.
    pub fn holds_resources(&self) -> bool {
        match self {
            Definition::Graph { is_pinned, .. } => *is_pinned,
            Definition::Temporary(_) | Definition::Cache(_) => true,
            Definition::Value(_)
            | Definition::Skip(_)
            | Definition::Member(..)
            | Definition::View(_)
            | Definition::Column(..)
            | Definition::Count(_) => false,
            Definition::TopLevelGraphs | Definition::Probe { .. } | Definition::Intersection(..) => true,
            Definition::Memo(_) | Definition::VisitedNodes | Definition::SeenRows => true,
        }
    }
}

impl Limit {
    pub(crate) fn new(input: Pipeline, most: Expr, is_ordered: bool, locals: &mut Locals) -> Limit {
        Limit { input, most, is_ordered, remaining: locals.temporary("remaining"), exit: locals.temporary("enough") }
    }
}

impl Subquery {
    pub(crate) fn new(kind: QueryKind, pipeline: Pipeline, locals: &mut Locals) -> Subquery {
        let result = locals.temporary(if kind == QueryKind::Count { "total" } else { "found" });
        Subquery { kind, pipeline, result, memo: None, threads: None }
    }
}
