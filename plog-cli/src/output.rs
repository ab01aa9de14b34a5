//! Writes a command's result: to standard output, or to a file that is replaced whole or not at all.

use std::fs;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;

use plog_files::FileKind;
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

/// Whether a new file may be run.
#[derive(Clone, Copy)]
pub enum Mode {
    Text,
    Executable,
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
        let kind = match mode {
            Mode::Text => FileKind::Generated,
            Mode::Executable => FileKind::Executable,
        };
        finish(plog_files::write_atomically_as(self.path, kind, &mut |file| file.write_all(bytes)), self.path)
    }
}

/// A reader that stops early, as `head` does, has all that it wants.
fn finish(written: io::Result<()>, path: &Path) -> Result<()> {
    match written {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => Err(Error::Unwritable { path: path.to_owned(), cause }),
        _ => Ok(()),
    }
}
