//! Times: ints that count the milliseconds since 1970 began, in UTC, with no leap seconds.
//!
//! The calendar is the proleptic Gregorian one, from the year 1 to 9999. Every function passes NIL on.

use std::fmt;
use std::ops::Range;

use crate::{Fault, FaultKind, Nil, Result, Show, Str, int};

const SECOND: i64 = 1000;
const MINUTE: i64 = 60 * SECOND;
const HOUR: i64 = 60 * MINUTE;
const DAY: i64 = 24 * HOUR;

/// The times that have a date.
const CALENDAR: Range<i64> = Date::new_year(1).days() * DAY..Date::new_year(10_000).days() * DAY;

/// `time(text)`: reads `2012-01-03`, `2012-01-03 10:15` or `2012-01-03T10:15:30.25+01:00`. NIL if it is no time.
pub fn parse(text: &str) -> i64 {
    let mut reader = Reader { rest: text.trim() };
    reader.time().filter(|time| reader.rest.is_empty() && CALENDAR.contains(time)).unwrap_or(int::NIL)
}

/// `time_text(time)`: like `2012-01-03T10:15:30.250Z`, with no fraction if that is 0, and the date alone at midnight.
pub fn text(time: i64) -> Result<Str> {
    if time.is_nil() { Ok(Str::NIL) } else { Ok(Str::from(Civil::checked(time)?.to_string())) }
}

/// `year(time)`
pub fn year(time: i64) -> Result<i64> {
    part(time, |civil| civil.date().year)
}

/// `month(time)`, from 1.
pub fn month(time: i64) -> Result<i64> {
    part(time, |civil| civil.date().month)
}

/// `day(time)`: the day of the month, from 1.
pub fn day(time: i64) -> Result<i64> {
    part(time, |civil| civil.date().day)
}

/// `hour(time)`, from 0 to 23.
pub fn hour(time: i64) -> Result<i64> {
    part(time, |civil| civil.since_midnight / HOUR)
}

/// `weekday(time)`. Monday is 1.
pub fn weekday(time: i64) -> Result<i64> {
    // 1970 began on a Thursday.
    part(time, |civil| (civil.days + 3).rem_euclid(7) + 1)
}

/// A time as [`text`] spells it, unless it is NIL or outside the calendar.
pub fn spelt(time: i64) -> Option<impl fmt::Display> {
    Civil::of(time)
}

fn part(time: i64, of: fn(Civil) -> i64) -> Result<i64> {
    if time.is_nil() { Ok(int::NIL) } else { Civil::checked(time).map(of) }
}

/// A time within the calendar, split at midnight.
#[derive(Clone, Copy)]
struct Civil {
    /// Since 1970 began.
    days: i64,
    since_midnight: i64,
}

impl Civil {
    fn of(time: i64) -> Option<Civil> {
        CALENDAR.contains(&time).then(|| Civil { days: time.div_euclid(DAY), since_midnight: time.rem_euclid(DAY) })
    }

    fn checked(time: i64) -> Result<Civil> {
        let outside = || format!("the time {} is outside the years 1 to 9999", time.shown());
        Civil::of(time).ok_or_else(|| Fault::new(FaultKind::Range, outside()))
    }

    fn date(self) -> Date {
        Date::of_days(self.days)
    }
}

impl fmt::Display for Civil {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Date { year, month, day } = self.date();
        write!(formatter, "{year:04}-{month:02}-{day:02}")?;
        let clock = self.since_midnight;
        if clock == 0 {
            return Ok(());
        }
        write!(formatter, "T{:02}:{:02}:{:02}", clock / HOUR, clock % HOUR / MINUTE, clock % MINUTE / SECOND)?;
        match clock % SECOND {
            0 => formatter.write_str("Z"),
            fraction => write!(formatter, ".{fraction:03}Z"),
        }
    }
}

/// The conversions are Howard Hinnant's `days_from_civil` and `civil_from_days`. They count years from March, so that a
/// leap day comes last, and any five months in a row but the last have 153 days.
#[derive(Clone, Copy, PartialEq)]
struct Date {
    year: i64,
    month: i64,
    day: i64,
}

impl Date {
    /// The calendar repeats every 400 years.
    const DAYS_IN_AN_ERA: i64 = 146_097;
    /// From 1 March of the year 0.
    const DAYS_BEFORE_1970: i64 = 719_468;

