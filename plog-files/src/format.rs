//! Tells a file's format from its extension or, failing that, from how it starts.

use crate::file_name::FileName;
use crate::problem::{Problem, Reading};
use crate::text::Text;

/// A format that has a reader.
pub(crate) enum Format {
    /// CSV, TSV, or an edge list.
    Table,
    AdjacencyList,
}

impl Format {
    /// A format that has no reader is an error, so that it is never misread as a table.
    pub(crate) fn of(name: &FileName, text: &mut Text) -> Reading<Self> {
        let other = match name.extension.as_str() {
            "adj" | "adjlist" => return Ok(Self::AdjacencyList),
            "gr" => "DIMACS",
            "mtx" => "Matrix Market",
            "graphml" | "xml" => "GraphML",
            "gml" => "GML",
            "dot" | "gv" => "DOT",
            "json" => "JSON",
            "gexf" => "GEXF",
            "net" => "Pajek",
            "graph" => "METIS",
            _ => match format_that_starts(&text.peek()?.trim_start().to_ascii_lowercase()) {
                Some(other) => other,
                None => return Ok(Self::Table),
            },
        };
        Err(Problem::whole(format!(
            "{other} is not a format that plog reads; export the graph as CSV, TSV or an edge list"
        )))
    }
}

/// The format that text with this start, in lower case, must have.
fn format_that_starts(start: &str) -> Option<&'static str> {
    let opens =
        |first: &str, second: &str| start.strip_prefix(first).is_some_and(|rest| rest.trim_start().starts_with(second));
    let first_line = start.lines().next().unwrap_or_default().trim_end();
    let is_dimacs_comment = |line: &str| matches!(line.split_whitespace().next(), None | Some("c"));
    if start.starts_with("<?xml") || start.starts_with("<graphml") {
        Some("XML")
    } else if opens("{", "\"") || opens("[", "{") {
        Some("JSON")
    } else if start.starts_with("%%matrixmarket") || start.starts_with("%matrixmarket") {
        Some("Matrix Market")
    } else if opens("graph", "[") || start.starts_with("creator \"") && start.contains('[') {
        Some("GML")
    } else if opens_dot_graph(first_line) {
        Some("DOT")
    } else if start.lines().find(|line| !is_dimacs_comment(line)).is_some_and(|line| line.starts_with("p sp ")) {
        Some("DIMACS")
    } else {
        None
    }
}

/// Whether a line is like `strict digraph name {`.
fn opens_dot_graph(line: &str) -> bool {
    let Some((before, _)) = line.split_once('{') else { return false };
    let mut words = before.split_whitespace().skip_while(|&word| word == "strict");
    // `graph theory {'weight': 1}` is an edge.
    matches!(words.next(), Some("graph" | "digraph")) && !line.contains("{'") && !line.ends_with("{}")
}
