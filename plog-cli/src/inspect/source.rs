//! The file to inspect. What comes through a pipe is copied, so that its first lines can be shown after an error.

use std::fs::{self, File};
use std::io;
use std::path::Path;

use tempfile::TempDir;

use crate::error::{Error, Result};

pub struct Source {
    name: String,
    path: String,
    /// Holds the copy, which has the pipe's file name, since that may give the format.
    _folder: Option<TempDir>,
}

impl Source {
    pub fn new(argument: &str) -> Result<Self> {
        let name = if argument == "-" { "/dev/stdin" } else { argument }.to_owned();
        if argument != "-" && !is_pipe(argument) {
            return Ok(Self { path: name.clone(), name, _folder: None });
        }
        let copy = || {
            let folder = TempDir::with_prefix("plog-")?;
            let path = folder.path().join(Path::new(&name).file_name().unwrap_or_default());
            let mut copy = File::create(&path)?;
            match argument {
                "-" => io::copy(&mut io::stdin(), &mut copy)?,
                _ => io::copy(&mut File::open(argument)?, &mut copy)?,
            };
            Ok((folder, path.display().to_string()))
        };
        let (folder, path) = copy().map_err(|cause| Error::Unreadable { name: name.clone(), cause })?;
        Ok(Self { name, path, _folder: Some(folder) })
    }

    /// What the user calls it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Where it is read from.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// A message with the user's name for the file in the place of a copy's path.
    pub fn renamed_in(&self, message: &str) -> String {
        message.replace(&self.path, &self.name)
    }
}

/// A device such as `/dev/zero` is no pipe: it may never end, and only a reader knows where to stop.
#[cfg(unix)]
fn is_pipe(path: &str) -> bool {
    use std::os::unix::fs::FileTypeExt;
    fs::metadata(path).is_ok_and(|found| found.file_type().is_fifo())
}

#[cfg(not(unix))]
fn is_pipe(path: &str) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}
