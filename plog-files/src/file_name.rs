//! What a file's name says about its contents.

use std::path::Path;

use crate::numeral::is_digits;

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

    /// The extension, unless the option `format` gives another.
    pub(crate) fn extension_or(&self, format: Option<&str>) -> String {
        let format = format.map(|format| format.trim_start_matches('.').to_ascii_lowercase());
        format.filter(|format| format != "matrix").unwrap_or_else(|| self.extension.clone())
    }

    /// `person`, for the stems `person`, `person_1` and `person_0_0`, which are parts of one table.
    pub(crate) fn family(&self) -> &'path str {
        self.stem_and_families().last().unwrap_or(self.stem)
    }

    /// `person_0_0`, `person_0` and `person`.
    pub(crate) fn stem_and_families(&self) -> impl Iterator<Item = &'path str> + use<'path> {
        let without_number = |stem: &&'path str| Some(stem.rsplit_once('_').filter(|(_, number)| is_digits(number))?.0);
        std::iter::successors(Some(self.stem), without_number)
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
