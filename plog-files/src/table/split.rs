//! Splits lines into rows and cells.
//!
//! Quoting is RFC 4180's, whatever the separator. The `csv` crate is not used because the rules need what it leaves
//! out: runs of blanks as a separator, an error for text after a closing quote, and knowing which cells were quoted.

use super::row::Row;
use super::separator::{Separator, is_space};
use crate::error::{ReadError, ReadResult, excerpt};
use crate::limits;
use crate::text::{Line, Text};
use crate::warnings::Warning;

const TAGS_AS_COMMENTS: Warning =
    Warning::counting("line", "took {count} starting with `#` or `%` for comments; quote a name that starts so");
const ROWS_AS_COMMENTS: Warning =
    Warning::counting("line", "took {count} with a row's cells for comments; quote a cell that starts with `#` or `%`");
const TRAILING_COMMENTS: Warning = Warning::counting("line", "took what follows `#` on {count} for a comment");

/// The rows of a table in a text file, less comments and empty rows.
pub(super) struct Splitter<'text> {
    text: &'text mut Text,
    separator: Separator,
    /// Whether an unquoted cell loses the spaces around it.
    trims: bool,
    row: Row,
    /// A row with more cells is refused before they are split.
    most_cells: usize,
    /// How many cells the header has, or 0 if there is none.
    header_width: usize,
}

impl<'text> Splitter<'text> {
    pub(super) fn new(text: &'text mut Text, separator: Separator, header: Option<&Row>, trims: bool) -> Self {
        let header_width = header.map_or(0, Row::width);
        let trims = trims || separator == Separator::Blanks;
        Self { text, separator, trims, row: Row::default(), most_cells: limits::ATTRIBUTE_NAMES, header_width }
    }

    /// For an adjacency list, whose cells are no attributes.
    pub(super) fn allow_any_width(&mut self) {
        self.most_cells = usize::MAX;
    }

    pub(super) fn next(&mut self) -> ReadResult<Option<&Row>> {
        while self.split_line()? {
            if !self.row.is_empty() {
                return Ok(Some(&self.row));
            }
        }
        Ok(None)
    }

    /// Up to `count` rows. One that is badly quoted has no cells, because the separator may be the wrong one.
    /// So has one that is a single huge cell. One that is too wide stops just past the limit.
    pub(super) fn sample(mut self, count: usize) -> Vec<Row> {
        let mut rows = Vec::new();
        while rows.len() < count {
            let start = self.text.line();
            match self.next().map(|row| row.is_some()) {
                Ok(true) if self.row.is_one_huge_cell() => self.row = self.row.without_cells(),
                Ok(true) => {}
                Err(_) if self.row.width() > self.most_cells => {}
                Err(_) if self.row.line >= start => self.row.restart(self.row.line),
                Ok(false) | Err(_) => break,
            }
            rows.push(std::mem::take(&mut self.row));
        }
        rows
    }

    /// The file, which stands at the start of a line.
    pub(super) fn text(&mut self) -> &mut Text {
        self.text
    }

    /// Splits the next line, and any that its quotes run on to, into `self.row`. Gives `false` at the end of the file.
    fn split_line(&mut self) -> ReadResult<bool> {
        let Self { text, separator, trims, row, most_cells, header_width } = self;
        let Some(Line { number, content, mut ending }) = text.next_line()? else { return Ok(false) };
        row.restart(number);
        if let Some(mark) = CommentMark::starting(separator.skip_space(content)) {
            let cuts_like_row = || separator.count_cells(content) == *header_width;
            let (is_row, warning) = match mark {
                CommentMark::Tag => (*header_width > 0, Some(TAGS_AS_COMMENTS)),
                CommentMark::Symbol => (cuts_like_row(), None),
                CommentMark::Plain => {
                    let may_be_row = *separator != Separator::Blanks && *header_width > 1 && cuts_like_row();
                    (false, may_be_row.then_some(ROWS_AS_COMMENTS))
                }
            };
            if !is_row {
                warning.into_iter().for_each(|warning| text.warn(warning, number, 1));
                return Ok(true);
            }
        }
        let mut next = Some(content);
        let mut row_bytes = content.len();
        while let Some(untrimmed) = next {
            let cell = separator.skip_space(untrimmed);
            if *separator == Separator::Blanks
                && cell.strip_prefix('#').is_some_and(|rest| rest.starts_with(is_space) && !rest.trim().is_empty())
            {
                text.warn(TRAILING_COMMENTS, number, 1);
                break;
            }
            let after = match cell.strip_prefix('"') {
                None if !*trims => take_untrimmed(untrimmed, separator, row),
                None => take_unquoted(cell, separator, row),
                Some(mut inside) => loop {
                    row.mark_quoted();
                    if let Some(after) = take_quoted(inside, row) {
                        break after;
                    }
                    row.extend_cell(ending);
                    row_bytes += ending.len();
                    let line = text.next_line()?.ok_or_else(|| unclosed_quote(number))?;
                    row.last_line = line.number;
                    inside = line.content;
                    ending = line.ending;
                    row_bytes += inside.len();
                    if row_bytes > limits::ROW_BYTES {
                        return Err(limits::row_too_long(number));
                    }
                },
            };
            row.end_cell();
            if row.width() > *most_cells {
                return Err(limits::too_many_attributes(number));
            }
            next = match separator.skip_space(after) {
                "" => None,
                rest => Some(separator.skip_over(after).ok_or_else(|| text_after_quote(number, rest))?),
            };
        }
        Ok(true)
    }
}

