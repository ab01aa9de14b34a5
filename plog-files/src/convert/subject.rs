//! Tells a table of nodes from one of edges, for a command that has no program to call `load_nodes`.

use std::path::Path;

use crate::file_name::FileName;
use crate::format::Format;
use crate::text::Text;
use crate::{LoadOptions, Subject};

/// What the rows of `path` are about. They are nodes if it is a single table, and the options give a key but no end.
///
/// A pipe can be read only once, so it is taken for a table unless its name or the option `format` says otherwise.
pub(crate) fn subject_for(path: &str, options: &LoadOptions) -> Subject {
    let has_only_key = options.key.is_some() && options.source.is_none() && options.target.is_none();
    if has_only_key && is_single_table(path, options) { Subject::Nodes } else { Subject::Edges }
}

fn is_single_table(path: &str, options: &LoadOptions) -> bool {
    if Path::new(path).is_dir() {
        return false;
    }
    let mut name = FileName::of(path);
    if let Some(format) = &options.format {
        name.extension = format.to_ascii_lowercase();
    }
    let is_file = Path::new(path).is_file() && !path.starts_with("/dev/");
    let text = if is_file { Text::open(path) } else { Text::of_source(Box::new(std::io::empty())) };
    // It is for the load to report an error.
    let format = text.and_then(|mut text| Format::of(&name, &mut text));
    matches!(format, Ok(Format::Table | Format::Parquet | Format::Workbook))
}
