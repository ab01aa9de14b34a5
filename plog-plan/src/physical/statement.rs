//! Physical statements, and the loops that run a body for each row of a pipeline.

use plog_front::checked::{Arithmetic, Type, VariableId};
use plog_front::effects::{Access, Footprint};
use plog_front::source::Span;

use super::{Expr, Let, LocalId, Location, Materialise, Operator, Pipeline, RowOrder, ValueType};

/// Statements that run in order, in a scope of their own.
pub type Block = Vec<Stmt>;

/// The forms of statement.
#[derive(Clone, Debug)]
pub enum Stmt {
    /// Binds a temporary.
    Let(Let),
    /// Declares a variable. With no value, it is assigned before it is read.
    Declare(LocalId, ValueType, Option<Expr>),
    /// Declares a scratch property.
    DeclareProperty {
        /// The property.
        property: LocalId,
        /// What gives its column back when the block ends.
        guard: LocalId,
        /// The type of its values.
        ty: Type,
    },
    /// `variable = value`
    Assign(Expr, Expr),
    /// `variable += value` and its kin, on floats.
    Update(Expr, Arithmetic, Expr),
    /// Adds to an `int` global that a `parallel for` sums. While one runs, additions wait in a pending sum, so that
    /// overflow is judged on the total.
    AddToPendingSum {
        /// The position of the global's pending sum.
        slot: usize,
        /// What `if_pending` calls that sum.
        sum: LocalId,
        /// What runs during such a loop.
        if_pending: Block,
        /// What runs at other times.
        otherwise: Block,
    },
    /// Evaluates an expression, and drops any result.
    Evaluate(Expr),
    /// `if`, each `else if`, and the `else`.
    If(Vec<Branch>, Option<Block>),
    /// `while`
    While(Branch),
    /// `for`
    For(Box<Loop>),
    /// A loop whose edits of edges wait in a batch.
    Batch(Box<Stmt>),
    /// Leaves the innermost loop, or the block with this label.
    Break(Option<LocalId>),
    /// `continue`
    Continue,
    /// `return`
    Return(Option<Expr>),
    /// Ends the function with the fault of an operation that always gives one.
    Raise(Expr, Location),
    /// A bare block.
    Block(Block),
}

/// A block that runs if its condition holds.
#[derive(Clone, Debug)]
pub struct Branch {
    /// A `bool`.
    pub condition: Expr,
    /// What it guards.
    pub body: Block,
}

/// A `for` loop.
#[derive(Clone, Debug)]
pub struct Loop {
    /// What finds its rows. They are *stored* if this ends in a [`Materialise`] that is no `Distinct`, and else *streamed*.
    pub pipeline: Pipeline,
    /// What runs for each row.
    pub body: Block,
    /// The label of a block around all of it, if `break` needs one.
    pub exit: Option<LocalId>,
    /// The label of a block around the body, if `continue` needs one.
    pub next: Option<LocalId>,
    /// For a `parallel for`, whose rows are stored or are a range.
    pub parallel: Option<Parallel>,
    /// What passes need to know of it.
    pub facts: LoopFacts,
    /// Where it is written, and its heading, unless `explain` has nothing to say of it.
    pub heading: Option<(Span, String)>,
}

/// What the checked program says of a loop.
#[derive(Clone, Debug)]
pub struct LoopFacts {
    /// What finding its rows touches, once its source has been evaluated.
    pub header: Footprint,
    /// What its body touches.
    pub body: Footprint,
    /// How the whole statement uses the properties.
    pub properties: Access,
    /// Whether finding its rows may fail after the first has been found.
    pub may_fail: bool,
    /// If no row may come twice: its variables, and any that those determine.
    pub distinct_columns: Option<Vec<LocalId>>,
    /// Whether the order of its rows is specified.
    pub is_ordered: bool,
    /// Whether its body has a `break` of its own, or a `return`.
    pub may_leave: bool,
    /// Whether its body never reaches a second iteration.
    pub always_leaves: bool,
}

/// How a `parallel for` runs. Its rows are cut into chunks, and each chunk has partial sums of its own.
#[derive(Clone, Debug)]
pub struct Parallel {
    /// The positions of one chunk's rows.
    pub chunk: LocalId,
    /// How the chunks share the program's state.
    pub mode: ParallelMode,
    /// Whether each chunk has its own copy of the globals, for the functions that it calls to add to.
    pub copies_globals: bool,
    /// One for each outer variable that the body adds to.
    pub sums: Vec<Sum>,
}

/// How the chunks of a `parallel for` share the program's state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ParallelMode {
    /// They only read it.
    Reading,
    /// Each lists its writes to properties, which are applied in order at the end.
    Writing,
    /// They run one after another, because the body makes graphs.
    Sequential,
}

/// What a `parallel for` adds to one outer variable.
#[derive(Clone, Debug)]
pub struct Sum {
    /// The sum of one chunk.
    pub partial: LocalId,
    /// The sum of all chunks, which the statements after the loop see.
    pub total: LocalId,
    /// The variable.
    pub target: SumTarget,
}

/// The kinds of variable that a `parallel for` adds to.
#[derive(Clone, Copy, Debug)]
pub enum SumTarget {
    /// A local `int`.
    Int,
    /// A local `float`.
    Float,
    /// An `int` global, by the position of its pending sum.
    IntGlobal(usize),
    /// A `float` global.
    FloatGlobal(VariableId),
}

impl Loop {
    /// Whether all its rows are found before the first iteration.
    pub(crate) fn is_stored(&self) -> bool {
        matches!(self.pipeline.last(), Some(Operator::Materialise(store)) if !matches!(store.order, RowOrder::Distinct))
    }

    /// The operator that holds its rows, if they are stored.
    pub(crate) fn store_mut(&mut self) -> Option<&mut Materialise> {
        let is_stored = self.is_stored();
        match self.pipeline.last_mut() {
            Some(Operator::Materialise(store)) if is_stored => Some(store),
            _ => None,
        }
    }
}
