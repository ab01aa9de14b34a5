//! Warnings about a file. Each cause is reported once, with its first line and a count.

use plog_rt::Io;

/// A cause for a warning.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum WarningKind {
    LegacyBytes,
    TagsAsComments,
    RowsAsComments,
    TrailingComments,
    SkippedTitles,
    /// Holds the headings of the columns that were taken for names.
    GuessedHeader(String),
    /// Holds the headings that were assumed.
    UnnamedColumns(String),
    TextAsWeight,
    DoubtfulTimes,
    AdjacencyList,
    HeadersAsRows,
    RepeatedHeadings,
    NoRows,
    RepeatedNodes,
    RepeatedEdges(Winner),
    UnequalMirrors(Winner),
    ParallelEdges,
    RepeatedValues,
    UnlistedEnds,
    LaterGraphs,
    StrayXmlAttributes,
    Positions,
    InventedNames,
    NumberedNodes,
    RenamedAttributes,
    /// Holds the format's name.
    ValuesLeftOut(&'static str),
    ReferencesLeftOut,
    EmptyRows,
    OneWayEdges,
    /// Holds the noun for what was.
    LeftOut(&'static str),
}

/// Which values an edge gets, if several rows list it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Winner {
    LastValues,
    LeastWeight,
}

impl Winner {
    fn describe(self) -> &'static str {
        match self {
            Self::LastValues => "the last values win (a `multigraph` keeps every row)",
            Self::LeastWeight => "the least weight wins (a `multigraph` keeps every row)",
        }
    }
}

impl WarningKind {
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
            Self::RowsAsComments => {
                format!(
                    "took {} with a row's cells for comments; quote a cell that starts with `#` or `%`",
                    counted("line")
                )
            }
            Self::TrailingComments => format!("took what follows `#` on {} for a comment", counted("line")),
            Self::TextAsWeight => "there is no header, so the text in column 3 is the `weight`; \
                                   if it is not, add a header like `source label target`"
                .to_owned(),
            Self::DoubtfulTimes => format!(
                "took {} for milliseconds, which gives a time early in 1970; for seconds or days, declare an `int`",
                counted("small number")
            ),
            Self::HeadersAsRows => format!("read {} of the header as data; remove any that is not", counted("repeat")),
            Self::StrayXmlAttributes => {
                format!("skipped {} that GraphML does not define; put values in `data`", counted("XML attribute"))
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
            Self::RepeatedEdges(winner) => format!("{}; {}", counted("repeated edge"), winner.describe()),
            Self::UnequalMirrors(winner) => {
                format!("{} listed both ways with different values; {}", counted("edge"), winner.describe())
            }
            Self::ParallelEdges => format!("{}; every row is kept, as in a multigraph", counted("repeated edge")),
            Self::RepeatedValues => format!("{} of one node or edge; the last wins", counted("repeated attribute")),
            Self::UnlistedEnds => format!("added {} that only an edge names", counted("node")),
            Self::LaterGraphs => format!("skipped {} after the first", counted("graph")),
            Self::Positions => {
                "took the edges' ends for positions among the nodes, because some are no `id`".to_owned()
            }
            Self::InventedNames => format!("made up a name like `_1` for {} that no name finds", counted("node")),
            Self::NumberedNodes => format!("numbered {} in order, because this format holds no names", counted("node")),
            Self::RenamedAttributes => format!("respelt {} that this format cannot hold", counted("attribute name")),
            Self::ValuesLeftOut(format) => format!(
                "left out {} that {format} cannot hold: an edge, an empty string, or a node outside the graph",
                counted("value")
            ),
            Self::ReferencesLeftOut => {
                format!("left out {} that no file can hold: an edge, or a node outside the graph", counted("value"))
            }
            Self::OneWayEdges => {
                format!("wrote {} one way, because this format has only directed ones", counted("undirected edge"))
            }
            Self::EmptyRows => format!("wrote {} with no value, which a load skips", counted("row")),
            Self::LeftOut(noun) => format!("left out {} that this format cannot hold", counted(noun)),
        }
    }
}

/// The warnings about one file, in the order of their lines.
#[derive(Default)]
pub(crate) struct Warnings(Vec<Warning>);

struct Warning {
    /// Set only if the warning is about another file than the one that was asked for.
    other_file: Option<String>,
    kind: WarningKind,
    first_line: u64,
    count: usize,
}

impl Warnings {
    /// Notes `count` occurrences of a warning, of which the first is on `first_line`.
    pub(crate) fn add(&mut self, kind: WarningKind, first_line: u64, count: usize) {
        if count > 0 {
            self.insert(Warning { other_file: None, kind, first_line, count });
        }
    }

    pub(crate) fn absorb(&mut self, others: Self) {
        others.0.into_iter().for_each(|warning| self.insert(warning));
    }

    /// The same warnings, found in a file that the one being read depends on.
    pub(crate) fn caused_by(mut self, path: &str) -> Self {
        self.0.iter_mut().for_each(|warning| warning.other_file = Some(path.to_owned()));
        self
    }

    pub(crate) fn first_line(&self, kind: &WarningKind) -> Option<u64> {
        let is_that = |warning: &&Warning| warning.kind == *kind && warning.other_file.is_none();
        self.0.iter().find(is_that).map(|warning| warning.first_line)
    }

    pub(crate) fn report(self, path: &str, io: &mut Io) {
        for Warning { other_file, kind, first_line, count } in self.0 {
            io.warn(&format!("{}:{first_line}: {}", other_file.as_deref().unwrap_or(path), kind.describe(count)));
        }
    }

    fn insert(&mut self, new: Warning) {
        match self.0.iter_mut().find(|known| known.kind == new.kind && known.other_file == new.other_file) {
            Some(known) => known.count += new.count,
            None => self.0.insert(self.0.partition_point(|known| known.first_line <= new.first_line), new),
        }
    }
}
