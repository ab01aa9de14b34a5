//! Tells a file's format from how it starts.

use super::Format;
use crate::error::{ReadError, ReadResult};
use crate::text::Text;

/// The first bytes of the binary formats that have no reader, each with its extension.
const UNREAD: [(&[u8], &str); 7] = [
    (b"PK\x03\x04", "zip"),
    (b"SQLite format 3\0", "sqlite"),
    (b"ARROW1\0", "arrow"),
    (b"\xd0\xcf\x11\xe0", "xls"),
    (b"\x28\xb5\x2f\xfd", "zst"),
    (b"\xfd7zXZ", "xz"),
    (b"\x80\x04\x95", "pickle"),
];

pub(super) fn format_of(text: &mut Text) -> ReadResult<Format> {
    let signature = text.signature();
    // A table could start with the name `PAR1`, but not with the control character that follows it in Parquet.
    if signature.starts_with(b"PAR1\x15") {
        return Ok(Format::Parquet);
    }
    if let Some((_, extension)) = UNREAD.iter().find(|(start, _)| signature.starts_with(start)) {
        super::refuse_if_unread(extension)?;
    }
    let start = text.peek()?.trim_start().to_ascii_lowercase();
    if start.starts_with("version https://git-lfs.") {
        Err(ReadError::at(1, "this is only Git LFS's pointer to the file; run `git lfs pull`"))
    } else if start.starts_with("<!doctype html") || start.starts_with("<html") {
        Err(ReadError::at(1, "this is a web page; download the raw file instead"))
    } else {
        if start.starts_with("nodedef>") && start.contains("\nedgedef>") {
            super::refuse_if_unread("gdf")?;
        }
        Ok(format_that_starts(&start))
    }
}

/// The format that text with this start, in lower case, must have.
fn format_that_starts(start: &str) -> Format {
    let opens =
        |first: &str, second: &str| start.strip_prefix(first).is_some_and(|rest| rest.trim_start().starts_with(second));
    let is_dimacs_comment = |line: &str| matches!(line.split_whitespace().next(), None | Some("c"));
    if start.starts_with("*vertices ") || start.starts_with("*network") && start.contains("*vertices") {
        Format::Pajek
    } else if start.starts_with("<gexf") && start.contains("<graph") {
        Format::Gexf
    } else if start.starts_with("<?xml")
        || start.starts_with("<graphml")
        || start.starts_with("<!--") && start.contains("<graphml")
    {
        Format::GraphMl
    } else if opens("{", "\"") || opens("[", "{") {
        Format::Json
    } else if start.starts_with("%%matrixmarket") || start.starts_with("%matrixmarket") {
        Format::MatrixMarket
    } else if opens("graph", "[") || start.starts_with("creator \"") && start.contains('[') {
        Format::Gml
    } else if opens_dot_graph(after_dot_comments(start)) {
        Format::Dot
    } else if start.lines().find(|line| !is_dimacs_comment(line)).is_some_and(is_dimacs_problem) {
        Format::Dimacs
    } else {
        Format::Table
    }
}

/// In an edge list, `p edge 3` is an edge with a weight.
fn is_dimacs_problem(line: &str) -> bool {
    let words: Vec<_> = line.split_whitespace().collect();
    line.starts_with("p sp ") || matches!(words[..], ["p", "edge" | "col", _, _])
}

fn after_dot_comments(mut text: &str) -> &str {
    let comments = [("//", "\n"), ("#", "\n"), ("/*", "*/")];
    while let Some((_, rest)) = comments.iter().find_map(|(open, close)| text.strip_prefix(open)?.split_once(close)) {
        text = rest.trim_start();
    }
    text
}

/// Whether text starts like `strict digraph name {`, whose brace may start the next line.
fn opens_dot_graph(text: &str) -> bool {
    let Some((before, after)) = text.split_once('{') else { return false };
    let rest_of_line = after.lines().next().unwrap_or_default().trim_end();
    let mut words = before.split_whitespace().skip_while(|&word| word == "strict");
    // `graph theory {'weight': 1}` is an edge.
    matches!(words.next(), Some("graph" | "digraph"))
        && !before.trim_end().contains(['\n', '\r'])
        && !rest_of_line.starts_with('\'')
        && rest_of_line != "}"
}
