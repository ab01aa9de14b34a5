//! Physical operators: the loops and tests that find rows. One kind of pipeline serves loops, counts and searches.

use plog_front::checked::{Comparison, QueryKind, Type};

use super::{Expr, Hop, Link, LocalId, Locals, Location, PropertyRef, View};

/// Operators that each push rows to the next. A row is the values of the locals that are in scope, so a pipeline runs as
/// nested loops, and holds no rows unless it has a [`Materialise`].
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
    /// In a count: multiplies the number of matches that the row stands for.
    Multiply(Count),
    /// Runs the alternative with the least estimate. They all give the same rows.
    Choose(Vec<Alternative>),
    /// Runs a pipeline until it has given enough rows.
    Limit(Limit),
    /// Runs a pipeline to its end and stores its rows, and then gives those.
    Materialise(Materialise),
    /// Starts to fetch memory that a later iteration of some outer loop will want.
    Prefetch(Prefetch),
}

/// What a pipeline can bind a local to.
#[derive(Clone, Debug)]
pub enum Definition {
    /// A boxed value.
    Value(Expr),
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
    /// An empty set of nodes, for [`Test::FirstVisit`].
    VisitedNodes,
    /// An empty set of rows, for [`Test::FirstOccurrence`].
    SeenRows,
}

/// A loop.
#[derive(Clone, Debug)]
pub struct Scan {
    /// What it binds.
    pub variable: LocalId,
    /// Where the values come from. Nodes come in ascending order, each once, unless the source says otherwise.
    pub source: Source,
    /// What narrows a source of nodes.
    pub bounds: Bounds,
    /// Whether it costs only the neighbours that are taken, for a pipeline that may stop early. The ends of a walk then come
    /// in no order.
    pub is_lazy: bool,
}

/// Where a scan's values come from.
#[derive(Clone, Debug)]
pub enum Source {
    /// The ints of a range.
    Range(Expr),
    /// A collection's elements or keys.
    Collection {
        /// The collection.
        collection: Expr,
        /// How the scan holds it.
        access: CollectionAccess,
        /// Whether its ints become floats.
        is_widened: bool,
        /// Where the fault points if it is NIL.
        location: Location,
    },
    /// All of a graph's edges.
    Edges(LocalId),
    /// All of a graph's nodes.
    Nodes(LocalId),
    /// The nodes that a hop can start from.
    Starts(Hop),
    /// Where a hop leads.
    Neighbours {
        /// The hop.
        hop: Hop,
        /// A variable for the edge that leads to each.
        edge: Option<LocalId>,
        /// Whether a node comes once for each edge that leads to it. With an edge variable, it does.
        is_per_edge: bool,
        /// A hop from the variable, whose lists are prefetched.
        prefetch: Option<Box<Hop>>,
    },
    /// Where all of several hops lead: the step of a worst-case optimal join. The first hop's list is scanned, and the others
    /// are probed.
    Intersection {
        /// Two or more.
        hops: Vec<Hop>,
        /// A variable for the number of combinations of edges that lead to each.
        ways: Option<LocalId>,
    },
    /// The same, from a [`Definition::Intersection`].
    StoredIntersection {
        /// The list.
        list: LocalId,
        /// A variable for the number of combinations of edges that lead to each.
        ways: Option<LocalId>,
    },
    /// The edges of a link whose ends are both bound.
    EdgesBetween(Hop),
    /// The source and then the target of an edge.
    Ends(LocalId),
}

/// How a scan holds its collection.
#[derive(Clone, Copy, Debug)]
pub enum CollectionAccess {
    /// It borrows it until the loop ends.
    Borrow,
    /// It borrows a boxed list anew for each element, so that the body can change the list.
    Follow,
    /// It indexes an unboxed list with this local, so that the body can change the list or look ahead in it.
    Index(LocalId),
}

/// A range of nodes, which costs a binary search in a sorted list, and no test of each node.
#[derive(Clone, Debug, Default)]
pub struct Bounds {
    /// The [chunk](Threads::chunk) that one thread keeps to.
    pub chunk: Option<LocalId>,
    /// The conditions that narrow it.
    pub predicates: Vec<RangePredicate>,
}

/// A comparison of a scan's variable with a node that is already known.
#[derive(Clone, Debug)]
pub struct RangePredicate {
    /// How the variable must stand to the node.
    pub relation: Relation,
    /// The node.
    pub node: Expr,
    /// The condition, as `explain` quotes it.
    pub text: String,
}

/// How one node stands to another, in the order made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `<`
    Before,
    /// `<=`
    UpTo,
    /// `==`
    Same,
    /// `>=`
    From,
    /// `>`
    After,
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
        /// Nodes or edges.
        columns: Vec<LocalId>,
    },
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
    /// How many rows are still wanted.
    pub remaining: LocalId,
    /// The label by which it leaves the loops.
    pub exit: LocalId,
}

/// A list of rows.
#[derive(Clone, Debug)]
pub struct Materialise {
    /// What finds them. Of its locals, only the columns stay in scope.
    pub input: Pipeline,
    /// What is stored of each.
    pub columns: Vec<LocalId>,
    /// The list.
    pub rows: LocalId,
    /// Their order.
    pub order: RowOrder,
    /// How many of them to keep. It is evaluated when they have all been found.
    pub limit: Option<Expr>,
    /// One call that gives the same rows as the input, and runs in its place.
    pub bulk_copy: Option<BulkCopy>,
}

