//! A cargo package that lasts from one run of the tests to the next, so that little of it is built again.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use super::{Finish, Outcome, Rejection, persistent_folder, repository};

pub struct Package {
    pub folder: PathBuf,
    target: PathBuf,
}

impl Package {
    /// Packages that may be in use at once need different names.
    pub fn new(name: &str) -> Self {
        // They share a target folder, and so the builds of their dependencies.
        Self {
            folder: persistent_folder().join("packages").join(name),
            target: persistent_folder().join("batch-target"),
        }
    }

    /// One that shares its target folder, and so waits, only with others of the same worker.
    pub fn for_worker(name: &str, worker: usize) -> Self {
        Self { target: persistent_folder().join(format!("worker-{worker}-target")), ..Self::new(name) }
    }

    /// One in a folder of this one's.
    pub fn inner(&self, name: &str) -> Self {
        Self { folder: self.folder.join(name), target: self.target.clone() }
    }

    /// A command that runs what it has built.
    pub fn executable(&self, name: &str) -> Command {
        Command::new(self.target.join(format!("debug/{name}{EXE_SUFFIX}")))
    }

    /// Leaves an unchanged file alone, so that cargo has nothing to do for an unchanged package.
    pub fn write(&self, name: &str, text: &str) {
        let path = self.folder.join(name);
        if !fs::read_to_string(&path).is_ok_and(|existing| existing == text) {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
    }

    /// Chooses the repository's versions, which need no network.
    pub fn copy_lock_file(&self) {
        fs::copy(repository().join("Cargo.lock"), self.folder.join("Cargo.lock")).unwrap();
    }

    /// Fails with the warnings, if rustc or Clippy has any.
    pub fn lint(&self) -> Result<(), String> {
        self.cargo(&["clippy", "--", "-D", "warnings"])
    }

    /// Fails with cargo's messages.
    pub fn cargo(&self, arguments: &[&str]) -> Result<(), String> {
        self.run_cargo(arguments).map_err(|outcome| outcome.messages + &outcome.output)
    }

    /// Builds it, and fails with messages that can be told apart by file.
    pub fn build_diagnostics(&self) -> Result<(), Rejection> {
        self.run_cargo(&["build", "--message-format=json"]).map_err(Rejection::new)
    }

    /// [`Self::lint`], with messages that can be told apart by file.
    pub fn lint_diagnostics(&self) -> Result<(), Rejection> {
        self.run_cargo(&["clippy", "--message-format=json", "--", "-D", "warnings"]).map_err(Rejection::new)
    }

    fn run_cargo(&self, arguments: &[&str]) -> Result<(), Outcome> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(&self.folder).env("CARGO_TARGET_DIR", &self.target).env("CARGO_NET_OFFLINE", "true");
        cargo.env("CARGO_INCREMENTAL", "0");
        let outcome =
            cargo.env("CARGO_TERM_QUIET", "true").env("CARGO_PROFILE_DEV_DEBUG", "false").args(arguments).finish();
        if outcome.status == Some(0) { Ok(()) } else { Err(outcome) }
    }
}
