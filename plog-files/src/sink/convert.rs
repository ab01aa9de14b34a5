//! Reads a value's text as an int, a time, a float or a bool. Text that stands for a missing value gives NIL.

use std::ops::Range;

use plog_rt::{Nil, int, time};

use crate::error::excerpt;
use crate::matching::Declared;
use crate::numeral::{Numeral, hexadecimal_float, inside_numpy_type, is_digits, without_sign};
use crate::times::is_time;

const MISSING: [&str; 9] = ["", "na", "n/a", "#n/a", "nan", "null", "none", "nil", "-"];

/// As milliseconds these all fall in the first months of 1970. They are far likelier to be seconds, a spreadsheet's days
/// or a date like `20240131`.
pub(super) const DOUBTFUL_TIMES: Range<i64> = 1..10_000_000_000;

/// Which mark a file may use for thousands. Either may be the decimal mark, and a number that could be both is refused.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Notation {
    /// Outside tables a comma is never a decimal mark: DOT's `1,5` is a point in the plane.
    Point,
    /// `1,234` is ambiguous.
    Either,
    /// That of a table separated by `;`. There `1,234` is a fraction, and `1.000` is ambiguous as an int.
    Continental,
}

/// Why text is no value of a type.
#[derive(Clone, Copy)]
pub(crate) enum TypeMismatch {
    /// A number that is not whole, or is too large for an int.
    NeedsFloat,
    MayBeThousands,
    /// A word that spells a bool.
    NeedsBool,
    /// Text that spells a time.
    NeedsTime,
    NeedsString,
    /// For a time, text that is neither one nor a whole number.
    NoTime,
}

impl TypeMismatch {
    /// The message for some text under a heading, which does not fit what was declared with this type and name.
    pub(crate) fn explain(self, text: &str, heading: &str, declared: Declared, type_name: &str, name: &str) -> String {
        let declare = |type_name| format!("declare `{}`", declared.declaration(type_name, name));
        let fix = match self {
            Self::NeedsFloat => declare("float"),
            Self::NeedsBool => declare("bool"),
            Self::NeedsTime => declare("time"),
            Self::NeedsString => format!("correct it, or {}", declare("string")),
            Self::NoTime => format!("write it like `2012-01-03` or `2012-01-03T10:15:30Z`, or {}", declare("string")),
            Self::MayBeThousands => "it may have a thousands mark, so export the numbers without one".to_owned(),
        };
        let noun = declared.noun();
        format!("{} in {} does not fit the {type_name} {noun} `{name}`; {fix}", excerpt(text), excerpt(heading))
    }
}

pub(crate) fn to_int(text: &str, notation: Notation) -> Result<i64, TypeMismatch> {
    if let Some(plain) = text.parse().ok().filter(|&value| int::is_finite(value)) {
        return Ok(plain);
    }
    let text = text.trim();
    if is_missing(text) {
        return Ok(int::NIL);
    }
    let text = inside_numpy_type(text).unwrap_or(text);
    if let Some(float) = hexadecimal_float(text) {
        return to_int(&format!("{float:e}"), Notation::Point);
    }
    if is_among(without_sign(text), &["inf", "infinity"]) {
        return Ok(if text.starts_with('-') { int::MINUS_INF } else { int::INF });
    }
    let thousands_mark = if notation == Notation::Continental { '.' } else { ',' };
    let whole = numeral(text, notation, Some(thousands_mark))?.to_whole();
    whole.filter(|&value| int::is_finite(value)).ok_or(TypeMismatch::NeedsFloat)
}

/// A time's text, or its number of milliseconds.
pub(crate) fn to_time(text: &str, notation: Notation) -> Result<i64, TypeMismatch> {
    let spelt = time::parse(text);
    if spelt.is_nil() { to_int(text, notation).map_err(|_| TypeMismatch::NoTime) } else { Ok(spelt) }
}

/// Whether a time is written as a number that is unlikely to count milliseconds.
pub(crate) fn is_doubtful_time(text: &str, notation: Notation) -> bool {
    // A date is no whole number, and is the usual case.
    !text.contains('-') && to_int(text, notation).is_ok_and(|number| DOUBTFUL_TIMES.contains(&number))
}

/// `scratch` is where a decimal comma becomes a point.
pub(crate) fn to_float(text: &str, notation: Notation, scratch: &mut String) -> Result<f64, TypeMismatch> {
    let text = text.trim();
    // Rust reads `inf` and `Infinity` too, and `NaN`, which is the float NIL.
    if let Ok(plain) = text.parse() {
        return Ok(plain);
    }
    if is_missing(text) {
        return Ok(f64::NIL);
    }
    if let Some(float) = hexadecimal_float(text).or_else(|| inside_numpy_type(text)?.parse().ok()) {
        return Ok(float);
    }
    numeral(text, notation, (notation != Notation::Continental).then_some(','))?;
    scratch.clear();
    scratch.extend(text.chars().map(|character| if character == ',' { '.' } else { character }));
    scratch.parse().map_err(|_| TypeMismatch::NeedsString)
}

pub(crate) fn to_bool(text: &str) -> Result<Option<bool>, TypeMismatch> {
    let text = text.trim();
    if is_among(text, &["true", "t", "yes", "y", "1"]) {
        Ok(Some(true))
    } else if is_among(text, &["false", "f", "no", "n", "0"]) {
        Ok(Some(false))
    } else if is_missing(text) {
        Ok(None)
    } else {
        Err(TypeMismatch::NeedsString)
    }
}

pub(crate) fn is_missing(text: &str) -> bool {
    is_among(text.trim(), &MISSING)
}

fn numeral(text: &str, notation: Notation, thousands_mark: Option<char>) -> Result<Numeral<'_>, TypeMismatch> {
    match Numeral::parse(text) {
        Some(numeral) if thousands_mark.is_some_and(|mark| numeral.may_group_thousands(mark)) => {
            Err(TypeMismatch::MayBeThousands)
        }
        Some(_) if notation == Notation::Point && text.contains(',') => Err(TypeMismatch::NeedsString),
        Some(numeral) => Ok(numeral),
        None if is_grouped(text) => Err(TypeMismatch::MayBeThousands),
        None if is_among(text, &["true", "false", "yes", "no"]) => Err(TypeMismatch::NeedsBool),
        None if is_time(text) => Err(TypeMismatch::NeedsTime),
        None => Err(TypeMismatch::NeedsString),
    }
}

/// Whether the text is like `1,234,567.8` or `1 234`.
fn is_grouped(text: &str) -> bool {
    let groups = || without_sign(text).split([',', '.', ' ', '\'', '\u{a0}', '\u{202f}']);
    groups().all(is_digits) && groups().nth(1).is_some_and(|second| second.len() == 3)
}

fn is_among(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(text))
}
