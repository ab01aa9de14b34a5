//! Matrix Market's coordinate format, in which each entry is an edge from its row to its column.

use std::io;

use super::numbering::{Numbering, missing_weight};
use super::{Entries, Size, words_of};
use crate::Subject;
use crate::error::{ReadError, ReadResult, excerpt};
use crate::literal::Form;
use crate::output::Output;
use crate::sink::{Direction, Sink};
use crate::snapshot::Snapshot;
use crate::text::{Line, Text, unexpected};

const BANNER: &str = "a banner like `%%MatrixMarket matrix coordinate real general`";
const SIZE_LINE: &str = "a line like `ROWS COLUMNS ENTRIES`";

pub(crate) fn read(text: &mut Text, wanted: Subject, sink: &mut Sink) -> ReadResult<()> {
    let (form, direction) = read_banner(text)?;
    let size = read_size(text)?;
    if direction == Direction::Undirected && size.rows != size.columns {
        return Err(ReadError::at(
            size.line,
            "a symmetric matrix must be square; correct the size, or call it `general`",
        ));
    }
    let expected = if form.is_some() { "a line like `ROW COLUMN VALUE`" } else { "a line like `ROW COLUMN`" };
    let mut entries = Entries::new(size, direction, wanted, sink)?;
    while let Some(Line { number, content, .. }) = text.next_line()? {
        match words_of(content) {
            _ if is_comment(content) => {}
            [row, column, value, "", ..] if !column.is_empty() && value.is_empty() == form.is_none() => {
                entries.add(number, [row, column], form.map(|form| (value, form)))?;
            }
            _ => return Err(unexpected(number, expected, Some(content))),
        }
    }
    entries.finish(text)
}

/// The form of the values, if there are any, and the direction of the edges.
fn read_banner(text: &mut Text) -> ReadResult<(Option<Form>, Direction)> {
    while let Some(Line { number, content, .. }) = text.next_line()? {
        let refuse = |word: &str, choices: &str| {
            Err(ReadError::at(
                number,
                format!("a matrix that is {} is no graph; export it as {choices}", excerpt(word)),
            ))
        };
        let banner = content.to_ascii_lowercase();
        let (layout, field, symmetry) = match words_of(&banner) {
            ["", ..] => continue,
            ["%%matrixmarket" | "%matrixmarket", "matrix", layout, field, symmetry, _] if !symmetry.is_empty() => {
                (layout, field, symmetry)
            }
            _ => return Err(unexpected(number, BANNER, Some(content))),
        };
        let form = match field {
            _ if layout != "coordinate" => return refuse(layout, "`coordinate`"),
            "real" => Some(Form::Float),
            "integer" | "unsigned-integer" => Some(Form::Int),
            "pattern" => None,
            _ => return refuse(field, "`real`, `integer` or `pattern`"),
        };
        return match symmetry {
            "general" => Ok((form, Direction::Directed)),
            "symmetric" => Ok((form, Direction::Undirected)),
            _ => refuse(symmetry, "`general` or `symmetric`"),
        };
    }
    Err(unexpected(text.line(), BANNER, None))
}

fn read_size(text: &mut Text) -> ReadResult<Size> {
    while let Some(Line { number, content, .. }) = text.next_line()? {
        if !is_comment(content) {
            let [rows, columns, entries, extra, ..] = words_of(content);
            let size = Size::parse(number, [rows, columns, entries]).filter(|_| extra.is_empty());
            return size.ok_or_else(|| unexpected(number, SIZE_LINE, Some(content)));
        }
    }
    Err(unexpected(text.line(), SIZE_LINE, None))
}

fn is_comment(line: &str) -> bool {
    matches!(line.trim_start().bytes().next(), None | Some(b'%'))
}

pub(crate) fn write(nodes: &Snapshot, edges: &Snapshot, output: &mut Output) -> io::Result<()> {
    let numbering = Numbering::new(nodes, edges, output);
    let mut field = "pattern";
    for edge in edges.edges() {
        match numbering.weight(edge)? {
            Some(weight) if weight.form == Form::Float => field = "real",
            Some(_) if field == "pattern" => field = "integer",
            _ => {}
        }
    }
    let size = nodes.items().count();
    let symmetry = if edges.is_undirected() { "symmetric" } else { "general" };
    write!(output, "%%MatrixMarket matrix coordinate {field} {symmetry}\n{size} {size} {}", edges.items().count());
    output.end_line("")?;
    for edge in edges.edges() {
        let [source, target] = numbering.ends(edge);
        // A symmetric matrix stores its lower triangle.
        let (row, column) = if edges.is_undirected() && source < target { (target, source) } else { (source, target) };
        write!(output, "{row} {column}");
        match numbering.weight(edge)? {
            Some(weight) => write!(output, " {}", &*weight.written),
            None if field == "pattern" => {}
            None => return Err(missing_weight(edges, edge)),
        }
        output.end_line("")?;
    }
    Ok(())
}
