//! A header in a comment, as in NumPy's `# source,target,km` and STRING's `#node1`.

use std::io::Cursor;

use super::separators::{self, Sample};
use super::{Layout, Origin, Wanted, search};
use crate::error::ReadResult;
use crate::numeral::Numeral;
use crate::table::header::Header;
use crate::table::row::Row;
use crate::table::separator::Separator;
use crate::table::source::Source;
use crate::table::split::{CommentMark, Splitter};
use crate::text::Text;
use crate::warnings::Warning;

const COMMENT_AS_HEADER: Warning =
    Warning::new("took this comment for the header; say `header = true` or `header = false`");

/// The last comment above the rows, if it has known headings and as many cells as the rows.
pub(super) fn last_above_rows(source: &mut Source, wanted: &Wanted) -> ReadResult<Option<Layout>> {
    if source.is_grid() {
        return Ok(None);
    }
    let preamble_lines = separators::preamble_lines(source)?;
    let Some((line, comment)) = source.text.preview(|text| last_comment(text, preamble_lines))?? else {
        return Ok(None);
    };
    let Sample { layout, rows } = separators::likeliest(source, wanted.subject(), line)?;
    let width = rows.iter().map(Row::used_width).max().unwrap_or(0);

    // `# source target` often stands above rows with tabs.
    for separator in [layout.separator, Separator::Blanks] {
        let Some(mut row) = cut(&comment, separator)? else { continue };
        let header = Header::of_row(&row);
        let is_known = search::has_given_headings(&header, &source.options, wanted)
            || match wanted {
                Wanted::Edges | Wanted::Member(_) => header.ends().is_some(),
                Wanted::Records(count_fields) => count_fields(&header) > 0,
                // A program that takes the cells by position does not expect a comment among them.
                Wanted::Nodes | Wanted::Cells => source.options.header == Some(true) && header.ends().is_some(),
            };
        let cuts_like_rows = row.width() == width || rows.first().is_some_and(|first| first.width() == row.width());
        if is_known && cuts_like_rows && !row.cells().any(is_prose) {
            // `# edge from to` has the same words as a header, which would move the ends.
            let moves_ends = header.ends().is_some_and(|ends| ends.source.max(ends.target) > 1);
            if moves_ends && separator == Separator::Blanks && source.options.header.is_none() {
                source.warn(COMMENT_AS_HEADER, line);
            }
            row.line = line;
            row.last_line = line;
            return layout.headed_by(&row, Origin::Comment).map(Some);
        }
    }
    Ok(None)
}

/// Whether a word shows a comment to be a remark, as in `# Format: from to`, `# from -> to` or `# from 1990 to`.
fn is_prose(word: &str) -> bool {
    word.ends_with(':') || Numeral::parse(word).is_some() || !word.is_empty() && !word.contains(char::is_alphanumeric)
}

/// The line, and the text after the `#`.
fn last_comment(text: &mut Text, preamble_lines: u64) -> ReadResult<Option<(u64, String)>> {
    let mut last = None;
    text.skip_through(preamble_lines)?;
    while let Some(line) = text.next_line()? {
        let content = line.content.trim_start();
        if CommentMark::starting(content).is_some() {
            last = content.starts_with('#').then(|| (line.number, content.trim_start_matches('#').to_owned()));
        } else if !content.is_empty() {
            break;
        }
    }
    Ok(last)
}

fn cut(comment: &str, separator: Separator) -> ReadResult<Option<Row>> {
    let mut text = Text::of_source(Box::new(Cursor::new(comment.replace('\u{a0}', " "))))?;
    Ok(Splitter::new(&mut text, separator, None, true).sample(1).pop())
}
