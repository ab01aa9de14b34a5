//! Searches a table's first rows for a header that has known headings.

use std::cmp::Reverse;

use super::separators::{self, Sample};
use super::{Layout, Origin};
use crate::error::ReadResult;
use crate::table::assignment::given_columns;
use crate::table::header::Header;
use crate::table::row::Row;
use crate::table::separator::Separator;
use crate::table::source::Source;
use crate::warnings::Warning;
use crate::{Column, LoadOptions, Subject, limits};

pub(super) const SKIPPED_TITLES: Warning =
    Warning::counting("row", "skipped {count} above the header; say `skip = {detail}` if that is right");

/// How many rows are searched.
pub(super) const HEADER_ROWS: usize = 20;

/// What a table is read for, which decides what its header should name.
pub(in crate::table) enum Wanted<'caller> {
    Edges,
    Nodes,
    /// `read_table`'s cells, of a table that may hold edges or nodes.
    Cells,
    /// A folder's table of either. The function knows further headers, which refer to the folder's other tables.
    Member(&'caller dyn Fn(&Header) -> bool),
    /// The function counts the fields that would have a column.
    Records(&'caller dyn Fn(&Header) -> usize),
}

impl Wanted<'_> {
    /// Decides whether a table can be a single column whose cells hold blanks, and how many columns hold names.
    pub(super) fn subject(&self) -> Subject {
        if matches!(self, Self::Nodes | Self::Records(_)) { Subject::Nodes } else { Subject::Edges }
    }
}

pub(super) fn named_by_options(source: &mut Source, wanted: &Wanted) -> ReadResult<Option<Layout>> {
    let options = source.options.clone();
    if given_headings(&options).next().is_none() {
        return Ok(None);
    }
    search(source, wanted.subject(), &|sample, index| {
        let row = &sample.rows[index];
        row.width() <= limits::ATTRIBUTE_NAMES && has_given_headings(&Header::of_row(row), &options, wanted)
    })
}

/// Whether a header has all the headings that options give. In a folder they are shared among the tables.
pub(super) fn has_given_headings(header: &Header, options: &LoadOptions, wanted: &Wanted) -> bool {
    let has =
        |column: &Option<Column>| matches!(column, Some(Column::Heading(text)) if header.find_heading(text).is_some());
    match wanted {
        Wanted::Member(_) => has(&options.source) && has(&options.target) || has(&options.key),
        _ => {
            given_headings(options).next().is_some()
                && given_headings(options).all(|text| header.find_heading(text).is_some())
        }
    }
}

fn given_headings(options: &LoadOptions) -> impl Iterator<Item = &str> {
    given_columns(options)
        .filter_map(|(_, column)| if let Column::Heading(text) = column { Some(text.as_str()) } else { None })
}

pub(super) fn named_by_roles(source: &mut Source, wanted: &Wanted) -> ReadResult<Option<Layout>> {
    // Between blanks, `head tail` may be an edge.
    let names_ends = |header: &Header, separator| {
        header.ends().is_some_and(|ends| ends.are_reserved || separator != Separator::Blanks)
    };
    let names_key = |header: &Header, _| header.key().is_some();
    let mut search_for = |subject, is_known: &dyn Fn(&Header, Separator) -> bool| {
        search(source, subject, &|Sample { layout, rows }, index| {
            may_be_header(rows, index) && is_known(&Header::of_row(&rows[index]), layout.separator)
        })
    };
    let of_edges = match wanted {
        Wanted::Records(count_fields) => return with_most_fields(source, count_fields),
        Wanted::Nodes => None,
        Wanted::Edges | Wanted::Cells => search_for(Subject::Edges, &names_ends)?,
        Wanted::Member(is_known) => {
            search_for(Subject::Edges, &|header, sign| names_ends(header, sign) || is_known(header))?
        }
    };
    // The ends are looked for first, because a table of edges may have an `id` too.
    if of_edges.is_some() || matches!(wanted, Wanted::Edges) {
        Ok(of_edges)
    } else {
        search_for(Subject::Nodes, &names_key)
    }
}

