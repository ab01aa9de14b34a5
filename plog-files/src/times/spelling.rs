//! The ways in which spreadsheets spell one time: `2012/01/03`, `3.1.2012`, `3 Jan 2012`, `1/13/2012 9:05 PM`.
//!
//! Each is respelt as ISO 8601, which the runtime reads. The year must have four digits: `3/4/12` could be any of three dates.

use plog_rt::{Nil, time};

use crate::numeral::is_digits;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

const WEEKDAYS: [&str; 7] = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/// The time or times that some text may stand for.
#[derive(Clone, Copy)]
pub(super) enum Reading {
    Certain(i64),
    /// Like `13/4/2012`, which shows the order of its column.
    OneOrder {
        time: i64,
        is_day_first: bool,
    },
    /// Like `3/4/2012`.
    EitherOrder {
        day_first: i64,
        month_first: i64,
    },
}

impl Reading {
    pub(super) fn of(text: &str) -> Option<Self> {
        let mut rest = text.trim();
        let mut first = take_word(&mut rest)?;
        if position_among(&WEEKDAYS, first).is_some() {
            take_mark(&mut rest)?;
            first = take_word(&mut rest)?;
        }
        let mark = take_mark(&mut rest)?;
        let second = take_word(&mut rest)?;
        let second_mark = take_mark(&mut rest)?;
        let third = take_word(&mut rest)?;
        let clock = clock_in(rest)?;

        let time = |year: &str, month: usize, day: &str| {
            let time = time::parse(&format!("{year}-{month:02}-{day:0>2}{clock}"));
            (!time.is_nil()).then_some(time)
        };
        let named_month = |word| position_among(&MONTHS, word).map(|position| position + 1);
        let numbered_month = |word: &str| word.parse().ok().filter(|_| word.len() <= 2);
        if let Some(month) = named_month(first) {
            return time(third, month, second).map(Self::Certain);
        } else if let Some(month) = named_month(second) {
            return time(third, month, first).or_else(|| time(first, month, third)).map(Self::Certain);
        } else if mark != second_mark || !matches!(mark, '/' | '.' | '-') {
            return None;
        } else if first.len() == 4 {
            return time(first, numbered_month(second)?, third).map(Self::Certain);
        }
        let day_first = time(third, numbered_month(second)?, first);
        let month_first = time(third, numbered_month(first)?, second);
        match (day_first, month_first) {
            _ if mark == '.' || day_first == month_first => day_first.map(Self::Certain),
            (Some(day_first), Some(month_first)) => Some(Self::EitherOrder { day_first, month_first }),
            _ => Some(Self::OneOrder { time: day_first.or(month_first)?, is_day_first: day_first.is_some() }),
        }
    }
}

/// Takes a run of digits, or else of letters.
fn take_word<'text>(rest: &mut &'text str) -> Option<&'text str> {
    let is_like = if rest.starts_with(|first: char| first.is_ascii_digit()) {
        u8::is_ascii_digit
    } else {
        u8::is_ascii_alphabetic
    };
    let (word, after) = rest.split_at(rest.bytes().take_while(is_like).count());
    *rest = after;
    Some(word).filter(|word| !word.is_empty())
}

/// Takes the mark between two parts of a date, and any spaces after it.
fn take_mark(rest: &mut &str) -> Option<char> {
    let mark = rest.chars().next().filter(|mark| matches!(mark, '/' | '.' | '-' | ',' | ' '))?;
    *rest = rest[1..].trim_start();
    Some(mark)
}

/// Finds a name by three or more of its first letters, as in `Jan` and `Sept`.
fn position_among(names: &[&str], word: &str) -> Option<usize> {
    let starts = |name: &&str| name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    if word.len() < 3 { None } else { names.iter().position(starts) }
}

/// What follows a date, as ISO 8601 spells it: ` 9:05 PM` gives `T21:05`.
fn clock_in(text: &str) -> Option<String> {
    if text.is_empty() {
        return Some(String::new());
    }
    let clock = text.strip_prefix([' ', ',', 'T'])?.trim_start();
    let (hour, rest) = clock.split_once(':').filter(|(hour, _)| is_digits(hour) && hour.len() <= 2)?;
    let digits = rest.bytes().take_while(|byte| matches!(byte, b'0'..=b'9' | b':' | b'.')).count();
    let (minutes, rest) = rest.split_at(digits);
    let hour: u8 = hour.parse().ok()?;
    let rest = rest.trim_start().to_ascii_uppercase();
    let (hour, zone) = match rest.split_at_checked(2) {
        Some(("AM", zone)) if (1..=12).contains(&hour) => (hour % 12, zone),
        Some(("PM", zone)) if (1..=12).contains(&hour) => (hour % 12 + 12, zone),
        _ => (hour, rest.as_str()),
    };
    let offset = zone.trim_start().trim_start_matches("UTC").trim_start_matches("GMT");
    Some(format!("T{hour:02}:{minutes}{offset}"))
}
