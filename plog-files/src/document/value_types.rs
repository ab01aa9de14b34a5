//! Gives a kept attribute one type, though a document may give each of its values another.
//!
//! The types are number, bool and text, which includes a nested value. An attribute that has two becomes text.

use crate::literal::{Form, Literal};
use crate::sink::to_bool;

/// The types that an attribute's values have.
#[derive(Clone, Copy, Default)]
pub(super) struct ValueTypes {
    has_number: bool,
    has_bool: bool,
    has_text: bool,
    /// Whether there is a string like `"INF"`, which is a number among numbers and text elsewhere.
    has_quoted_number: bool,
}

impl ValueTypes {
    pub(super) fn add(&mut self, value: &Literal) {
        let text = &*value.written;
        match value.form {
            Form::Int | Form::Float => match text.parse::<f64>() {
                // It stands for a missing value of any type, as in a column from pandas.
                Ok(number) if number.is_nan() => {}
                Ok(_) => self.has_number = true,
                Err(_) => self.has_text = true,
            },
            Form::Bool if matches!(to_bool(text), Ok(Some(_))) => self.has_bool = true,
            Form::Text if is_quoted_number(text) => self.has_quoted_number = true,
            // A key that is repeated in some of GML's nodes has not changed its type.
            Form::Gml if text.starts_with('[') => {}
            Form::Untyped | Form::DotEscaped | Form::DotHtml | Form::DecimalComma => {}
            Form::Bool | Form::Text | Form::Json | Form::Gml | Form::Time => self.has_text = true,
        }
    }

    pub(super) fn are_mixed(self) -> bool {
        self.has_number && self.has_text
            || self.has_bool && (self.has_number || self.has_text || self.has_quoted_number)
    }

    /// The form in which one of the values is kept.
    pub(super) fn form_of(self, value: &Literal) -> Form {
        match value.form {
            Form::Int | Form::Float if self.are_mixed() && value.written.parse().is_ok_and(f64::is_nan) => value.form,
            Form::Int | Form::Float | Form::Bool if self.are_mixed() => Form::Text,
            Form::Text if self.has_number && !self.are_mixed() => Form::Float,
            form => form,
        }
    }
}

/// Whether it is how `save` spells a number that JSON has no way to write.
fn is_quoted_number(text: &str) -> bool {
    matches!(text, "INF" | "-INF" | "NaN")
}
