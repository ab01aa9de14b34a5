//! Infers a column's type from its values.

use plog_rt::int;

use super::findings::{Cause, Findings, TypeDoubt, ValueType};
use super::formatted::{DecimalMark, plain_spelling};
use crate::literal::Form;
use crate::numeral::{Numeral, is_digits, without_sign};
use crate::sink::{Kept, Notation, is_missing, to_bool};
use crate::{Subject, times};

/// What one value looks like.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Int,
    Float,
    Bool,
    Time,
    /// Like `NA`. Any type takes it.
    Missing,
    /// Like `NA`, but the file says that it is text. Dates are text in most formats, so a time takes it.
    MissingText,
    /// Digits that are padded, or too many for an int: most likely an id.
    Code,
    /// A number after a `+`: most likely a telephone's.
    Plus,
    /// Like `1,200` or `12%`.
    Formatted,
    Other,
}

/// How many values have each [`Shape`], and the first of them.
#[derive(Default)]
struct Counts<'sink> {
    /// Each shape that occurs, in the order of their first values.
    shapes: Vec<(Shape, usize, &'sink str)>,
    has_negative: bool,
    /// Whether any number, in whatever shape, is not whole.
    has_fraction: bool,
}

/// The type of the columns that would set one property. `day_first` is the option of that name.
pub(crate) fn examine_columns(columns: &[Kept], day_first: Option<bool>) -> Findings {
    let counts = Counts::of(columns);
    let mut ty = counts.narrowest_type();
    let mut doubt = counts.doubt().filter(|_| ty == ValueType::String);
    if ty == ValueType::Time
        && let Some(unclear) = columns.iter().find_map(|column| unclear_dates(column, day_first))
    {
        ty = ValueType::String;
        doubt = Some(unclear);
    }
    let missing = if ty == ValueType::String { 0 } else { counts.of_any(&[Shape::Missing, Shape::MissingText]) };
    let is_on = |subject| columns.iter().any(|column| column.subject == subject && !column.texts.is_empty());
    Findings {
        ty,
        on_nodes: is_on(Subject::Nodes),
        on_edges: is_on(Subject::Edges),
        present: columns.iter().map(|column| column.texts.len()).sum::<usize>() - missing,
        doubt,
    }
}

fn unclear_dates(column: &Kept, day_first: Option<bool>) -> Option<TypeDoubt> {
    let dates = || column.texts.iter().map(|text| &**text).filter(|text| !is_missing(text));
    let (position, reason) = times::read_column(&mut dates(), day_first).err()?;
    let example = dates().nth(position).unwrap_or_default().to_owned();
    Some(TypeDoubt { likely: ValueType::Time, example, cause: Cause::UnclearDates(reason) })
}

