//! Writes rows for a person or for another program. The first row is the headings.

use std::io::{self, Write};

pub use plog_files::write_aligned as aligned;

pub fn csv(rows: impl Iterator<Item = Vec<String>>, out: &mut dyn Write) -> io::Result<()> {
    let mut line = String::new();
    for row in rows {
        line.clear();
        for cell in row {
            plog_files::push_cell(&cell, ',', &mut line);
            line.push(',');
        }
        line.pop();
        writeln!(out, "{line}")?;
    }
    Ok(())
}
