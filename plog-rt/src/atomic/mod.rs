//! Writes a file so that a failure, or the end of the process, leaves the old one whole.

mod partial;

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// What produces a file's bytes.
pub type Contents<'contents> = &'contents mut dyn FnMut(&mut dyn Write) -> io::Result<()>;

/// Decides a written file's permissions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    /// A user's own. It keeps its permissions, and one that is read-only is refused.
    Document,
    /// Text that a compiler made. It has the permissions of a new file.
    Generated,
    /// The same, with the right to run it. The old one may be running.
    Executable,
}

/// Writes a new file beside the old, behind any link, and renames it over the old. First it removes what killed
/// processes left half written in that folder.
///
/// A device or a pipe cannot be replaced, so it is written to directly.
///
/// # Errors
///
/// If the file cannot be written, or `contents` fails. Any old file is then as it was.
pub fn write_atomically(path: &Path, contents: Contents) -> io::Result<()> {
    write_atomically_as(path, FileKind::Document, contents)
}

/// [`write_atomically`], for any kind of file.
///
/// # Errors
///
/// As for [`write_atomically`].
pub fn write_atomically_as(path: &Path, kind: FileKind, contents: Contents) -> io::Result<()> {
    replace(path, kind, Durability::OldOrNew, contents)
}

/// [`write_atomically`], and the file and its name are on the disk when it returns.
///
/// # Errors
///
/// As for [`write_atomically`], except that the new file is in place if only its folder could not be synced.
pub fn write_durably(path: &Path, contents: Contents) -> io::Result<()> {
    replace(path, FileKind::Document, Durability::New, contents)
}

/// What a power cut just after the write leaves of a document.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Durability {
    /// If there was an old one, that or the new one, whole.
    OldOrNew,
    /// The new one.
    New,
}

fn replace(path: &Path, kind: FileKind, durability: Durability, contents: Contents) -> io::Result<()> {
    let target = follow_links(path)?;
    let old = match fs::metadata(&target) {
        Ok(old) => Some(old),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let open_old = || OpenOptions::new().append(true).open(&target);
    if old.as_ref().is_some_and(|old| is_open_stream(&target) || !old.is_file()) {
        return contents(&mut open_old()?);
    }
    let old_document = old.filter(|_| kind == FileKind::Document);
    if old_document.is_some() {
        // Renaming needs no right to the old file, so this is what keeps a read-only one safe.
        open_old()?;
    }
    partial::remove_abandoned_beside(&target);
    // The file stays open, and so locked, until it has been renamed.
    let (partial_path, mut file) = partial::create_beside(&target, options_for(kind))?;
    let filled = fill(&mut file, old_document, durability, contents);
    filled.and_then(|()| fs::rename(&partial_path, &target)).inspect_err(|_| {
        // The first error is the one to report.
        let _ = fs::remove_file(&partial_path);
    })?;
    // Only Unix can open a folder to sync it.
    if durability == Durability::New && cfg!(unix) {
        File::open(target.with_file_name("."))?.sync_all()?;
    }
    Ok(())
}

#[cfg(unix)]
fn options_for(kind: FileKind) -> OpenOptions {
    use std::os::unix::fs::OpenOptionsExt;
    OpenOptions::new().mode(if kind == FileKind::Executable { 0o777 } else { 0o666 }).clone()
}

#[cfg(not(unix))]
fn options_for(_: FileKind) -> OpenOptions {
    OpenOptions::new()
}

fn fill(
    file: &mut File,
    old_document: Option<fs::Metadata>,
    durability: Durability,
    contents: Contents,
) -> io::Result<()> {
    if let Some(old) = &old_document {
        file.set_permissions(old.permissions())?;
    }
    contents(file)?;
    // Otherwise a power cut could keep the rename and lose the bytes.
    if old_document.is_some() || durability == Durability::New { file.sync_data() } else { Ok(()) }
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
