//! A table as lists of strings, for a program that gives the rows a meaning of its own.

use plog_rt::{Nil, Str};

use super::layout::{EITHER_SUBJECT, Layout};
use super::row::Row;
use super::split::Separator;
use crate::error::ReadResult;
use crate::file_name::FileName;
use crate::text::Text;
use crate::{Subject, limits};

/// A PLOG `string list list`.
type Cells = Vec<Vec<Str>>;

/// The header, if there is one, and the rows.
pub(crate) fn read_cells(path: &str, text: &mut Text) -> ReadResult<Cells> {
    let layout = match Layout::stated(path, text, &EITHER_SUBJECT)? {
        Some(layout) => layout,
        None => Layout::guessed(&FileName::of(path), text, Subject::Edges)?,
    };
    collect(&layout, text)
}

/// The rows of a file whose extension says that it is an adjacency list.
pub(crate) fn read_adjacency_cells(text: &mut Text) -> ReadResult<Cells> {
    collect(&Layout::BLANK_SEPARATED, text)
}

/// A short row is filled out to the header's width, so that a program can index every column.
fn collect(layout: &Layout, text: &mut Text) -> ReadResult<Cells> {
    let least_width = layout.header.as_ref().map_or(0, Row::width);
    let mut table: Cells = layout.header.iter().map(|header| list_of(header, least_width)).collect();
    let mut rows = layout.rows(text)?;
    let mut cell_count = 0;
    if layout.header.is_none() && layout.separator == Separator::Blanks {
        rows.allow_any_width();
    }
    while let Some(row) = rows.next()? {
        let line = row.line;
        let width = row.width().max(least_width);
        table.push(list_of(row, width));
        cell_count += width as u64;
        limits::check_size(cell_count, rows.text().bytes_read(), line)?;
    }
    Ok(table)
}

fn list_of(row: &Row, width: usize) -> Vec<Str> {
    let cells = (0..width).map(|column| row.cell(column));
    cells.map(|cell| if cell.is_empty() { Str::NIL } else { Str::from(cell) }).collect()
}
