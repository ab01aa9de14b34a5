//! The separators that a table may have, and the likeliest of them.

use super::{Layout, SAMPLE_ROWS};
use crate::Subject;
use crate::error::ReadResult;
use crate::table::row::Row;
use crate::table::separator::Separator;
use crate::table::source::Source;
use crate::table::split::bracketed_length;
use crate::text::Text;

/// A table's first rows, if it is laid out so.
pub(super) struct Sample {
    pub(super) layout: Layout,
    pub(super) rows: Vec<Row>,
}

/// The first rows below a line, under each separator that the file may have. There is at least one.
pub(super) fn samples(source: &mut Source, subject: Subject, below_line: u64, count: usize) -> ReadResult<Vec<Sample>> {
    let separators = match &source.options.separator {
        // A grid is never cut, and its numbers are spelt as a CSV file's are.
        _ if source.is_grid() => vec![Separator::Sign(',')],
        Some(option) => vec![Separator::of_option(option)?],
        None if let Some(sign) = declared_sign(source.text)? => vec![Separator::Sign(sign)],
        None => {
            // A spreadsheet's single column of names may hold `New York`.
            let blanks = (subject == Subject::Edges || !source.is_spreadsheet()).then_some(Separator::Blanks);
            Separator::SIGNS.map(Separator::Sign).into_iter().chain(blanks).collect()
        }
    };
    let below_line = below_line.max(preamble_lines(source)?);
    let layouts = separators.into_iter().map(|separator| Layout::below(below_line, separator));
    layouts.map(|layout| Ok(Sample { rows: source.sample(&layout, count)?, layout })).collect()
}

/// The first separator that cuts most of the rows below a line into one number of cells.
pub(super) fn likeliest(source: &mut Source, subject: Subject, below_line: u64) -> ReadResult<Sample> {
    let mut samples = samples(source, subject, below_line, SAMPLE_ROWS)?;
    if samples.len() == 1 {
        return Ok(samples.remove(0));
    }
    let early_signs = source.text.preview(|text| early_signs(text, below_line))??;
    let score = |sample: &Sample| match sample.layout.separator {
        Separator::Sign(sign) if sign != '\t' && !early_signs.contains(&sign) => 0,
        _ => commonest_width_count(&sample.rows),
    };
    // Of equal scores `max_by_key` takes the last, and the first should win.
    let best = (0..samples.len()).rev().max_by_key(|&index| score(&samples[index]));
    Ok(samples.swap_remove(best.unwrap_or_default()))
}

/// How many lines come before the table: those that the option `skip` passes over, and one like `sep=;`.
pub(super) fn preamble_lines(source: &mut Source) -> ReadResult<u64> {
    let skipped = source.bare_layout(Separator::Blanks).preamble_lines;
    Ok(skipped + u64::from(!source.is_grid() && declared_sign(source.text)?.is_some()))
}

/// The sign in a first line like `sep=;`, which Excel understands.
fn declared_sign(text: &mut Text) -> ReadResult<Option<char>> {
    let sign = text.peek()?.trim_start_matches('"').strip_prefix("sep=").and_then(|rest| rest.chars().next());
    Ok(sign.filter(|sign| !matches!(sign, '\n' | '\r')))
}

/// The signs that occur within the first two words of some row. One that comes only later is a part of a value, and so is one
/// in a name like `(0, 1)`.
fn early_signs(text: &mut Text, below_line: u64) -> ReadResult<Vec<char>> {
    let mut signs = Vec::new();
    let mut rows = 0;
    text.skip_through(below_line)?;
    while rows < SAMPLE_ROWS
        && let Some(line) = text.next_line()?
    {
        let mut rest = line.content.trim_start();
        if rest.starts_with(|first| !matches!(first, '#' | '%')) {
            for cells_before in 0..2 {
                let bracketed = bracketed_length(rest, cells_before);
                let (word, after) =
                    rest.split_at(bracketed.or_else(|| rest.find(char::is_whitespace)).unwrap_or(rest.len()));
                signs.extend(Separator::SIGNS.into_iter().filter(|&sign| bracketed.is_none() && word.contains(sign)));
                rest = after.trim_start();
            }
            rows += 1;
        }
    }
    Ok(signs)
}

/// How many rows have the commonest number of cells, of two or more.
fn commonest_width_count(rows: &[Row]) -> usize {
    let mut widths: Vec<usize> = rows.iter().map(Row::width).filter(|&width| width > 1).collect();
    widths.sort_unstable();
    widths.chunk_by(PartialEq::eq).map(<[usize]>::len).max().unwrap_or(0)
}
