//! Tables: CSV, TSV, edge lists, matrices, adjacency lists, grids and folders of them.
//!
//! The rules come in four steps:
//!
//! | Step | Decides |
//! |---|---|
//! | `layout` | The separator, and which row is the header |
//! | [`read_rows`] | Whether the rows are edges, nodes, both, a matrix or an adjacency list |
//! | `assignment` | Which columns hold the ends, the label or the key |
//! | `doubts` | What may have been misread, and deserves a warning |

mod adjacency;
mod apoc;
mod assignment;
mod cells;
mod columns;
mod dictionary;
mod doubts;
mod edges;
mod folder;
mod formula;
mod grid;
mod header;
mod layout;
mod matrix;
mod nodes;
mod numeric;
mod records;
mod row;
mod row_numbers;
mod separator;
mod source;
mod split;
pub(crate) mod writing;

use std::io::Cursor;

pub(crate) use self::cells::{read_adjacency_cells, read_cells};
pub(crate) use self::folder::{read_folder, table_paths};
pub(crate) use self::grid::Grid;
use self::header::Header;
use self::layout::{Layout, Origin, SAMPLE_ROWS, Wanted};
use self::matrix::Matrix;
pub(crate) use self::records::read_record_rows;
pub(crate) use self::row::Row;
use self::separator::Separator;
pub(crate) use self::source::Source;
use crate::error::ReadResult;
use crate::format::Format;
use crate::roles::Ends;
use crate::sink::{Direction, Role, Sink, TableDescription};
use crate::text::Text;
use crate::warnings::{self, Warning};
use crate::{Column, LoadOptions, Subject, limits};

const ADJACENCY_LIST: Warning = Warning::new(
    "read as an adjacency list, because the rows have many lengths; say `format = \"adjlist\"`, or `source = 1` and `target = 2`",
);

/// Reads a table of edges or of nodes.
pub(crate) fn read(source: &mut Source, subject: Subject, sink: &mut Sink) -> ReadResult<()> {
    let wanted = if subject == Subject::Edges { Wanted::Edges } else { Wanted::Nodes };
    let layout = Layout::find(source, &wanted)?;
    read_rows(Table::new(layout, source)?, source, subject, sink)
}

pub(crate) fn read_grid(
    grid: Box<dyn Grid>,
    path: &str,
    text: &mut Text,
    subject: Subject,
    sink: &mut Sink,
) -> ReadResult<()> {
    read(&mut Source::new(path, text, Some(grid), sink.options())?, subject, sink)
}

/// Reads a file that its extension, or the option `format`, calls an adjacency list.
pub(crate) fn read_adjacency_list(source: &mut Source, subject: Subject, sink: &mut Sink) -> ReadResult<()> {
    let direction = declared_direction(source);
    adjacency::read(source.rows(&Layout::of_adjacency_list(source)?)?, direction, subject, sink)
}

/// Reads a table that the option `format` calls a matrix.
pub(crate) fn read_matrix(source: &mut Source, subject: Subject, sink: &mut Sink) -> ReadResult<()> {
    Matrix::stated(source)?.read(source, declared_direction(source), subject, sink)
}

/// Decides what a table's rows are, and reads them so.
fn read_rows(table: Table, source: &mut Source, subject: Subject, sink: &mut Sink) -> ReadResult<()> {
    let options = &source.options;
    let has_given_columns = options.source.is_some() || options.target.is_some() || options.label_column.is_some();
    let is_shape_open = subject == Subject::Edges && table.named_ends.is_none() && !has_given_columns;
    sink.use_notation(table.layout.notation());
    if table.sample.is_empty() {
        source.warn(warnings::NO_ROWS, 1);
        // Whatever ended the sample, comments or an error, is still to be reported.
        source.rows(&table.layout)?.next().map(|_| ())
    } else if table.header.is_apoc_export() {
        apoc::read(&table, subject, source, sink)
    } else if is_shape_open && table.layout.header.is_some() && matrix::is_likely(&table.header, &table.sample) {
        Matrix::with_names(table.layout).read(source, table.direction, subject, sink)
    } else if is_shape_open && table.layout.header.is_none() && adjacency::is_likely(&table.sample) {
        source.warn(ADJACENCY_LIST, table.sample[0].line);
        adjacency::read(source.rows(&table.layout)?, table.direction, subject, sink)
    } else if table.header.width() > limits::ATTRIBUTE_NAMES {
        Err(limits::too_many_attributes(table.layout.header_line()))
    } else if subject == Subject::Edges {
        edges::read(table, source, sink)
    } else {
        nodes::read(table, source, sink)
    }
}

