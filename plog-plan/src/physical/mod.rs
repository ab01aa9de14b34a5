//! The physical program: what will run, with nothing left to decide.
//!
//! It is owned data, which passes rewrite. Statements and expressions follow the checked program's, with every check,
//! conversion and temporary written out. Each loop and query is a [`Pipeline`] of operators.
//!
//! Everything that a function names is a [`Local`], known by its id. No local is bound again while it is in scope.

mod aggregation;
mod expression;
mod jumps;
mod link;
mod operator;
mod scan;
mod statement;
mod store;
pub(crate) mod verify;
mod visit;
mod walk;

use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};

pub use aggregation::{Accumulator, Aggregation, Comprehension, Items, Split, Weigh};
pub use expression::location;
pub use expression::{Argument, Constant, Effect, Element, Expr, ExprKind, Intrinsic, Let, Piece, Query, Subject};
pub(crate) use jumps::label_jumps;
pub use link::{Direction, Hop, LabelRef, Link, View};
pub use operator::{
    Alternative, Condition, Count, Definition, Estimate, Limit, Memo, Operator, Pipeline, Prefetch, Size, Subquery,
    Test, Threads, Upcoming, binds_for_each_row,
};
use plog_front::ExpectedName;
use plog_front::checked::{self, FunctionId, PropertyId, Type, VariableId};
use plog_front::effects::{Access, Footprint};
use plog_front::source::Span;
pub use scan::{Bounds, CollectionAccess, RangePredicate, Relation, Scan, Source};
pub use statement::{Block, Branch, Loop, LoopFacts, Parallel, ParallelMode, Stmt, Sum, SumTarget};
pub use store::{BulkCopy, Materialise, RowOrder, SortKey, StoreReason};
pub(crate) use visit::{Node, NodeMut};
pub(crate) use walk::stream_walks;
pub use walk::{StepCost, WalkSearch, WalkStep};

/// A whole program.
#[derive(Debug)]
pub struct Program<'a> {
    /// The program that it comes from, for the names and types of its functions, globals and global properties.
    pub checked: &'a checked::Program,
    /// The functions that can run.
    pub functions: BTreeMap<FunctionId, Function>,
    /// What gives the globals and the top-level graphs their first values, if anything does.
    pub setup: Option<Function>,
    /// Each global variable, and how it is held.
    pub globals: Vec<(VariableId, ValueType)>,
    /// The globals that some function assigns, ascending. The others are constants.
    pub assigned_globals: Vec<VariableId>,
    /// How many `int` globals have a [pending sum](Stmt::AddToPendingSum).
    pub pending_sums: usize,
    /// The text of each label that is written out, by its [`LabelId`].
    pub labels: Vec<String>,
    /// The names that it is to warn of at its end, unless a file has given them. A host's program never ends, and has none.
    pub expected_names: Vec<ExpectedName>,
    /// Whether it needs the library that reads and writes files.
    pub uses_files: bool,
    /// Whether reference counts must be atomic, because threads share a collection.
    pub has_atomic_counts: bool,
}

/// A function, or the program's set-up.
#[derive(Debug)]
pub struct Function {
    /// Its parameters, in order.
    pub parameters: Vec<Parameter>,
    /// Its result.
    pub result: ValueType,
    /// What of the program's state it is passed.
    pub state: State,
    /// Whether it must check the depth of the stack.
    pub is_recursive: bool,
    /// `None` for an `extern func`. Control never runs off its end.
    pub body: Option<Block>,
    /// All that it names.
    pub locals: Locals,
    /// Pairs of properties, each with its name, that a host must not make one by what it passes.
    pub must_differ: Vec<[(PropertyRef, String); 2]>,
}

impl Function {
    /// The locals that it binds, in order. One that is bound in several branches comes several times.
    pub fn bound_locals(&self) -> Vec<LocalId> {
        let parameters = self.parameters.iter().map(|parameter| parameter.local);
        parameters.chain(self.body.iter().flat_map(|body| Node::Block(body).binds())).collect()
    }
}

