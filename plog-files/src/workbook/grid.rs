//! A sheet as a grid, whose rows have the numbers that a spreadsheet shows, and start at the first column in use.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::archive::{self, damaged};
use super::cells::{Cell, Cells};
use super::sheet;
use super::spelling::Spelling;
use crate::error::ReadResult;
use crate::literal::Form;
use crate::table::{Grid, Row};
use crate::text::Text;
use crate::unpacking::Budget;
use crate::{LoadOptions, limits};

pub(crate) fn open_grid(text: &mut Text, options: &LoadOptions) -> ReadResult<Box<dyn Grid>> {
    let (file, size) = text.read_bytes()?;
    let budget = Budget::for_file(size);
    let mut workbook = archive::open(&file, budget)?;
    let name = sheet::choose(&mut workbook, options.sheet.as_deref(), text)?;
    let spelling = Spelling { counts_from_1904: workbook.has_1904_epoch() };
    let cells = Cells::read(&mut workbook, &name, spelling, budget, text)?;
    let merges = workbook.merge_cells_by_sheet_name(&name).map_err(damaged)?;
    Ok(Box::new(Sheet {
        first_column: cells.list.iter().map(|cell| cell.column).min().unwrap_or(0),
        cells,
        next_cell: 0,
        merge_ends: merges.iter().map(|merge| (merge.start, merge.end.0)).collect(),
        row: BTreeMap::new(),
        budget,
    }))
}

struct Sheet {
    cells: Cells,
    first_column: u32,
    next_cell: usize,
    /// The last row of each merged cell, by its first row and column.
    merge_ends: HashMap<(u32, u32), u32>,
    /// The cells of the latest row by column, each with the last row that it covers.
    row: BTreeMap<u32, (Cell, u32)>,
    /// Limits the rows' text, in which an empty cell is a byte as it would be in a CSV file.
    budget: Budget,
}

impl Grid for Sheet {
    fn is_headed(&self) -> bool {
        false
    }

    fn read_row(&mut self, row: &mut Row, _text: &mut Text) -> ReadResult<bool> {
        let Some(line) = self.advance() else { return Ok(false) };
        row.restart(line);
        let mut row_bytes = 0;
        let mut next_column = u64::from(self.first_column);
        for (cell, _) in self.row.values() {
            let gap = u64::from(cell.column) - next_column;
            row_bytes += gap + cell.text.len() as u64 + 1;
            if row_bytes > limits::ROW_BYTES as u64 {
                return Err(limits::row_too_long(line));
            }
            (0..gap).for_each(|_| row.push_value("", Form::Untyped));
            row.push_value(&self.cells.text[cell.text.clone()], cell.form);
            next_column += gap + 1;
        }
        self.budget.spend(row_bytes).map(|()| true)
    }
}

impl Sheet {
    /// Moves to the next row that has a cell of its own, and gives its number.
    ///
    /// A cell that is merged down several rows is in each of them, as when one source stands beside all its targets. One
    /// that is merged across columns is only in the first, so that a title stays one cell.
    fn advance(&mut self) -> Option<u64> {
        let rest = &self.cells.list[self.next_cell..];
        let index = rest.first()?.row;
        self.row.retain(|_, (_, last_row)| *last_row >= index);
        for cell in rest.iter().take_while(|cell| cell.row == index) {
            let last_row = self.merge_ends.get(&(index, cell.column)).copied().unwrap_or(index);
            self.row.insert(cell.column, (cell.clone(), last_row));
            self.next_cell += 1;
        }
        Some(u64::from(index) + 1)
    }
}
