//! Tables: CSV, TSV, edge lists, adjacency lists and folders of them.
//!
//! `layout` looks ahead to find the separator and the header, `split` makes rows, and `edges`, `nodes` or `adjacency`
//! gives them their meaning.

mod adjacency;
mod cells;
mod columns;
mod dictionary;
mod edges;
mod folder;
mod formula;
mod grid;
mod header;
mod layout;
mod nodes;
mod numeric;
mod records;
mod row;
mod split;
pub(crate) mod writing;

pub(crate) use self::cells::{read_adjacency_cells, read_cells};
pub(crate) use self::folder::read_folder;
pub(crate) use self::grid::{Grid, read_grid};
use self::header::Header;
use self::layout::{Layout, SAMPLE_ROWS};
pub(crate) use self::records::read_record_rows;
pub(crate) use self::row::Row;
use crate::Subject;
use crate::error::{ReadError, ReadResult, excerpt};
use crate::file_name::FileName;
use crate::limits;
use crate::numeral::Numeral;
use crate::sink::{Direction, Sink, is_missing};
use crate::text::Text;
use crate::warnings::{self, Warning};

const TEXT_AS_WEIGHT: Warning = Warning::new(
    "there is no header, so the text in column 3 is the `weight`; \
     if it is not, add a header like `source label target`",
);
const GUESSED_HEADER: Warning = Warning::new("took this row for a header, with the nodes' names in {detail}");
const UNNAMED_COLUMNS: Warning = Warning::counting("column", "{count} and no header; took the first for {detail}");
const ADJACENCY_LIST: Warning = Warning::new("read as an adjacency list, because the rows have many lengths");

/// Reads a table of edges or of nodes.
pub(crate) fn read(path: &str, text: &mut Text, subject: Subject, sink: &mut Sink) -> ReadResult<()> {
    let name = FileName::of(path);
    let layout = match Layout::stated(path, text, &[subject])? {
        Some(layout) => layout,
        None => {
            let layout = Layout::guessed(&name, text, subject)?;
            if let Some(header) = &layout.header {
                let headings: Vec<_> = header.cells().take(layout::name_columns(subject)).map(excerpt).collect();
                text.warn(GUESSED_HEADER.about(headings.join(" and ")), header.line, 1);
            }
            layout
        }
    };
    read_rows(&name, text, &layout, subject, sink)
}

/// Reads a file whose extension says that it is an adjacency list.
pub(crate) fn read_adjacency_list(text: &mut Text, subject: Subject, sink: &mut Sink) -> ReadResult<()> {
    let direction = declared_direction(text)?;
    adjacency::read(Layout::BLANK_SEPARATED.rows(text)?, direction, subject, sink)
}

/// Reads a table whose layout has been found.
fn read_rows(name: &FileName, text: &mut Text, layout: &Layout, subject: Subject, sink: &mut Sink) -> ReadResult<()> {
    let direction = declared_direction(text)?;
    let sample = layout.sample(text, if layout.header.is_some() { 1 } else { SAMPLE_ROWS })?;
    // Of equals `max_by_key` takes the last, and the first should be named.
    let Some(widest) = sample.iter().rev().max_by_key(|row| row.used_width()) else {
        text.warn(warnings::NO_ROWS, 1, 1);
        // Whatever ended the sample, comments or an error, is still to be reported.
        return layout.rows(text)?.next().map(|_| ());
    };
    let header = match &layout.header {
        Some(row) => Header::of_row(row),
        None if subject == Subject::Edges && adjacency::is_likely(&sample) => {
            text.warn(ADJACENCY_LIST, sample[0].line, 1);
            return adjacency::read(layout.rows(text)?, direction, subject, sink);
        }
        None => {
            if subject == Subject::Edges {
                check_assumed_columns(&sample, text)?;
            }
            assume_header(widest, subject, text)?
        }
    };
    sink.use_notation(layout.notation());
    let table = Table { name, layout, header, direction };
    match subject {
        Subject::Edges => edges::read(&table, text, sink),
        Subject::Nodes => nodes::read(&table, text, sink),
    }
}

