//! What may have been misread in a table. Each doubt is a warning that names the option which settles it, or else the fix.
//! None changes what is loaded.

use foldhash::HashSet;

use super::Table;
use super::assignment::EdgeColumns;
use super::row::Row;
use super::separator::Separator;
use super::source::Source;
use crate::error::{ReadError, ReadResult, excerpt};
use crate::numeral::{Numeral, is_digits};
use crate::sink::is_missing;
use crate::text::Text;
use crate::warnings::{self, Warning};

const UNNAMED_COLUMNS: Warning = Warning::counting("column", "{count} and no header; took the first for {detail}");
const TEXT_AS_WEIGHT: Warning = Warning::new(
    "there is no header, so the text in column 3 is the `weight`; \
     if it is not, give the columns their roles, as in `label_column = 2`, or say `format = \"adjlist\"`",
);
const MAY_BE_MATRIX: Warning =
    Warning::new("read this square of 0s and 1s as a list of edges; if it is a matrix, say `format = \"matrix\"`");
const MAY_BE_ADJACENCY_LIST: Warning = Warning::new(
    "took only the first two names in each row for an edge; if a row is a node and its targets, say `format = \"adjlist\"`",
);
const MAY_BE_HEADER: Warning =
    Warning::new("took this row for data, but it may be a header; say `header = true` or `header = false`");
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

/// The doubts that the first rows of a table of edges raise. `a -> b` is an error, because `->` would be every target.
pub(super) fn of_first_edges(table: &Table, columns: &EdgeColumns, source: &mut Source) -> ReadResult<()> {
    let rows = table.sample.as_slice();
    let Some(first) = rows.first() else { return Ok(()) };
    let options = &source.options;
    let are_ends_guessed = table.named_ends.is_none() && (options.source.is_none() || options.target.is_none());
    let is_format_guessed = are_ends_guessed && options.format.is_none() && options.label_column.is_none();
    let is_header_guessed = options.header.is_none() && !table.has_own_header();
    if is_header_guessed && has_headings_in_first_row(rows, &[columns.source, columns.target]) {
        source.warn(MAY_BE_HEADER, first.line);
    }
    if is_format_guessed && is_square_of_bits(rows, usize::from(table.has_row_numbers)) {
        source.warn(MAY_BE_MATRIX, first.line);
    } else if table.layout.header.is_some() || !are_ends_guessed {
    } else if is_format_guessed && are_rows_of_names(rows) {
        source.warn(MAY_BE_ADJACENCY_LIST, first.line);
    } else if columns.target == 1 && rows.iter().all(has_arrow) {
        let cause = format!("{} would be the target of each edge", excerpt(first.cell(1)));
        return Err(ReadError::at(first.line, format!("{cause}; say `source = 1` and `target = 3`")));
    } else if columns.label.is_none() && rows.iter().all(has_text_weight) {
        source.warn(TEXT_AS_WEIGHT, first.line);
    } else if columns.label.is_none() {
        warn_of_unnamed_columns(
            table,
            3,
            "source, target, weight; say `source = 1` and `target = 2`, or other columns",
            source,
        );
    }
    Ok(())
}

/// The doubts that the first rows of a table of nodes raise.
pub(super) fn of_first_nodes(table: &Table, key: usize, source: &mut Source) {
    if source.options.header.is_none() && !table.has_own_header() && has_headings_in_first_row(&table.sample, &[key]) {
        source.warn(MAY_BE_HEADER, table.sample[0].line);
    }
    if table.layout.header.is_none() && source.options.key.is_none() {
        warn_of_unnamed_columns(table, 1, "id; say `key = 1`, or another column", source);
    }
}

fn warn_of_unnamed_columns(table: &Table, named_columns: usize, detail: &str, source: &mut Source) {
    // Of equals `max_by_key` takes the last, and the first should be named.
    if let Some(widest) = table.sample.iter().rev().max_by_key(|row| row.used_width())
        && widest.used_width() > named_columns
    {
        source.text.warn(UNNAMED_COLUMNS.about(detail), widest.line, widest.used_width());
    }
}

/// Whether a first row that was taken for data has words for names, where all the other rows have numbers, or has the
/// headings of ends and its names do not recur.
fn has_headings_in_first_row(rows: &[Row], name_columns: &[usize]) -> bool {
    let Some((first, rest)) = rows.split_first().filter(|(_, rest)| !rest.is_empty()) else { return false };
    let names = |row| name_columns.iter().map(move |&column| Row::cell(row, column));
    let recurs = rest.iter().flat_map(names).any(|later| names(first).any(|name| name == later));
    let are_words_above_numbers =
        names(first).all(|name| Numeral::parse(name).is_none()) && rest.iter().flat_map(names).all(is_digits);
    are_words_above_numbers || !recurs && super::header::Header::of_row(first).ends().is_some()
}

