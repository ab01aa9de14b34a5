//! Tables whose cells come already separated, and perhaps typed: Parquet, a workbook's sheet, or rows in JSON.

use super::Row;
use crate::Subject;
use crate::error::ReadResult;
use crate::sink::Sink;
use crate::text::Text;

/// A source of rows, to which the rules for tables are then applied.
pub(crate) trait Grid {
    /// Whether the first row is certain to be the header. Otherwise it is looked for, as in a CSV file.
    fn is_headed(&self) -> bool;

    /// Puts the next row in `row`, or gives `false` at the end. `text` is the file, which takes any warnings.
    fn read_row(&mut self, row: &mut Row, text: &mut Text) -> ReadResult<bool>;
}

pub(crate) fn read_grid(
    mut grid: Box<dyn Grid>,
    path: &str,
    text: &mut Text,
    subject: Subject,
    sink: &mut Sink,
) -> ReadResult<()> {
    let mut csv = String::new();
    let mut row = Row::default();
    let _ = grid.is_headed();
    while grid.read_row(&mut row, text)? {
        row.cells().for_each(|cell| csv += &format!("\"{}\",", cell.replace('"', "\"\"")));
        csv.pop();
        csv.push('\n');
    }
    super::read(path, &mut Text::of_source(Box::new(std::io::Cursor::new(csv)))?, subject, sink)
}
