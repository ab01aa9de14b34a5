//! What a file's name says about its contents.

use std::path::Path;

/// The parts of a name like `roads.CSV.gz`.
pub(crate) struct FileName<'path> {
    /// `roads`.
    pub(crate) stem: &'path str,
    /// `csv`: in lower case, and empty if there is none.
    pub(crate) extension: String,
    pub(crate) ends_in_gz: bool,
}

impl<'path> FileName<'path> {
    pub(crate) fn of(path: &'path str) -> Self {
        let name = Path::new(path).file_name().and_then(|name| name.to_str()).unwrap_or_default();
        let (stem, extension) = split_extension(name);
        let ends_in_gz = extension.eq_ignore_ascii_case("gz");
        let (stem, extension) = if ends_in_gz { split_extension(stem) } else { (stem, extension) };
        Self { stem, extension: extension.to_ascii_lowercase(), ends_in_gz }
    }

    /// The separator that the extension stands for, if it is `.csv` or `.tsv`.
    pub(crate) fn table_separator(&self) -> Option<char> {
        match self.extension.as_str() {
            "csv" => Some(','),
            "tsv" => Some('\t'),
            _ => None,
        }
    }
}

fn split_extension(name: &str) -> (&str, &str) {
    name.rsplit_once('.').unwrap_or((name, ""))
}
