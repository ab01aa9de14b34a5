//! One row of a table, in a buffer that is used again for the next.

use super::formula;
use crate::literal::Form;

/// A row's cells. A missing cell is empty.
#[derive(Clone, Default)]
pub(crate) struct Row {
    /// The line on which the row starts.
    pub(super) line: u64,
    /// The line on which it ends, which is a later one if a quoted cell holds a line end.
    pub(super) last_line: u64,
    /// The cells, one after another, and then the part of a cell that is being read.
    text: String,
    /// Where each cell ends. The limit on a row's length lets this be small.
    ends: Vec<u32>,
    /// Each cell's type, if the row is a grid's.
    forms: Vec<Form>,
    /// A bit for each of the first 64 cells that stood in quotes.
    quoted: u64,
}

impl Row {
    /// The number of cells, with the empty ones at the end.
    pub(super) fn width(&self) -> usize {
        self.ends.len()
    }

    /// The number of cells, without the empty ones at the end.
    pub(super) fn used_width(&self) -> usize {
        (0..self.width()).rfind(|&column| !self.cell(column).is_empty()).map_or(0, |column| column + 1)
    }

    pub(super) fn filled_count(&self) -> usize {
        self.cells().filter(|cell| !cell.is_empty()).count()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub(super) fn is_one_huge_cell(&self) -> bool {
        self.width() == 1 && self.text.len() > 1 << 20
    }

    pub(super) fn without_cells(&self) -> Self {
        Self { line: self.line, last_line: self.last_line, ..Self::default() }
    }

    /// A cell, which is missing if the row is too short to have it.
    pub(super) fn cell(&self, column: usize) -> &str {
        let Some(&end) = self.ends.get(column) else { return "" };
        let start = column.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        let cell = &self.text[start as usize..end as usize];
        if self.forms.is_empty() { formula::unguard(cell) } else { cell }
    }

    pub(super) fn form(&self, column: usize) -> Form {
        self.forms.get(column).copied().unwrap_or(Form::Untyped)
    }

    pub(super) fn is_quoted(&self, column: usize) -> bool {
        column < 64 && self.quoted >> column & 1 == 1
    }

    /// The same row, with an empty cell in front.
    pub(super) fn indented(&self) -> Self {
        let mut row = self.clone();
        row.ends.insert(0, 0);
        row.quoted <<= 1;
        if !row.forms.is_empty() {
            row.forms.insert(0, Form::Untyped);
        }
        row
    }

    /// Takes the spaces from around each cell of a grid's row.
    pub(super) fn trim(&mut self) {
        if self.cells().any(|cell| cell.trim().len() < cell.len()) {
            let mut trimmed = self.without_cells();
            self.cells().zip(&self.forms).for_each(|(cell, &form)| trimmed.push_value(cell.trim(), form));
            *self = trimmed;
        }
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.width()).map(|column| self.cell(column))
    }

    /// Empties the row, for the one that starts on `line`.
    pub(crate) fn restart(&mut self, line: u64) {
        self.line = line;
        self.last_line = line;
        self.text.clear();
        self.ends.clear();
        self.forms.clear();
        self.quoted = 0;
    }

    /// Adds a whole cell of a [`Grid`](super::Grid), with the type that its file gives it. A missing cell is empty.
    pub(crate) fn push_value(&mut self, text: &str, form: Form) {
        self.forms.push(form);
        self.extend_cell(text);
        self.end_cell();
    }

    pub(super) fn extend_cell(&mut self, part: &str) {
        self.text.push_str(part);
    }

    /// Notes that the cell which is being read stands in quotes.
    pub(super) fn mark_quoted(&mut self) {
        self.quoted |= 1_u64.checked_shl(self.width() as u32).unwrap_or(0);
    }

    pub(super) fn end_cell(&mut self) {
        self.ends.push(self.text.len() as u32);
    }
}
