//! Doubts about a file. Each cause is reported once, with its first line and a count.

use plog_rt::Io;

/// A cause for a warning.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Doubt {
    LegacyBytes,
    TagsAsComments,
    SkippedTitles,
    /// Holds the headings of the columns that were taken for names.
    GuessedHeader(String),
    /// Holds the headings that were assumed.
    UnnamedColumns(String),
    AdjacencyList,
    RepeatedHeadings,
    NoRows,
    RepeatedNodes,
    RepeatedEdges,
    InventedNames,
    ValuesLeftOut,
}

impl Doubt {
    fn describe(&self, count: usize) -> String {
        let counted = |noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        match self {
            Self::LegacyBytes => format!(
                "the text is not UTF-8; read {} as Windows-1252, so export it as UTF-8 if that is wrong",
                counted("byte")
            ),
            Self::TagsAsComments => {
                format!("took {} starting with `#` or `%` for comments; quote a name that starts so", counted("line"))
            }
            Self::SkippedTitles => format!("skipped {} above the header", counted("row")),
            Self::GuessedHeader(headings) => format!("took this row for a header, with the nodes' names in {headings}"),
            Self::UnnamedColumns(headings) => {
                format!("{} and no header; took the first for {headings}", counted("column"))
            }
            Self::AdjacencyList => "read as an adjacency list, because the rows have many lengths".to_owned(),
            Self::RepeatedHeadings => format!("added the column's number to {}", counted("repeated heading")),
            Self::NoRows => "the table has no rows".to_owned(),
            Self::RepeatedNodes => format!("{}; the last values win", counted("repeated node")),
            Self::RepeatedEdges => {
                format!("{}; the last values win (`read_table` gives every row)", counted("repeated edge"))
            }
            Self::InventedNames => format!("made up a name like `_1` for {} that no name finds", counted("node")),
            Self::ValuesLeftOut => format!(
                "left out {} that a table cannot hold: an edge, an empty string, or a node outside the graph",
                counted("value")
            ),
        }
    }
}

/// The doubts about one file, in the order of their lines.
#[derive(Default)]
pub(crate) struct Warnings(Vec<Warning>);

struct Warning {
    doubt: Doubt,
    first_line: u64,
    count: usize,
}

impl Warnings {
    /// Notes `count` cases of a doubt, of which the first is on `first_line`.
    pub(crate) fn add(&mut self, doubt: Doubt, first_line: u64, count: usize) {
        match self.0.iter_mut().find(|warning| warning.doubt == doubt) {
            Some(warning) => warning.count += count,
            None if count > 0 => {
                let position = self.0.partition_point(|warning| warning.first_line <= first_line);
                self.0.insert(position, Warning { doubt, first_line, count });
            }
            None => {}
        }
    }

    pub(crate) fn absorb(&mut self, others: Self) {
        for Warning { doubt, first_line, count } in others.0 {
            self.add(doubt, first_line, count);
        }
    }

    pub(crate) fn first_line(&self, doubt: &Doubt) -> Option<u64> {
        self.0.iter().find(|warning| warning.doubt == *doubt).map(|warning| warning.first_line)
    }

    pub(crate) fn report(self, path: &str, io: &mut Io) {
        for Warning { doubt, first_line, count } in self.0 {
            io.warn(&format!("{path}:{first_line}: {}", doubt.describe(count)));
        }
    }
}
