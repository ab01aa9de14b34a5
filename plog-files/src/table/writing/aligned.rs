//! Lines up a table's columns, for a person at a terminal.

use std::io::{self, Write};

use plog_rt::Io;
use unicode_width::UnicodeWidthStr;

/// The columns are as wide as this many rows need. Later rows follow as they come.
const MEASURED_ROWS: usize = 10_000;

/// Writes rows of one length in columns. The first row is the headings, and is underlined.
///
/// # Errors
///
/// If `out` cannot be written to.
pub fn write_aligned(rows: impl Iterator<Item = Vec<String>>, out: &mut dyn Write) -> io::Result<()> {
    let mut rows = rows.map(|row| row.iter().map(|cell| Io::printable(cell).into_owned()).collect::<Vec<_>>());
    let mut first: Vec<_> = rows.by_ref().take(MEASURED_ROWS).collect();
    let width_of = |column: usize| first.iter().map(|row| row[column].width()).max().unwrap_or(0);
    let widths: Vec<_> = (0..first.first().map_or(0, Vec::len)).map(width_of).collect();
    first.insert(first.len().min(1), widths.iter().map(|&width| "-".repeat(width)).collect());
    for row in first.into_iter().chain(rows) {
        let padded =
            |(cell, width): (&String, &usize)| cell.clone() + &" ".repeat(width.saturating_sub(cell.width()) + 2);
        writeln!(out, "{}", row.iter().zip(&widths).map(padded).collect::<String>().trim_end())?;
    }
    Ok(())
}