/// The first row that passes the test. One that may be a title is tried last.
fn search(
    source: &mut Source,
    subject: Subject,
    is_header: &dyn Fn(&Sample, usize) -> bool,
) -> ReadResult<Option<Layout>> {
    let samples = separators::samples(source, subject, 0, HEADER_ROWS + 1)?;
    let mut candidates: Vec<_> = samples
        .iter()
        .flat_map(|sample| (0..sample.rows.len().min(HEADER_ROWS)).map(move |index| (sample, index)))
        .collect();
    candidates.sort_by_key(|&(sample, index)| (may_be_title(sample, index), index));
    for (sample, index) in candidates {
        if is_header(sample, index) && !is_text_of_a_cell(source, subject, &samples, sample, index)? {
            return below_titles(source, sample, index).map(Some);
        }
    }
    Ok(None)
}

/// Whether a row that is cut at blanks is unlike the next, as `Flights from Oslo to Rome` is above `origin,dest`.
fn may_be_title(Sample { layout, rows }: &Sample, index: usize) -> bool {
    let width = rows[index].width();
    // In `source target weight`, an edge may lack its weight.
    let is_like_next = rows.get(index + 1).is_some_and(|next| next.width() == width || width == 3 && next.width() == 2);
    layout.separator == Separator::Blanks && !is_like_next
}

/// Whether a row has its headings only because one of its cells was cut, as in `Ben,Chen,moved from savings to checking`.
fn is_text_of_a_cell(
    source: &mut Source,
    subject: Subject,
    samples: &[Sample],
    sample: &Sample,
    index: usize,
) -> ReadResult<bool> {
    let row = &sample.rows[index];
    if sample.layout.separator == Separator::Blanks {
        let likeliest = separators::likeliest(source, subject, row.line - 1)?;
        return Ok(likeliest.layout.separator != Separator::Blanks
            && likeliest.rows.first().is_some_and(|row| row.width() > 1));
    }
    let cuts_no_later_row = sample.rows[index + 1..].iter().all(|later| later.width() < 2);
    let is_like_row_above = |other: &Sample| {
        other
            .rows
            .windows(2)
            .any(|pair| pair[1].line == row.line && pair[1].width() > 1 && pair[0].width() == pair[1].width())
    };
    Ok(row.width() > 1
        && cuts_no_later_row
        && samples.iter().any(|other| other.layout.separator != Separator::Blanks && is_like_row_above(other)))
}

/// The first row to name the most fields, if any names one.
fn with_most_fields(source: &mut Source, count_fields: &dyn Fn(&Header) -> usize) -> ReadResult<Option<Layout>> {
    let samples = separators::samples(source, Subject::Nodes, 0, HEADER_ROWS)?;
    let mut candidates = Vec::new();
    for sample @ Sample { layout, rows } in &samples {
        // Cut at blanks, `Age,First Name` would have a column `Name`.
        let is_miscut = |row: &Row| {
            layout.separator == Separator::Blanks && row.cells().any(|cell| cell.contains(Separator::SIGNS))
        };
        let headers = (0..rows.len()).filter(|&index| may_be_header(rows, index) && !is_miscut(&rows[index]));
        candidates.extend(headers.map(|index| (count_fields(&Header::of_row(&rows[index])), sample, index)));
    }
    // The widest wins a tie, because even the uncut `,name` passes for `name`.
    let named = candidates.into_iter().filter(|&(fields, ..)| fields > 0);
    let best =
        named.min_by_key(|&(fields, sample, index)| (Reverse(fields), index, Reverse(sample.rows[index].width())));
    best.map(|(_, sample, index)| below_titles(source, sample, index)).transpose()
}

fn below_titles(source: &mut Source, Sample { layout, rows }: &Sample, index: usize) -> ReadResult<Layout> {
    let header = &rows[index];
    source.text.warn(SKIPPED_TITLES.about(header.line.saturating_sub(1).to_string()), rows[0].line, index);
    layout.headed_by(header, Origin::Row)
}

/// Whether a row is within the limit on columns, and the rows above it differ enough from it to be titles.
fn may_be_header(rows: &[Row], index: usize) -> bool {
    let row = &rows[index];
    row.width() <= limits::ATTRIBUTE_NAMES
        && rows[..index].iter().all(|title| title.filled_count() != row.filled_count())
}
