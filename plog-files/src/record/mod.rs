//! The built-in functions that load and save lists of records. Generated code turns each record into cells, or back.

mod cell;

use std::io;

use plog_rt::{Fault, Io, Result};

pub use self::cell::{Cell, CellType};
use crate::file_name::FileName;
use crate::format::Format;
use crate::output::Output;
use crate::read::{no_table, read_reporting};
use crate::table;
use crate::warnings::{WarningKind, Warnings};
use crate::write::{save_lines, wrong_extension};

/// The path that stands for standard output.
const STANDARD_OUTPUT: &str = "-";

/// `load_table(path, rows)`: for each row below the header, a cell for each field, in the order of the fields.
///
/// # Errors
///
/// If the file cannot be read or is no table, a field has no column, or a cell does not fit its field.
pub fn load_table(path: &str, fields: &[(&str, CellType)], io: &mut Io) -> Result<Vec<Vec<Cell>>> {
    read_reporting(path, io, |text| match Format::of(&FileName::of(path), text)? {
        Format::Table => table::read_record_rows(path, text, fields),
        _ => Err(no_table()),
    })
}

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
            table::write_aligned(std::iter::once(spelt(self.headings)).chain(rows), bytes)?;
            return Ok(Warnings::default());
        }
        let mut output = Output::new(bytes);
        self.write_separated(',', &mut output)?;
        Ok(output.warnings)
    }

    fn write_separated(&self, sign: char, output: &mut Output) -> io::Result<()> {
        table::write_row(&spelt(self.headings), sign, output)?;
        for row in self.rows {
            let cells = spelt(row);
            output.warn(WarningKind::LeftOut("empty string"), row.iter().filter(|cell| cell.is_empty_text()).count());
            output.warn(WarningKind::EmptyRows, usize::from(cells.iter().all(String::is_empty)));
            table::write_row(&cells, sign, output)?;
        }
        Ok(())
    }
}

fn spelt(cells: &[impl ToString]) -> Vec<String> {
    cells.iter().map(ToString::to_string).collect()
}
