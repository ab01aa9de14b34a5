//! The two kinds of column that tables of edges and of nodes share: names and attributes.

use foldhash::{HashSet, HashSetExt};

use super::Table;
use super::row::Row;
use crate::Subject;
use crate::error::{ReadError, ReadResult, excerpt};
use crate::sink::{Attribute, NameId, Sink};
use crate::text::Text;
use crate::warnings::Warning;

const REPEATED_HEADINGS: Warning = Warning::counting("repeated heading", "added the column's number to {count}");

/// A column of node names.
pub(super) struct NameColumn<'table> {
    pub(super) column: usize,
    /// The id space that the names are in.
    pub(super) space: Option<&'table str>,
    /// Where a name is joined to its space.
    full_name: String,
}

impl<'table> NameColumn<'table> {
    pub(super) fn new(table: &'table Table, column: usize) -> Self {
        Self { column, space: table.header.headings[column].space.as_deref(), full_name: String::new() }
    }

    pub(super) fn read(&mut self, row: &Row, sink: &mut Sink) -> ReadResult<NameId> {
        match (self.space, row.cell(self.column)) {
            (_, "") => Err(self.missing_in(row)),
            (None, name) => sink.name(name),
            (Some(space), name) => {
                self.full_name.clear();
                self.full_name.extend([space, ":", name]);
                sink.name(&self.full_name)
            }
        }
    }

    #[cold]
    fn missing_in(&self, row: &Row) -> ReadError {
        let filled = excerpt(row.cells().find(|cell| !cell.is_empty()).unwrap_or_default());
        let column = self.column + 1;
        let fix = "fill it in, remove the row if it is a note or a total, or say in a header which columns hold names";
        ReadError::at(row.line, format!("the row with {filled} has no node's name in column {column}; {fix}"))
    }
}

/// The columns that hold values, in ascending order.
pub(super) struct AttributeColumns(Vec<(usize, Attribute)>);

impl AttributeColumns {
    /// Gives each column the attribute of its name.
    pub(super) fn bind(
        table: &Table,
        subject: Subject,
        columns: &[(usize, &str)],
        text: &mut Text,
        sink: &mut Sink,
    ) -> ReadResult<Self> {
        let names = distinct_names(columns, table.header_line(), text);
        sink.move_to(table.header_line());
        Ok(Self(columns.iter().map(|&(column, _)| column).zip(sink.attributes(subject, &names)?).collect()))
    }

    /// The attributes of the columns from `first` on, up to the first column that has none.
    pub(super) fn unbroken_from(&self, first: usize) -> Vec<Attribute> {
        let in_step = self.0.iter().zip(first..).take_while(|((column, _), expected)| column == expected);
        in_step.map(|(&(_, attribute), _)| attribute).collect()
    }

    /// The column, the attribute and the text of each of a row's values.
    pub(super) fn filled_in<'row>(&self, row: &'row Row) -> impl Iterator<Item = (usize, Attribute, &'row str)> {
        let within_row = self.0.iter().take_while(|(column, _)| *column < row.width());
        within_row
            .map(|&(column, attribute)| (column, attribute, row.cell(column)))
            .filter(|(.., cell)| !cell.is_empty())
    }
}

/// The names of some columns, whose header is on `line`. A repeated name gains its column's number.
pub(super) fn distinct_names(columns: &[(usize, &str)], line: u64, text: &mut Text) -> Vec<String> {
    let mut taken: HashSet<String> = columns.iter().map(|&(_, name)| name.to_owned()).collect();
    let mut seen = HashSet::new();
    let mut names = Vec::new();
    for &(column, heading) in columns {
        let mut name = heading.to_owned();
        if !seen.insert(heading) {
            text.warn(REPEATED_HEADINGS, line, 1);
            while !taken.insert(name.clone()) {
                name = format!("{name}_{}", column + 1);
            }
        }
        names.push(name);
    }
    names
}
