//! Adjacency lists, in which each row is a node and then its targets, perhaps after a colon: `1 2 3` or `1: 2, 3`.

use super::row::Row;
use super::source::Rows;
use crate::error::ReadResult;
use crate::numeral::is_digits;
use crate::sink::{Direction, LabelId, Sink};
use crate::{Subject, warnings};

/// Whether rows with no header are an adjacency list. An edge list with optional weights has only two lengths.
pub(super) fn is_likely(sample: &[Row]) -> bool {
    let mut lengths: Vec<usize> = sample.iter().map(Row::used_width).collect();
    lengths.sort_unstable();
    lengths.dedup();
    lengths.len() >= 3 && sample.iter().all(|row| names_in(row).all(is_digits))
}

pub(super) fn read(mut rows: Rows, direction: Direction, subject: Subject, sink: &mut Sink) -> ReadResult<()> {
    sink.description().format = "adjacency list";
    rows.allow_any_width();
    let mut is_empty = true;
    while let Some(row) = rows.next()? {
        is_empty = false;
        sink.move_to(row.line);
        let mut names = names_in(row);
        let source = sink.source_name(names.next().unwrap_or_default())?;
        for name in names {
            let target = sink.target_name(name)?;
            if subject == Subject::Edges {
                sink.edge(source, LabelId::DEFAULT, target, direction);
            }
        }
    }
    rows.text().warn(warnings::NO_ROWS, 1, usize::from(is_empty));
    Ok(())
}

/// The node, and then its targets. Quotes keep a colon or a comma in a name.
fn names_in(row: &Row) -> impl Iterator<Item = &str> {
    let without_mark = |column, mark| row.cell(column).strip_suffix(mark).filter(|_| !row.is_quoted(column));
    let node = without_mark(0, ':');
    let has_lone_colon = without_mark(1, ':') == Some("");
    let has_colon = node.is_some() || has_lone_colon;
    let targets = (1 + usize::from(has_lone_colon)..row.used_width())
        .map(move |column| without_mark(column, ',').filter(|_| has_colon).unwrap_or(row.cell(column)));
    std::iter::once(node.unwrap_or(row.cell(0))).chain(targets)
}
