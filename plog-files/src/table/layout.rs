//! Finds a table's separator and header from its first rows, without using them up.

use std::cmp::Reverse;
use std::path::Path;

use super::header::Header;
use super::row::Row;
use super::split::{Rows, Separator, Tags};
use crate::Subject;
use crate::error::{ReadError, ReadResult};
use crate::file_name::FileName;
use crate::limits;
use crate::numeral::Numeral;
use crate::sink::Notation;
use crate::text::Text;
use crate::warnings::Warning;

const SKIPPED_TITLES: Warning = Warning::counting("row", "skipped {count} above the header");

/// How many rows are searched for a header that names the ends or the key.
const HEADER_ROWS: usize = 20;

/// How many rows decide what no header says.
pub(super) const SAMPLE_ROWS: usize = 1000;

/// For a table that may hold either. The ends are looked for first, because a table of edges may have an `id` too.
pub(super) const EITHER_SUBJECT: [Subject; 2] = [Subject::Edges, Subject::Nodes];

/// How a table is laid out.
#[derive(Clone)]
pub(super) struct Layout {
    pub(super) separator: Separator,
    pub(super) header: Option<Row>,
    /// The rows are below this line.
    preamble_lines: u64,
}

impl Layout {
    /// Blank-separated rows from the first line on.
    pub(super) const BLANK_SEPARATED: Self = Self { separator: Separator::Blanks, header: None, preamble_lines: 0 };

