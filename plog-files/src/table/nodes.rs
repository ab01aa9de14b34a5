//! Tables in which each row is a node.

use std::ops::Range;

use super::columns::{AttributeColumns, NameColumn};
use super::doubts::{self, RowDoubts};
use super::row::Row;
use super::source::Source;
use super::{Table, assignment};
use crate::error::ReadResult;
use crate::sink::{Attribute, Mention, Role, Sink};
use crate::{Subject, roles};

pub(super) fn read(mut table: Table, source: &mut Source, sink: &mut Sink) -> ReadResult<()> {
    let key = assignment::key_column(&table, source)?;
    doubts::of_first_nodes(&table, key, source);
    if table.layout.header.is_none() {
        table.header.assume(key, "id");
    }
    table.describe(source, sink);

    let kind_column = table.header.find(&roles::KIND).filter(|&column| column != key);
    let mut reader = NodeReader::new(&table, key, kind_column, 0..table.header.width(), source, sink)?;
    let mut row_doubts = RowDoubts::default();
    let mut rows = source.rows(&table.layout)?;
    while let Some(row) = rows.next()? {
        table.header.check_width(row)?;
        sink.move_to(row.line);
        reader.read_row(row, kind_column.map_or("", |column| row.cell(column)), sink)?;
        row_doubts.observe(row, &table.layout, [0, key]);
    }
    row_doubts.report(source.text);
    Ok(())
}

/// What each column of a table of nodes means.
pub(super) struct NodeReader {
    key: NameColumn,
    kind_column: Option<usize>,
    kind: Option<Attribute>,
    attributes: AttributeColumns,
}

impl NodeReader {
    /// Those of `attribute_columns` that have no role are attributes.
    pub(super) fn new(
        table: &Table,
        key: usize,
        kind_column: Option<usize>,
        attribute_columns: Range<usize>,
        source: &mut Source,
        sink: &mut Sink,
    ) -> ReadResult<Self> {
        let key = NameColumn::new(table, key, Mention::Node, sink);
        let mut named = Vec::new();
        let mut roles = Vec::new();
        for column in attribute_columns {
            let heading = &table.header.headings[column];
            match &heading.attribute {
                _ if Some(column) == kind_column => named.push((column, "kind")),
                // Neo4j's `code:ID` is both the key and the attribute `code`, and so is a key in an id space.
                Some(name) if !key.includes(column) || heading.role == ":id" || heading.space.is_some() => {
                    named.push((column, name))
                }
                _ => {}
            }
            roles.extend(key.includes(column).then_some((column, Role::Key)));
        }
        let attributes = AttributeColumns::bind(table, Subject::Nodes, &named, &roles, source.text, sink)?;
        let has_kinds = kind_column.is_some() || key.space.is_some();
        let kind = has_kinds.then(|| sink.attribute(Subject::Nodes, "kind")).transpose()?;
        Ok(Self { key, kind_column, kind, attributes })
    }

    /// A row whose `kind` is empty gets that of its id space.
    pub(super) fn read_row(&mut self, row: &Row, kind: &str, sink: &mut Sink) -> ReadResult<()> {
        let name = self.key.read(row, sink)?;
        sink.node(name);
        self.attributes.read(row, self.kind_column, sink)?;
        let kind = Some(kind).filter(|kind| !kind.is_empty()).or(self.key.space.as_deref());
        self.kind.zip(kind).map_or(Ok(()), |(attribute, kind)| sink.value(attribute, kind))
    }
}
