//! A project with a cache of its own and two scripts for a toolchain, so that failures are quick to stage.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::{Finish, Outcome, Project};

pub struct Mock {
    pub project: Project,
}

impl Mock {
    /// What every program prints once the mock rustc has built it.
    pub const OUTPUT: &str = "built by the mock\n";
    /// Where `plog` keeps its entries, within the project.
    pub const BUILDS: &str = "cache/plog-builds";

    pub fn new() -> Self {
        let project = Project::new();
        project.write("calls", "");
        Self { project }
    }

    pub fn plog(&self, arguments: &[&str]) -> Command {
        let scripts = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/integration/support/mock");
        let mut command = self.project.plog(arguments);
        command.env("PATH", format!("{}:{}", scripts.display(), env!("PATH")));
        command.env("PLOG_CACHE", "cache").env("RUSTUP_HOME", self.project.path("rustup"));
        command.env("MOCK_CALLS", self.project.path("calls"));
        command
    }

    /// Runs `hello.plg` with `fault`, which the scripts list.
    pub fn run_with(&self, fault: &str) -> Outcome {
        self.plog(&["run", "hello.plg"]).env("MOCK_FAULT", fault).finish()
    }

    /// Runs a program, which must work, and says which tools that took.
    #[track_caller]
    pub fn steps_to_run(&self, file: &str) -> Vec<String> {
        self.project.write("calls", "");
        self.plog(&["run", file]).finish().assert_prints(Self::OUTPUT);
        self.steps()
    }

    /// The calls so far, each as `fetch`, `build` or `rustc`.
    pub fn steps(&self) -> Vec<String> {
        self.project.read("calls").lines().map(|call| call.split(' ').next().unwrap().to_owned()).collect()
    }

    /// The folders of the programs in the cache.
    pub fn programs(&self) -> Vec<PathBuf> {
        let names = self.project.list(Self::BUILDS).into_iter().filter(|name| name.starts_with("program-"));
        names.map(|name| self.project.path(Self::BUILDS).join(name)).collect()
    }
}