/// What a function takes in one position.
#[derive(Debug)]
pub struct Parameter {
    /// What the body calls it.
    pub local: LocalId,
    /// The type of the value, or of the property's values.
    pub ty: ValueType,
    /// Whether it is a property, as in `prop float weight`.
    pub is_property: bool,
    /// Where it is declared.
    pub span: Span,
}

/// A type, and how its values are represented.
#[derive(Clone, Debug)]
pub struct ValueType {
    /// The type.
    pub ty: Type,
    /// Whether a `bool` has no room for NIL, and a collection has no reference count. No other type is ever unboxed.
    pub is_unboxed: bool,
}

/// How some code uses each part of the program's state.
#[derive(Clone, Copy, Debug)]
pub struct State {
    /// The topology.
    pub graphs: Access,
    /// The columns of properties.
    pub properties: Access,
    /// The global variables.
    pub globals: Access,
    /// Whether it does input or output.
    pub input_output: bool,
    /// Whether it calls an `extern func` that is not pure.
    pub host: bool,
    /// Whether it calls an `extern pure func`.
    pub pure_host: bool,
}

impl From<&Footprint> for State {
    fn from(&Footprint { graphs, properties, globals, input_output, host, pure_host, .. }: &Footprint) -> State {
        State { graphs, properties, globals, input_output, host, pure_host }
    }
}

/// Where a fault points. With `None`, it takes the position that the callee or the caller gives it.
pub type Location = Option<Span>;

/// A property.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum PropertyRef {
    /// One of the whole program.
    Global(PropertyId),
    /// A parameter, or a scratch property.
    Local(LocalId),
}

/// The position of a label in [`Program::labels`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LabelId(pub usize);

/// The position of a [`Local`] in its function's [`Locals`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LocalId(usize);

/// A variable, a property parameter, a temporary or a jump's label.
#[derive(Debug, Default)]
pub struct Local {
    /// The user's name for it, or a word for a temporary. Several may have the same.
    pub name: String,
    /// Whether the planner made it up.
    pub is_temporary: bool,
    /// Whether it is given another value after it is bound.
    pub is_assigned: bool,
    /// Whether its unboxed collection is changed where it lies.
    pub is_changed: bool,
    /// Whether it is a parameter that borrows its caller's value.
    pub is_borrowed: bool,
    /// Whether it is a column whose value is not [copied](is_copied), so that a row which is held must clone it or take it.
    pub is_cloned: bool,
}

/// All the locals of one function.
#[derive(Debug, Default)]
pub struct Locals(Vec<Local>);

impl Locals {
    pub(crate) fn add(&mut self, local: Local) -> LocalId {
        self.0.push(local);
        LocalId(self.0.len() - 1)
    }

    pub(crate) fn temporary(&mut self, word: &str) -> LocalId {
        self.add(Local { name: word.to_owned(), is_temporary: true, ..Local::default() })
    }

    /// A temporary that is named after another local: with the prefix `from`, the one for `a` is `from_a`.
    pub(crate) fn temporary_for(&mut self, prefix: &str, subject: LocalId) -> LocalId {
        self.temporary(&format!("{prefix}_{}", self[subject].name))
    }
}

impl Index<LocalId> for Locals {
    type Output = Local;

    fn index(&self, id: LocalId) -> &Local {
        &self.0[id.0]
    }
}

impl IndexMut<LocalId> for Locals {
    fn index_mut(&mut self, id: LocalId) -> &mut Local {
        &mut self.0[id.0]
    }
}

/// Whether a type's values are a few bits that are copied freely. The others are owned, borrowed or cloned.
pub fn is_copied(ty: &Type) -> bool {
    matches!(ty, Type::Int | Type::Float | Type::Bool | Type::Node | Type::Edge)
}
