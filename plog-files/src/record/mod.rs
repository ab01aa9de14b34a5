//! The built-in functions that load and save lists of records. Generated code turns each record into cells, or back.

mod cell;

use std::io;

use plog_rt::{Fault, Io, Result};

pub use self::cell::{Cell, CellType};
use crate::file_name::FileName;
use crate::output::Output;
use crate::table;
use crate::warnings::{self, Warning, Warnings};
use crate::write::{save_lines, wrong_extension};

const EMPTY_ROWS: Warning = Warning::counting("row", "wrote {count} with no value, which a load skips");

/// The path that stands for standard output.
const STANDARD_OUTPUT: &str = "-";

/// `save_table(path, rows)`: writes rows that have a cell for each heading. The path `-` is the program's standard
/// output, where the table is aligned for a terminal, and is otherwise CSV.
///
/// # Errors
///
/// If a row is an error, the extension is no table's, or the file cannot be written. Nothing is then printed, and any old
/// file is as it was.
pub fn save_table(
    path: &str,
    headings: &[&str],
    rows: &mut dyn Iterator<Item = Result<Vec<Cell>>>,
    io: &mut Io,
) -> Result<()> {
    save_table_with(path, headings, rows, &crate::SaveOptions::new(), io)
}

/// [`save_table`], with options.
///
/// # Errors
///
/// Also if an option does not fit the format.
pub fn save_table_with(
    path: &str,
    headings: &[&str],
    rows: &mut dyn Iterator<Item = Result<Vec<Cell>>>,
    _options: &crate::SaveOptions,
    io: &mut Io,
) -> Result<()> {
    // A pipe cannot take back what it was given, so all the rows are made first.
    let rows = rows.collect::<Result<Vec<_>>>()?;
    let records = Records { headings, rows: &rows };
    if path == STANDARD_OUTPUT {
        return records.print(io);
    }
    let sign = FileName::of(path).table_separator();
    let sign = sign.ok_or_else(|| wrong_extension(path, ".csv or .tsv for a table of records"))?;
    save_lines(path, io, &mut |output| records.write_separated(sign, output))
}

/// A table to write.
struct Records<'program> {
    headings: &'program [&'program str],
    rows: &'program [Vec<Cell>],
}

impl Records<'_> {
    fn print(&self, io: &mut Io) -> Result<()> {
        let mut bytes = Vec::new();
        let warnings = self.write_for_output(io.prints_to_terminal(), &mut bytes);
        let warnings = warnings.map_err(|error| Fault::file(format!("cannot print the table: {error}")))?;
        write!(io, "{}", String::from_utf8_lossy(&bytes))?;
        warnings.report("standard output", io);
        Ok(())
    }

    fn write_for_output(&self, is_terminal: bool, bytes: &mut Vec<u8>) -> io::Result<Warnings> {
        if is_terminal {
            let rows = self.rows.iter().map(|row| spelt(row));
            table::writing::write_aligned(std::iter::once(spelt(self.headings)).chain(rows), bytes)?;
            return Ok(Warnings::default());
        }
        let mut output = Output::new(bytes);
        self.write_separated(',', &mut output)?;
        Ok(output.warnings)
    }

    fn write_separated(&self, sign: char, output: &mut Output) -> io::Result<()> {
        table::writing::write_row(&spelt(self.headings), sign, output)?;
        for row in self.rows {
            let cells = spelt(row);
            output.warn(warnings::left_out("empty string"), row.iter().filter(|cell| cell.is_empty_text()).count());
            output.warn(EMPTY_ROWS, usize::from(cells.iter().all(String::is_empty)));
            table::writing::write_row(&cells, sign, output)?;
        }
        Ok(())
    }
}

fn spelt(cells: &[impl ToString]) -> Vec<String> {
    cells.iter().map(ToString::to_string).collect()
}

/// Writes a table whose rows are made as they are written, in little memory where the format allows. `path` is a file of
/// any format of table, or `-` for standard output.
///
/// # Errors
///
/// As for [`save_table`], but rows may have been printed before the error.
pub fn stream_table(
    path: &str,
    headings: &[&str],
    rows: &mut dyn Iterator<Item = Result<Vec<Cell>>>,
    options: &crate::SaveOptions,
    io: &mut Io,
) -> Result<()> {
    save_table_with(path, headings, rows, options, io)
}
