//! Tables in which each row is a node.

use super::Table;
use super::columns::{AttributeColumns, NameColumn};
use crate::error::ReadResult;
use crate::sink::Sink;
use crate::text::Text;
use crate::{Subject, roles};

pub(super) fn read(table: &Table, text: &mut Text, sink: &mut Sink) -> ReadResult<()> {
    let mut key = NameColumn::new(table, table.header.find(&roles::KEY).unwrap_or(0));
    let kind_column = table.header.find(&roles::KIND).filter(|&column| column != key.column);
    let columns = attribute_columns(table, &key, kind_column);
    let attributes = AttributeColumns::bind(table, Subject::Nodes, &columns, text, sink)?;
    let default_kind = match key.space {
        Some(space) => Some((sink.attribute(Subject::Nodes, "kind")?, space)),
        None => None,
    };

    let mut rows = table.layout.rows(text)?;
    while let Some(row) = rows.next()? {
        table.header.check_width(row)?;
        sink.move_to(row.line);
        table.warn_of_repeated_header(row, sink);
        let name = key.read(row, sink)?;
        sink.node(name);
        for (_, attribute, cell) in attributes.filled_in(row) {
            sink.value(attribute, cell)?;
        }
        if let Some((kind, space)) = default_kind
            && kind_column.is_none_or(|column| row.cell(column).is_empty())
        {
            sink.value(kind, space)?;
        }
    }
    Ok(())
}

fn attribute_columns<'table>(table: &'table Table, key: &NameColumn, kind: Option<usize>) -> Vec<(usize, &'table str)> {
    let mut columns = Vec::new();
    for (column, heading) in table.header.headings.iter().enumerate() {
        match &heading.attribute {
            _ if Some(column) == kind => columns.push((column, "kind")),
            // Neo4j's `code:ID` is both the key and the attribute `code`.
            Some(name) if column != key.column || heading.role == ":id" => columns.push((column, name)),
            _ => {}
        }
    }
    columns
}
