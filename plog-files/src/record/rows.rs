//! Writes rows of cells in each format of table, as they come.

use std::fmt::Write as _;
use std::io;

use super::Cell;
use crate::error::excerpt;
use crate::json::push_quoted;
use crate::literal::Literal;
use crate::output::Output;
use crate::parquet;
use crate::table::writing::{ColumnType, end_row, push_separated, write_aligned};
use crate::warnings::{self, Warning};

const EMPTY_ROWS: Warning = Warning::counting("row", "wrote {count} with no value, which a load skips");
const EMPTY_STRINGS: Warning = warnings::left_out("empty string");

/// A table to write. Each row has a cell for each heading.
pub(super) struct Table<'rows> {
    pub(super) headings: &'rows [&'rows str],
    pub(super) rows: &'rows mut dyn Iterator<Item = io::Result<Vec<Cell>>>,
    /// How many rows may be held in memory, to choose the types of Parquet's columns from.
    pub(super) most_rows_held: usize,
}

impl Table<'_> {
    pub(super) fn write_aligned(&mut self, output: &mut Output) -> io::Result<()> {
        let mut outcome = Ok(());
        let headings = self.headings.iter().map(ToString::to_string).collect();
        let rows = self.rows.map_while(|row| row.map_err(|error| outcome = Err(error)).ok());
        let spelt = rows.map(|row| row.iter().map(Cell::to_string).collect());
        write_aligned(std::iter::once(headings).chain(spelt), output.file_and_warnings().0)?;
        outcome
    }

    pub(super) fn write_separated(&mut self, sign: char, output: &mut Output) -> io::Result<()> {
        self.headings.iter().try_for_each(|heading| push_separated(heading, sign, output))?;
        end_row(output)?;
        let mut spelt = String::new();
        for row in &mut *self.rows {
            let row = row?;
            for (warning, count) in losses(&row) {
                output.warn(warning, count);
            }
            for cell in &row {
                spelt.clear();
                write!(spelt, "{cell}").map_err(io::Error::other)?;
                push_separated(&spelt, sign, output)?;
            }
            end_row(output)?;
        }
        Ok(())
    }

    pub(super) fn write_json_array(&mut self, output: &mut Output) -> io::Result<()> {
        let mut before = "[";
        for row in &mut *self.rows {
            output.end_line(before)?;
            output.push("  ");
            push_object(self.headings, &row?, &mut output.text);
            before = ",";
        }
        output.end_line(if before == "[" { "[]" } else { "\n]" })
    }

    pub(super) fn write_json_lines(&mut self, output: &mut Output) -> io::Result<()> {
        for row in &mut *self.rows {
            push_object(self.headings, &row?, &mut output.text);
            output.end_line("")?;
        }
        Ok(())
    }

    pub(super) fn write_parquet(&mut self, output: &mut Output) -> io::Result<()> {
        let first_rows = self.rows.take(self.most_rows_held).collect::<io::Result<Vec<_>>>()?;
        let headings = self.headings;
        let types: Vec<_> = (0..headings.len()).map(|column| column_type(&first_rows, column)).collect();
        let columns: Vec<_> =
            headings.iter().zip(&types).map(|(&name, found)| (name.to_owned(), found.form())).collect();

        let (file, warnings) = output.file_and_warnings();
        let spell = |(row, number): (io::Result<Vec<Cell>>, u64)| {
            let row = row?;
            for (warning, count) in losses(&row) {
                warnings.add(warning, number, count);
            }
            let cells = row.iter().zip(&types).zip(headings);
            let texts = cells.map(|((cell, found), heading)| match filled_literal(cell) {
                Some(value) if found.with(&value).form() != found.form() => Err(misfit(&value, heading, number)),
                value => Ok(value.map(|value| value.written)),
            });
            texts.collect()
        };
        let rows = first_rows.into_iter().map(Ok).chain(&mut *self.rows);
        parquet::write(&columns, &mut rows.zip(1..).map(spell), file)
    }
}

/// What a load would not find again of a row.
fn losses(row: &[Cell]) -> [(Warning, usize); 2] {
    let empty_strings = row.iter().filter(|cell| cell.is_empty_text()).count();
    let is_empty = row.iter().all(|cell| cell.is_nil() || cell.is_empty_text());
    [(EMPTY_STRINGS, empty_strings), (EMPTY_ROWS, usize::from(is_empty))]
}

fn push_object(headings: &[&str], row: &[Cell], json: &mut String) {
    json.push('{');
    for (column, (heading, cell)) in headings.iter().zip(row).enumerate() {
        json.push_str(if column == 0 { "" } else { ", " });
        push_quoted(heading, json);
        json.push_str(": ");
        match cell.literal() {
            Some(value) => value.push_json(json),
            None => json.push_str("null"),
        }
    }
    json.push('}');
}

fn filled_literal(cell: &Cell) -> Option<Literal> {
    cell.literal().filter(|value| !value.written.is_empty())
}

/// That of its cells, unless they hold what it cannot: an int column with an `INF` is one of floats.
fn column_type(rows: &[Vec<Cell>], column: usize) -> ColumnType {
    let values = rows.iter().filter_map(|row| filled_literal(&row[column]));
    let found = values.fold(ColumnType::default(), |so_far, value| so_far.with(&value));
    rows.first().map_or(found, |row| found.or(row[column].form()))
}

fn misfit(value: &Literal, heading: &str, row: u64) -> io::Error {
    let place = format!("{} in row {row}", excerpt(&value.written));
    let cause = format!("{place} does not fit the type that the first rows gave {}", excerpt(heading));
    io::Error::other(format!("{cause}; make the column a float or a string, or write .csv"))
}