/// How a line starts that may be a comment.
pub(super) enum CommentMark {
    /// Like `# note`, `## note` or `% note`.
    Plain,
    /// Like `#rust`, which is a row below a header.
    Tag,
    /// Like `#_tea`, which is a row if it has as many cells as the header.
    Symbol,
}

impl CommentMark {
    pub(super) fn starting(line: &str) -> Option<Self> {
        match line.strip_prefix(['#', '%'])?.chars().next() {
            // A column that numbers the rows is often headed `#`.
            Some(',' | ';') => None,
            Some(next) if next.is_alphanumeric() => Some(Self::Tag),
            Some(next) if line.starts_with('#') && next != '#' && !is_space(next) => Some(Self::Symbol),
            _ => Some(Self::Plain),
        }
    }
}

/// Whether a cell that was written without quotes could be read as anything else.
pub(super) fn needs_quotes(cell: &str) -> bool {
    cell.contains(Separator::SIGNS)
        || cell.contains(['"', '\n', '\r'])
        || cell.starts_with(|first| matches!(first, '#' | '%') || is_space(first))
        || unquoted_value(cell) != cell
}

/// Adds the cell that `text` starts with to the row, and gives what follows it.
fn take_unquoted<'line>(text: &'line str, separator: &Separator, row: &mut Row) -> &'line str {
    let end = match separator {
        // networkx writes an edge's attributes as a third cell that has blanks inside.
        Separator::Blanks if row.width() == 2 && text.starts_with('{') && text.trim_end().ends_with('}') => None,
        Separator::Blanks if let Some(length) = bracketed_length(text, row.width()) => Some(length),
        _ => separator.find_in(text),
    };
    let (cell, after) = text.split_at(end.unwrap_or(text.len()));
    row.extend_cell(unquoted_value(cell));
    after
}

fn take_untrimmed<'line>(text: &'line str, separator: &Separator, row: &mut Row) -> &'line str {
    let (cell, after) = text.split_at(separator.find_in(text).unwrap_or(text.len()));
    row.extend_cell(if cell == "\\N" { "" } else { cell });
    after
}

/// The length of a name like `(0, 1)` or `[New York]` at the start of `text`, which follows `cells_before` others.
///
/// The row `(a b)` in a saved edge list is an edge from `(a` to `b)`. Such a list has at most three cells in a row, and
/// quotes any that holds a comma or a quote. So the brackets count only if the row cannot be one of those.
#[inline]
pub(super) fn bracketed_length(text: &str, cells_before: usize) -> Option<usize> {
    /// Bounds the search, which could otherwise take the square of a row's length.
    const LONGEST: usize = 1000;
    if !text.starts_with(['(', '[']) {
        return None;
    }
    let mut depth = 0;
    let closing = text.bytes().take(LONGEST).position(|byte| {
        depth += i32::from(matches!(byte, b'(' | b'[')) - i32::from(matches!(byte, b')' | b']'));
        depth == 0
    })?;
    let (name, after) = text.split_at(closing + 1);
    let has_quoted_cell = name.contains(" \"") && !name.contains(", \"");
    let is_no_saved_row = name.contains(',') || cells_before + text.split_whitespace().take(4).count() > 3;
    ((after.is_empty() || after.starts_with(is_space)) && !has_quoted_cell && is_no_saved_row).then_some(name.len())
}

/// Adds one line's part of a quoted cell to the row. Gives what follows the closing quote, if that is on this line.
fn take_quoted<'line>(mut inside: &'line str, row: &mut Row) -> Option<&'line str> {
    while let Some((part, after)) = inside.split_once('"') {
        row.extend_cell(part);
        let Some(rest) = after.strip_prefix('"') else { return Some(after) };
        row.extend_cell("\"");
        inside = rest;
    }
    row.extend_cell(inside);
    None
}

/// What a cell without quotes stands for, once the space before it is gone. `\N` is a database's null.
fn unquoted_value(cell: &str) -> &str {
    match cell.trim_end_matches(is_space) {
        "\\N" => "",
        value => value,
    }
}

fn unclosed_quote(line: u64) -> ReadError {
    ReadError::at(line, "a quoted cell in this row is never closed; add the closing quote")
}

#[cold]
fn text_after_quote(line: u64, text: &str) -> ReadError {
    let text = excerpt(text);
    ReadError::at(line, format!("{text} follows a closing quote; inside a quoted cell, write each quote as `\"\"`"))
}
