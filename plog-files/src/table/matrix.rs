//! Adjacency matrices, in which each number but 0 is an edge from its row to its column.

use foldhash::HashSet;

use super::doubts::RowDoubts;
use super::header::Header;
use super::layout::Layout;
use super::row::Row;
use super::source::Source;
use super::{SAMPLE_ROWS, row_numbers};
use crate::Subject;
use crate::error::{ReadError, ReadResult, excerpt};
use crate::numeral::Numeral;
use crate::sink::{Direction, LabelId, NameId, Sink, is_missing};
use crate::warnings::Warning;

const DIFFERENT_NAMES: Warning = Warning::new(
    "read as a matrix, but the names along its top and side differ; say `format = \"matrix\"` if it is one, \
     or else name the ends, as in `source = 2` and `target = 3`",
);

const NUMBERED_ROWS: Warning = Warning::new(
    "took the first column for row numbers, and named the rows as the columns; \
     if they are other nodes, give them a kind, as in `source_kind = \"Row\"`",
);

/// Whether a table whose header names no ends is a matrix.
pub(super) fn is_likely(header: &Header, rows: &[Row]) -> bool {
    let top = header.headings.iter().skip(1).map(|heading| heading.text.as_str());
    let is_data_frame = row_numbers::count_up(rows) && !row_numbers::are_side_names(top, rows);
    let has_corner = header.width() > 1 && header.headings[0].text.is_empty();
    let has_side = rows.iter().any(|row| !row.cell(0).is_empty());
    has_corner && has_side && !is_data_frame && rows.iter().all(|row| row.cells().skip(1).all(is_entry))
}

/// Which names a matrix has.
pub(super) struct Matrix {
    pub(super) layout: Layout,
    has_side: bool,
    /// Whether the side only numbers the rows, which are then named as the columns are.
    is_side_numbered: bool,
    is_stated: bool,
}

impl Matrix {
    /// One that [`is_likely`].
    pub(super) fn with_names(layout: Layout) -> Self {
        Self { layout, has_side: true, is_side_numbered: false, is_stated: false }
    }

    /// One that `format = "matrix"` declares. It may have names along its top, its side, both or neither.
    pub(super) fn stated(source: &mut Source) -> ReadResult<Self> {
        let mut layout =
            Layout::of_matrix(source, |first| first.cell(0).is_empty() || !first.cells().skip(1).all(is_entry))?;
        let rows = source.sample(&layout, SAMPLE_ROWS)?;
        let width = rows.iter().map(Row::width).max().unwrap_or(0);
        let is_short = layout.header.as_ref().is_some_and(|header| header.width() + 1 == width);
        let has_corner = layout.header.as_ref().is_some_and(|header| header.cell(0).is_empty());
        let has_extra_column = layout.header.is_some() && rows.len() + 1 == width;
        let has_side = is_short || has_corner || has_extra_column || rows.iter().any(|row| !is_entry(row.cell(0)));
        if is_short {
            layout.header = layout.header.as_ref().map(Row::indented);
        }
        let is_square = rows.len() + 1 == width.min(SAMPLE_ROWS + 1);
        let has_other_top = layout
            .header
            .as_ref()
            .is_some_and(|top| rows.iter().all(|row| top.cells().all(|name| name != row.cell(0))));
        let has_two_sides = source.options.source_kind.is_some() || source.options.target_kind.is_some();
        let is_side_numbered = has_side && is_square && has_other_top && !has_two_sides && row_numbers::count_up(&rows);
        if is_side_numbered {
            source.warn(NUMBERED_ROWS, rows[0].line);
        }
        Ok(Self { layout, has_side, is_side_numbered, is_stated: true })
    }

    pub(super) fn read(
        &self,
        source: &mut Source,
        direction: Direction,
        subject: Subject,
        sink: &mut Sink,
    ) -> ReadResult<()> {
        sink.description().format = "matrix";
        sink.use_notation(self.layout.notation());
        let first_column = usize::from(self.has_side);
        let top = self.top_names(source)?;
        sink.move_to(self.layout.header_line());
        let targets = top.iter().map(|name| sink.target_name(name)).collect::<ReadResult<Vec<NameId>>>()?;
        let weight = sink.attribute(Subject::Edges, "weight")?;

        let mut side = HashSet::default();
        let mut row_count = 0;
        let mut doubts = RowDoubts::default();
        let mut rows = source.rows(&self.layout)?;
        while let Some(row) = rows.next()? {
            sink.move_to(row.line);
            if row.used_width() > first_column + top.len() || !self.has_own_names() && row_count == top.len() {
                return Err(not_square(row.line, top.len()));
            }
            let name = if self.has_own_names() { row.cell(0) } else { &top[row_count] };
            let node = sink.source_name(name)?;
            side.insert(name.to_owned());
            row_count += 1;
            doubts.observe(row, &self.layout, [0, 0]);
            for (cell, &target) in row.cells().skip(first_column).zip(&targets).filter(|_| subject == Subject::Edges) {
                if is_edge(cell, row.line)? {
                    sink.edge(node, LabelId::DEFAULT, target, direction);
                    sink.value(weight, cell)?;
                }
            }
        }
        if !self.has_own_names() && row_count < top.len() {
            return Err(not_square(self.layout.header_line(), top.len()));
        }
        doubts.report(source.text);
        if !self.is_stated && side != top.into_iter().collect() {
            source.warn(DIFFERENT_NAMES, self.layout.header_line());
        }
        Ok(())
    }

    fn has_own_names(&self) -> bool {
        self.has_side && !self.is_side_numbered
    }

    /// The columns' names: the header's, else those of the rows, else the numbers from 0.
    fn top_names(&self, source: &mut Source) -> ReadResult<Vec<String>> {
        if let Some(header) = &self.layout.header {
            let names = header.cells().take(header.used_width()).skip(usize::from(self.has_side));
            return Ok(names.map(str::to_owned).collect());
        }
        let width = source.sample(&self.layout, 1)?.first().map_or(0, Row::width);
        if !self.has_side {
            return Ok((0..width).map(|number| number.to_string()).collect());
        }
        let rows = source.sample(&self.layout, width)?;
        Ok(rows.iter().map(|row| row.cell(0).to_owned()).collect())
    }
}

fn is_entry(cell: &str) -> bool {
    Numeral::parse(cell).is_some() || is_missing(cell) || cell.parse::<f64>().is_ok()
}

fn is_edge(cell: &str, line: u64) -> ReadResult<bool> {
    match Numeral::parse(cell) {
        Some(number) => Ok(number.to_whole() != Some(0)),
        None if is_entry(cell) => Ok(!is_missing(cell)),
        None => {
            Err(ReadError::at(line, format!("{} stands inside a matrix, and is no number; correct it", excerpt(cell))))
        }
    }
}

fn not_square(line: u64, columns: usize) -> ReadError {
    let cause = format!("the matrix has {columns} columns, and its rows do not match them in number or length");
    ReadError::at(
        line,
        format!("{cause}; if its first row holds names, say `header = true`, or if it is a title, `skip = 1`"),
    )
}
