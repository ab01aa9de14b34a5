//! A Parquet file as a grid of typed cells. Its rows are numbered as in a CSV file, with the header as the first.

use parquet::file::metadata::ParquetMetaData;

use super::cell::Assembler;
use super::column::{Column, Pages};
use super::field::{self, Field, Shape};
use super::footer;
use super::scalar::Scalar;
use crate::error::{ReadError, ReadResult};
use crate::literal::Form;
use crate::table::{Grid, Row};
use crate::text::Text;
use crate::unpacking::Budget;
use crate::warnings::Warning;
use crate::{LoadOptions, limits};

const TIMES_OUTSIDE_CALENDAR: Warning =
    Warning::counting("time", "took {count} outside the years 1 to 9999 as missing; to keep any, export it as text");

pub(crate) fn open_grid(text: &mut Text, _options: &LoadOptions) -> ReadResult<Box<dyn Grid>> {
    let (file, size) = text.read_bytes()?;
    let budget = Budget::for_file(size);
    let metadata = footer::read(&file, budget)?;
    check_counts(&metadata, budget)?;
    let fields = without_pandas_index(field::of_schema(metadata.file_metadata().schema()));
    if fields.is_empty() {
        return Err(ReadError::whole("the Parquet file has no columns"));
    }
    Ok(Box::new(Table {
        pages: Pages { file, budget },
        metadata,
        fields,
        next_group: 0,
        columns: Vec::new(),
        rows_left_in_group: 0,
        line: 0,
        text_budget: budget,
        cell: String::new(),
    }))
}

/// Refuses at once a file whose entries could not fit the limit even at a byte each. No column gives more entries than
/// the footer says.
fn check_counts(metadata: &ParquetMetaData, mut budget: Budget) -> ReadResult<()> {
    let damaged = || ReadError::whole(footer::DAMAGED);
    for group in metadata.row_groups() {
        let rows = u64::try_from(group.num_rows()).map_err(|_| damaged())?;
        if group.num_columns() != metadata.file_metadata().schema_descr().num_columns() {
            return Err(damaged());
        }
        for chunk in group.columns() {
            budget.spend(u64::try_from(chunk.num_values()).ok().filter(|&count| count >= rows).ok_or_else(damaged)?)?;
        }
    }
    Ok(())
}

/// pandas saves an index that has no name as the last column, `__index_level_0__`. One of numbers only counts the rows.
/// Any other names them, so it comes first under an empty heading, as it does in pandas' CSV.
fn without_pandas_index(fields: Vec<(String, Field)>) -> Vec<(String, Field)> {
    let (indices, data): (Vec<_>, Vec<_>) =
        fields.into_iter().partition(|(name, _)| name.starts_with("__index_level_") && name.ends_with("__"));
    let names = indices.into_iter().filter(|(_, index)| !holds_integers(index));
    names.map(|(_, index)| (String::new(), index)).chain(data).collect()
}

fn holds_integers(field: &Field) -> bool {
    match &field.shape {
        Shape::Optional(contents) => holds_integers(contents),
        shape => matches!(shape, Shape::Scalar(Scalar::Signed | Scalar::Unsigned)),
    }
}

struct Table {
    pages: Pages,
    metadata: ParquetMetaData,
    /// Each with its heading.
    fields: Vec<(String, Field)>,
    next_group: usize,
    /// Those of the present row group.
    columns: Vec<Column>,
    rows_left_in_group: i64,
    /// The number of the last row that was given.
    line: u64,
    /// A page may stand for far more than its size, so the rows' text has the same limit again.
    text_budget: Budget,
    cell: String,
}

impl Grid for Table {
    fn is_headed(&self) -> bool {
        true
    }

    fn read_row(&mut self, row: &mut Row, text: &mut Text) -> ReadResult<bool> {
        self.line += 1;
        row.restart(self.line);
        if self.line == 1 {
            limits::check_string(self.fields.iter().map(|(heading, _)| heading.len()).sum(), self.line)?;
            self.fields.iter().for_each(|(heading, _)| row.push_value(heading, Form::Text));
            return Ok(true);
        }
        while self.rows_left_in_group == 0 {
            if !self.start_row_group()? {
                return Ok(false);
            }
        }
        self.rows_left_in_group -= 1;
        self.push_cells(row, text).map(|()| true)
    }
}

impl Table {
    fn start_row_group(&mut self) -> ReadResult<bool> {
        if !self.columns.is_empty() {
            self.check_columns_ended()?;
        }
        let Some(group) = self.metadata.row_groups().get(self.next_group) else { return Ok(false) };
        self.next_group += 1;
        self.columns = group.columns().iter().map(Column::new).collect::<ReadResult<_>>()?;
        self.rows_left_in_group = group.num_rows();
        Ok(true)
    }

    fn check_columns_ended(&mut self) -> ReadResult<()> {
        for index in self.fields.iter().flat_map(|(_, field)| field.columns.clone()) {
            if self.columns[index].peek(&mut self.pages)?.is_some() {
                return Err(self.columns[index].damaged());
            }
        }
        Ok(())
    }

    fn push_cells(&mut self, row: &mut Row, text: &mut Text) -> ReadResult<()> {
        let line = self.line;
        let mut assembler =
            Assembler { pages: &mut self.pages, columns: &mut self.columns, line, times_outside_calendar: 0 };
        let mut row_bytes = 0;
        for (_, field) in &self.fields {
            self.cell.clear();
            let form = assembler.cell(field, &mut self.cell)?;
            row_bytes += self.cell.len() + 1;
            if row_bytes > limits::ROW_BYTES {
                return Err(limits::row_too_long(line));
            }
            row.push_value(&self.cell, form.unwrap_or(Form::Untyped));
        }
        text.warn(TIMES_OUTSIDE_CALENDAR, line, assembler.times_outside_calendar);
        self.text_budget.spend(row_bytes as u64)
    }
}
