//! The operator that holds rows, to fix them, to drop their duplicates or to sort them.

use super::{Definition, Expr, LocalId, Locals, Operator, Pipeline, Test};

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
    /// Whether the language specifies the order in which the input gives them.
    pub is_ordered: bool,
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
    /// A condition or a clause may fail, which it must do before the body first runs.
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

impl Materialise {
    pub(crate) fn new(input: Pipeline, columns: Vec<LocalId>, order: RowOrder, locals: &mut Locals) -> Materialise {
        let rows = locals.temporary(if matches!(order, RowOrder::Distinct) { "distinct" } else { "rows" });
        Materialise { input, columns, rows, order, is_ordered: true, limit: None, bulk_copy: None }
    }

    /// In place of a store of distinct rows: operators that give each row as soon as it is found, in no order.
    pub(crate) fn into_streamed_distinct(self, locals: &mut Locals) -> Pipeline {
        let seen = locals.temporary("seen");
        let is_new = Operator::Filter(Test::FirstOccurrence { seen, columns: self.columns });
        [Operator::Define(seen, Definition::SeenRows)].into_iter().chain(self.input).chain([is_new]).collect()
    }
}
