//! A header that stands alone in a file beside its table.

use std::path::Path;

use super::{Layout, Wanted, search, separators};
use crate::error::ReadResult;
use crate::file_name::FileName;
use crate::table::source::Source;
use crate::text::Text;
use crate::{LoadOptions, Subject};

/// The layout that `X_header.csv` gives to the table `X`, and to its parts such as `X_0`.
pub(super) fn beside(source: &mut Source, wanted: &Wanted) -> ReadResult<Option<Layout>> {
    let paths = FileName::of(source.path)
        .stem_and_families()
        .map(|stem| Path::new(source.path).with_file_name(format!("{stem}_header.csv")));
    let Some((numbers_cut, path)) = paths.enumerate().find(|(_, path)| path.is_file()) else { return Ok(None) };
    // `edges_2024.csv` may be a table in its own right.
    if source.is_grid() || source.path.is_empty() || numbers_cut > 0 && has_own_header(source, wanted)? {
        return Ok(None);
    }
    let path = path.to_string_lossy();
    let layout = read(&path, source).map_err(|error| error.caused_by(&path))?;
    layout.applied_to(source, &path).map(Some)
}

fn has_own_header(source: &mut Source, wanted: &Wanted) -> ReadResult<bool> {
    let first_line = separators::preamble_lines(source)? + 1;
    let mut start = Text::of_source(Box::new(std::io::Cursor::new(source.text.peek()?.to_owned())))?;
    let mut start = Source::new(source.path, &mut start, None, &LoadOptions::new())?;
    let layout = search::named_by_roles(&mut start, wanted)?;
    Ok(layout.is_some_and(|layout| layout.header_line() <= first_line))
}

fn read(path: &str, table: &mut Source) -> ReadResult<Layout> {
    let mut options = LoadOptions::new();
    options.separator = table.options.separator.clone();
    let mut text = Text::open(path)?;
    let mut source = Source::new(path, &mut text, None, &options)?;
    let layout = match search::named_by_roles(&mut source, &Wanted::Cells)? {
        Some(layout) => layout,
        None => separators::likeliest(&mut source, Subject::Nodes, 0)?.layout.headed_by_first_row(&mut source)?,
    };
    table.text.adopt_warnings(text, path);
    Ok(layout)
}
