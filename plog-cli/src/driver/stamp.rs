//! Tells one version of a large file from another without reading it.

use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{fs, io};

#[derive(Hash)]
pub struct Stamp {
    /// With links resolved, since some package managers give every file the same time and switch versions by link.
    path: PathBuf,
    size: u64,
    modified: SystemTime,
}

impl Stamp {
    pub fn of(path: &Path) -> io::Result<Self> {
        let metadata = fs::metadata(path)?;
        Ok(Self { path: fs::canonicalize(path)?, size: metadata.len(), modified: metadata.modified()? })
    }
}
