//! The types that GraphML and GEXF declare for their attributes.

use plog_rt::Show;

use crate::literal::{Form, Literal};
use crate::numeral::hexadecimal_float;

/// The form of the values of a type, whose name is in lower case. A list is one text.
pub(crate) fn declared_form(type_name: Option<&str>) -> Form {
    match type_name {
        Some("int" | "integer" | "long" | "short" | "byte" | "biginteger") => Form::Int,
        Some("float" | "double" | "bigdecimal") => Form::Float,
        Some("boolean") => Form::Bool,
        _ => Form::Text,
    }
}

/// A number or a bool ignores outer space, and is missing if blank. A hexadecimal float becomes a decimal one.
pub(crate) fn typed_value(text: &str, form: Form) -> Option<Literal> {
    match (form, text.trim()) {
        (Form::Text | Form::Untyped, _) => Some(Literal::new(text, form)),
        (_, "") => None,
        (Form::Float, text) if let Some(number) = hexadecimal_float(text) => {
            Some(Literal::new(&number.shown().to_string(), form))
        }
        (_, text) => Some(Literal::new(text, form)),
    }
}

/// The type to declare for an attribute that has one more value.
pub(crate) fn wider_type(so_far: Option<&'static str>, value: &Literal) -> &'static str {
    let own = match value.form {
        // A longer number is most likely an id, which a `double` would round.
        Form::Int if value.written.parse::<i64>().is_ok() => "long",
        Form::Float => "double",
        Form::Bool => "boolean",
        _ => "string",
    };
    match (so_far.unwrap_or(own), own) {
        (one, other) if one == other => own,
        ("long" | "double", "long" | "double") => "double",
        _ => "string",
    }
}
