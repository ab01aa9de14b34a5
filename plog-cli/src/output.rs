//! Writes a command's result: to standard output, or to a file that is replaced whole or not at all.

use std::fs;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{self, Path};

use plog_front::Sources;

use crate::error::{Error, Result};

pub fn print(text: &str) -> Result<()> {
    stream(|output| output.write_all(text.as_bytes()))
}

/// Lets `contents` write to standard output.
pub fn stream(contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut output = BufWriter::new(io::stdout().lock());
    finish(contents(&mut output).and_then(|()| output.flush()), Path::new("<stdout>"))
}

/// Replaces a file of the user's own. It keeps its permissions, and one that is read-only is left alone.
pub fn rewrite(path: &Path, text: &str) -> Result<()> {
    plog_files::write_atomically(path, &mut |file| file.write_all(text.as_bytes())).map_err(Error::in_writing(path))
}

/// Writes to `path`, or else to standard output.
pub fn write_text(text: &str, path: Option<&Path>, sources: &Sources) -> Result<()> {
    match path {
        Some(path) => Destination::new(path, sources)?.write(text.as_bytes(), Mode::Text),
        None => print(text),
    }
}

/// A path to write, known not to be one of the program's sources.
pub struct Destination<'a> {
    path: &'a Path,
}

/// A new file's Unix permissions, before the user's mask.
#[derive(Clone, Copy)]
pub enum Mode {
    Text = 0o666,
    Executable = 0o777,
}

impl<'a> Destination<'a> {
    pub fn new(path: &'a Path, sources: &Sources) -> Result<Self> {
        let mut source_paths = sources.files().iter().filter_map(|source| fs::canonicalize(&source.path).ok());
        if fs::canonicalize(path).is_ok_and(|existing| source_paths.any(|source| source == existing)) {
            return Err(Error::OutputIsSource(path.to_owned()));
        }
        Ok(Self { path })
    }

    pub fn write(&self, bytes: &[u8], mode: Mode) -> Result<()> {
        let written = match fs::metadata(self.path) {
            // A device or a pipe must be written to, not replaced.
            Ok(existing) if !existing.is_file() => fs::write(self.path, bytes),
            _ => replace(self.path, bytes, mode),
        };
        finish(written, self.path)
    }
}

/// Writes beside the file and then renames. A symbolic link stays, and its target is replaced.
fn replace(path: &Path, bytes: &[u8], #[cfg_attr(not(unix), expect(unused))] mode: Mode) -> io::Result<()> {
    let path = fs::canonicalize(path).or_else(|_| path::absolute(path))?;
    let mut options = fs::OpenOptions::new();
    options.write(true).create_new(true);
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, mode as u32);

    let folder = path.parent().unwrap_or(&path);
    let mut temporary =
        tempfile::Builder::new().prefix(".plog-").make_in(folder, |temporary| options.open(temporary))?;
    temporary.as_file_mut().write_all(bytes)?;
    temporary.persist(&path)?;
    Ok(())
}

/// A reader that stops early, as `head` does, has all that it wants.
fn finish(written: io::Result<()>, path: &Path) -> Result<()> {
    match written {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => Err(Error::Unwritable { path: path.to_owned(), cause }),
        _ => Ok(()),
    }
}
