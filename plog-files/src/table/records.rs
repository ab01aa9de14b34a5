//! Tables in which each row is a record, whose fields take the columns of their names.

use super::columns::distinct_names;
use super::header::{Header, Heading};
use super::layout::Layout;
use super::row::Row;
use crate::error::{ReadError, ReadResult, excerpt};
use crate::matching::{Declared, Matcher, are_alike};
use crate::record::{Cell, CellType};
use crate::sink::is_doubtful_time;
use crate::text::Text;
use crate::warnings;

/// An error lists no more headings than this.
const LISTED_HEADINGS: usize = 12;

/// For each row, a cell for each field.
pub(crate) fn read_record_rows(path: &str, text: &mut Text, fields: &[(&str, CellType)]) -> ReadResult<Vec<Vec<Cell>>> {
    let layout = Layout::with_wanted_columns(path, text, &|row| count_named(fields, row))?;
    let header_row = layout.header.clone().unwrap_or_default();
    let header = Header::of_row(&header_row);
    let columns = find_columns(fields, &header, header_row.line, text)?;

    let mut records = Vec::new();
    let mut scratch = String::new();
    let mut rows = layout.rows(text)?;
    while let Some(row) = rows.next()? {
        header.check_width(row)?;
        let mut record = Vec::with_capacity(fields.len());
        let mut doubtful_times = 0;
        for (&(name, cell_type), &column) in fields.iter().zip(&columns) {
            let cell = row.cell(column);
            doubtful_times += usize::from(cell_type == CellType::Time && is_doubtful_time(cell, layout.notation()));
            record.push(cell_type.read(cell, layout.notation(), &mut scratch).map_err(|mismatch| {
                let heading = header_row.cell(column);
                ReadError::at(row.line, mismatch.explain(cell, heading, Declared::Field, cell_type.name(), name))
            })?);
        }
        records.push(record);
        let line = row.line;
        let repeated_headers = usize::from(layout.repeats_header(row));
        rows.text().warn(warnings::HEADERS_AS_ROWS, line, repeated_headers);
        rows.text().warn(warnings::DOUBTFUL_TIMES, line, doubtful_times);
    }
    text.warn(warnings::NO_ROWS, 1, usize::from(records.is_empty()));
    Ok(records)
}

/// How many of the fields would have a column, if this row were the header.
fn count_named(fields: &[(&str, CellType)], row: &Row) -> usize {
    let header = Header::of_row(row);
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
    let names = distinct_names(&named, line, text);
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
    let listed: Vec<_> = headings.iter().take(LISTED_HEADINGS).map(|heading| excerpt(heading)).collect();
    let more = if headings.len() > LISTED_HEADINGS { ", ..." } else { "" };
    let cause = format!("the field `{field}` has no column among {}{more}", listed.join(", "));
    ReadError::at(line, format!("{cause}; name the field like a heading, or add the column"))
}
