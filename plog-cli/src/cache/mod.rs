//! The folder where builds are kept, shared safely by any number of `plog` processes.
//!
//! It is a flat set of [`Entry`] folders, each named by a digest of all that went into it, so none can go stale.
//! Every process holds a shared lock on the cache while it uses entries, and only the holder of the exclusive lock
//! removes any. The system releases a lock when its process ends, however that happens.

mod entry;
mod fingerprint;
mod location;
mod name;

use std::cmp::Reverse;
use std::fs::{self, File};
use std::hash::Hash;
use std::io;
use std::path::PathBuf;

pub use self::entry::Entry;
pub use self::fingerprint::Fingerprint;
pub use self::name::Kind;
use crate::error::{Error, Result};

/// The most recently used entries have first claim on this room, and those that do not fit are removed.
const LARGEST_CACHE_BYTES: u64 = 1 << 30;

/// The cache, locked so that no other process removes anything from it.
pub struct Cache {
    folder: PathBuf,
    lock: File,
}

impl Cache {
    pub fn open() -> Result<Self> {
        let folder = location::choose().ok_or(Error::CacheUnplaced)?;
        let lock = location::make_private(&folder)
            .and_then(|()| entry::open_lock(&folder))
            .and_then(|lock| lock.lock_shared().map(|()| lock))
            .map_err(Error::in_cache(&folder))?;
        Ok(Self { folder, lock })
    }

    /// The place for what is made from `inputs`, which must cover everything that can change the result.
    pub fn entry(&self, kind: Kind, inputs: &impl Hash) -> Entry {
        Entry::at(self.folder.join(name::of(kind, inputs)))
    }

    /// Brings the cache within its size, unless another process is using it. Paths found earlier may then be gone.
    pub fn trim(&mut self) -> Result<()> {
        self.trim_if_alone().map_err(Error::in_cache(&self.folder))
    }

    /// Removes every entry, once the builds that are under way have finished.
    pub fn clear(self) -> Result<()> {
        self.clear_when_alone().map_err(Error::in_cache(&self.folder))
    }

    fn trim_if_alone(&self) -> io::Result<()> {
        self.lock.unlock()?;
        if self.lock.try_lock().is_ok() {
            self.remove_least_recent()?;
            self.lock.unlock()?;
        }
        self.lock.lock_shared()
    }

    fn remove_least_recent(&self) -> io::Result<()> {
        let mut entries = self.entries()?;
        entries.sort_by_cached_key(|entry| Reverse(entry.last_used()));
        let mut room = LARGEST_CACHE_BYTES;
        for entry in entries {
            match room.checked_sub(entry.size()) {
                Some(left) => room = left,
                None => entry.remove()?,
            }
        }
        Ok(())
    }

    /// The lock file stays: a process that is waiting on it would not be excluded by a new one.
    fn clear_when_alone(&self) -> io::Result<()> {
        self.lock.unlock()?;
        self.lock.lock()?;
        self.entries()?.into_iter().try_for_each(Entry::remove)
    }

    fn entries(&self) -> io::Result<Vec<Entry>> {
        let children = fs::read_dir(&self.folder)?.collect::<io::Result<Vec<_>>>()?;
        let ours = children.iter().filter(|child| child.file_name().to_str().is_some_and(name::is_entry));
        Ok(ours.map(|child| Entry::at(child.path())).collect())
    }
}
