//! Rows as a table's cells, with a column for every key that any row has.

use super::headings::Headings;
use super::tree::{Tree, Value};
use crate::error::ReadResult;
use crate::literal::Form;
use crate::table::{Grid, Row};
use crate::text::Text;
use crate::{limits, warnings};

pub(super) struct RowGrid {
    tree: Tree,
    /// The positions of the rows that are still to come.
    unread: std::vec::IntoIter<usize>,
    headings: Headings,
    /// Rows that are objects have their keys as a header. Arrays may have one of their own.
    is_headed: bool,
    is_header_read: bool,
    /// Set if arrays share a line. A table finds the rows below its header by their lines, so then their numbers
    /// stand for those. This is the last one that was given.
    row_number: Option<u64>,
    cell_count: u64,
}

impl RowGrid {
    pub(super) fn new(tree: Tree, positions: Vec<usize>) -> ReadResult<Self> {
        let rows: Vec<Value> = positions.iter().map(|&position| tree.at(position)).collect();
        let headings = Headings::of(&rows)?;
        let is_headed = rows.first().is_some_and(|row| row.is_object());
        let shares_lines = !is_headed && rows.windows(2).any(|pair| pair[0].line() == pair[1].line());
        let row_number = shares_lines.then_some(0);
        let unread = positions.into_iter();
        Ok(Self { tree, unread, headings, is_headed, is_header_read: false, row_number, cell_count: 0 })
    }
}

impl Grid for RowGrid {
    fn is_headed(&self) -> bool {
        self.is_headed
    }

    fn read_row(&mut self, row: &mut Row, text: &mut Text) -> ReadResult<bool> {
        let Headings { names, line, .. } = &self.headings;
        if self.is_headed && !std::mem::replace(&mut self.is_header_read, true) {
            row.restart(*line);
            let mut bytes = 0;
            return names.iter().try_for_each(|name| push(name, Form::Text, *line, &mut bytes, row)).map(|()| true);
        }
        let Some(position) = self.unread.next() else { return Ok(false) };
        let value = self.tree.at(position);
        let width = if self.is_headed { names.len() } else { value.members().count() };
        self.cell_count += width as u64;
        limits::check_size(self.cell_count, text.bytes_read(), value.line())?;

        let mut cells = vec![None; width];
        for (column, cell) in self.headings.cells(value) {
            if cells[column].replace(cell).is_some() {
                text.warn(warnings::REPEATED_VALUES, cell.line(), 1);
            }
        }
        self.row_number = self.row_number.map(|last| last + 1);
        row.restart(self.row_number.unwrap_or(value.line()));
        let mut bytes = 0;
        for cell in cells {
            match cell.map(Value::literal).transpose()?.flatten() {
                Some(literal) => push(&literal.written, literal.form, value.line(), &mut bytes, row)?,
                None => row.push_value("", Form::Untyped),
            }
        }
        Ok(true)
    }
}

/// Adds a cell to a row that has `bytes` so far, within the limit on a row's length.
fn push(text: &str, form: Form, line: u64, bytes: &mut usize, row: &mut Row) -> ReadResult<()> {
    *bytes += text.len();
    if *bytes > limits::ROW_BYTES {
        return Err(limits::row_too_long(line));
    }
    row.push_value(text, form);
    Ok(())
}
