//! Chooses the one type of a Parquet column, from its values.

use crate::literal::{Form, Literal};

/// A float holds every whole number up to this size exactly.
const LARGEST_EXACT: u64 = 1 << f64::MANTISSA_DIGITS;

/// The narrowest type that holds some values unchanged. Their order does not matter.
#[derive(Clone, Copy, Default)]
pub(crate) struct ColumnType {
    form: Option<Form>,
    has_int_that_floats_round: bool,
}

impl ColumnType {
    /// The type of a column that has one more value, which is normalised.
    pub(crate) fn with(self, value: &Literal) -> Self {
        let whole = (value.form == Form::Int).then(|| value.written.parse::<i64>().ok()).flatten();
        let own = match value.form {
            // A longer number is most likely an id.
            Form::Int if whole.is_some() => Form::Int,
            Form::Float | Form::Bool | Form::Time => value.form,
            _ => Form::Text,
        };
        let form = match (self.form.unwrap_or(own), own) {
            (one, other) if one == other => own,
            (Form::Int | Form::Float, Form::Int | Form::Float) => Form::Float,
            _ => Form::Text,
        };
        let is_rounded = whole.is_some_and(|whole| whole.unsigned_abs() > LARGEST_EXACT);
        Self { form: Some(form), has_int_that_floats_round: self.has_int_that_floats_round || is_rounded }
    }

    /// The same, unless there has been no value: then this form.
    pub(crate) fn or(self, form: Form) -> Self {
        Self { form: self.form.or(Some(form)), ..self }
    }

    pub(crate) fn form(self) -> Form {
        match self.form {
            Some(Form::Float) if self.has_int_that_floats_round => Form::Text,
            form => form.unwrap_or(Form::Text),
        }
    }
}
