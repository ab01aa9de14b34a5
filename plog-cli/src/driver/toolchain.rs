//! Finds the user's Rust toolchain, and runs it so that nothing around the user's folder has a say.

use std::env::{self, consts::EXE_SUFFIX};
use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{self, Path, PathBuf};
use std::process::{Command, Stdio};

use super::stamp::Stamp;
use crate::error::{Error, Result};

/// Variables that begin so were meant for some other build. Those for the network and for registries still apply.
const FOREIGN_SETTINGS: [&str; 7] =
    ["CARGO_BUILD_", "CARGO_INCREMENTAL", "CARGO_PROFILE_", "CARGO_TARGET_", "CARGO_UNSTABLE_", "RUSTC", "RUSTFLAGS"];

/// Its hash changes whenever the compiler may have. Asking rustc would take longer than the rest of a cached run.
#[derive(Hash)]
pub struct Toolchain {
    cargo: PathBuf,
    rustc: PathBuf,
    rustup_choice: Option<OsString>,
    stamps: Vec<Stamp>,
}

impl Toolchain {
    pub fn find() -> Result<Self> {
        let cargo = find_tool("cargo")?;
        let rustc = find_tool("rustc")?;
        let files = [cargo.clone(), rustc.clone()].into_iter().chain(rustup_files());
        let stamps = files.filter_map(|file| Stamp::of(&file).ok()).collect();
        Ok(Self { cargo, rustc, rustup_choice: env::var_os("RUSTUP_TOOLCHAIN"), stamps })
    }

    /// A cargo that uses the same compiler as [`Self::rustc`], whatever the user's own configuration says.
    pub fn cargo(&self) -> Command {
        let mut command = isolated(&self.cargo);
        command.env("RUSTC", &self.rustc);
        command.envs(["RUSTC_WRAPPER", "RUSTC_WORKSPACE_WRAPPER", "CARGO_ENCODED_RUSTFLAGS"].map(|name| (name, "")));
        command
    }

    pub fn rustc(&self) -> Command {
        isolated(&self.rustc)
    }
}

/// Runs a tool to its end, and hides its messages unless it fails.
pub fn run_quietly(command: &mut Command, failure: fn(String) -> Error) -> Result<()> {
    let output = command.output().map_err(Error::in_starting(Path::new(command.get_program())))?;
    if output.status.success() {
        return Ok(());
    }
    let log = String::from_utf8_lossy(&output.stderr);
    // A tool that was killed, as for want of memory, has said nothing.
    Err(failure(if log.is_empty() { output.status.to_string() } else { log.into_owned() }))
}

fn isolated(tool: &Path) -> Command {
    let mut command = Command::new(tool);
    // Rustup and cargo look for settings in the current folder and all above it, so only the root is safe.
    command.current_dir(tool.ancestors().last().expect("a path is its own ancestor"));
    // Standard input is the program's.
    command.stdin(Stdio::null());
    for (name, _) in env::vars_os().filter(|(name, _)| is_foreign_setting(name)) {
        command.env_remove(name);
    }
    command
}

fn is_foreign_setting(name: &OsStr) -> bool {
    name.to_str().is_some_and(|name| FOREIGN_SETTINGS.iter().any(|start| name.starts_with(start)))
}

fn find_tool(name: &'static str) -> Result<PathBuf> {
    let folders = env::var_os("PATH").unwrap_or_default();
    let mut candidates = env::split_paths(&folders).map(|folder| folder.join(format!("{name}{EXE_SUFFIX}")));
    candidates.find(|file| file.is_file()).and_then(|file| path::absolute(file).ok()).ok_or(Error::ToolMissing(name))
}

/// The tools on the PATH are often rustup's proxies, which stay the same while these files change.
fn rustup_files() -> Vec<PathBuf> {
    let home = env::var_os("RUSTUP_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".rustup")));
    let Some(home) = home else { return Vec::new() };
    let toolchains = fs::read_dir(home.join("toolchains")).into_iter().flatten().flatten();
    let mut files: Vec<_> =
        toolchains.map(|toolchain| toolchain.path().join(format!("bin/rustc{EXE_SUFFIX}"))).collect();
    files.sort();
    files.push(home.join("settings.toml"));
    files
}
