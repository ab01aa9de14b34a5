//! Adjacency lists, in which each row is a node and then its targets.

use super::row::Row;
use super::split::Rows;
use crate::Subject;
use crate::error::ReadResult;
use crate::numeral::is_digits;
use crate::sink::{Direction, LabelId, Sink};

/// Whether rows with no header are an adjacency list. An edge list with optional weights has only two lengths.
pub(super) fn is_likely(sample: &[Row]) -> bool {
    let mut lengths: Vec<usize> = sample.iter().map(Row::used_width).collect();
    lengths.sort_unstable();
    lengths.dedup();
    lengths.len() >= 3 && sample.iter().all(|row| row.cells().take(row.used_width()).all(is_digits))
}

pub(super) fn read(mut rows: Rows, direction: Direction, subject: Subject, sink: &mut Sink) -> ReadResult<()> {
    rows.allow_any_width();
    while let Some(row) = rows.next()? {
        sink.move_to(row.line);
        let source = sink.name(row.cell(0))?;
        for column in 1..row.used_width() {
            let target = sink.name(row.cell(column))?;
            if subject == Subject::Edges {
                sink.edge(source, LabelId::DEFAULT, target, direction);
            }
        }
    }
    Ok(())
}
