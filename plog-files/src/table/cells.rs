//! A table as lists of strings, for a program that gives the rows a meaning of its own.

use plog_rt::{Nil, Str};

use super::assignment::find_column;
use super::header::Header;
use super::layout::{Layout, Wanted};
use super::row::Row;
use super::separator::Separator;
use super::source::{Rows, Source};
use crate::error::ReadResult;
use crate::limits;

/// A PLOG `string list list`.
type Cells = Vec<Vec<Str>>;

/// The header, if there is one, and the rows.
pub(crate) fn read_cells(source: &mut Source) -> ReadResult<Cells> {
    let layout = Layout::find(source, &Wanted::Cells)?;
    check_given_columns(&layout, source)?;
    collect(&layout, source)
}

/// The rows of a file whose extension says that it is an adjacency list.
pub(crate) fn read_adjacency_cells(source: &mut Source) -> ReadResult<Cells> {
    collect(&Layout::of_adjacency_list(source)?, source)
}

/// Where columns have no roles, an option such as `source` only says which row is the header. It must still name a column.
pub(super) fn check_given_columns(layout: &Layout, source: &mut Source) -> ReadResult<()> {
    let width = source.sample(layout, 1)?.first().map_or(0, Row::width);
    let header = layout.header.as_ref().map_or_else(|| Header::numbered(width), Header::of_row);
    super::assignment::given_columns(&source.options)
        .try_for_each(|(option, column)| find_column(option, column, &header, layout.header_line()).map(|_| ()))
}

/// A short row is filled out to the header's width, so that a program can index every column.
fn collect(layout: &Layout, source: &mut Source) -> ReadResult<Cells> {
    let least_width = layout.header.as_ref().map_or(0, Row::width);
    let mut table: Cells = layout.header.iter().map(|header| list_of(header, least_width)).collect();
    let mut rows = source.rows(layout)?;
    let mut cell_count = 0;
    if layout.header.is_none() && layout.separator == Separator::Blanks {
        rows.allow_any_width();
    }
    while let Some(row) = rows.next()? {
        let line = row.line;
        let width = row.width().max(least_width);
        table.push(list_of(row, width));
        cell_count += width as u64;
        // A grid's reader keeps to the limits on what its file unpacks to.
        if let Rows::Text(splitter) = &mut rows {
            limits::check_size(cell_count, splitter.text().bytes_read(), line)?;
        }
    }
    Ok(table)
}

fn list_of(row: &Row, width: usize) -> Vec<Str> {
    let cells = (0..width).map(|column| row.cell(column));
    cells.map(|cell| if cell.is_empty() { Str::NIL } else { Str::from(cell) }).collect()
}
