//! The row numbers that R and pandas write in a first column, which are no end of an edge.

use super::header::Header;
use super::row::Row;
use crate::numeral::is_digits;

/// What pandas and R call such a column when they have read it back.
const HEADINGS: [&str; 3] = ["", "unnamed: 0", "...1"];

pub(super) fn are_in(header: &Header, rows: &[Row]) -> bool {
    header.headings.first().is_some_and(|first| HEADINGS.contains(&first.role.as_str())) && count_up(rows)
}

/// Whether a header leaves out the heading of the row numbers, or the corner of a matrix, as R's `write.table` does.
pub(super) fn is_one_cell_short(header: &Row, rows: &[Row]) -> bool {
    let all_are_longer = rows.iter().all(|row| row.width() == header.width() + 1);
    // A separator at the end of each row makes no column.
    let fills_last_column = rows.iter().any(|row| row.used_width() > header.width());
    // After a filter, R's row numbers have gaps. It quotes them.
    let are_numbered = count_up(rows) || rows.iter().all(|row| row.is_quoted(0) && is_digits(row.cell(0)));
    all_are_longer && fills_last_column && (are_numbered || are_side_names(header.cells(), rows))
}

/// Whether the rows start with the same names as a matrix has along its top. The rows may be only the first.
pub(super) fn are_side_names<'row>(top: impl Iterator<Item = &'row str>, rows: &[Row]) -> bool {
    let top: Vec<_> = top.take(super::SAMPLE_ROWS).collect();
    rows.iter().map(|row| row.cell(0)).eq(top)
}

pub(super) fn count_up(rows: &[Row]) -> bool {
    let counts_from = |first: usize| rows.iter().zip(first..).all(|(row, number)| row.cell(0) == number.to_string());
    !rows.is_empty() && (counts_from(0) || counts_from(1))
}
