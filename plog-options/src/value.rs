//! What an option can be given.

use std::fmt;

/// The values that an option takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueType {
    /// A string or an int.
    Column,
    /// A string.
    Text,
    /// A bool.
    Bool,
    /// An int.
    Int,
}

/// A value of some [`ValueType`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// For [`ValueType::Column`].
    Column(Column),
    /// For [`ValueType::Text`].
    Text(String),
    /// For [`ValueType::Bool`].
    Bool(bool),
    /// For [`ValueType::Int`].
    Int(i64),
}

/// One column of a table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Column {
    /// The one with this heading.
    Heading(String),
    /// The one at this position, where the first is 1.
    Number(i64),
}

impl From<&str> for Column {
    fn from(heading: &str) -> Self {
        Self::Heading(heading.to_owned())
    }
}

impl From<String> for Column {
    fn from(heading: String) -> Self {
        Self::Heading(heading)
    }
}

impl From<i64> for Column {
    fn from(number: i64) -> Self {
        Self::Number(number)
    }
}

impl fmt::Display for Column {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Heading(heading) => heading.fmt(formatter),
            Self::Number(number) => number.fmt(formatter),
        }
    }
}
