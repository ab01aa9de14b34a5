//! The likeliest layout of a table whose first rows have no known heading.

use super::search::{HEADER_ROWS, SKIPPED_TITLES};
use super::separators::{self, Sample};
use super::{Layout, Origin, Wanted};
use crate::error::ReadResult;
use crate::numeral::{Numeral, is_digits};
use crate::table::row::Row;
use crate::table::separator::Separator;
use crate::table::source::Source;
use crate::table::{adjacency, row_numbers};
use crate::warnings::Warning;
use crate::{Column, Subject};

const LONE_NUMBERS: Warning = Warning::counting(
    "line",
    "passed over {count} with a lone number, which may count the nodes or edges; say `skip = {detail}` if that is right",
);

pub(super) fn layout(source: &mut Source, wanted: &Wanted) -> ReadResult<Layout> {
    let Sample { mut layout, mut rows } = separators::likeliest(source, wanted.subject(), 0)?;
    if matches!(wanted, Wanted::Edges)
        && !adjacency::is_likely(&rows)
        && let Some((count, warning)) = preamble(&rows, source)
    {
        layout.preamble_lines = rows[count - 1].last_line;
        source.text.warn(warning.about(layout.preamble_lines.to_string()), rows[0].line, count);
        rows.drain(..count);
    }
    let needs_header = source.options.header.unwrap_or(matches!(wanted, Wanted::Records(_)));
    match rows.split_first() {
        Some((first, _)) if needs_header && !first.is_empty() => layout.headed_by(first, Origin::Row),
        // Whatever spoilt the sample is still to be reported.
        _ if needs_header => layout.headed_by_first_row(source),
        Some((first, rest))
            if source.options.header.is_none() && looks_like_header(first, rest, &layout, source, wanted) =>
        {
            layout.headed_by(first, Origin::Guess)
        }
        _ => Ok(layout),
    }
}

/// How many of the first rows have a single cell, and so are no edges: one or two counts, or a spreadsheet's titles.
fn preamble(rows: &[Row], source: &Source) -> Option<(usize, Warning)> {
    // `,a` heads a matrix of one column.
    let count = rows.iter().position(|row| row.filled_count() != 1 || row.cell(0).is_empty() && !source.is_grid())?;
    let are_numbers = rows[..count].iter().all(|row| is_digits(row.cell(0)));
    match count {
        1 | 2 if are_numbers => Some((count, LONE_NUMBERS)),
        1..HEADER_ROWS if source.is_spreadsheet() && source.options.header != Some(false) => {
            Some((count, SKIPPED_TITLES))
        }
        _ => None,
    }
}

fn looks_like_header(first: &Row, rest: &[Row], layout: &Layout, source: &Source, wanted: &Wanted) -> bool {
    let is_number = |cell: &str| Numeral::parse(cell).is_some();
    let name_columns = name_columns(source, wanted.subject());
    let names: Vec<_> = name_columns.iter().map(|&column| first.cell(column)).filter(|name| !name.is_empty()).collect();
    let recurs = rest.iter().any(|row| name_columns.iter().any(|&column| names.contains(&row.cell(column))));
    if first.is_empty() {
        return false;
    }
    // These head a matrix or a data frame, so their names may be numbers, and may recur.
    let lacks_first_name =
        first.cell(0).is_empty() && name_columns.contains(&0) && matches!(wanted, Wanted::Edges | Wanted::Nodes);
    let may_be_short = layout.separator != Separator::Blanks || first.is_quoted(0);
    if lacks_first_name && !rest.is_empty() || may_be_short && row_numbers::is_one_cell_short(first, rest) {
        return true;
    }
    let has_number_below = rest.first().is_some_and(|second| second.cells().take(first.used_width()).any(is_number));
    !recurs && !first.cells().any(is_number) && (source.is_spreadsheet() || has_number_below)
}

/// The columns that hold names, if no heading says which do.
fn name_columns(source: &Source, subject: Subject) -> Vec<usize> {
    let position = |option: &Option<Column>, usual| match option {
        Some(Column::Number(number)) => usize::try_from(number.saturating_sub(1)).unwrap_or(usual),
        _ => usual,
    };
    match subject {
        Subject::Edges => vec![position(&source.options.source, 0), position(&source.options.target, 1)],
        Subject::Nodes => vec![position(&source.options.key, 0)],
    }
}
