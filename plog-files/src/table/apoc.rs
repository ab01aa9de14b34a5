//! Neo4j's export of a whole database as one table, in which a row is either a node or an edge.
//!
//! Its columns are `_id`, `_labels`, the nodes' attributes, `_start`, `_end`, `_type`, and the edges' attributes.

use super::Table;
use super::assignment::{self, EdgeColumns};
use super::edges::EdgeReader;
use super::nodes::NodeReader;
use super::source::Source;
use crate::Subject;
use crate::error::{ReadError, ReadResult};
use crate::sink::Sink;

pub(super) fn read(table: &Table, wanted: Subject, source: &mut Source, sink: &mut Sink) -> ReadResult<()> {
    sink.description().format = "CSV (APOC)";
    table.describe(source, sink);
    let width = table.header.width();
    let first_of_edges = table.named_ends.map_or(width, |ends| ends.source.min(ends.target));
    let labels_column = table.header.find(&["_labels"]);
    // The edges give their ends by `_id`, so no other column can name the nodes.
    let key = assignment::key_column(table, source)?;
    if key != 0 && table.named_ends.is_some() && wanted == Subject::Edges {
        return Err(ReadError::whole(
            "the edges of an APOC export name their ends by `_id`, so leave out the option `key`",
        ));
    }
    let mut nodes = NodeReader::new(table, key, labels_column, 0..first_of_edges, source, sink)?;
    let mut edges = match table.named_ends {
        Some(_) => Some(EdgeReader::new(table, EdgeColumns::of(table, source)?, first_of_edges..width, source, sink)?),
        None => None,
    };

    let mut rows = source.rows(&table.layout)?;
    while let Some(row) = rows.next()? {
        table.header.check_width(row)?;
        sink.move_to(row.line);
        match &mut edges {
            Some(_) if !row.cell(first_of_edges).is_empty() && wanted == Subject::Nodes => {}
            Some(edges) if !row.cell(first_of_edges).is_empty() => _ = edges.read_row(row, sink)?,
            _ => {
                let labels = labels_column.map_or("", |column| row.cell(column));
                nodes.read_row(row, &labels.trim_start_matches(':').replace(':', ";"), sink)?;
            }
        }
    }
    Ok(())
}
