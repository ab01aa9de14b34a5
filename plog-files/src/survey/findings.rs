//! What is found out about a column: its type, and any doubt about that.

use std::fmt;

use crate::error::excerpt;

/// What a file would put into one property.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Findings {
    /// The narrowest type that takes all of it.
    pub ty: ValueType,
    /// Whether nodes have it.
    pub on_nodes: bool,
    /// Whether edges have it.
    pub on_edges: bool,
    /// How many values it has. `NA` and its like are values only of a string.
    pub present: usize,
    /// Set if it is a string, but looks as if it was meant to have another type.
    pub doubt: Option<TypeDoubt>,
}

/// The types that a file can give a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueType {
    /// Whole numbers.
    Int,
    /// Any numbers.
    Float,
    /// `true` and `false`, or `yes` and `no`.
    Bool,
    /// Dates, perhaps with a time of day.
    Time,
    /// Anything else, such as a postcode with a leading zero, or a number that may have a thousands mark.
    String,
}

impl ValueType {
    /// All of them.
    pub const ALL: [Self; 5] = [Self::Int, Self::Float, Self::Bool, Self::Time, Self::String];

    /// Its name in PLOG.
    pub fn name(self) -> &'static str {
        match self {
            Self::Int => "int",
            Self::Float => "float",
            Self::Bool => "bool",
            Self::Time => "time",
            Self::String => "string",
        }
    }
}

impl fmt::Display for ValueType {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// Why a column is a string, though it looks like something else.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypeDoubt {
    /// The type that it looks like.
    pub likely: ValueType,
    /// The first value that keeps it from having that type.
    pub(super) example: String,
    pub(super) cause: Cause,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    /// Its numbers have thousands separators, a unit or a `+`.
    Formatted,
    /// This many values are of another type than the rest.
    Strays(usize),
    /// Each value is a date, but the column cannot be read, for this reason.
    UnclearDates(String),
}

impl TypeDoubt {
    /// What is doubtful about the column with this heading.
    pub fn message(&self, heading: &str) -> String {
        let example = excerpt(&self.example);
        let cause = match &self.cause {
            Cause::Formatted => format!("its numbers are written like {example}"),
            Cause::Strays(1) => format!("it has the value {example}"),
            Cause::Strays(count) => format!("it has the value {example}, and {} more of that sort", count - 1),
            Cause::UnclearDates(reason) => format!("its dates are unclear: {reason}"),
        };
        format!("{} is a string, because {cause}", excerpt(heading))
    }

    /// The flags of `plog query` that settle it. `property` is the name that a query has for the column.
    pub fn hint(&self, property: &str) -> String {
        let flag = format!("`--type {property}={}`", self.likely);
        let fix = match self.cause {
            Cause::Formatted => format!("{flag} reads them as numbers"),
            Cause::Strays(_) => format!("{flag} takes what does not fit for missing"),
            Cause::UnclearDates(_) => "`--day-first` or `--month-first` reads them as times".to_owned(),
        };
        format!("{fix}, and `--type {property}=string` leaves it as text")
    }
}
