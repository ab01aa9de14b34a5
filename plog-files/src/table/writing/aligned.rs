//! Lines up a table's columns, for a person at a terminal.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

/// The columns are as wide as this many rows need. Later rows follow as they come.
const MEASURED_ROWS: usize = 10_000;

/// Writes rows of one length in columns. The first row is the headings, and is underlined.
///
/// # Errors
///
/// If `out` cannot be written to.
pub fn write_aligned(rows: impl Iterator<Item = Vec<String>>, out: &mut dyn Write) -> io::Result<()> {
    let mut rows = rows.map(|row| row.iter().map(|cell| printable(cell)).collect::<Vec<_>>());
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

/// A name must not move the cursor or change the terminal.
fn printable(cell: &str) -> String {
    let spell = |character: char| {
        if character.is_control() { character.escape_default().to_string() } else { character.into() }
    };
    cell.chars().map(spell).collect()
}