fn is_square_of_bits(rows: &[Row], first_column: usize) -> bool {
    let is_bit = |cell: &str| {
        Numeral::parse(cell).and_then(|number| number.to_whole()).is_some_and(|number| matches!(number, 0 | 1))
    };
    let side = rows[0].used_width().saturating_sub(first_column);
    let is_row =
        |row: &Row| row.used_width() == first_column + side && row.cells().skip(first_column).take(side).all(is_bit);
    side >= 2 && rows.len() == side.min(super::SAMPLE_ROWS) && rows.iter().all(is_row)
}

/// Whether rows of unequal length hold only names, or each starts like `ann:`.
fn are_rows_of_names(rows: &[Row]) -> bool {
    let is_name = |cell: &str| !cell.starts_with('{') && cell.parse::<f64>().is_err() && Numeral::parse(cell).is_none();
    let are_unequal = rows.iter().any(|row| row.used_width() != rows[0].used_width());
    let has_third = rows.iter().any(|row| row.used_width() > 2);
    are_unequal && has_third && rows.iter().all(|row| row.cells().skip(2).all(is_name))
        || rows.iter().all(|row| row.cell(0).ends_with(':'))
}

pub(super) fn has_arrow(row: &Row) -> bool {
    row.used_width() > 2 && ["->", "-->", "=>", "--", "<-", "<->", "→", "-"].contains(&row.cell(1))
}

/// Whether a row ends in a third cell that is neither a number, nor missing, nor networkx's attributes.
pub(super) fn has_text_weight(row: &Row) -> bool {
    let cell = row.cell(2);
    row.used_width() == 3
        && !cell.starts_with('{')
        && Numeral::parse(cell).is_none()
        && cell.parse::<f64>().is_err()
        && !is_missing(cell)
}

/// The doubts that any table's rows raise as they go by.
#[derive(Default)]
pub(super) struct RowDoubts {
    /// The line of the first row that repeats the header, and how many do. Joining exports end to end leaves such rows.
    repeated_headers: (u64, usize),
    /// The line and the name of the latest row, if that is like `Total`.
    total: Option<(u64, String)>,
}

impl RowDoubts {
    /// `name_columns` are those in which a row of sums would say so.
    #[inline]
    pub(super) fn observe(&mut self, row: &Row, layout: &super::Layout, name_columns: [usize; 2]) {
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
    pub(super) fn observe_numbers(&mut self) {
        self.total = None;
    }

    pub(super) fn report(self, text: &mut Text) {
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
pub(super) struct EdgeDoubts {
    ends: [usize; 2],
    /// The line of a first row that may give the graph's size, and the number of rows below it if it does.
    counts: Option<(u64, usize)>,
    /// The line of a first row `0,1`, as pandas heads unnamed columns, until one of those names recurs.
    numbered_headings: Option<u64>,
    /// The first row's line, until an edge meets a node that the load lists.
    no_listed_node: Option<u64>,
    /// Whether a name would stand in quotes or be a number, so that a bare `NA` is none.
    marks_names: bool,
    /// The line and the text of the first end like `NA`, and how many there are.
    missing_ends: (u64, String, usize),
}

impl EdgeDoubts {
    pub(super) fn new(table: &Table, columns: &EdgeColumns, source: &Source, lists_nodes: bool) -> Self {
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
            marks_names: marks_names(table, ends),
            missing_ends: (0, String::new(), 0),
        }
    }

    /// Whether a row of plain numbers can go by unseen.
    pub(super) fn are_settled(&self) -> bool {
        self.numbered_headings.is_none() && self.no_listed_node.is_none()
    }

    #[inline]
    pub(super) fn observe(&mut self, row: &Row, meets_listed_node: impl FnOnce() -> bool) {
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

    pub(super) fn report(self, row_count: usize, source: &mut Source) {
        if let Some((line, _)) = self.counts.filter(|&(_, rows_below)| rows_below.checked_add(1) == Some(row_count)) {
            source.warn(MAY_BE_COUNTS.about(line.to_string()), line);
        }
        self.numbered_headings.into_iter().for_each(|line| source.warn(MAY_BE_HEADER, line));
        self.no_listed_node.into_iter().for_each(|line| source.warn(NO_LISTED_NODE, line));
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