    /// The rows of data in a file that has not been read from.
    pub(super) fn rows<'text>(&self, text: &'text mut Text) -> ReadResult<Rows<'text>> {
        text.skip_through(self.preamble_lines)?;
        Ok(match &self.header {
            Some(header) => Rows::below(text, self.separator, header),
            None => Rows::new(text, self.separator, Tags::AreComments),
        })
    }

    /// How the cells may spell numbers.
    pub(super) fn notation(&self) -> Notation {
        if self.separator == Separator::Sign(';') { Notation::Continental } else { Notation::Either }
    }

    pub(super) fn repeats_header(&self, row: &Row) -> bool {
        self.header.as_ref().is_some_and(|header| header.width() > 1 && header.cells().eq(row.cells()))
    }

    /// The first few of those rows, which stay unread.
    pub(super) fn sample(&self, text: &mut Text, count: usize) -> ReadResult<Vec<Row>> {
        text.preview(|text| Ok(self.rows(text)?.sample(count)))?
    }

    /// The layout that a header file gives, else that of a header which names the columns of one of `subjects`.
    pub(super) fn stated(path: &str, text: &mut Text, subjects: &[Subject]) -> ReadResult<Option<Self>> {
        match Self::of_header_beside(path, text)? {
            Some(layout) => Ok(Some(layout)),
            None => Self::with_known_header(&FileName::of(path), text, subjects),
        }
    }

    /// The layout of a table that must have a header. That is a header file's, else the first of the rows to name the
    /// most wanted columns, which `count_wanted` counts.
    pub(super) fn with_wanted_columns(
        path: &str,
        text: &mut Text,
        count_wanted: &dyn Fn(&Row) -> usize,
    ) -> ReadResult<Self> {
        if let Some(layout) = Self::of_header_beside(path, text)? {
            return Ok(layout);
        }
        let samples = Self::samples(&FileName::of(path), text, Subject::Nodes, HEADER_ROWS)?;
        let mut candidates = Vec::new();
        for (layout, rows) in &samples {
            // Cut at blanks, `Age,First Name` would have a column `Name`.
            let is_miscut = |row: &Row| {
                layout.separator == Separator::Blanks && row.cells().any(|cell| cell.contains(Separator::SIGNS))
            };
            let headers = (0..rows.len()).filter(|&index| may_be_header(rows, index) && !is_miscut(&rows[index]));
            candidates.extend(headers.map(|index| (layout, rows, index)));
        }
        // The widest wins a tie, because even the uncut `,name` passes for `name`.
        let best = candidates.into_iter().min_by_key(|&(layout, rows, index)| {
            let wanted = count_wanted(&rows[index]);
            let is_bare_guess = wanted == 0 && layout.separator == Separator::Blanks;
            (Reverse(wanted), index, is_bare_guess, Reverse(rows[index].width()))
        });
        match best {
            Some((layout, rows, index)) if !rows[index].is_empty() => {
                text.warn(SKIPPED_TITLES, rows[0].line, index);
                layout.headed_by(&rows[index])
            }
            // Whatever spoilt the samples is still to be reported.
            _ => samples[0].0.headed_by_first_row(text),
        }
    }

    fn of_header_beside(path: &str, text: &mut Text) -> ReadResult<Option<Self>> {
        let header_path = Path::new(path).with_file_name(format!("{}_header.csv", FileName::of(path).stem));
        if !header_path.is_file() {
            return Ok(None);
        }
        let header_path = header_path.to_string_lossy();
        let header_layout = Text::open(&header_path).and_then(|mut header_text| {
            let layout = Self::of_header_file(&FileName::of(&header_path), &mut header_text)?;
            text.adopt_warnings(header_text, &header_path);
            Ok(layout)
        });
        header_layout.map_err(|error| error.caused_by(&header_path))?.applied_to(text).map(Some)
    }

    /// This separator and header, for another file, which may repeat the header.
    pub(super) fn applied_to(&self, text: &mut Text) -> ReadResult<Self> {
        let mut layout = Self { preamble_lines: declared_separator(text)?.map_or(0, |_| 1), ..self.clone() };
        if let ([first], Some(header)) = (layout.sample(text, 1)?.as_slice(), &self.header)
            && first.width() == header.width()
            && Header::of_row(first) == Header::of_row(header)
        {
            layout.preamble_lines = first.last_line;
        }
        Ok(layout)
    }

    /// The likeliest layout of a table that states none.
    pub(super) fn guessed(name: &FileName, text: &mut Text, subject: Subject) -> ReadResult<Self> {
        let (layout, rows) = Self::with_likeliest_separator(name, text, subject)?;
        match rows.split_first() {
            Some((first, rest)) if is_header(first, rest, name_columns(subject), name) => layout.headed_by(first),
            _ => Ok(layout),
        }
    }

    fn of_header_file(name: &FileName, text: &mut Text) -> ReadResult<Self> {
        if let Some(layout) = Self::with_known_header(name, text, &EITHER_SUBJECT)? {
            return Ok(layout);
        }
        let (layout, _) = Self::with_likeliest_separator(name, text, Subject::Nodes)?;
        layout.headed_by_first_row(text)
    }

    fn headed_by_first_row(&self, text: &mut Text) -> ReadResult<Self> {
        let mut rows = self.rows(text)?;
        self.headed_by(rows.next()?.ok_or_else(|| ReadError::at(1, "there is no header here; add one"))?)
    }

    pub(super) fn with_known_header(
        name: &FileName,
        text: &mut Text,
        subjects: &[Subject],
    ) -> ReadResult<Option<Self>> {
        for &subject in subjects {
            let samples = Self::samples(name, text, subject, HEADER_ROWS)?;
            let mut tries = (0..HEADER_ROWS).flat_map(|index| samples.iter().map(move |sample| (index, sample)));
            if let Some((index, (layout, rows))) =
                tries.find(|(index, (_, rows))| is_known_header(rows, *index, subject))
            {
                text.warn(SKIPPED_TITLES, rows[0].line, index);
                return layout.headed_by(&rows[index]).map(Some);
            }
        }
        Ok(None)
    }

    fn with_likeliest_separator(name: &FileName, text: &mut Text, subject: Subject) -> ReadResult<(Self, Vec<Row>)> {
        let early_signs = text.preview(early_signs)??;
        let score = |(layout, rows): &(Self, Vec<Row>)| match layout.separator {
            Separator::Sign(sign) if sign != '\t' && !early_signs.contains(&sign) => 0,
            _ => commonest_width_count(rows),
        };
        // Of equal scores `max_by_key` takes the last, and the first should win.
        let best = Self::samples(name, text, subject, SAMPLE_ROWS)?.into_iter().rev().max_by_key(score);
        Ok(best.unwrap_or((Self::BLANK_SEPARATED, Vec::new())))
    }

    /// The first rows under each separator that the file may have.
    fn samples(name: &FileName, text: &mut Text, subject: Subject, count: usize) -> ReadResult<Vec<(Self, Vec<Row>)>> {
        let layouts = match declared_separator(text)? {
            Some(sign) => vec![Self { separator: Separator::Sign(sign), header: None, preamble_lines: 1 }],
            None => {
                // A spreadsheet's single column of names may hold `New York`.
                let blanks =
                    (subject == Subject::Edges || name.table_separator().is_none()).then_some(Separator::Blanks);
                let separators = Separator::SIGNS.map(Separator::Sign).into_iter().chain(blanks);
                separators.map(|separator| Self { separator, ..Self::BLANK_SEPARATED }).collect()
            }
        };
        layouts.into_iter().map(|layout| layout.sample(text, count).map(|rows| (layout, rows))).collect()
    }

    fn headed_by(&self, header: &Row) -> ReadResult<Self> {
        if header.width() > limits::ATTRIBUTE_NAMES {
            return Err(limits::too_many_attributes(header.line));
        }
        Ok(Self { separator: self.separator, header: Some(header.clone()), preamble_lines: header.last_line })
    }
}

