//! The hidden file that a save fills before it is renamed, and the removal of those that a killed process left.
//!
//! A writer holds a lock on its partial file, which the system frees however the process ends. So one that can be locked
//! is abandoned. No name is ever used twice, so a name cannot pass to a live file between that test and the removal.

use std::collections::BTreeMap;
use std::fs::{self, DirEntry, File, OpenOptions, TryLockError};
use std::hash::{BuildHasher, RandomState};
use std::io;
use std::path::{self, Path, PathBuf};
use std::process;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, SystemTime};

const PREFIX: &str = ".plog-";
const SUFFIX: &str = ".partial";
const RANDOM_DIGITS: usize = 16;

/// A folder is searched again after one save for each so many of its entries. Filling it thus takes linear time.
const ENTRIES_PER_SAVE: usize = 32;

/// For each large folder, how many saves are still to go without a search.
static SAVES_UNTIL_SEARCH: Mutex<BTreeMap<PathBuf, usize>> = Mutex::new(BTreeMap::new());

/// Makes a partial file, which stays locked until it is closed.
pub(super) fn create_beside(target: &Path, mut options: OpenOptions) -> io::Result<(PathBuf, File)> {
    options.write(true).create_new(true);
    loop {
        let random = RandomState::new().hash_one((process::id(), SystemTime::now()));
        let path = target.with_file_name(format!("{PREFIX}{random:0RANDOM_DIGITS$x}{SUFFIX}"));
        let file = options.open(&path)?;
        // Until it is locked, another save may take it for abandoned. Where locks do not work, none will.
        if !matches!(file.try_lock(), Err(TryLockError::WouldBlock)) && path.try_exists()? {
            return Ok((path, file));
        }
    }
}

/// Removes the abandoned partial files in a target's folder. One that cannot be removed is no reason to stop a save.
pub(super) fn remove_abandoned_beside(target: &Path) {
    let Ok(mut folder) = path::absolute(target) else { return };
    folder.pop();
    let countdowns = || SAVES_UNTIL_SEARCH.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(saves @ 1..) = countdowns().get_mut(&folder) {
        *saves -= 1;
        return;
    }
    let mut entry_count = 0;
    for entry in fs::read_dir(&folder).into_iter().flatten().map_while(Result::ok) {
        entry_count += 1;
        let _ = remove_if_abandoned(&entry);
    }
    match entry_count / ENTRIES_PER_SAVE {
        0 => countdowns().remove(&folder),
        saves => countdowns().insert(folder, saves),
    };
}

fn remove_if_abandoned(entry: &DirEntry) -> io::Result<()> {
    let name = entry.file_name();
    let Some(name) = name.to_str().and_then(|name| name.strip_prefix(PREFIX)) else { return Ok(()) };
    if !entry.file_type()?.is_file() {
        return Ok(());
    }
    let is_random =
        |digits: &str| digits.len() == RANDOM_DIGITS && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    if name.strip_suffix(SUFFIX).is_some_and(is_random) {
        let file = File::open(entry.path())?;
        file.try_lock_shared()?;
        fs::remove_file(entry.path())?;
    } else if let Some((process_id, attempt)) = name.strip_suffix(".tmp").and_then(|rest| rest.split_once('-'))
        && is_digits(process_id)
        && is_digits(attempt)
        && has_ended(process_id, entry.metadata()?.modified()?)
    {
        fs::remove_file(entry.path())?;
    }
    Ok(())
}

/// An older `plog` takes no lock on its `.plog-1234-0.tmp`, whose first number is its process id. That process could be on
/// another machine, so the file must also have been idle: for a minute, or for a day where processes cannot be seen.
fn has_ended(process_id: &str, last_write: SystemTime) -> bool {
    let processes = Path::new("/proc");
    let least_idle = if processes.join("self").exists() { Duration::from_mins(1) } else { Duration::from_hours(24) };
    !processes.join(process_id).exists() && last_write.elapsed().is_ok_and(|idle| idle >= least_idle)
}
