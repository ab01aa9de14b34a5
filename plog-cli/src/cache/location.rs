//! Chooses the cache's folder, and keeps it private: `plog` runs what it finds there.

use std::path::{self, Path, PathBuf};
use std::{env, fs, io};

pub fn choose() -> Option<PathBuf> {
    let parent = path_in("PLOG_CACHE").or_else(|| Some(users_cache_folder()?.join("plog")))?;
    // A folder of our own, since the one that the user names may hold other things, or be open to other people.
    path::absolute(parent.join("plog-builds")).ok()
}

fn users_cache_folder() -> Option<PathBuf> {
    if cfg!(windows) {
        return path_in("LOCALAPPDATA");
    }
    let usual = if cfg!(target_os = "macos") { "Library/Caches" } else { ".cache" };
    path_in("XDG_CACHE_HOME").filter(|folder| folder.is_absolute()).or_else(|| Some(env::home_dir()?.join(usual)))
}

fn path_in(variable: &str) -> Option<PathBuf> {
    env::var_os(variable).filter(|value| !value.is_empty()).map(PathBuf::from)
}

/// Makes the folder if it is missing, and refuses one in which someone else could have put a program.
#[cfg(unix)]
pub fn make_private(folder: &Path) -> io::Result<()> {
    use std::os::unix::fs::{DirBuilderExt, MetadataExt};
    const WRITABLE_BY_OTHERS: u32 = 0o022;

    fs::DirBuilder::new().recursive(true).mode(0o700).create(folder)?;
    let user = rustix::process::geteuid().as_raw();
    let metadata = fs::metadata(folder)?;
    // The owner of a symbolic link could point it elsewhere later.
    if metadata.uid() != user || fs::symlink_metadata(folder)?.uid() != user {
        return Err(io::Error::other("it belongs to another user"));
    }
    if metadata.mode() & WRITABLE_BY_OTHERS != 0 {
        return Err(io::Error::other("other users can write to it"));
    }
    Ok(())
}

/// Makes the folder if it is missing. It inherits its access rules, which in the user's profile are private.
#[cfg(not(unix))]
pub fn make_private(folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)
}