/// What is known of a table before its rows are read.
struct Table<'file> {
    name: &'file FileName<'file>,
    layout: &'file Layout,
    /// The file's own, or the one that is assumed for it.
    header: Header,
    /// The direction of rows that give none.
    direction: Direction,
}

impl Table<'_> {
    /// The line to which a problem with the headings belongs.
    fn header_line(&self) -> u64 {
        self.layout.header.as_ref().map_or(1, |header| header.line)
    }

    /// Joining exports end to end leaves a header among the rows.
    fn warn_of_repeated_header(&self, row: &Row, sink: &mut Sink) {
        if self.layout.repeats_header(row) {
            sink.warn(warnings::HEADERS_AS_ROWS);
        }
    }
}

/// Catches the lists whose columns are not the ends and a weight, such as `a -> b` and `a knows b`.
fn check_assumed_columns(sample: &[Row], text: &mut Text) -> ReadResult<()> {
    if let Some(first) = sample.first()
        && sample.iter().all(has_arrow)
    {
        let cause = format!("{} would be the target of each edge", excerpt(first.cell(1)));
        return Err(ReadError::at(
            first.line,
            format!("{cause}; remove the arrows, or add the header `source arrow target`"),
        ));
    }
    // Wider rows have a warning of their own.
    if let Some(first) = sample.first()
        && sample.iter().all(has_text_weight)
    {
        text.warn(TEXT_AS_WEIGHT, first.line, 1);
    }
    Ok(())
}

fn has_arrow(row: &Row) -> bool {
    row.used_width() > 2 && ["->", "-->", "=>", "--", "<-", "<->", "→", "-"].contains(&row.cell(1))
}

/// Whether a row ends in a third cell that is neither a number, nor missing, nor networkx's attributes.
fn has_text_weight(row: &Row) -> bool {
    let cell = row.cell(2);
    row.used_width() == 3
        && !cell.starts_with('{')
        && Numeral::parse(cell).is_none()
        && cell.parse::<f64>().is_err()
        && !is_missing(cell)
}

fn assume_header(widest: &Row, subject: Subject, text: &mut Text) -> ReadResult<Header> {
    let names: &[&str] = match subject {
        Subject::Edges => &["source", "target", "weight"],
        Subject::Nodes => &["id"],
    };
    let width = widest.used_width();
    if width > limits::ATTRIBUTE_NAMES {
        return Err(limits::too_many_attributes(widest.line));
    }
    if subject == Subject::Edges && width == 1 {
        return Err(edges::one_column(widest.line));
    }
    if width > names.len() {
        text.warn(UNNAMED_COLUMNS.about(names.join(", ")), widest.line, width);
    }
    Ok(Header::assumed(names, width))
}

/// SNAP and KONECT say in a first comment that a graph is undirected.
fn declared_direction(text: &mut Text) -> ReadResult<Direction> {
    let first_line = text.peek()?.lines().next().unwrap_or_default().to_ascii_lowercase();
    let comment = |mark| first_line.strip_prefix(mark).map(str::trim_start);
    let is_snap = comment('#').is_some_and(|comment| comment.starts_with("undirected graph"));
    let is_konect = comment('%').and_then(|comment| comment.split(char::is_whitespace).next()) == Some("sym");
    Ok(if is_snap || is_konect { Direction::Undirected } else { Direction::Directed })
}

fn reads_back_correctly(start: Vec<u8>) -> ReadResult<bool> {
    let name = &FileName::of("edges.txt");
    let text = &mut Text::of_source(Box::new(std::io::Cursor::new(start)))?;
    let is_blank_separated = |layout: Layout| layout.separator == split::Separator::Blanks && layout.header.is_none();
    Ok(crate::format::Format::of(name, text)? == crate::format::Format::Table
        && Layout::with_known_header(name, text, &[Subject::Edges])?.is_none()
        && is_blank_separated(Layout::guessed(name, text, Subject::Edges)?)
        && !Layout::BLANK_SEPARATED.sample(text, SAMPLE_ROWS)?.iter().all(|row| has_arrow(row) || has_text_weight(row)))
}