/// A list of all the members of the graph that an expression gives.
#[derive(Clone, Debug)]
pub enum BulkCopy {
    /// Its nodes.
    Nodes(Expr),
    /// Its edges.
    Edges(Expr),
}

/// The order of stored rows.
#[derive(Clone, Debug)]
pub enum RowOrder {
    /// As they were found.
    Arrival(StoreReason),
    /// Ascending, and each once.
    Distinct,
    /// By a stable sort.
    Sorted {
        /// What it compares.
        keys: Vec<SortKey>,
        /// If only so many are wanted, the others are dropped as they are found.
        top: Option<Expr>,
    },
}

/// Why a loop's rows are stored, although they need no sorting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StoreReason {
    /// A pass that streaming needs has not run.
    NotOptimised,
    /// Threads take chunks of the list.
    Parallel,
    /// The body may change what the header reads.
    Disturbed,
    /// A condition may fail, which it must do before the body first runs.
    MayFail,
    /// The limit changes something, or a condition makes a graph.
    HeaderWrites,
    /// Each join order would need a copy of the body, and of the join orders in it.
    TooManyCopies,
}

/// One key of a sort.
#[derive(Clone, Copy, Debug)]
pub struct SortKey {
    /// The local that holds it.
    pub value: LocalId,
    /// Whether the greatest comes first.
    pub is_descending: bool,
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
        Operator::Scan(Scan { variable, source, bounds: Bounds::default(), is_lazy: false })
    }

    /// Whether it can give several rows for one.
    pub fn is_loop(&self) -> bool {
        match self {
            Operator::Scan(_) | Operator::Choose(_) | Operator::Limit(_) | Operator::Materialise(_) => true,
            Operator::Define(..) | Operator::Filter(_) | Operator::Multiply(_) | Operator::Prefetch(_) => false,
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
        }
    }

    /// The pipelines whose rows go straight on to the operators after it.
    pub(crate) fn branches_mut(&mut self) -> Vec<&mut Pipeline> {
        match self {
            Operator::Choose(alternatives) => {
                alternatives.iter_mut().map(|alternative| &mut alternative.pipeline).collect()
            }
            Operator::Limit(limit) => vec![&mut limit.input],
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

impl Definition {
    /// Whether it holds memory or a graph, and so must be dropped when its loop ends.
    pub fn holds_resources(&self) -> bool {
        match self {
            Definition::Graph { is_pinned, .. } => *is_pinned,
            Definition::Value(_)
            | Definition::Member(..)
            | Definition::View(_)
            | Definition::Column(..)
            | Definition::Count(_) => false,
            Definition::TopLevelGraphs | Definition::Probe { .. } | Definition::Intersection(..) => true,
            Definition::Memo(_) | Definition::VisitedNodes | Definition::SeenRows => true,
        }
    }
}

impl Scan {
    /// Its variable, and whatever comes with each value.
    pub(crate) fn outputs(&self) -> impl Iterator<Item = LocalId> + use<> {
        let companion = match self.source {
            Source::Collection { access: CollectionAccess::Index(position), .. } => Some(position),
            Source::Neighbours { edge, .. } => edge,
            Source::Intersection { ways, .. } | Source::StoredIntersection { ways, .. } => ways,
            _ => None,
        };
        [self.variable].into_iter().chain(companion)
    }

    /// Whether it gives a graph's nodes, so that [`Bounds`] can narrow it.
    pub(crate) fn takes_bounds(&self) -> bool {
        matches!(
            self.source,
            Source::Nodes(_) | Source::Starts(_) | Source::Neighbours { .. } | Source::Intersection { .. }
        )
    }

    /// The hops that lead to its variable.
    pub(crate) fn arriving_hops(&self) -> &[Hop] {
        match &self.source {
            Source::Neighbours { hop, .. } => std::slice::from_ref(hop),
            Source::Intersection { hops, .. } => hops,
            _ => &[],
        }
    }
}

impl Materialise {
    pub(crate) fn new(input: Pipeline, columns: Vec<LocalId>, order: RowOrder, locals: &mut Locals) -> Materialise {
        let rows = locals.temporary(if matches!(order, RowOrder::Distinct) { "distinct" } else { "rows" });
        Materialise { input, columns, rows, order, limit: None, bulk_copy: None }
    }
}

impl Subquery {
    pub(crate) fn new(kind: QueryKind, pipeline: Pipeline, locals: &mut Locals) -> Subquery {
        let result = locals.temporary(if kind == QueryKind::Count { "total" } else { "found" });
        Subquery { kind, pipeline, result, memo: None, threads: None }
    }
}

impl Bounds {
    /// Whether it leaves out no node.
    pub fn is_everything(&self) -> bool {
        self.chunk.is_none() && self.predicates.is_empty()
    }
}

impl Relation {
    /// How a variable stands to the other side of a comparison, if that is a range.
    pub(crate) fn of(comparison: Comparison, variable_is_left: bool) -> Option<Relation> {
        match if variable_is_left { comparison } else { comparison.mirrored() } {
            Comparison::Less => Some(Relation::Before),
            Comparison::LessOrEqual => Some(Relation::UpTo),
            Comparison::Equal => Some(Relation::Same),
            Comparison::GreaterOrEqual => Some(Relation::From),
            Comparison::Greater => Some(Relation::After),
            Comparison::NotEqual => None,
        }
    }
}
