//! The pairs of a name and a value that end the line of a vertex or an edge, such as `ic Red` or `l "met at"`.

use super::words::Word;
use crate::document::{Listing, Values};
use crate::error::ReadResult;
use crate::literal::{Form, Literal};
use crate::sink::Sink;
use crate::warnings::Warning;

const TIME_SPANS: Warning = Warning::counting("time span", "passed over {count} like `[1-5]`");
const STRAY_WORDS: Warning = Warning::counting(
    "line",
    "passed over a word at the end of {count}, which is no parameter with a value; quote any text that has blanks",
);

/// Those whose value may be three numbers.
const COLOURS: [&str; 4] = ["c", "ic", "bc", "lc"];

/// Adds the parameters to an item's values. Each is an attribute of its own name, unless `renamed` gives another.
pub(super) fn read(
    mut words: &[Word],
    renamed: &[(&str, &str)],
    mut values: Values,
    line: u64,
    listing: &mut Listing,
    sink: &mut Sink,
) -> ReadResult<Values> {
    while let Some((name, rest)) = words.split_first() {
        let (value, length) = match rest {
            _ if starts_comment(words) => break,
            _ if starts_time_span(words) => {
                sink.warn(TIME_SPANS);
                words =
                    words.iter().position(|word| word.written.ends_with(']')).map_or(&[], |last| &words[last + 1..]);
                continue;
            }
            [red, green, blue, ..]
                if name.is_among(&COLOURS) && [red, green, blue].iter().all(|part| part.number().is_some()) =>
            {
                (Literal::new(&[red.written, green.written, blue.written].join(" "), Form::Text), 3)
            }
            [value, ..] if name.number().is_none() => (Literal::new(&value.text(), Form::Untyped), 1),
            _ => {
                sink.warn(STRAY_WORDS);
                words = rest;
                continue;
            }
        };
        let attribute = renamed.iter().find(|(short, _)| name.written == *short).map_or(name.written, |(_, long)| long);
        let key = listing.key(attribute, line)?;
        values = listing.extended(values, key, value, line)?;
        words = &rest[length..];
    }
    Ok(values)
}

pub(super) fn starts_comment(words: &[Word]) -> bool {
    words.first().is_some_and(|word| !word.is_quoted && word.written.starts_with('%'))
}

pub(super) fn starts_time_span(words: &[Word]) -> bool {
    words.first().is_some_and(|word| !word.is_quoted && word.written.starts_with('['))
}

/// These values and one more.
pub(super) fn with(values: Values, name: &str, value: Literal, line: u64, listing: &mut Listing) -> ReadResult<Values> {
    let key = listing.key(name, line)?;
    listing.extended(values, key, value, line)
}
