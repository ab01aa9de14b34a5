//! The built-in functions that load and save lists of records. Generated code turns each record into cells, or back.

mod cell;
mod rows;

use std::io::{self, Write};

use plog_rt::{Fault, Io, Result};

pub use self::cell::{Cell, CellType};
use self::rows::Table;
use crate::SaveOptions;
use crate::file_name::FileName;
use crate::output::Output;
use crate::warnings::Warnings;
use crate::write::{check_raw, fault_in, save_lines, wrong_extension};

/// The path that stands for standard output.
const STANDARD_OUTPUT: &str = "-";

/// Of rows that are written as they come, this many decide the types of Parquet's columns.
const MOST_STREAMED_ROWS_HELD: usize = 100_000;

/// `save_table(path, rows)`: writes rows that have a cell for each heading, as CSV, TSV, Parquet, a JSON array or JSON
/// lines. The path `-` is the program's standard output, where the table is aligned for a terminal, and is otherwise CSV.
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
    save_table_with(path, headings, rows, &SaveOptions::new(), io)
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
    options: &SaveOptions,
    io: &mut Io,
) -> Result<()> {
    // A pipe cannot take back what it was given, so all the rows are made first.
    let rows = rows.collect::<Result<Vec<_>>>()?;
    let mut table = Table { headings, rows: &mut rows.into_iter().map(Ok), most_rows_held: usize::MAX };
    if path != STANDARD_OUTPUT {
        return save(path, &mut table, options, io);
    }
    let mut bytes = Vec::new();
    let warnings = print(&mut table, options, io.prints_to_terminal(), &mut bytes)?;
    write!(io, "{}", String::from_utf8_lossy(&bytes))?;
    warnings.report("standard output", io);
    Ok(())
}

/// Writes a table whose rows are made as they are written, in little memory. `path` is a file of any format of table, or
/// `-` for standard output, which is flushed at the end.
///
/// # Errors
///
/// As for [`save_table`], but rows may have been printed before the error. Also if a Parquet column of ints or times has
/// its first `INF` after 100,000 rows, when its type has been chosen.
pub fn stream_table(
    path: &str,
    headings: &[&str],
    rows: &mut dyn Iterator<Item = Result<Vec<Cell>>>,
    options: &SaveOptions,
    io: &mut Io,
) -> Result<()> {
    let rows = &mut rows.map(|row| row.map_err(io::Error::other));
    let mut table = Table { headings, rows, most_rows_held: MOST_STREAMED_ROWS_HELD };
    if path != STANDARD_OUTPUT {
        return save(path, &mut table, options, io);
    }
    let printed = print(&mut table, options, io.prints_to_terminal(), &mut Printer(io));
    let flushed = io.flush();
    printed?.report("standard output", io);
    flushed
}

/// Checks a path and options for [`stream_table`], so that a mistake need not wait for the rows.
///
/// # Errors
///
/// If the extension is no table's, or an option does not fit the format.
pub fn check_table_path(path: &str, options: &SaveOptions) -> Result<()> {
    if path == STANDARD_OUTPUT { Ok(()) } else { Format::of(path, options).map(drop) }
}

#[derive(Clone, Copy)]
enum Format {
    Separated(char),
    Parquet,
    JsonArray,
    JsonLines,
}

impl Format {
    fn of(path: &str, options: &SaveOptions) -> Result<Self> {
        let name = FileName::of(path);
        let format = match (name.table_separator(), name.extension.as_str()) {
            (Some(sign), _) => return Ok(Self::Separated(sign)),
            (_, "parquet") => Self::Parquet,
            (_, "json") => Self::JsonArray,
            (_, "jsonl" | "ndjson") => Self::JsonLines,
            _ => return Err(wrong_extension(path, ".csv, .tsv, .parquet, .json or .jsonl for a table of records")),
        };
        check_raw(path, options).map(|()| format)
    }
}

fn save(path: &str, table: &mut Table, options: &SaveOptions, io: &mut Io) -> Result<()> {
    let format = Format::of(path, options)?;
    save_lines(path, options, io, &mut |output| match format {
        Format::Separated(sign) => table.write_separated(sign, output),
        Format::Parquet => table.write_parquet(output),
        Format::JsonArray => table.write_json_array(output),
        Format::JsonLines => table.write_json_lines(output),
    })
}

fn print(table: &mut Table, options: &SaveOptions, is_terminal: bool, out: &mut dyn Write) -> Result<Warnings> {
    let mut output = Output::new(out, options.raw == Some(true));
    let written = if is_terminal { table.write_aligned(&mut output) } else { table.write_separated(',', &mut output) };
    written.map_err(|error| fault_in(error, |error| Fault::file(format!("cannot print the table: {error}"))))?;
    Ok(output.warnings)
}

/// The program's standard output. Each write must hold whole characters.
struct Printer<'io>(&'io mut Io);

impl Write for Printer<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        write!(self.0, "{}", String::from_utf8_lossy(bytes)).map_err(io::Error::other)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush().map_err(io::Error::other)
    }
}
