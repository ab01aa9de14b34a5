//! Splits lines into rows and cells.
//!
//! Quoting is RFC 4180's, whatever the separator. The `csv` crate is not used because the rules need what it leaves
//! out: runs of blanks as a separator, an error for text after a closing quote, and knowing which cells were quoted.

use super::row::Row;
use crate::error::{ReadError, ReadResult, excerpt};
use crate::limits;
use crate::text::{Line, Text};
use crate::warnings::Warning;

const TAGS_AS_COMMENTS: Warning =
    Warning::counting("line", "took {count} starting with `#` or `%` for comments; quote a name that starts so");
const ROWS_AS_COMMENTS: Warning =
    Warning::counting("line", "took {count} with a row's cells for comments; quote a cell that starts with `#` or `%`");
const TRAILING_COMMENTS: Warning = Warning::counting("line", "took what follows `#` on {count} for a comment");

/// What stands between two cells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    Sign(char),
    /// Any run of spaces and tabs.
    Blanks,
}

impl Separator {
    /// The signs that a table may use without declaring them, in the order in which they are tried.
    pub(super) const SIGNS: [char; 4] = ['\t', '|', ';', ','];

    /// Passes over the space that may stand around a cell.
    fn skip_space(self, text: &str) -> &str {
        text.trim_start_matches(|character| is_space(character) && self != Self::Sign(character))
    }

    /// Given what follows a cell, finds the start of the next, unless the row ends there.
    fn next_cell(self, after: &str, line: u64) -> ReadResult<Option<&str>> {
        let rest = self.skip_space(after);
        let next = match self {
            _ if rest.is_empty() => return Ok(None),
            Self::Sign(sign) => rest.strip_prefix([sign]).map(|next| self.skip_space(next)),
            Self::Blanks => (rest.len() < after.len()).then_some(rest),
        };
        next.map(Some).ok_or_else(|| text_after_quote(line, rest))
    }
}

/// What a line like `#tag` is: it could be a comment, or a row whose first name starts that way.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tags {
    AreRows,
    AreComments,
}

/// The rows of a table, less comments and empty rows.
pub(super) struct Rows<'text> {
    text: &'text mut Text,
    separator: Separator,
    tags: Tags,
    row: Row,
    /// A row with more cells is refused before they are split.
    most_cells: usize,
    /// A comment with this many cells may be a row. It is 0 if there is no header.
    header_width: usize,
}

impl<'text> Rows<'text> {
    pub(super) fn new(text: &'text mut Text, separator: Separator, tags: Tags) -> Self {
        Self { text, separator, tags, row: Row::default(), most_cells: limits::ATTRIBUTE_NAMES, header_width: 0 }
    }

    pub(super) fn below(text: &'text mut Text, separator: Separator, header: &Row) -> Self {
        Self { header_width: header.width(), ..Self::new(text, separator, Tags::AreRows) }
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
        let Self { text, separator, tags, row, most_cells, header_width } = self;
        let Some(Line { number, content, mut ending }) = text.next_line()? else { return Ok(false) };
        row.restart(number);
        let mut next = Some(separator.skip_space(content));
        match next.and_then(Comment::starting) {
            Some(Comment::Plain) => {
                let is_like_row =
                    matches!(*separator, Separator::Sign(sign) if content.split(sign).count() == *header_width);
                if is_like_row && *header_width > 1 {
                    text.warn(ROWS_AS_COMMENTS, number, 1);
                }
                return Ok(true);
            }
            Some(Comment::Tag) if *tags == Tags::AreComments => {
                text.warn(TAGS_AS_COMMENTS, number, 1);
                return Ok(true);
            }
            Some(Comment::Tag) | None => {}
        }
        let mut row_bytes = content.len();
        while let Some(cell) = next {
            if *separator == Separator::Blanks
                && cell.strip_prefix('#').is_some_and(|rest| rest.starts_with(is_space) && !rest.trim().is_empty())
            {
                text.warn(TRAILING_COMMENTS, number, 1);
                break;
            }
            let after = match cell.strip_prefix('"') {
                None => take_unquoted(cell, *separator, row),
                Some(mut inside) => loop {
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
            next = separator.next_cell(after, number)?;
        }
        Ok(true)
    }
}

enum Comment {
    Plain,
    /// See [`Tags`].
    Tag,
}

impl Comment {
    fn starting(line: &str) -> Option<Self> {
        match line.strip_prefix(['#', '%'])?.chars().next() {
            // A column that numbers the rows is often headed `#`.
            Some(',' | ';') => None,
            Some(next) if next.is_alphanumeric() => Some(Self::Tag),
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
fn take_unquoted<'line>(text: &'line str, separator: Separator, row: &mut Row) -> &'line str {
    let end = match separator {
        Separator::Sign(sign) => text.find([sign]),
        // networkx writes an edge's attributes as a third cell that has blanks inside.
        Separator::Blanks if row.width() == 2 && text.starts_with('{') && text.trim_end().ends_with('}') => None,
        Separator::Blanks => text.bytes().position(|byte| byte == b' ' || byte == b'\t'),
    };
    let (cell, after) = text.split_at(end.unwrap_or(text.len()));
    row.extend_cell(unquoted_value(cell));
    after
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

fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\u{a0}')
}

fn unclosed_quote(line: u64) -> ReadError {
    ReadError::at(line, "a quoted cell in this row is never closed; add the closing quote")
}

#[cold]
fn text_after_quote(line: u64, text: &str) -> ReadError {
    let text = excerpt(text);
    ReadError::at(line, format!("{text} follows a closing quote; inside a quoted cell, write each quote as `\"\"`"))
}
