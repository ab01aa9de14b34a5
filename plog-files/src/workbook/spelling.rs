//! Spells a cell's value as text.
//!
//! Only dates and bools are typed. People type numbers into cells of text, and `n/a` into columns of numbers, so all
//! else is untyped as in a CSV file: a column is a number if all its cells spell one, and `007` does not.

use std::fmt::Write;

use calamine::{DataRef, ExcelDateTime};
use plog_rt::{Nil, time};

use crate::literal::Form;

const MILLISECONDS_IN_A_DAY: i64 = 86_400_000;

/// How one workbook's values are spelt.
#[derive(Clone, Copy)]
pub(super) struct Spelling {
    /// Whether day 0 is 1 January 1904, as in old workbooks for the Mac. Otherwise day 1 is 1 January 1900.
    pub(super) counts_from_1904: bool,
}

impl Spelling {
    /// Appends the value's text, which is none for an empty cell or an error.
    pub(super) fn push(self, value: &DataRef, text: &mut String) -> Form {
        match value {
            DataRef::Empty | DataRef::Error(_) => {}
            DataRef::Int(number) => _ = write!(text, "{number}"),
            DataRef::Float(number) => push_number(*number, text),
            DataRef::String(string) | DataRef::DurationIso(string) => text.push_str(string),
            DataRef::SharedString(string) => text.push_str(string),
            DataRef::Bool(truth) => {
                _ = write!(text, "{truth}");
                return Form::Bool;
            }
            DataRef::DateTime(serial) => return self.push_serial(serial, text),
            DataRef::DateTimeIso(iso) => match time::parse(iso) {
                time if time.is_nil() => text.push_str(iso),
                time => return push_time(time, text).unwrap_or(Form::Untyped),
            },
        }
        Form::Untyped
    }

    /// A number of days, whose cell shows it as a date, a time of day or a duration.
    fn push_serial(self, serial: &ExcelDateTime, text: &mut String) -> Form {
        let days = serial.as_f64();
        let milliseconds = (days * MILLISECONDS_IN_A_DAY as f64).round() as i64;
        if serial.is_duration() || (0.0..1.0).contains(&days) {
            push_clock(milliseconds, text);
            return Form::Untyped;
        }
        let days_before_1970 = match days {
            _ if self.counts_from_1904 => 24_107,
            // Excel counts a 29 February 1900, which there never was, as day 60.
            1.0..60.0 => 25_568,
            _ => 25_569,
        };
        push_time(milliseconds.saturating_sub(days_before_1970 * MILLISECONDS_IN_A_DAY), text).unwrap_or_else(|| {
            push_number(days, text);
            Form::Untyped
        })
    }
}

/// A workbook has only floats, so a whole one is spelt as `17`.
fn push_number(number: f64, text: &mut String) {
    _ = if number.fract() == 0.0 && number.abs() < 1e21 { write!(text, "{number}") } else { write!(text, "{number:?}") };
}

fn push_time(time: i64, text: &mut String) -> Option<Form> {
    _ = write!(text, "{}", time::spelt(time)?);
    Some(Form::Time)
}

/// Like `09:05:00`, or `26:30:00.250` for a duration.
fn push_clock(milliseconds: i64, text: &mut String) {
    let sign = if milliseconds < 0 { "-" } else { "" };
    let seconds = milliseconds.unsigned_abs() / 1000;
    let fraction = milliseconds.unsigned_abs() % 1000;
    _ = write!(text, "{sign}{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    if fraction > 0 {
        _ = write!(text, ".{fraction:03}");
    }
}
