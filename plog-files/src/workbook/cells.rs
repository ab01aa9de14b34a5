//! The filled cells of a sheet, which take no memory for the empty ones between them.

use std::ops::Range;

use calamine::{CellErrorType, DataRef};

use super::archive::{Workbook, damaged};
use super::spelling::Spelling;
use crate::error::{ReadResult, excerpt};
use crate::limits;
use crate::literal::Form;
use crate::text::Text;
use crate::unpacking::Budget;
use crate::warnings::Warning;

const ERRORS: Warning = Warning::counting("cell", "took {count} with an error, such as {detail}, as missing");
const UNCALCULATED_FORMULAS: Warning = Warning::counting(
    "formula",
    "took {count} with no saved value as missing; open the workbook in a spreadsheet, and save it again",
);
const ZERO_FORMULAS: Warning = Warning::counting(
    "formula",
    "the saved value of every formula is 0, so {count} may never have been calculated; \
     open the workbook in a spreadsheet, and save it again",
);
const LONG_NUMBERS: Warning = Warning::counting(
    "whole number",
    "read {count} of over 15 digits, whose last digits a workbook may lose; give the cells of ids the format Text",
);

/// In the order of their rows, and then of their columns.
#[derive(Default)]
pub(super) struct Cells {
    pub(super) list: Vec<Cell>,
    /// The text of them all.
    pub(super) text: String,
}

#[derive(Clone)]
pub(super) struct Cell {
    /// From 0, as is the column.
    pub(super) row: u32,
    pub(super) column: u32,
    /// Where it is in [`Cells::text`].
    pub(super) text: Range<usize>,
    pub(super) form: Form,
}

/// A sheet's formulas, as far as it has been read.
#[derive(Default)]
struct Formulas {
    first_line: Option<u64>,
    count: usize,
    zeros: usize,
}

impl Cells {
    /// `budget` limits their memory, since any number of cells may share one long string.
    pub(super) fn read(
        workbook: &mut Workbook,
        sheet: &str,
        spelling: Spelling,
        mut budget: Budget,
        file: &mut Text,
    ) -> ReadResult<Self> {
        let mut cells = Self::default();
        let mut formulas = Formulas::default();
        let mut first_error = None;
        let mut reader = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
            let (row, column) = cell.pos;
            let line = u64::from(row) + 1;
            match &cell.value {
                DataRef::Empty if cell.formula.is_some() => file.warn(UNCALCULATED_FORMULAS, line, 1),
                // This is how a spreadsheet says that a value is missing.
                DataRef::Error(CellErrorType::NA) => {}
                DataRef::Error(error) => {
                    let example = first_error.get_or_insert_with(|| excerpt(&error.to_string()));
                    file.warn(ERRORS.about(example.as_str()), line, 1);
                }
                DataRef::SharedString(string) => budget.spend(string.len() as u64)?,
                DataRef::Float(number) if (1e15..1e21).contains(&number.abs()) => file.warn(LONG_NUMBERS, line, 1),
                _ => {}
            }
            if cell.formula.is_some() {
                formulas.first_line.get_or_insert(line);
                formulas.count += 1;
                formulas.zeros += usize::from(is_zero(&cell.value));
            }

            let start = cells.text.len();
            let form = spelling.push(&cell.value, &mut cells.text);
            let text = start..cells.text.len();
            limits::check_string(text.len(), line)?;
            if !text.is_empty() {
                budget.spend(size_of::<Cell>() as u64)?;
                cells.list.push(Cell { row, column, text, form });
            }
        }
        // XlsxWriter, which pandas uses, calculates nothing and saves 0 for each formula.
        if let Some(line) = formulas.first_line.filter(|_| formulas.zeros == formulas.count) {
            file.warn(ZERO_FORMULAS, line, formulas.count);
        }
        cells.sort()?;
        Ok(cells)
    }

    fn sort(&mut self) -> ReadResult<()> {
        let place = |cell: &Cell| (cell.row, cell.column);
        self.list.sort_unstable_by_key(place);
        match self.list.windows(2).find(|pair| place(&pair[0]) == place(&pair[1])) {
            Some(pair) => Err(damaged(format_args!("row {} lists a cell twice", u64::from(pair[0].row) + 1))),
            None => Ok(()),
        }
    }
}

fn is_zero(value: &DataRef) -> bool {
    match value {
        DataRef::Float(number) => *number == 0.0,
        DataRef::DateTime(serial) => serial.as_f64() == 0.0,
        _ => false,
    }
}