impl<'sink> Counts<'sink> {
    fn of(columns: &[Kept<'sink>]) -> Self {
        let mut counts = Self::default();
        for column in columns {
            for (text, &form) in column.texts.iter().zip(column.forms) {
                counts.add(text.trim(), form, column.notation);
            }
        }
        counts
    }

    fn add(&mut self, text: &'sink str, form: Form, notation: Notation) {
        let shape = shape_of(text, form, notation);
        match self.shapes.iter_mut().find(|(known, ..)| *known == shape) {
            Some((_, count, _)) => *count += 1,
            None => self.shapes.push((shape, 1, text)),
        }
        self.has_negative |= matches!(shape, Shape::Int | Shape::Float) && text.starts_with('-');
        self.has_fraction |= match shape {
            Shape::Float => true,
            Shape::Plus | Shape::Formatted => unformatted(text, notation).is_none_or(|plain| plain.contains('.')),
            _ => false,
        };
    }

    fn of_any(&self, shapes: &[Shape]) -> usize {
        self.shapes.iter().filter(|(shape, ..)| shapes.contains(shape)).map(|(_, count, _)| count).sum()
    }

    /// The first value, and the number of them, that is neither missing nor of one of these shapes.
    fn outside(&self, shapes: &[Shape]) -> Option<(&'sink str, usize)> {
        let others = || self.shapes.iter().filter(|(shape, ..)| *shape != Shape::Missing && !shapes.contains(shape));
        others().next().map(|&(.., first)| (first, others().map(|(_, count, _)| count).sum()))
    }

    fn narrowest_type(&self) -> ValueType {
        let takes_all = |needed, shapes: &[Shape]| self.of_any(&[needed]) > 0 && self.outside(shapes).is_none();
        if takes_all(Shape::Int, &[Shape::Int]) {
            ValueType::Int
        } else if takes_all(Shape::Float, &[Shape::Int, Shape::Float]) {
            ValueType::Float
        } else if takes_all(Shape::Bool, &[Shape::Bool]) {
            ValueType::Bool
        } else if takes_all(Shape::Time, &[Shape::Time, Shape::MissingText]) {
            ValueType::Time
        } else {
            ValueType::String
        }
    }

    /// For a column that is a string.
    fn doubt(&self) -> Option<TypeDoubt> {
        let number = if self.has_fraction { ValueType::Float } else { ValueType::Int };
        let doubt = |likely, example: &str, cause| TypeDoubt { likely, example: example.to_owned(), cause };
        let numerals = [Shape::Int, Shape::Float, Shape::Formatted, Shape::Plus, Shape::Code];
        if self.outside(&numerals).is_none() {
            // Among telephone numbers and postcodes there are no negative ones.
            let is_telling = |shape| shape == Shape::Formatted || shape == Shape::Plus && self.has_negative;
            let &(.., example) = self.shapes.iter().find(|&&(shape, ..)| is_telling(shape))?;
            return Some(doubt(number, example, Cause::Formatted));
        }
        let majorities: [(_, &[Shape], &[Shape]); 3] = [
            (number, &[Shape::Int, Shape::Float, Shape::Formatted], &numerals),
            (ValueType::Time, &[Shape::Time], &[Shape::Time, Shape::MissingText]),
            (ValueType::Bool, &[Shape::Bool], &[Shape::Bool]),
        ];
        majorities.into_iter().find_map(|(likely, typical, fitting)| {
            let (example, strays) = self.outside(fitting)?;
            (self.of_any(typical) >= strays.max(2)).then(|| doubt(likely, example, Cause::Strays(strays)))
        })
    }
}

fn shape_of(text: &str, form: Form, notation: Notation) -> Shape {
    let digits = without_sign(text);
    let is_word = |word: &str| word.eq_ignore_ascii_case(text);
    let has_plus = text.starts_with('+') && !matches!(form, Form::Int | Form::Float);
    match form {
        Form::Json | Form::Gml | Form::DotHtml => Shape::Other,
        Form::Time => Shape::Time,
        Form::Text if is_missing(text) => Shape::MissingText,
        Form::Text if text.parse::<f64>().is_ok() => Shape::Other,
        Form::Text => shape_of_text(text, notation),
        Form::DecimalComma => Shape::Float,
        Form::Bool if matches!(to_bool(text), Ok(Some(_))) => Shape::Bool,
        _ if has_plus && (Numeral::parse(text).is_some() || unformatted(text, notation).is_some()) => Shape::Plus,
        _ if is_digits(digits) && form != Form::Float => {
            let is_plain = (digits == "0" || !digits.starts_with('0')) && text.parse().is_ok_and(int::is_finite);
            if is_plain { Shape::Int } else { Shape::Code }
        }
        _ if is_missing(text) => Shape::Missing,
        _ if ["true", "false", "yes", "no"].into_iter().any(is_word) => Shape::Bool,
        _ if notation == Notation::Continental
            && Numeral::parse(text).is_some_and(|number| number.may_group_thousands('.')) =>
        {
            Shape::Formatted
        }
        _ if text.parse::<f64>().is_ok() => Shape::Float,
        _ => shape_of_text(text, notation),
    }
}

/// For what is no plain number.
fn shape_of_text(text: &str, notation: Notation) -> Shape {
    if !text.bytes().any(|byte| byte.is_ascii_digit()) {
        Shape::Other
    } else if times::is_time(text) {
        Shape::Time
    } else if !text.starts_with('+') && unformatted(text, notation).is_some() {
        Shape::Formatted
    } else {
        Shape::Other
    }
}

fn unformatted(text: &str, notation: Notation) -> Option<String> {
    decimal_marks(notation).iter().find_map(|&mark| plain_spelling(text, mark))
}

/// The decimal marks that a file may use, the likelier first.
pub(super) fn decimal_marks(notation: Notation) -> &'static [DecimalMark] {
    match notation {
        Notation::Point => &[DecimalMark::Point],
        Notation::Either => &[DecimalMark::Point, DecimalMark::Comma],
        Notation::Continental => &[DecimalMark::Comma, DecimalMark::Point],
    }
}
