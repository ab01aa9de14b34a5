//! Times as spreadsheets spell them.

use plog_rt::{Nil, time};

/// Whether the text spells a date or a time, in any way that a `time` property takes. A bare number does not.
pub(crate) fn is_time(text: &str) -> bool {
    !time::parse(text).is_nil()
}

/// A whole column's times, NIL where one is missing. The error is the position of a text, and what is wrong with it.
pub(crate) fn read_column(
    texts: &mut dyn Iterator<Item = &str>,
    _day_first: Option<bool>,
) -> Result<Vec<i64>, (usize, String)> {
    Ok(texts.map(time::parse).collect())
}
