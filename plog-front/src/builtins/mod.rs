//! The built-in functions. All that the compiler knows of one stands in its row of `table`, and no column has a default.
//!
//! To add one, write its row. `plog-codegen` then fails to compile until it has the Rust for each new signature.
//!
//! `print`, `eprint` and `format` are not among them: they take a format, and become [`ExprKind::Format`].
//!
//! [`ExprKind::Format`]: crate::checked::ExprKind::Format

mod catalogue;
mod options;
mod signature;
mod table;

pub use catalogue::{Entry, catalogue};
pub(crate) use options::option_types;
pub use options::{OptionDefinition, OptionSet};
pub use signature::{Parameter, Signature, Slot};
pub use table::Builtin;

/// A name that programs can call without defining it.
#[derive(Debug)]
pub struct BuiltinFunction {
    /// What a program calls it.
    pub name: &'static str,
    /// What it does, in one line.
    pub description: &'static str,
    /// Who can call it.
    pub visibility: Visibility,
    /// The ways to call it. A call takes the first that fits.
    pub overloads: &'static [Builtin],
}

/// Who can call a built-in function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visibility {
    /// Any program.
    Public,
    /// Only the [`library`](crate::library).
    Library,
}

/// All that is known of one way to call a built-in function.
#[derive(Debug)]
pub struct Row {
    /// The function's name.
    pub name: &'static str,
    /// The types that it takes and gives, and what it does with each argument.
    pub signature: Signature,
    /// The named arguments that it takes after those, if any.
    pub options: Option<OptionSet>,
    /// What its result can be.
    pub gives: Gives,
    /// Whether it can fail on arguments that are not NIL, as `substring` does on a range outside the string.
    pub fallibility: Fallibility,
    /// What it does to the rest of the program's state.
    pub effects: &'static [Effect],
}

/// What a built-in function does with an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    /// It reads the argument. NIL is an error.
    Read,
    /// It reads the argument, and has a meaning or an error of its own for NIL.
    ReadNilToo,
    /// It changes the argument, which is a collection or a graph. NIL is an error.
    Change,
    /// It puts the argument into the collection that it changes, so the two then alias.
    Store,
    /// It compares the argument, which may be NIL, with a collection's elements.
    LookUp,
}

/// What the result of a built-in function can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gives {
    /// It has no result.
    Nothing,
    /// It never returns.
    NoReturn,
    /// A value that is never NIL, and is no collection or graph.
    NeverNil,
    /// A value that may be NIL, and is no collection or graph.
    MaybeNil,
    /// A new collection or graph, which has no alias.
    New,
    /// An alias of an element of its last argument, or NIL.
    Element,
}

/// Whether a built-in function can fail on arguments that are not NIL.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fallibility {
    /// It cannot.
    Infallible,
    /// It can.
    Fallible,
}

/// What a built-in function does, beyond using its arguments and giving its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// It reads what an edit of edges cannot change: a name, an edge's label or ends, or which nodes a graph has.
    ReadsNodes,
    /// It reads which edges a graph has.
    ReadsEdges,
    /// It reads the names of the nodes in its arguments, if their types have any.
    Spells,
    /// It makes nodes or edges, and gives them properties.
    MakesElements,
    /// It reads every property.
    ReadsProperties,
    /// It uses standard input, files, the clock or the random sequence, or exits.
    InputOutput,
    /// It needs the library that reads and writes files.
    Files,
}

impl BuiltinFunction {
    /// The built-in function with this name.
    pub fn named(name: &str) -> Option<&'static BuiltinFunction> {
        BuiltinFunction::ALL.iter().find(|function| function.name == name)
    }

    /// The named arguments that it takes, which are the same for each way to call it.
    pub fn options(&self) -> Option<OptionSet> {
        self.overloads.first()?.row().options
    }

    /// The signature of each way to call it.
    pub fn signatures(&self) -> impl Iterator<Item = &'static Signature> + use<> {
        self.overloads.iter().map(|builtin| &builtin.row().signature)
    }
}

impl Usage {
    /// Whether a NIL argument is an error. A collection that is used so is one that the function looks into.
    pub fn refuses_nil(self) -> bool {
        matches!(self, Usage::Read | Usage::Change)
    }
}

impl Builtin {
    /// Whether it has this effect.
    pub fn has(self, effect: Effect) -> bool {
        self.row().effects.contains(&effect)
    }

    /// What it does with each of its arguments.
    pub fn usages(self) -> impl Iterator<Item = Usage> {
        self.row().signature.parameters.iter().map(|parameter| parameter.usage)
    }
}
