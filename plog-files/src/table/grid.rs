//! Tables whose cells come already separated, and perhaps typed: Parquet, a workbook's sheet, or rows in JSON.

use std::collections::VecDeque;

use super::Row;
use crate::error::ReadResult;
use crate::text::Text;

/// A source of rows, to which the rules for tables are then applied.
pub(crate) trait Grid {
    /// Whether the first row is certain to be the header. Otherwise it is looked for, as in a CSV file.
    fn is_headed(&self) -> bool;

    /// Puts the next row in `row`, or gives `false` at the end. `text` is the file, which takes any warnings.
    fn read_row(&mut self, row: &mut Row, text: &mut Text) -> ReadResult<bool>;
}

/// A grid whose first rows can be looked at before they are read. Empty rows are left out.
pub(super) struct BufferedGrid {
    grid: Box<dyn Grid>,
    trims: bool,
    /// The rows that have been looked at.
    ahead: VecDeque<Row>,
    row: Row,
}

impl BufferedGrid {
    pub(super) fn new(grid: Box<dyn Grid>, trims: bool) -> Self {
        Self { grid, trims, ahead: VecDeque::new(), row: Row::default() }
    }

    /// The next row below that line.
    pub(super) fn next(&mut self, below_line: u64, text: &mut Text) -> ReadResult<Option<&Row>> {
        loop {
            match self.ahead.pop_front() {
                Some(row) => self.row = row,
                None if !self.read_row(text)? => return Ok(None),
                None => {}
            }
            if self.row.line > below_line || below_line == 0 {
                return Ok(Some(&self.row));
            }
        }
    }

    /// Up to `count` of the rows below that line, which stay unread.
    pub(super) fn sample(&mut self, below_line: u64, count: usize, text: &mut Text) -> ReadResult<Vec<Row>> {
        let is_below = |row: &&Row| row.line > below_line || below_line == 0;
        let mut found = self.ahead.iter().filter(is_below).count();
        while found < count && self.read_row(text)? {
            found += usize::from(is_below(&&self.row));
            self.ahead.push_back(std::mem::take(&mut self.row));
        }
        Ok(self.ahead.iter().filter(is_below).take(count).cloned().collect())
    }

    fn read_row(&mut self, text: &mut Text) -> ReadResult<bool> {
        while self.grid.read_row(&mut self.row, text)? {
            if self.trims {
                self.row.trim();
            }
            if !self.row.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
