//! Writes `source target weight`, with that header only if the file would be misread without it.

use std::io;

use super::{TableWriter, end_row};
use crate::output::Output;
use crate::snapshot::{Item, Snapshot};
use crate::table::{SAMPLE_ROWS, reads_back_correctly};
use crate::warnings;

pub(crate) fn write_edge_list(nodes: &Snapshot, edges: &Snapshot, output: &mut Output) -> io::Result<()> {
    edges.warn_of_all_but_weights(nodes, output);
    output.warn(warnings::left_out("isolated node"), nodes.isolated_count());
    if edges.is_undirected() {
        output.end_line("# Undirected graph")?;
    }
    // The reader's own guesses are the surest test, and they rest on the first rows alone.
    let mut start = Vec::new();
    write_rows(edges, SAMPLE_ROWS, &mut Output::new(&mut start, output.is_raw))?;
    if start.is_empty() || start.starts_with("\u{feff}".as_bytes()) || !reads_back_correctly(start).unwrap_or(false) {
        output.end_line(if edges.weight().is_some() { "source target weight" } else { "source target" })?;
    }
    write_rows(edges, usize::MAX, output)
}

fn write_rows(edges: &Snapshot, most: usize, output: &mut Output) -> io::Result<()> {
    let weight = edges.weight();
    let mut writer = TableWriter::new(edges, ' ', output);
    for edge in edges.edges().take(most) {
        edges.ends(edge).into_iter().try_for_each(|end| writer.name(end))?;
        match weight.and_then(|weight| edges.literal(weight, edges.value(weight, Item::Edge(edge))?)) {
            // It would be read as networkx's attributes.
            Some(weight) if weight.written.starts_with('{') => writer.output.warn(warnings::left_out("value"), 1),
            _ if let Some(weight) = weight
                && let Some(value) = edges.value(weight, Item::Edge(edge)) =>
            {
                writer.attribute(weight, value)?
            }
            _ => {}
        }
        end_row(writer.output)?;
    }
    Ok(())
}
