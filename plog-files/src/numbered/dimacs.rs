//! The shortest-path format of the ninth DIMACS challenge: `p sp N M`, then M lines `a FROM TO WEIGHT`.
//!
//! A file whose size line says `p edge` goes on to `colouring`.

use std::io;

use super::numbering::{Numbering, missing_weight};
use super::{Entries, Size, colouring, words_of};
use crate::Subject;
use crate::error::ReadResult;
use crate::literal::Form;
use crate::output::Output;
use crate::sink::{Direction, Sink};
use crate::snapshot::Snapshot;
use crate::text::{Line, Text, unexpected};
use crate::warnings::Warning;

const ONE_WAY_EDGES: Warning =
    Warning::counting("undirected edge", "wrote {count} one way, because this format has only directed ones");

const SIZE_LINE: &str = "a line like `p sp NODES ARCS` or `p edge NODES EDGES`";

/// The problem that a size line names.
enum Problem {
    ShortestPaths,
    Colouring,
}

pub(crate) fn read(text: &mut Text, wanted: Subject, sink: &mut Sink) -> ReadResult<()> {
    match read_size(text)? {
        (Problem::ShortestPaths, size) => read_arcs(size, text, wanted, sink),
        (Problem::Colouring, size) => colouring::read(size, text, wanted, sink),
    }
}

fn read_arcs(size: Size, text: &mut Text, wanted: Subject, sink: &mut Sink) -> ReadResult<()> {
    sink.keep_least_of_repeats();
    let mut entries = Entries::new(size, Direction::Directed, wanted, sink)?;
    while let Some(Line { number, content, .. }) = text.next_line()? {
        match words_of(content) {
            ["a" | "A", source, target, weight, "", _] if !weight.is_empty() => {
                entries.add(number, [source, target], Some((weight, Form::of_number(weight))))?;
            }
            _ if is_comment(content) => {}
            _ => return Err(unexpected(number, "a line like `a FROM TO WEIGHT`", Some(content))),
        }
    }
    entries.finish(text)
}

fn read_size(text: &mut Text) -> ReadResult<(Problem, Size)> {
    while let Some(Line { number, content, .. }) = text.next_line()? {
        if is_comment(content) {
            continue;
        }
        let lower_case = content.to_ascii_lowercase();
        let words @ [_, _, nodes, edges, ..] = words_of(&lower_case);
        let problem = match words {
            ["p", "sp", _, _, "", _] => Some(Problem::ShortestPaths),
            ["p", "edge" | "edges" | "col", _, _, "", _] => Some(Problem::Colouring),
            _ => None,
        };
        let size = Size::parse(number, [nodes, nodes, edges]);
        return problem.zip(size).ok_or_else(|| unexpected(number, SIZE_LINE, Some(content)));
    }
    Err(unexpected(text.line(), SIZE_LINE, None))
}

pub(super) fn is_comment(line: &str) -> bool {
    matches!(line.trim_start().bytes().next(), None | Some(b'c' | b'C'))
}

pub(crate) fn write(nodes: &Snapshot, edges: &Snapshot, output: &mut Output) -> io::Result<()> {
    let numbering = Numbering::new(nodes, edges, output);
    output.warn(ONE_WAY_EDGES, if edges.is_undirected() { edges.items().count() } else { 0 });
    write!(output, "p sp {} {}", nodes.items().count(), edges.items().count());
    output.end_line("")?;
    for edge in edges.edges() {
        let [source, target] = numbering.ends(edge);
        let weight = numbering.weight(edge)?.ok_or_else(|| missing_weight(edges, edge))?;
        write!(output, "a {source} {target} ");
        output.end_line(&weight.written)?;
    }
    Ok(())
}
