//! Finds the files that make up a folder's tables.

use std::fs;
use std::path::{Path, PathBuf};

use foldhash::HashSet;

use crate::error::{ReadError, ReadResult};
use crate::file_name::FileName;

/// The tables of one format that some folders hold.
#[derive(Default)]
struct Found {
    text: Vec<String>,
    parquet: Vec<String>,
}

/// A folder's tables, by path.
pub(super) struct Listing {
    pub(super) tables: Vec<String>,
    /// The tables that are not read: Parquet files beside others, and those one folder down.
    pub(super) passed_over: Vec<String>,
}

impl Listing {
    /// The subfolders count only if the folder has no table of its own.
    pub(super) fn of(folder: &str) -> ReadResult<Self> {
        let mut found = Found::default();
        let mut waiting = found.add_from(Path::new(folder))?;
        if found.text.is_empty() && found.parquet.is_empty() {
            // A link may lead back to a folder that has been seen.
            let mut seen = HashSet::from_iter([fs::canonicalize(folder)?]);
            while let Some(subfolder) = waiting.pop() {
                if seen.insert(fs::canonicalize(&subfolder)?) {
                    waiting.extend(
                        found.add_from(&subfolder).map_err(|error| error.caused_by(&subfolder.to_string_lossy()))?,
                    );
                }
            }
        }
        let mut below = Found::default();
        // A subfolder that cannot be listed has no part in the load.
        waiting.iter().for_each(|subfolder| _ = below.add_from(subfolder));
        let mut passed_over = [below.text, below.parquet].concat();
        passed_over.sort_unstable();
        found.text.sort_unstable();
        found.parquet.sort_unstable();
        match (found.text.is_empty(), found.parquet.is_empty()) {
            (true, true) => {
                Err(ReadError::whole("the folder holds no .csv, .tsv or .parquet table; give the path of a file"))
            }
            (true, false) => Ok(Self { tables: found.parquet, passed_over }),
            (false, _) => Ok(Self { tables: found.text, passed_over: [found.parquet, passed_over].concat() }),
        }
    }
}

impl Found {
    /// Gives the subfolders.
    fn add_from(&mut self, folder: &Path) -> ReadResult<Vec<PathBuf>> {
        let mut subfolders = Vec::new();
        for entry in fs::read_dir(folder)? {
            let path = entry?.path();
            let spelt = path.to_string_lossy().into_owned();
            let name = FileName::of(&spelt);
            if name.stem.is_empty() || name.stem.starts_with('.') || name.stem == "__MACOSX" {
            } else if path.is_dir() {
                subfolders.push(path);
            } else if name.table_separator().is_some() && !name.stem.ends_with("_header") {
                self.text.push(spelt);
            } else if name.extension == "parquet" {
                self.parquet.push(spelt);
            }
        }
        subfolders.sort_unstable();
        Ok(subfolders)
    }
}