/// How many columns, from the first, hold names in a table whose header does not say which do.
pub(super) fn name_columns(subject: Subject) -> usize {
    match subject {
        Subject::Edges => 2,
        Subject::Nodes => 1,
    }
}

/// The sign in a first line like `sep=;`, which Excel understands.
fn declared_separator(text: &mut Text) -> ReadResult<Option<char>> {
    let sign = text.peek()?.trim_start_matches('"').strip_prefix("sep=").and_then(|rest| rest.chars().next());
    Ok(sign.filter(|sign| !matches!(sign, '\n' | '\r')))
}

/// Whether a row may be a header, and names the subject's columns.
fn is_known_header(rows: &[Row], index: usize, subject: Subject) -> bool {
    index < rows.len() && may_be_header(rows, index) && Header::of_row(&rows[index]).names(subject)
}

/// Whether a row is within the limit on columns, and the rows above it differ enough from it to be titles.
fn may_be_header(rows: &[Row], index: usize) -> bool {
    let row = &rows[index];
    row.width() <= limits::ATTRIBUTE_NAMES
        && rows[..index].iter().all(|title| title.filled_count() != row.filled_count())
}

/// Whether a first row without any known heading is a header all the same.
fn is_header(first: &Row, rest: &[Row], name_columns: usize, file: &FileName) -> bool {
    let is_number = |cell| Numeral::parse(cell).is_some();
    let names = || first.cells().take(name_columns).filter(|name| !name.is_empty());
    let recurs =
        rest.iter().flat_map(|row| row.cells().take(name_columns)).any(|later| names().any(|name| name == later));
    if first.is_empty() || recurs || first.cells().any(is_number) {
        return false;
    }
    file.table_separator().is_some()
        || rest.first().is_some_and(|second| second.cells().take(first.used_width()).any(is_number))
}

/// The signs that occur within the first two words of some row. One that comes only later is a part of a value.
fn early_signs(text: &mut Text) -> ReadResult<Vec<char>> {
    let mut signs = Vec::new();
    let mut rows = 0;
    while rows < SAMPLE_ROWS
        && let Some(line) = text.next_line()?
    {
        if line.content.trim_start().starts_with(|first| !matches!(first, '#' | '%')) {
            let is_early = |sign: &char| line.content.split_whitespace().take(2).any(|word| word.contains(*sign));
            signs.extend(Separator::SIGNS.into_iter().filter(is_early));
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
