//! The named arguments of the functions that read and write files. `plog-options` defines them.

pub use plog_options::Definition as OptionDefinition;
use plog_options::{LoadOptions, SaveOptions, ValueType};

use super::BuiltinFunction;
use crate::checked::Type;

/// The options that a built-in function takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OptionSet {
    /// Those that say what a file is.
    Load,
    /// Those that say how a file is written.
    Save,
}

impl OptionSet {
    /// The options of the built-in function with this name, if it has any.
    pub(crate) fn of_function(name: &str) -> Option<OptionSet> {
        BuiltinFunction::named(name)?.options()
    }

    /// All of them, in the order in which they are documented.
    pub fn definitions(self) -> &'static [OptionDefinition] {
        match self {
            OptionSet::Load => LoadOptions::DEFINITIONS,
            OptionSet::Save => SaveOptions::DEFINITIONS,
        }
    }

    pub(crate) fn named(self, name: &str) -> Option<&'static OptionDefinition> {
        self.definitions().iter().find(|option| option.name == name)
    }

    /// Their names, each in backticks, with commas between.
    pub(crate) fn listed(self) -> String {
        self.definitions().iter().map(|option| format!("`{}`", option.name)).collect::<Vec<_>>().join(", ")
    }
}

/// The types that an option's value may have.
pub(crate) fn option_types(option: &OptionDefinition) -> &'static [Type] {
    match option.value_type {
        ValueType::Column => &[Type::String, Type::Int],
        ValueType::Text => &[Type::String],
        ValueType::Bool => &[Type::Bool],
        ValueType::Int => &[Type::Int],
    }
}
