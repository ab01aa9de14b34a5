//! The checked program: a tree with every name resolved to an id, every expression typed, and no sugar.
//!
//! Only a program without errors gets this far, so a back end can translate it without failing.

mod expression;
mod first_use;
mod flow;
mod header;
mod pattern;
mod question;
mod record;
mod statement;
mod types;
pub mod visit;

use std::ops::Index;
use std::sync::Arc;

pub use expression::{
    Argument, Arithmetic, Comparison, Destination, Expr, ExprKind, FormatPiece, Literal, Padding, Placeholder,
    Strictness,
};
pub(crate) use first_use::mark_assigned_before_read;
pub use flow::{can_complete, has_own_jump};
pub use header::{Aggregate, AggregateFunction, Clause, Comprehension, Generator, Grouping, Header, SortKey, Source};
pub use pattern::{Input, Label, Link, Pattern, Query, QueryKind, QuerySource, Repeat, Step, Walk, WalkMode};
pub use record::{Field, Record};
pub use statement::{Block, Branch, Element, Loop, Setting, Stmt, StmtKind, Subject, Target};
pub use types::{GraphClass, Optional, Type};

use crate::dataflow::Holder;
use crate::source::Span;

/// A whole program, with all that it includes.
#[derive(Debug, Default)]
pub struct Program {
    /// Every function, in the order written, and then those of the library that they come to call.
    pub functions: Vec<Function>,
    /// Every variable of every function, and the globals. Top-level graphs come in the order written.
    pub variables: Vec<Variable>,
    /// Every property: global ones, whether declared or only used, parameters and scratch ones.
    pub properties: Vec<Property>,
    /// Every record type. Each comes after those that its fields mention.
    pub records: Vec<Arc<Record>>,
    /// The text of each kind that is tested or added somewhere, by its [`KindId`].
    pub kinds: Vec<String>,
    /// The property `kind`, if there are any such kinds.
    pub kind_property: Option<PropertyId>,
    /// All the ways in which `graph` is spelt anywhere in the program, as one class. No graph that it meets has parallel
    /// edges unless this is a multigraph, or is undirected unless this is.
    pub graph_classes: GraphClass,
    /// What runs first: an assignment for each global with an initialiser, then each top-level graph's block.
    pub setup: Block,
    /// The function `main`, if there is one.
    pub main: Option<FunctionId>,
}

/// A function, written in PLOG or supplied by the host.
#[derive(Debug)]
pub struct Function {
    /// The lines of its doc comment.
    pub documentation: Vec<String>,
    /// Its name as written.
    pub name: String,
    /// Where the name is declared.
    pub span: Span,
    /// Its parameters, in order.
    pub parameters: Vec<Parameter>,
    /// The type of its result; [`Type::Void`] if it has none.
    pub result: Type,
    /// Where the type of its result has a `?`.
    pub optional_result: Optional,
    /// The words between `extern` and `func`.
    pub qualifiers: crate::syntax::Qualifiers,
    /// `None` for an `extern func`. In a function with a result, a body that could run off its end
    /// closes with an added `return NIL`.
    pub body: Option<Block>,
}

impl Function {
    /// Whether it comes from the [`library`](crate::library), and not from the program's own text.
    pub fn is_library(&self) -> bool {
        self.span.file.is_library()
    }
}

/// What a function takes in one position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    /// A value.
    Value(VariableId),
    /// A property, as in `prop float weight`.
    Property(PropertyId),
}

/// A variable. Shadowing makes a new one.
#[derive(Debug)]
pub struct Variable {
    /// Its name as written. One that the checker adds gets a plain word, which may equal another's.
    pub name: String,
    /// Where it is declared.
    pub span: Span,
    /// Its type.
    pub ty: Type,
    /// Where it lives.
    pub kind: VariableKind,
    /// Whether the program has no name for it, as for a `_` or an aggregate inside a `with`.
    pub is_hidden: bool,
    /// Whether it has no initialiser, and nothing can see its starting value, which then need not be made.
    pub assigned_before_read: bool,
    /// How its type is spelt, if that is `graph`. It matters where the variable's graph is made.
    pub class: GraphClass,
    /// Where a parameter's type has a `?`.
    pub optional: Optional,
}

/// Where a variable lives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VariableKind {
    /// A global `int`, `float`, `bool` or `string`.
    Global,
    /// A top-level graph.
    Graph,
    /// A function's parameter.
    Parameter,
    /// Declared by a statement.
    Local,
    /// Bound by a header, a pattern or a walk's step.
    Bound,
}

/// A property of nodes and edges.
#[derive(Debug)]
pub struct Property {
    /// Its name as written.
    pub name: String,
    /// Where it is declared, or first used.
    pub span: Span,
    /// The type of its values.
    pub ty: Type,
    /// Where it lives.
    pub kind: PropertyKind,
    /// Whether it is a global `int` one that is spelt `time`.
    pub is_time: bool,
}

/// The position of a kind of node in [`Program::kinds`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct KindId(pub usize);

/// Where a property lives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PropertyKind {
    /// One for the whole program.
    Global,
    /// Stands for the property that the caller passed.
    Parameter,
    /// Private to one run of the block that declares it.
    Scratch,
}

impl Program {
    /// The parameters, and the results of `extern func`s, for which a host may give `None`.
    pub fn optional_inputs(&self) -> impl Iterator<Item = Holder> {
        let parameters = self.all_variables().filter(|(_, variable)| variable.optional.is_on_whole());
        let externs = self.all_functions().filter(|(_, function)| function.body.is_none());
        let results = externs.filter(|(_, function)| function.optional_result.is_on_whole());
        parameters.map(|(id, _)| Holder::Variable(id)).chain(results.map(|(id, _)| Holder::Result(id)))
    }
}

macro_rules! id {
    ($id:ident, $item:ident, $table:ident, $all:ident) => {
        #[doc = concat!("The position of a [`", stringify!($item), "`] in its [`Program`].")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(pub usize);

        impl Index<$id> for Program {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$table[id.0]
            }
        }

        impl Program {
            #[doc = concat!("Each [`", stringify!($item), "`], with its id.")]
            pub fn $all(&self) -> impl Iterator<Item = ($id, &$item)> {
                self.$table.iter().enumerate().map(|(position, item)| ($id(position), item))
            }
        }
    };
}

id!(FunctionId, Function, functions, all_functions);
id!(VariableId, Variable, variables, all_variables);
id!(PropertyId, Property, properties, all_properties);
