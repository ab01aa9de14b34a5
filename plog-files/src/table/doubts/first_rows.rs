//! The doubts that a table's first rows raise about its header and its shape.

use super::MAY_BE_HEADER;
use crate::numeral::{Numeral, is_digits};
use crate::roles::Ends;
use crate::sink::is_missing;
use crate::table::assignment::{EdgeColumns, spelt};
use crate::table::header::Header;
use crate::table::row::Row;
use crate::table::source::Source;
use crate::table::{SAMPLE_ROWS, Table, row_numbers};
use crate::warnings::Warning;

const UNNAMED_COLUMNS: Warning = Warning::counting("column", "{count} and no header; took the first for {detail}");
const TEXT_AS_WEIGHT: Warning = Warning::new(
    "there is no header, so the text in column 3 is the `weight`; \
     if it is not, give the columns their roles, as in `label_column = 2`, or say `format = \"adjlist\"`",
);
const MAY_BE_MATRIX: Warning =
    Warning::new("read this square of numbers as a list of edges; if it is a matrix, say `format = \"matrix\"`");
const MAY_BE_ADJACENCY_LIST: Warning = Warning::new(
    "took only the first two names in each row for an edge; if a row is a node and its targets, say `format = \"adjlist\"`",
);
const MAY_BE_LABELS: Warning = Warning::new(
    "there is no header, so the words in column 2 are the targets; if they are labels, say `label_column = 2`",
);
const OTHER_ENDS: Warning =
    Warning::new("two pairs of headings could be the ends, and the usual ones won; for the others, say {detail}");

/// The doubts that the first rows of a table of edges raise.
pub(in crate::table) fn of_first_edges(table: &Table, columns: &EdgeColumns, source: &mut Source) {
    let rows = table.sample.as_slice();
    let Some(first) = rows.first() else { return };
    let options = &source.options;
    let are_ends_given = options.source.is_some() && options.target.is_some();
    let are_ends_guessed = table.named_ends.is_none() && !are_ends_given;
    let are_roles_guessed = are_ends_guessed && columns.label.is_none();
    let is_format_guessed = are_roles_guessed && options.format.is_none();
    let has_header = table.layout.header.is_some();

    if options.header.is_none()
        && !table.has_own_header()
        && has_headings_in_first_row(rows, &[columns.source, columns.target])
    {
        source.warn(MAY_BE_HEADER, first.line);
    }
    if let Some(advice) = rival_ends(table).filter(|_| !are_ends_given) {
        source.warn(OTHER_ENDS.about(advice), table.layout.header_line());
    }
    if is_format_guessed && may_be_matrix(table) {
        source.warn(MAY_BE_MATRIX, first.line);
    } else if !has_header && is_format_guessed && are_rows_of_names(rows) {
        source.warn(MAY_BE_ADJACENCY_LIST, first.line);
    } else if !has_header && are_roles_guessed && rows.iter().all(has_text_weight) {
        source.warn(TEXT_AS_WEIGHT, first.line);
    } else if !has_header && are_roles_guessed && are_numbered_triples(rows) {
        source.warn(MAY_BE_LABELS, first.line);
    } else if !has_header && are_roles_guessed {
        warn_of_unnamed_columns(
            table,
            3,
            "source, target, weight; say `source = 1` and `target = 2`, or other columns",
            source,
        );
    }
}

/// The options that pick `origin` and `dest` in `origin,dest,from,to`, where the usual ends win but may be dates.
fn rival_ends(table: &Table) -> Option<String> {
    let chosen = table.named_ends.filter(|ends| ends.are_reserved)?;
    let earlier = &table.header.headings[..chosen.source.min(chosen.target)];
    let rival = Ends::among(&earlier.iter().map(|heading| heading.role.as_str()).collect::<Vec<_>>())
        .filter(|ends| !ends.are_reserved)?;
    Some(format!(
        "{} and {}",
        spelt("source", rival.source, &table.header),
        spelt("target", rival.target, &table.header)
    ))
}

/// Whether the rows are like `1 knows 2`, in which some third cell is also a first.
fn are_numbered_triples(rows: &[Row]) -> bool {
    let is_triple = |row: &Row| {
        row.used_width() == 3
            && is_digits(row.cell(0))
            && row.cell(1).chars().all(char::is_alphabetic)
            && is_digits(row.cell(2))
    };
    rows.len() > 1
        && rows.iter().all(is_triple)
        && rows.iter().any(|row| rows.iter().any(|other| row.line != other.line && row.cell(2) == other.cell(0)))
}

/// Whether the rows are a square of 0s and 1s, or of numbers with 0 on the diagonal, or have the same names on top and side.
fn may_be_matrix(table: &Table) -> bool {
    let rows = table.sample.as_slice();
    let first_column = usize::from(table.has_row_numbers);
    let side = rows[0].used_width().saturating_sub(first_column);
    let is_square =
        rows.len() == side.min(SAMPLE_ROWS) && rows.iter().all(|row| row.used_width() == first_column + side);
    let numbers = || rows.iter().flat_map(|row| row.cells().skip(first_column).take(side)).map(Numeral::parse);
    let whole = |cell| Numeral::parse(cell)?.to_whole();
    let are_bits = || numbers().all(|number| matches!(number.and_then(|number| number.to_whole()), Some(0 | 1)));
    let has_empty_diagonal = || rows.iter().zip(first_column..).all(|(row, column)| whole(row.cell(column)) == Some(0));
    let (top, side_rows) = table.layout.header.as_ref().map_or((&rows[0], &rows[1..]), |header| (header, rows));
    let has_names = side_rows.len() > 1
        && Numeral::parse(top.cell(1)).is_none()
        && row_numbers::are_side_names(top.cells().skip(1), side_rows);
    let holds_numbers = || {
        side_rows.iter().all(|row| row.cells().skip(1).all(|cell| cell.is_empty() || Numeral::parse(cell).is_some()))
    };
    has_names && holds_numbers()
        || is_square
            && (side >= 2 && are_bits()
                || side >= 3 && numbers().all(|number| number.is_some()) && has_empty_diagonal())
}

/// The doubts that the first rows of a table of nodes raise.
pub(in crate::table) fn of_first_nodes(table: &Table, key: usize, source: &mut Source) {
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
    are_words_above_numbers || !recurs && Header::of_row(first).ends().is_some()
}

/// Whether rows of unequal length hold only names, or each starts like `ann:`.
fn are_rows_of_names(rows: &[Row]) -> bool {
    let is_name = |cell: &str| !cell.starts_with('{') && cell.parse::<f64>().is_err() && Numeral::parse(cell).is_none();
    let are_unequal = rows.iter().any(|row| row.used_width() != rows[0].used_width());
    let has_third = rows.iter().any(|row| row.used_width() > 2);
    are_unequal && has_third && rows.iter().all(|row| row.cells().skip(2).all(is_name))
        || rows.iter().all(|row| row.cell(0).ends_with(':'))
}

pub(in crate::table) fn has_arrow(row: &Row) -> bool {
    row.used_width() > 2 && ["->", "-->", "=>", "--", "<-", "<->", "→", "-"].contains(&row.cell(1))
}

/// Whether a row ends in a third cell that is neither a number, nor missing, nor networkx's attributes.
pub(in crate::table) fn has_text_weight(row: &Row) -> bool {
    let cell = row.cell(2);
    row.used_width() == 3
        && !cell.starts_with('{')
        && Numeral::parse(cell).is_none()
        && cell.parse::<f64>().is_err()
        && !is_missing(cell)
}
