//! Headings such as `Person.id`, which refer to a folder's table of nodes `person`. LDBC's data is laid out so.

use foldhash::HashSet;

use crate::file_name::FileName;
use crate::table::header::Header;

/// The names of a folder's tables, in lower case and less their closing numbers.
pub(super) struct TableNames(HashSet<String>);

impl TableNames {
    pub(super) fn of(paths: &[String]) -> Self {
        Self(paths.iter().map(|path| table_name(path)).collect())
    }

    /// The columns that refer to a table, each with its id space, such as `Person`.
    pub(super) fn references(&self, header: &Header) -> Vec<(usize, String)> {
        let space = |text: &str| {
            let (space, _) = text.rsplit_once('.').filter(|(_, key)| key.eq_ignore_ascii_case("id"))?;
            self.0.contains(&space.to_lowercase()).then(|| space.to_owned())
        };
        header
            .headings
            .iter()
            .enumerate()
            .filter_map(|(column, heading)| Some((column, space(&heading.text)?)))
            .collect()
    }
}

/// `person`, for `dynamic/Person_0_0.csv`.
pub(super) fn table_name(path: &str) -> String {
    FileName::of(path).family().to_lowercase()
}
