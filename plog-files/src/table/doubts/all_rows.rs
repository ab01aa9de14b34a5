//! The doubts that are noted as a table's rows go by.

use foldhash::HashSet;

use super::MAY_BE_HEADER;
use crate::error::excerpt;
use crate::literal::Form;
use crate::numeral::is_digits;
use crate::sink::is_missing;
use crate::table::Table;
use crate::table::assignment::EdgeColumns;
use crate::table::layout::Layout;
use crate::table::row::Row;
use crate::table::separator::Separator;
use crate::table::source::Source;
use crate::text::Text;
use crate::warnings::{self, Warning};

const MAY_BE_COUNTS: Warning = Warning::new(
    "took this row for an edge, but it may count the nodes and edges; say `skip = {detail}` if it does, and `header = false` if not",
);
const TOTAL_ROW: Warning = Warning::new("read the last row, {detail}, like any other; remove it if it holds sums");
const MISSING_ENDS: Warning =
    Warning::counting("end", "took {count} like {detail} for a node's name; remove the row if the name is missing");
const NO_LISTED_NODE: Warning = Warning::new(
    "no edge here meets a node that this load lists; \
     if the edges name the nodes by another column, say which, as in `key = \"name\"`",
);
const NESTED_ENDS: Warning = Warning::new(
    "took a nested value such as {detail} for one node's name; if it lists several, export a row for each",
);

/// The doubts that any table's rows raise as they go by.
#[derive(Default)]
pub(in crate::table) struct RowDoubts {
    /// The line of the first row that repeats the header, and how many do. Joining exports end to end leaves such rows.
    repeated_headers: (u64, usize),
    /// The line and the name of the latest row, if that is like `Total`.
    total: Option<(u64, String)>,
}

impl RowDoubts {
    /// `name_columns` are those in which a row of sums would say so.
    #[inline]
    pub(in crate::table) fn observe(&mut self, row: &Row, layout: &Layout, name_columns: [usize; 2]) {
        if layout.repeats_header(row) {
            self.repeated_headers.0 = if self.repeated_headers.1 == 0 { row.line } else { self.repeated_headers.0 };
            self.repeated_headers.1 += 1;
        }
        self.total = name_columns
            .map(|column| row.cell(column))
            .into_iter()
            .find(|name| is_total(name))
            .map(|name| (row.line, excerpt(name)));
    }

    /// Notes that rows of plain numbers went by.
    pub(in crate::table) fn observe_numbers(&mut self) {
        self.total = None;
    }

    pub(in crate::table) fn report(self, text: &mut Text) {
        text.warn(warnings::HEADERS_AS_ROWS, self.repeated_headers.0, self.repeated_headers.1);
        if let Some((line, name)) = self.total {
            text.warn(TOTAL_ROW.about(name), line, 1);
        }
    }
}

#[inline]
fn is_total(name: &str) -> bool {
    let name = name.strip_suffix(':').unwrap_or(name);
    ["total", "totals", "grand total"].iter().any(|total| total.eq_ignore_ascii_case(name))
}

/// The doubts about a table of edges that only all its rows can settle.
pub(in crate::table) struct EdgeDoubts {
    ends: [usize; 2],
    /// The line of a first row that may give the graph's size, and the number of rows below it if it does.
    counts: Option<(u64, usize)>,
    /// The line of a first row `0,1`, as pandas heads unnamed columns, until one of those names recurs.
    numbered_headings: Option<u64>,
    /// The first row's line, until an edge meets a node that the load lists.
    no_listed_node: Option<u64>,
    /// The line and the text of an end that is a list, as Parquet can hold.
    nested_end: Option<(u64, String)>,
    /// Whether a name would stand in quotes or be a number, so that a bare `NA` is none.
    marks_names: bool,
    /// The line and the text of the first end like `NA`, and how many there are.
    missing_ends: (u64, String, usize),
}

