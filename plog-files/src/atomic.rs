//! Writes a file so that a failure, or the end of the process, leaves the old one whole.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process;

/// What produces a file's bytes.
pub(crate) type Contents<'contents> = &'contents mut dyn FnMut(&mut dyn Write) -> io::Result<()>;

/// Writes a new file beside the old, behind any link, and renames it over the old.
///
/// A device or a pipe cannot be replaced, so it is written to directly.
///
/// # Errors
///
/// If the file cannot be written, or `contents` fails. Any old file is then as it was.
pub fn write_atomically(path: &Path, contents: Contents) -> io::Result<()> {
    let target = follow_links(path)?;
    let old = match fs::metadata(&target) {
        Ok(old) => Some(old),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    if old.is_some() {
        // Renaming needs no right to the old file, so this is also what keeps a read-only one safe.
        let mut file = OpenOptions::new().append(true).open(&target)?;
        if is_open_stream(&target) || !file.metadata()?.is_file() {
            return contents(&mut file);
        }
    }
    let (temporary_path, temporary) = create_beside(&target)?;
    fill(temporary, old.as_ref(), contents).and_then(|()| fs::rename(&temporary_path, &target)).inspect_err(|_| {
        // The first error is the one to report.
        let _ = fs::remove_file(&temporary_path);
    })
}

fn fill(mut temporary: File, old: Option<&fs::Metadata>, contents: Contents) -> io::Result<()> {
    let Some(old) = old else { return contents(&mut temporary) };
    temporary.set_permissions(old.permissions())?;
    contents(&mut temporary)?;
    // Otherwise a power cut could keep the rename and lose the bytes.
    temporary.sync_data()
}

/// Where a path's links lead, even if nothing is there yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        if is_open_stream(&path) || !path.is_symlink() {
            break;
        }
        path = path.with_file_name("").join(fs::read_link(&path)?);
    }
    Ok(path)
}

/// Whether the path stands for something that is already open, as `/dev/stdout` does, even when that is a file.
fn is_open_stream(path: &Path) -> bool {
    (path.starts_with("/dev") || path.starts_with("/proc"))
        && path.parent().is_some_and(|folder| folder.ends_with("fd"))
}

/// Makes a hidden file that nothing else is using.
fn create_beside(target: &Path) -> io::Result<(PathBuf, File)> {
    let mut attempt = 0_u64;
    loop {
        let path = target.with_file_name(format!(".plog-{}-{attempt}.tmp", process::id()));
        match File::create_new(&path) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => attempt += 1,
            created => return Ok((path, created?)),
        }
    }
}
