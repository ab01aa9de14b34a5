//! Reads source text for the front end: the file on the command line, and the files that it includes.

use std::env::consts::EXE_SUFFIX;
use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use plog_dialects::Dialect;
use plog_front::{IncludedFile, Includes, Root, limits};

use crate::error::{Error, Result};

/// A FILE on the command line.
#[derive(Clone)]
pub enum Input {
    Standard,
    File(PathBuf),
}

impl From<OsString> for Input {
    fn from(argument: OsString) -> Self {
        if argument == "-" { Self::Standard } else { Self::File(argument.into()) }
    }
}

impl Input {
    /// What messages call it.
    pub fn name(&self) -> String {
        self.path().display().to_string()
    }

    /// The sibling language that it is in, unless it is PLOG.
    pub fn dialect(&self) -> Option<Dialect> {
        Dialect::of(self.path())
    }

    /// The file's name without its extension.
    pub fn stem(&self) -> Option<&OsStr> {
        let Self::File(path) = self else { return None };
        path.file_stem()
    }

    /// What `plog build` calls its output, unless told otherwise.
    pub fn executable_name(&self) -> Option<PathBuf> {
        let mut name = self.stem()?.to_owned();
        name.push(EXE_SUFFIX);
        Some(name.into())
    }

    /// Takes a pipe as readily as a file, since the user named it.
    pub fn read(&self) -> Result<Root> {
        let (bytes, identity) = match self {
            Self::Standard => (read_source(io::stdin()), None),
            Self::File(path) => (File::open(path).and_then(read_source), fs::canonicalize(path).ok()),
        };
        let bytes = bytes.map_err(|cause| Error::Unreadable { name: self.name(), cause })?;
        Ok(Root { name: self.name(), path: self.path().to_owned(), identity, bytes })
    }

    /// Standard input counts as a file in the current folder, where its includes are then looked for.
    fn path(&self) -> &Path {
        match self {
            Self::Standard => Path::new("<stdin>"),
            Self::File(path) => path,
        }
    }
}

/// Finds included files in the file system.
pub struct Disk;

impl Includes for Disk {
    fn read(&self, path: &Path) -> io::Result<IncludedFile> {
        // Asked before opening, because opening a named pipe waits for a writer.
        if !fs::metadata(path)?.is_file() {
            return Err(io::Error::other("it is not a regular file"));
        }
        Ok(IncludedFile { identity: fs::canonicalize(path)?, bytes: read_source(File::open(path)?)? })
    }
}

/// Stops just past the front end's limit, which it then reports, so that an endless stream cannot fill the memory.
fn read_source(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(limits::SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
