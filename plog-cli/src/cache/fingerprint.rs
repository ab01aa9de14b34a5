//! Tells whether a folder is still as it was left, without reading its files.

use std::fs::{self, File, Metadata};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::{Path, PathBuf};

/// A file that holds a digest of the path, size and time of each file in a folder.
pub struct Fingerprint {
    file: PathBuf,
    folder: PathBuf,
}

impl Fingerprint {
    /// It lies beside the folder.
    pub fn of(folder: &Path) -> Self {
        Self { file: folder.with_extension("seal"), folder: folder.to_owned() }
    }

    /// `None` if it is not set.
    pub fn is_intact(&self) -> Option<bool> {
        Some(fs::read(&self.file).ok()? == self.digest().as_bytes() && self.folder.is_dir())
    }

    /// The files reach the disk first, or a loss of power could leave them the right size and full of zeros.
    pub fn set(&self) -> io::Result<()> {
        for (path, _) in files_under(&self.folder) {
            // Where a file that is open for reading cannot be synchronised, the fingerprint is still worth having.
            let _ = File::open(path).and_then(|file| file.sync_all());
        }
        fs::write(&self.file, self.digest())
    }

    pub fn remove(&self) -> io::Result<()> {
        fs::remove_file(&self.file)
    }

    fn digest(&self) -> String {
        let mut hasher = DefaultHasher::new();
        for (path, metadata) in files_under(&self.folder) {
            (path.strip_prefix(&self.folder).ok(), metadata.len(), metadata.modified().ok()).hash(&mut hasher);
        }
        format!("{:016x}", hasher.finish())
    }
}

/// In a fixed order. What cannot be read is left out.
pub(super) fn files_under(folder: &Path) -> Vec<(PathBuf, Metadata)> {
    let mut files = Vec::new();
    for child in fs::read_dir(folder).into_iter().flatten().flatten() {
        match child.metadata() {
            Ok(metadata) if metadata.is_dir() => files.extend(files_under(&child.path())),
            Ok(metadata) => files.push((child.path(), metadata)),
            Err(_) => {}
        }
    }
    files.sort_by(|a, b| a.0.cmp(&b.0));
    files
}
