//! Tables in which each row is a record, whose fields take the columns of their names.

use super::Table;
use super::cells::check_given_columns;
use super::columns::distinct_names;
use super::doubts::RowDoubts;
use super::header::{Header, Heading};
use super::layout::{Layout, Wanted};
use super::source::Source;
use crate::error::{ReadError, ReadResult, excerpts};
use crate::matching::{Declared, Matcher, are_alike};
use crate::record::{Cell, CellType};
use crate::sink::is_doubtful_time;
use crate::text::Text;
use crate::times::DayOrder;
use crate::warnings;

/// For each row, a cell for each field. With `header = false`, the fields take the columns in order.
pub(crate) fn read_record_rows(source: &mut Source, fields: &[(&str, CellType)]) -> ReadResult<Vec<Vec<Cell>>> {
    let layout = Layout::find(source, &Wanted::Records(&|header| count_named(fields, header)))?;
    check_given_columns(&layout, source)?;
    let Table { layout, mut header, .. } = Table::new(layout, source)?;
    if layout.header.is_none() {
        header.widen_to(fields.len());
        fields.iter().enumerate().for_each(|(column, (name, _))| header.assume(column, name));
    }
    let columns = find_columns(fields, &header, layout.header_line(), source.text)?;

    let mut records: Vec<Vec<Cell>> = Vec::new();
    let mut day_orders: Vec<_> = fields.iter().map(|_| DayOrder::new(source.options.day_first)).collect();
    let mut doubts = RowDoubts::default();
    let mut scratch = String::new();
    let mut rows = source.rows(&layout)?;
    while let Some(row) = rows.next()? {
        header.check_width(row)?;
        let mut record = Vec::with_capacity(fields.len());
        let mut doubtful_times = 0;
        for ((&(name, cell_type), &column), day_order) in fields.iter().zip(&columns).zip(&mut day_orders) {
            let cell = row.cell(column);
            let is_time = cell_type == CellType::Time;
            doubtful_times += usize::from(is_time && is_doubtful_time(cell, layout.notation()));
            record.push(match cell_type.read(cell, layout.notation(), &mut scratch) {
                Ok(value) => value,
                Err(_) if is_time && let Some(time) = day_order.read(cell, records.len(), row.line)? => {
                    Cell::Time(time)
                }
                Err(mismatch) => {
                    let heading = header.headings[column].name();
                    return Err(ReadError::at(
                        row.line,
                        mismatch.explain(cell, heading, Declared::Field, cell_type.name(), name),
                    ));
                }
            });
        }
        records.push(record);
        doubts.observe(row, &layout, [0, columns.first().copied().unwrap_or(0)]);
        let line = row.line;
        rows.text().warn(warnings::DOUBTFUL_TIMES, line, doubtful_times);
    }
    for (field, day_order) in day_orders.iter_mut().enumerate() {
        day_order.settle(|position, time| records[position][field] = Cell::Time(time))?;
    }
    doubts.report(source.text);
    source.text.warn(warnings::NO_ROWS, 1, usize::from(records.is_empty()));
    Ok(records)
}

/// How many of the fields would have a column, under this header.
fn count_named(fields: &[(&str, CellType)], header: &Header) -> usize {
    let is_named = |field| header.headings.iter().filter_map(name_of).any(|name| are_alike(name, field));
    fields.iter().filter(|(field, _)| is_named(field)).count()
}

/// A record has no key, so Neo4j's bare `:ID` is a column like any other.
fn name_of(heading: &Heading) -> Option<&str> {
    heading.attribute.as_deref().or_else(|| (heading.role == ":id").then_some(":ID"))
}

/// Each field's column.
fn find_columns(fields: &[(&str, CellType)], header: &Header, line: u64, text: &mut Text) -> ReadResult<Vec<usize>> {
    let headings = header.headings.iter().enumerate();
    let named: Vec<_> = headings.filter_map(|(column, heading)| Some((column, name_of(heading)?))).collect();
    let names = distinct_names(&named, &[], line, text);
    let field_names: Vec<&str> = fields.iter().map(|&(name, _)| name).collect();

    let mut claimants: Vec<_> = named.iter().map(|&(column, _)| column).zip(&names).collect();
    claimants.sort_by_key(|(_, name)| !field_names.contains(&name.as_str()));
    let mut matcher = Matcher::new(Declared::Field, field_names);
    let mut columns = vec![None; fields.len()];
    for (column, name) in claimants {
        if let Some(field) = matcher.claim(name).map_err(|message| ReadError::at(line, message))? {
            columns[field] = Some(column);
        }
    }
    let found = columns.into_iter().zip(fields);
    found.map(|(column, (field, _))| column.ok_or_else(|| no_column(field, &names, line))).collect()
}

fn no_column(field: &str, headings: &[String], line: u64) -> ReadError {
    let cause = format!("the field `{field}` has no column among {}", excerpts(headings.iter().map(String::as_str)));
    ReadError::at(line, format!("{cause}; name the field like a heading, or add the column"))
}