    const fn new_year(year: i64) -> Date {
        Date { year, month: 1, day: 1 }
    }

    /// The days since 1970 began. A day past the end of its month runs on into the next.
    const fn days(self) -> i64 {
        let year = if self.month <= 2 { self.year - 1 } else { self.year };
        let months_since_march = (self.month + 9) % 12;
        let day_of_year = (153 * months_since_march + 2) / 5 + self.day - 1;
        365 * year + year / 4 - year / 100 + year / 400 + day_of_year - Date::DAYS_BEFORE_1970
    }

    fn of_days(days: i64) -> Date {
        let era = (days + Date::DAYS_BEFORE_1970).div_euclid(Date::DAYS_IN_AN_ERA);
        let day_of_era = (days + Date::DAYS_BEFORE_1970).rem_euclid(Date::DAYS_IN_AN_ERA);
        let year_of_era = (day_of_era - day_of_era / 1460 + day_of_era / 36_524 - day_of_era / 146_096) / 365;
        let day_of_year = day_of_era - (365 * year_of_era + year_of_era / 4 - year_of_era / 100);
        let months_since_march = (5 * day_of_year + 2) / 153;
        let month = (months_since_march + 2) % 12 + 1;
        let year = 400 * era + year_of_era + i64::from(month <= 2);
        Date { year, month, day: day_of_year - (153 * months_since_march + 2) / 5 + 1 }
    }
}

/// Takes the parts of a time from the front of some text.
struct Reader<'text> {
    rest: &'text str,
}

impl Reader<'_> {
    fn time(&mut self) -> Option<i64> {
        let midnight = self.date()?.days() * DAY;
        if !self.skip('T') && !self.skip(' ') {
            return Some(midnight);
        }
        Some(midnight + self.clock()? - self.offset()?)
    }

    fn date(&mut self) -> Option<Date> {
        let year = self.number(4, 1..10_000)?;
        self.expect('-')?;
        let month = self.number(2, 1..13)?;
        self.expect('-')?;
        let date = Date { year, month, day: self.number(2, 1..32)? };
        // 30 February comes back as a day in March.
        (Date::of_days(date.days()) == date).then_some(date)
    }

    /// The milliseconds since midnight.
    fn clock(&mut self) -> Option<i64> {
        let mut clock = self.number(2, 0..24)? * HOUR;
        self.expect(':')?;
        clock += self.number(2, 0..60)? * MINUTE;
        if self.skip(':') {
            clock += self.number(2, 0..60)? * SECOND;
            if self.skip('.') {
                clock += self.fraction()?;
            }
        }
        Some(clock)
    }

    /// The digits after the point, cut to milliseconds.
    fn fraction(&mut self) -> Option<i64> {
        let (digits, rest) = self.rest.split_at(self.rest.bytes().take_while(u8::is_ascii_digit).count());
        self.rest = rest;
        let milliseconds = digits.bytes().zip([100, 10, 1]).map(|(digit, unit)| i64::from(digit - b'0') * unit).sum();
        (!digits.is_empty()).then_some(milliseconds)
    }

    /// How far the zone is ahead of UTC.
    fn offset(&mut self) -> Option<i64> {
        let is_behind = self.skip('-');
        if !is_behind && !self.skip('+') {
            self.skip('Z');
            return Some(0);
        }
        let mut offset = self.number(2, 0..24)? * HOUR;
        if self.skip(':') || !self.rest.is_empty() {
            offset += self.number(2, 0..60)? * MINUTE;
        }
        Some(if is_behind { -offset } else { offset })
    }

    /// A number with exactly this many digits.
    fn number(&mut self, length: usize, allowed: Range<i64>) -> Option<i64> {
        let (digits, rest) = self.rest.split_at_checked(length)?;
        self.rest = rest;
        let number = digits.chars().try_fold(0, |number, digit| Some(10 * number + i64::from(digit.to_digit(10)?)))?;
        allowed.contains(&number).then_some(number)
    }

    fn skip(&mut self, mark: char) -> bool {
        self.expect(mark).is_some()
    }

    fn expect(&mut self, mark: char) -> Option<()> {
        self.rest = self.rest.strip_prefix(mark)?;
        Some(())
    }
}
