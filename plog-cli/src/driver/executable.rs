//! A built program, and how it is started.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, ExitStatus};

use crate::cache::Cache;
use crate::error::{Error, Result};

pub struct Executable {
    path: PathBuf,
    /// Keeps other processes from removing the file.
    _cache: Cache,
}

impl Executable {
    pub(super) fn new(path: PathBuf, cache: Cache) -> Self {
        Self { path, _cache: cache }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Becomes the program, under the name `name`, so that signals and the exit status are its own. The cache's lock
    /// ends at that moment.
    #[cfg(unix)]
    pub fn run(self, name: &str, arguments: &[OsString]) -> Result<ExitCode> {
        use std::os::unix::process::CommandExt;

        let cause = Command::new(&self.path).arg0(name).args(arguments).exec();
        Err(Error::NotStarted { path: self.path, cause })
    }

    /// Waits for the program, and gives its exit status.
    #[cfg(not(unix))]
    pub fn run(self, _name: &str, arguments: &[OsString]) -> Result<ExitCode> {
        let status = Command::new(&self.path).args(arguments).status().map_err(Error::in_starting(&self.path))?;
        Ok(exit_code(status))
    }
}

/// The status to end with after a program that has ended so.
pub fn exit_code(status: ExitStatus) -> ExitCode {
    status.code().and_then(|code| u8::try_from(code).ok()).map_or(ExitCode::FAILURE, ExitCode::from)
}
