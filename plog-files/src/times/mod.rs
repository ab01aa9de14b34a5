//! Reads a column of times, in which `3/4/2012` may depend on the other values.

mod spelling;

use plog_rt::{Nil, time};

use self::spelling::Reading;
use crate::error::{ReadError, ReadResult, excerpt};
use crate::sink::{Notation, to_time};

/// Whether the text spells a date or a time, in any way that a `time` property takes. A bare number does not.
pub(crate) fn is_time(text: &str) -> bool {
    !time::parse(text).is_nil() || Reading::of(text).is_some()
}

/// A whole column's times, NIL where one is missing. The error is the position of a text, and what is wrong with it.
pub(crate) fn read_column(
    texts: &mut dyn Iterator<Item = &str>,
    day_first: Option<bool>,
) -> Result<Vec<i64>, (usize, String)> {
    let mut order = DayOrder::new(day_first);
    let mut times = Vec::new();
    let with_position = |error: ReadError| (error.line().unwrap_or_default() as usize, error.into_message());
    for (position, text) in texts.enumerate() {
        let spelt = order.read(text, position, position as u64).map_err(with_position)?;
        let time = spelt.or_else(|| to_time(text, Notation::Either).ok());
        times.push(time.ok_or_else(|| (position, format!("{} is no time", excerpt(text))))?);
    }
    order.settle(|position, time| times[position] = time).map_err(with_position)?;
    Ok(times)
}

/// What one column has shown of whether its days or its months come first.
pub(crate) struct DayOrder {
    day_first: Option<bool>,
    /// The value that showed it, unless the option said it.
    witness: Option<String>,
    /// The position of each value that was read month first for now, and its time if the day is first.
    undecided: Vec<(usize, i64)>,
    /// The line and the text of the first of those.
    first_undecided: Option<(u64, String)>,
}

impl DayOrder {
    pub(crate) fn new(day_first: Option<bool>) -> Self {
        Self { day_first, witness: None, undecided: Vec::new(), first_undecided: None }
    }

    /// The time, if the text is in a spreadsheet's spelling. [`DayOrder::settle`] may correct it by its `position`.
    pub(crate) fn read(&mut self, text: &str, position: usize, line: u64) -> ReadResult<Option<i64>> {
        let Some(reading) = Reading::of(text) else { return Ok(None) };
        match (reading, self.day_first) {
            (Reading::Certain(time), _)
            | (Reading::EitherOrder { day_first: time, .. }, Some(true))
            | (Reading::EitherOrder { month_first: time, .. }, Some(false)) => Ok(Some(time)),
            (Reading::EitherOrder { day_first, month_first }, None) => {
                self.first_undecided.get_or_insert_with(|| (line, excerpt(text)));
                self.undecided.push((position, day_first));
                Ok(Some(month_first))
            }
            (Reading::OneOrder { time, is_day_first }, None) => {
                self.day_first = Some(is_day_first);
                self.witness = Some(excerpt(text));
                Ok(Some(time))
            }
            (Reading::OneOrder { time, is_day_first }, Some(known)) if is_day_first == known => Ok(Some(time)),
            (Reading::OneOrder { is_day_first, .. }, Some(known)) => {
                let rival = self.witness.clone().unwrap_or_else(|| format!("`day_first = {known}`"));
                let first = if is_day_first { "day" } else { "month" };
                let cause = format!("{} has the {first} first, which contradicts {rival}", excerpt(text));
                Err(ReadError::at(line, format!("{cause}; spell all the dates in a column in one way")))
            }
        }
    }

    /// At the column's end, corrects the values that were read in the wrong order.
    pub(crate) fn settle(&mut self, mut correct: impl FnMut(usize, i64)) -> ReadResult<()> {
        let undecided = std::mem::take(&mut self.undecided);
        match (self.day_first, self.first_undecided.take()) {
            (None, Some((line, text))) => {
                let question = format!("is the day or the month first in {text}? No other date in its column shows it");
                return Err(ReadError::at(line, format!("{question}; say `day_first = true` or `day_first = false`")));
            }
            (Some(true), _) => undecided.into_iter().for_each(|(position, time)| correct(position, time)),
            _ => {}
        }
        Ok(())
    }
}
