//! A value as a file holds it: its text, and what the format says of its type.

use std::borrow::Cow;

use plog_rt::{Nil, Show, Str, time};

use crate::numeral::{is_digits, is_json_number, without_sign};
use crate::sink::to_bool;

/// How a value was written. A kept attribute remembers this, so that saving can write it the same way.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    /// From a table or DOT, which have no types.
    Untyped,
    Text,
    Int,
    Float,
    Bool,
    /// A JSON array or object, as compact text.
    Json,
    /// A GML list or repeated key, as compact JSON text.
    Gml,
    /// A DOT string that still has its backslashes, because `\n` and `\\n` draw differently but read alike.
    DotEscaped,
    /// A DOT string that stood between `<` and `>`.
    DotHtml,
    /// Like `1,5` in a table separated by `;`: a number if its whole column is, and otherwise text.
    DecimalComma,
    /// A timestamp or a date, spelt as `time_text` spells it. A format that has no such type writes it as text.
    Time,
}

impl Form {
    const TYPED: [Self; 10] = [
        Self::Text,
        Self::Int,
        Self::Float,
        Self::Bool,
        Self::Json,
        Self::Gml,
        Self::DotEscaped,
        Self::DotHtml,
        Self::DecimalComma,
        Self::Time,
    ];

    /// The form of text that spells a number.
    pub(crate) fn of_number(text: &str) -> Self {
        if is_digits(without_sign(text)) { Self::Int } else { Self::Float }
    }

    /// What stands for the form in an int property, and so in state files: no code may change. Untyped is NIL, so a table's columns store nothing.
    pub(crate) fn code(self) -> i64 {
        if self == Self::Untyped { i64::NIL } else { self as i64 }
    }

    pub(crate) fn from_code(code: i64) -> Self {
        Self::TYPED.into_iter().find(|form| form.code() == code).unwrap_or(Self::Untyped)
    }

    /// The text that a value written in this form stands for.
    pub(crate) fn decode(self, written: &str) -> Cow<'_, str> {
        if self != Self::DotEscaped || !written.contains('\\') {
            return Cow::Borrowed(written);
        }
        let mut text = String::new();
        let mut characters = written.chars().peekable();
        while let Some(character) = characters.next() {
            text.push(characters.next_if(|next| character == '\\' && matches!(next, '"' | '\\')).unwrap_or(character));
        }
        Cow::Owned(text)
    }
}

/// One value. Its text is NIL if the file says that it is missing.
#[derive(Clone, PartialEq)]
pub(crate) struct Literal {
    pub(crate) written: Str,
    pub(crate) form: Form,
}

impl Literal {
    pub(crate) fn new(written: &str, form: Form) -> Self {
        Self { written: Str::from(written), form }
    }

    pub(crate) fn of_text(written: Str) -> Self {
        Self { written, form: Form::Text }
    }

    /// A number, from its spelling.
    pub(crate) fn of_number(written: &str) -> Self {
        Self::new(written, Form::of_number(written))
    }

    /// The text that it stands for.
    pub(crate) fn text(&self) -> Str {
        if self.form == Form::DotEscaped { Str::from(&*self.form.decode(&self.written)) } else { self.written.clone() }
    }

    /// The same value as any format can read it. A bool is `true` or `false`, and a number is as JSON spells it or else
    /// `INF`, `-INF` or `NaN`. What is not of its declared type becomes text.
    pub(crate) fn normalised(self) -> Self {
        let text = &*self.written;
        let tidy: Option<(String, Form)> = match self.form {
            Form::Int | Form::Float if is_json_number(text) => match Form::of_number(text) {
                Form::Int if self.form == Form::Float => Some((format!("{text}.0"), Form::Float)),
                form => return Self { form, ..self },
            },
            Form::Int | Form::Float => match (text.parse::<i64>(), text.parse::<f64>()) {
                (Ok(whole), _) if self.form == Form::Int => Some((whole.to_string(), Form::Int)),
                (_, Ok(number)) if number.is_nan() => Some(("NaN".to_owned(), Form::Float)),
                (_, number) => number.ok().map(|number| (number.shown().to_string(), Form::Float)),
            },
            Form::Bool => to_bool(text).ok().flatten().map(|truth| (truth.to_string(), Form::Bool)),
            Form::Time if time::parse(text).is_nil() => None,
            _ => return self,
        };
        tidy.map_or_else(|| Self::of_text(self.written.clone()), |(text, form)| Self::new(&text, form))
    }

    /// Whether its file gave it the type of a number, and it is NaN.
    pub(crate) fn is_nan(&self) -> bool {
        matches!(self.form, Form::Int | Form::Float) && without_sign(self.written.trim()).eq_ignore_ascii_case("nan")
    }

    /// Whether it is a number that JSON and GML can write without quotes.
    pub(crate) fn is_finite_number(&self) -> bool {
        matches!(self.form, Form::Int | Form::Float) && is_json_number(&self.written)
    }
}
