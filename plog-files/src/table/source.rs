//! A table's file, whether it is text or a grid, with the options that say how to read it.

use super::grid::{BufferedGrid, Grid};
use super::layout::Layout;
use super::row::Row;
use super::separator::Separator;
use super::split::Splitter;
use crate::LoadOptions;
use crate::error::ReadResult;
use crate::file_name::FileName;
use crate::text::Text;
use crate::warnings::Warning;

/// An open table, whose rows have not been read.
pub(crate) struct Source<'file> {
    pub(super) path: &'file str,
    pub(super) options: LoadOptions,
    /// In lower case. SNAP and KONECT say there what kind of graph follows.
    pub(super) first_line: String,
    /// The header of a grid that always has one.
    pub(super) fixed_header: Option<Row>,
    pub(super) text: &'file mut Text,
    grid: Option<BufferedGrid>,
}

impl<'file> Source<'file> {
    /// The table in a text file, or in the grid that the file holds.
    pub(crate) fn new(
        path: &'file str,
        text: &'file mut Text,
        grid: Option<Box<dyn Grid>>,
        options: &LoadOptions,
    ) -> ReadResult<Self> {
        let mut source =
            Self { path, options: options.clone(), first_line: String::new(), fixed_header: None, text, grid: None };
        match grid {
            Some(mut grid) if grid.is_headed() => {
                let mut header = Row::default();
                grid.read_row(&mut header, source.text)?;
                source.fixed_header = Some(header);
                source.grid = Some(BufferedGrid::new(grid, false));
            }
            Some(grid) => source.grid = Some(BufferedGrid::new(grid, source.trims())),
            None => {
                source.first_line = source.text.peek()?.lines().next().unwrap_or_default().to_ascii_lowercase();
                source.text.skip_through(source.skipped_lines())?;
            }
        }
        Ok(source)
    }

    pub(super) fn is_grid(&self) -> bool {
        self.grid.is_some()
    }

    /// Whether it is of a kind that spreadsheets save, which usually has a header.
    pub(super) fn is_spreadsheet(&self) -> bool {
        let extension = FileName::of(self.path).extension_or(self.options.format.as_deref());
        self.is_grid() || matches!(extension.as_str(), "csv" | "tsv")
    }

    /// Cut at this separator, with no header.
    pub(super) fn bare_layout(&self, separator: Separator) -> Layout {
        Layout::below(self.skipped_lines(), separator)
    }

    /// The rows of data.
    pub(super) fn rows(&mut self, layout: &Layout) -> ReadResult<Rows<'_>> {
        let trims = self.trims();
        Ok(match &mut self.grid {
            Some(grid) => Rows::Grid { grid, text: self.text, below_line: layout.preamble_lines },
            None => Rows::Text(splitter(self.text, layout, trims)?),
        })
    }

    /// The first few of those rows, which stay unread.
    pub(super) fn sample(&mut self, layout: &Layout, count: usize) -> ReadResult<Vec<Row>> {
        let trims = self.trims();
        match &mut self.grid {
            Some(grid) => grid.sample(layout.preamble_lines, count, self.text),
            None => self.text.preview(|text| Ok(splitter(text, layout, trims)?.sample(count)))?,
        }
    }

    pub(super) fn warn(&mut self, warning: Warning, line: u64) {
        self.text.warn(warning, line, 1);
    }

    fn skipped_lines(&self) -> u64 {
        self.options.skip.map_or(0, i64::unsigned_abs)
    }

    fn trims(&self) -> bool {
        self.options.trim != Some(false)
    }
}

fn splitter<'text>(text: &'text mut Text, layout: &Layout, trims: bool) -> ReadResult<Splitter<'text>> {
    text.skip_through(layout.preamble_lines)?;
    Ok(Splitter::new(text, layout.separator, layout.header.as_ref(), trims))
}

/// The rows of a [`Source`], less comments and empty rows.
pub(super) enum Rows<'source> {
    Text(Splitter<'source>),
    Grid { grid: &'source mut BufferedGrid, text: &'source mut Text, below_line: u64 },
}

impl Rows<'_> {
    #[inline]
    pub(super) fn next(&mut self) -> ReadResult<Option<&Row>> {
        match self {
            Self::Text(splitter) => splitter.next(),
            Self::Grid { grid, text, below_line } => grid.next(*below_line, text),
        }
    }

    /// For an adjacency list, whose cells are no attributes.
    pub(super) fn allow_any_width(&mut self) {
        if let Self::Text(splitter) = self {
            splitter.allow_any_width();
        }
    }

    /// The file. If it is text, it stands at the start of a line.
    pub(super) fn text(&mut self) -> &mut Text {
        match self {
            Self::Text(splitter) => splitter.text(),
            Self::Grid { text, .. } => text,
        }
    }
}
