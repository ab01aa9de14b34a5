//! One thing in the cache, made by one process at a time and never seen half made.
//!
//! ```text
//! lock            held by the process that is making the entry; its time is the entry's last use
//! draft-*/        work in progress, or what an interrupted process left
//! contents/       the finished entry
//! contents.seal   the fingerprint, written last; the entry counts only while it agrees with the contents
//! ```

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::fingerprint::{Fingerprint, files_under};
use crate::error::{Error, Result};

const LOCK: &str = "lock";
const CONTENTS: &str = "contents";
const ROOM_FOR_A_BUILD_BYTES: u64 = 32 << 20;

pub struct Entry {
    folder: PathBuf,
}

impl Entry {
    pub(super) fn at(folder: PathBuf) -> Self {
        Self { folder }
    }

    /// The folder of contents, if they are finished and whole.
    pub fn find(&self) -> Option<PathBuf> {
        let contents = self.folder.join(CONTENTS);
        if Fingerprint::of(&contents).is_intact() != Some(true) {
            return None;
        }
        // Failing to record a use costs at worst an early rebuild.
        let _ = open_lock(&self.folder).and_then(|lock| lock.set_modified(SystemTime::now()));
        Some(contents)
    }

    /// Has `fill` write the contents into an empty folder, unless another process gets there first.
    pub fn make(&self, fill: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
        self.work_in(|folder| {
            if let Some(contents) = self.find() {
                return Ok(contents);
            }
            let staging = create_staging_folder(folder).map_err(Error::in_cache(folder))?;
            // A linker that runs out of room crashes, and says nothing of the cause.
            fill(staging.path())
                .map_err(|error| check_free_space(folder).map_or_else(Error::in_cache(folder), |()| error))?;
            publish(staging.path(), folder).map_err(Error::in_cache(folder))
        })
    }

    /// Runs `work` in the entry's own folder, while holding the entry's lock.
    pub fn work_in<T>(&self, work: impl FnOnce(&Path) -> Result<T>) -> Result<T> {
        let _lock = self.lock().map_err(Error::in_cache(&self.folder))?;
        work(&self.folder)
    }

    pub(super) fn last_used(&self) -> Option<SystemTime> {
        fs::metadata(self.folder.join(LOCK)).and_then(|lock| lock.modified()).ok()
    }

    pub(super) fn size(&self) -> u64 {
        files_under(&self.folder).iter().map(|(_, metadata)| metadata.len()).sum()
    }

    pub(super) fn remove(self) -> io::Result<()> {
        remove(&self.folder)
    }

    fn lock(&self) -> io::Result<File> {
        fs::create_dir_all(&self.folder)?;
        let lock = open_lock(&self.folder)?;
        lock.lock()?;
        lock.set_modified(SystemTime::now())?;
        Ok(lock)
    }
}

pub(super) fn open_lock(folder: &Path) -> io::Result<File> {
    File::options().write(true).create(true).truncate(false).open(folder.join(LOCK))
}

/// Each staging folder has a new name, because a killed process may leave a rustc behind that still writes to the old
/// one.
fn create_staging_folder(folder: &Path) -> io::Result<tempfile::TempDir> {
    for child in fs::read_dir(folder)?.flatten().filter(|child| child.file_name() != LOCK) {
        // Removing an old staging folder may fail while it is still being written. Whatever else stays makes `publish`
        // fail.
        let _ = remove(&child.path());
    }
    tempfile::Builder::new().prefix("draft-").tempdir_in(folder)
}

fn check_free_space(folder: &Path) -> io::Result<()> {
    io::copy(&mut io::repeat(1).take(ROOM_FOR_A_BUILD_BYTES), &mut tempfile::tempfile_in(folder)?).map(drop)
}

fn publish(staging: &Path, folder: &Path) -> io::Result<PathBuf> {
    let contents = folder.join(CONTENTS);
    fs::rename(staging, &contents)?;
    Fingerprint::of(&contents).set()?;
    Ok(contents)
}

fn remove(path: &Path) -> io::Result<()> {
    if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) }
}
