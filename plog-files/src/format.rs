//! Tells a file's format from its extension or, failing that, from how it starts.

use crate::error::{ReadError, ReadResult};
use crate::file_name::FileName;
use crate::text::Text;

/// A format that has a reader.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    /// CSV, TSV, or an edge list.
    Table,
    AdjacencyList,
    Dimacs,
    MatrixMarket,
    GraphMl,
    Gml,
    Dot,
    Json,
    Gexf,
    Pajek,
    Sif,
    Parquet,
    Workbook,
}

impl Format {
    /// A format that has no reader is an error, so that it is never misread as a table.
    pub(crate) fn of(name: &FileName, text: &mut Text) -> ReadResult<Self> {
        let other = match name.extension.as_str() {
            "adj" | "adjlist" => return Ok(Self::AdjacencyList),
            "gr" => return Ok(Self::Dimacs),
            "mtx" => return Ok(Self::MatrixMarket),
            "graphml" | "xml" => return Ok(Self::GraphMl),
            "gml" => return Ok(Self::Gml),
            "dot" | "gv" => return Ok(Self::Dot),
            "json" => return Ok(Self::Json),
            "svg" => return Err(ReadError::whole("it is a picture, which plog draws but does not read")),
            "jsonl" | "ndjson" => return Ok(Self::Json),
            "col" => return Ok(Self::Dimacs),
            "gexf" => return Ok(Self::Gexf),
            "net" => return Ok(Self::Pajek),
            "sif" => return Ok(Self::Sif),
            "parquet" => return Ok(Self::Parquet),
            "xlsx" => return Ok(Self::Workbook),
            "graph" => "METIS",
            _ => {
                let start = text.peek()?.trim_start().to_ascii_lowercase();
                if start.starts_with("version https://git-lfs.") {
                    return Err(ReadError::at(1, "this is only Git LFS's pointer to the file; run `git lfs pull`"));
                } else if start.starts_with("<!doctype html") || start.starts_with("<html") {
                    return Err(ReadError::at(1, "this is a web page; download the raw file instead"));
                } else if !start.starts_with("*vertices ") {
                    return Ok(format_that_starts(&start));
                }
                "Pajek"
            }
        };
        Err(ReadError::whole(format!("{other} is not a format that plog reads; export the graph as GraphML or CSV")))
    }
}

/// The format that text with this start, in lower case, must have.
fn format_that_starts(start: &str) -> Format {
    let opens =
        |first: &str, second: &str| start.strip_prefix(first).is_some_and(|rest| rest.trim_start().starts_with(second));
    let is_dimacs_comment = |line: &str| matches!(line.split_whitespace().next(), None | Some("c"));
    if start.starts_with("<?xml")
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
    } else if start.lines().find(|line| !is_dimacs_comment(line)).is_some_and(|line| line.starts_with("p sp ")) {
        Format::Dimacs
    } else {
        Format::Table
    }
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