/// What is known of a table before its rows are read.
struct Table {
    layout: Layout,
    /// The file's own, or else one that numbers the columns.
    header: Header,
    /// The columns whose headings give them these roles.
    named_ends: Option<Ends>,
    named_key: Option<usize>,
    has_row_numbers: bool,
    /// The direction of rows that give none.
    direction: Direction,
    /// The first rows.
    sample: Vec<Row>,
}

impl Table {
    fn new(mut layout: Layout, source: &mut Source) -> ReadResult<Self> {
        let sample = source.sample(&layout, SAMPLE_ROWS)?;
        if let Some(row) = &mut layout.header
            && row_numbers::is_one_cell_short(row, &sample)
        {
            *row = row.indented();
        }
        let width = sample.iter().map(Row::used_width).max().unwrap_or(0).max(1);
        let header = layout.header.as_ref().map_or_else(|| Header::numbered(width), Header::of_row);
        Ok(Self {
            named_ends: header.ends(),
            named_key: header.key(),
            has_row_numbers: layout.header.is_some() && row_numbers::are_in(&header, &sample),
            direction: declared_direction(source),
            layout,
            header,
            sample,
        })
    }

    /// The first column that is neither row numbers nor a spreadsheet's empty margin.
    fn first_data_column(&self) -> usize {
        let is_margin = |&column: &usize| {
            let has_empty_heading = self.layout.header.as_ref().is_some_and(|header| header.cell(column).is_empty());
            has_empty_heading && self.sample.iter().all(|row| row.cell(column).is_empty())
        };
        (0..self.header.width()).take_while(is_margin).count().max(usize::from(self.has_row_numbers))
    }

    /// Whether a row of its own file is its header.
    fn has_own_header(&self) -> bool {
        self.layout.header.is_some() && self.layout.origin != Origin::Comment
    }

    /// The column that an option names, if it is given.
    fn column_for(&self, option: &str, column: &Option<Column>) -> ReadResult<Option<usize>> {
        let find = |column| assignment::find_column(option, column, &self.header, self.layout.header_line());
        column.as_ref().map(find).transpose()
    }

    /// Tells `plog inspect` of the layout and the headings. Each column's role follows when it is bound.
    fn describe(&self, source: &Source, sink: &mut Sink) {
        let header = self.layout.header.as_ref().map(|row| match &self.layout.origin {
            Origin::OtherFile(path) => path.clone(),
            _ if source.fixed_header.is_some() => "its own".to_owned(),
            _ if source.is_grid() => format!("row {}", row.line),
            Origin::Comment => format!("the comment on line {}", row.line),
            Origin::Row | Origin::Guess => format!("line {}", row.line),
        });
        let separator = (!source.is_grid()).then(|| self.layout.separator.spelling());
        let columns = self.header.headings.iter().map(|heading| (heading.name().to_owned(), Role::Ignored)).collect();
        sink.description().table = Some(TableDescription { separator, header, columns });
    }
}

/// SNAP and KONECT say in a first comment that a graph is undirected.
fn declared_direction(source: &Source) -> Direction {
    let is_snap =
        source.first_line.strip_prefix('#').is_some_and(|comment| comment.trim_start().starts_with("undirected graph"));
    if is_snap || konect_class(source) == Some("sym") { Direction::Undirected } else { Direction::Directed }
}

/// The word in a first line like `% sym unweighted`.
fn konect_class<'source>(source: &'source Source) -> Option<&'source str> {
    source.first_line.strip_prefix('%')?.split_whitespace().next()
}

/// Whether text that starts so would be read as edges with no header, each a source, a target and perhaps a weight.
fn reads_back_correctly(start: Vec<u8>) -> ReadResult<bool> {
    const PATH: &str = "edges.txt";
    let options = LoadOptions::new();
    let text = &mut Text::of_source(Box::new(Cursor::new(start)))?;
    if Format::of(PATH, text, &options)? != Format::Table {
        return Ok(false);
    }
    // With no path, no header file can be found beside it.
    let source = &mut Source::new("", text, None, &options)?;
    let layout = Layout::find(source, &Wanted::Edges)?;
    let rows = source.sample(&layout, SAMPLE_ROWS)?;
    let is_other_list = rows.iter().all(|row| doubts::has_arrow(row) || doubts::has_text_weight(row));
    Ok(layout.separator == Separator::Blanks && layout.header.is_none() && !is_other_list)
}
