//! The built-in functions. Each is declared once, in `table`, with its signatures, description and effects.
//!
//! `print`, `eprint` and `format` are not among them: they take a format, and become [`ExprKind::Format`].
//!
//! [`ExprKind::Format`]: crate::checked::ExprKind::Format

mod catalogue;
mod signature;
mod table;

pub use catalogue::{Entry, catalogue};
pub use signature::{Signature, Slot};
pub use table::Builtin;

/// What a built-in function does, beyond reading its arguments and giving its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// It changes the collection or graph that is its last argument.
    ChangesLast,
    /// It puts its first argument into its last.
    StoresFirst,
    /// It reads names, labels, ends or members.
    ReadsGraphs,
    /// It makes nodes or edges, and gives them properties.
    MakesElements,
    /// It reads every property.
    ReadsProperties,
    /// It uses standard input, files, the clock or the random sequence, or exits.
    InputOutput,
    /// It needs the library that reads and writes files.
    Files,
}

/// One row of the table.
struct Declaration {
    name: &'static str,
    description: &'static str,
    signatures: &'static [Signature],
    effects: &'static [Effect],
}

impl Builtin {
    /// The built-in function with this name.
    pub fn named(name: &str) -> Option<Builtin> {
        Builtin::ALL.iter().copied().find(|builtin| builtin.name() == name)
    }

    /// What a program calls it.
    pub fn name(self) -> &'static str {
        self.declaration().name
    }

    /// What it does, in one line.
    pub fn description(self) -> &'static str {
        self.declaration().description.trim_start()
    }

    /// The ways to call it. A call takes the first that fits.
    pub fn signatures(self) -> &'static [Signature] {
        self.declaration().signatures
    }

    /// All that it does beyond giving a result.
    pub fn effects(self) -> &'static [Effect] {
        self.declaration().effects
    }

    /// Whether it changes the collection or graph that is its last argument.
    pub fn changes_last_argument(self) -> bool {
        self.effects().contains(&Effect::ChangesLast)
    }

    /// Whether programs can call it, and not only the library.
    pub fn is_public(self) -> bool {
        !matches!(self, Builtin::Fail | Builtin::ReadRecords)
    }

    /// Whether it needs the library that reads and writes files.
    pub fn needs_files(self) -> bool {
        self.effects().contains(&Effect::Files)
    }
}
