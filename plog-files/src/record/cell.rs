//! One field of a record, on its way to or from a table.

use std::fmt;

use plog_rt::{Nil, Show, Str, time};

use crate::literal::{Form, Literal};
use crate::sink::{Notation, TypeMismatch, to_bool, to_float, to_int, to_time};

/// A field's value, which may be its type's NIL.
#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    /// An `int`.
    Int(i64),
    /// A `time`.
    Time(i64),
    /// A `float`.
    Float(f64),
    /// A `bool`.
    Bool(Option<bool>),
    /// A `string`, or the spelling of a node, an edge, a record or a collection.
    Text(Str),
}

/// The types that a table can give a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellType {
    /// `int`
    Int,
    /// `time`
    Time,
    /// `float`
    Float,
    /// `bool`
    Bool,
    /// `string`
    Text,
}

impl Cell {
    /// The int or the time. Any other cell gives NIL.
    pub fn into_int(self) -> i64 {
        if let Self::Int(value) | Self::Time(value) = self { value } else { i64::NIL }
    }

    /// The float. Any other cell gives NIL.
    pub fn into_float(self) -> f64 {
        if let Self::Float(value) = self { value } else { f64::NIL }
    }

    /// The bool. Any other cell gives NIL.
    pub fn into_bool(self) -> Option<bool> {
        if let Self::Bool(value) = self { value } else { None }
    }

    /// The string. Any other cell gives NIL.
    pub fn into_text(self) -> Str {
        if let Self::Text(value) = self { value } else { Str::NIL }
    }

    /// The form of its type's usual values.
    pub(super) fn form(&self) -> Form {
        match self {
            Self::Int(_) => Form::Int,
            Self::Time(_) => Form::Time,
            Self::Float(_) => Form::Float,
            Self::Bool(_) => Form::Bool,
            Self::Text(_) => Form::Text,
        }
    }

    /// Its normalised value, unless it is NIL. An int or a time that is `INF` is a float.
    pub(super) fn literal(&self) -> Option<Literal> {
        Some(match self {
            _ if self.is_nil() => return None,
            Self::Text(text) => Literal::of_text(text.clone()),
            Self::Time(value) if let Some(spelt) = time::spelt(*value) => Literal::new(&spelt.to_string(), Form::Time),
            Self::Int(_) | Self::Time(_) => Literal::of_number(&self.to_string()),
            Self::Float(_) | Self::Bool(_) => Literal::new(&self.to_string(), self.form()),
        })
    }

    pub(super) fn is_nil(&self) -> bool {
        match self {
            Self::Int(value) | Self::Time(value) => value.is_nil(),
            Self::Float(value) => value.is_nil(),
            Self::Bool(value) => value.is_nil(),
            Self::Text(value) => value.is_nil(),
        }
    }

    /// Whether it is the empty string, which a table cannot tell from NIL.
    pub(crate) fn is_empty_text(&self) -> bool {
        matches!(self, Self::Text(text) if !text.is_nil() && text.is_empty())
    }
}

/// The cell as a table holds it, before any quoting. NIL is empty.
impl fmt::Display for Cell {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            _ if self.is_nil() => Ok(()),
            Self::Time(value) if let Some(spelt) = time::spelt(*value) => spelt.fmt(formatter),
            Self::Int(value) | Self::Time(value) => value.shown().fmt(formatter),
            Self::Float(value) => value.shown().fmt(formatter),
            Self::Bool(value) => value.shown().fmt(formatter),
            Self::Text(value) => formatter.write_str(value),
        }
    }
}

impl CellType {
    /// Reads a cell's text, which is empty if the cell is missing. `scratch` is for [`to_float`].
    pub(crate) fn read(self, text: &str, notation: Notation, scratch: &mut String) -> Result<Cell, TypeMismatch> {
        Ok(match self {
            Self::Int => Cell::Int(to_int(text, notation)?),
            Self::Time => Cell::Time(to_time(text, notation)?),
            Self::Float => Cell::Float(to_float(text, notation, scratch)?),
            Self::Bool => Cell::Bool(to_bool(text)?),
            Self::Text => Cell::Text(if text.is_empty() { Str::NIL } else { Str::from(text) }),
        })
    }

    /// Its name in PLOG.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Int => "int",
            Self::Time => "time",
            Self::Float => "float",
            Self::Bool => "bool",
            Self::Text => "string",
        }
    }
}