impl EdgeDoubts {
    pub(in crate::table) fn new(table: &Table, columns: &EdgeColumns, source: &Source, lists_nodes: bool) -> Self {
        let rows = table.sample.as_slice();
        let ends = [columns.source, columns.target];
        let first = rows.first().filter(|_| table.layout.header.is_none() && source.options.header.is_none());
        let is_numbered = |first: &&Row| first.cells().zip(0..).all(|(cell, number)| cell == number.to_string());
        Self {
            ends,
            counts: first
                .filter(|_| source.options.skip.is_none())
                .and_then(|first| Some((first.line, stated_row_count(rows)?))),
            numbered_headings: first
                .filter(is_numbered)
                .filter(|_| rows.len() > 1 && table.layout.separator != Separator::Blanks)
                .map(|first| first.line),
            no_listed_node: rows.first().filter(|_| lists_nodes).map(|first| first.line),
            nested_end: rows.iter().find_map(|row| {
                let end = ends.into_iter().find(|&end| row.form(end) == Form::Json)?;
                Some((row.line, excerpt(row.cell(end))))
            }),
            marks_names: marks_names(table, ends),
            missing_ends: (0, String::new(), 0),
        }
    }

    /// Whether a row of plain numbers can go by unseen.
    pub(in crate::table) fn are_settled(&self) -> bool {
        self.numbered_headings.is_none() && self.no_listed_node.is_none()
    }

    #[inline]
    pub(in crate::table) fn observe(&mut self, row: &Row, meets_listed_node: impl FnOnce() -> bool) {
        self.no_listed_node.take_if(|_| meets_listed_node());
        self.numbered_headings
            .take_if(|line| row.line > *line && self.ends.iter().any(|&end| matches!(row.cell(end), "0" | "1")));
        for end in
            self.ends.into_iter().filter(|&end| self.marks_names && !row.is_quoted(end) && is_missing(row.cell(end)))
        {
            if self.missing_ends.2 == 0 {
                self.missing_ends = (row.line, excerpt(row.cell(end)), 0);
            }
            self.missing_ends.2 += 1;
        }
    }

    pub(in crate::table) fn report(self, row_count: usize, source: &mut Source) {
        if let Some((line, _)) = self.counts.filter(|&(_, rows_below)| rows_below.checked_add(1) == Some(row_count)) {
            source.warn(MAY_BE_COUNTS.about(line.to_string()), line);
        }
        self.numbered_headings.into_iter().for_each(|line| source.warn(MAY_BE_HEADER, line));
        self.no_listed_node.into_iter().for_each(|line| source.warn(NO_LISTED_NODE, line));
        self.nested_end.into_iter().for_each(|(line, example)| source.warn(NESTED_ENDS.about(example), line));
        let (line, example, count) = self.missing_ends;
        source.text.warn(MISSING_ENDS.about(example), line, count);
    }
}

/// Whether a table quotes its names even where it need not, as R does, or has only numbers for names.
fn marks_names(table: &Table, ends: [usize; 2]) -> bool {
    /// Among fewer, a word is no surprise.
    const MANY_NUMBERS: usize = 20;
    let ends = || table.sample.iter().flat_map(|row| ends.map(|end| (row, end)));
    let names = || ends().filter(|&(row, end)| row.is_quoted(end) || !is_missing(row.cell(end)));
    let is_quoted_needlessly =
        |(row, end): (&Row, usize)| row.is_quoted(end) && row.cell(end).chars().all(char::is_alphanumeric);
    let headings = table.layout.header.iter().map(|header| (header, 0));
    let quotes_names = names().chain(headings).any(is_quoted_needlessly);
    let is_number = |&(row, end): &(&Row, usize)| is_digits(row.cell(end));
    names().all(|name| is_number(&name) || quotes_names && name.0.is_quoted(name.1))
        && (quotes_names || names().count() >= MANY_NUMBERS)
}

/// The last number in a first row like `NODES EDGES` or `ROWS COLUMNS ENTRIES`, if the other rows have no more nodes than that.
fn stated_row_count(rows: &[Row]) -> Option<usize> {
    let (first, rest) = rows.split_first()?;
    let numbers =
        first.cells().take(first.used_width()).map(|cell| cell.parse().ok()).collect::<Option<Vec<usize>>>()?;
    let (&row_count, sizes) = numbers.split_last().filter(|(_, sizes)| (1..=2).contains(&sizes.len()))?;
    let names: HashSet<_> = rest.iter().flat_map(|row| row.cells().take(2)).collect();
    (row_count > 0 && names.len() <= sizes.iter().fold(0_usize, |sum, &size| sum.saturating_add(size)))
        .then_some(row_count)
}
