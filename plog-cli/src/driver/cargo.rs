//! Has cargo download and build the runtime's workspace.

use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::thread;

use serde_json::Value;

use super::toolchain::{Toolchain, run_quietly};
use crate::embedded::Runtime;
use crate::error::{Error, Result};

/// The profile's settings. Even the defaults are given, or the user's own release profile would be inherited.
pub const PROFILE: [&str; 14] = [
    "inherits='release'",
    "opt-level=3",
    "panic='abort'",
    "debug=false",
    "debug-assertions=false",
    "overflow-checks=false",
    "lto=false",
    "codegen-units=16",
    "incremental=false",
    // Most of the wait for an optional format would go to these, of which little or nothing is run for each value.
    "package.parquet.opt-level=0",
    "package.chrono.opt-level=0",
    "package.num-bigint.opt-level=0",
    "package.zopfli.opt-level=0",
    "package.zstd-sys.opt-level=1",
];

/// A step of its own, so that a missing network is told apart from a failed build.
pub fn fetch(toolchain: &Toolchain, workspace: &Path) -> Result<()> {
    run_quietly(&mut command(toolchain, "fetch", workspace), |log| Error::Download { log })
}

/// Builds the runtime's packages, tells `on_built` each library's name as it is finished, and gives the libraries' files.
pub fn build(
    toolchain: &Toolchain,
    workspace: &Path,
    runtime: Runtime,
    on_built: impl Fn(&str) + Send,
) -> Result<Vec<PathBuf>> {
    let (messages, writer) = io::pipe().map_err(Error::in_cache(workspace))?;
    let mut build = command(toolchain, "build", workspace);
    build.args(["--frozen", "--profile=plog", "--message-format=json-render-diagnostics"]).stdout(writer);
    build.args(PROFILE.map(|setting| format!("--config=profile.plog.{setting}")));
    build.args(runtime.packages().iter().map(|package| format!("--package={package}")));
    build.args(runtime.features().iter().map(|feature| format!("--features=plog-files/{feature}")));

    thread::scope(|scope| {
        let reader = scope.spawn(|| read_libraries(BufReader::new(messages), on_built));
        let outcome = run_quietly(&mut build, |log| Error::RuntimeBuild { log });
        // The command holds the pipe open, and the reader ends only when it closes.
        drop(build);
        outcome.map(|()| reader.join().expect("reading messages does not panic"))
    })
}

/// Where cargo keeps what it builds.
pub fn target_in(workspace: &Path) -> PathBuf {
    workspace.join("target")
}

fn command(toolchain: &Toolchain, action: &str, workspace: &Path) -> Command {
    let mut command = toolchain.cargo();
    command.args([action, "--target=host-tuple", "--color=never", "--manifest-path"]).arg(workspace.join("Cargo.toml"));
    let target = target_in(workspace);
    command.env("CARGO_TARGET_DIR", &target);
    // This only restates the default, against the user's configuration, and cargo cannot take a brace in it.
    if !target.to_string_lossy().contains(['{', '}']) {
        command.env("CARGO_BUILD_BUILD_DIR", &target);
    }
    command
}

fn read_libraries(messages: impl BufRead, on_built: impl Fn(&str)) -> Vec<PathBuf> {
    let messages = messages.lines().map_while(io::Result::ok).filter_map(|line| line.parse::<Value>().ok());
    let mut libraries = Vec::new();
    for message in messages.filter(announces_library) {
        on_built(message["target"]["name"].as_str().unwrap_or_default());
        let files = message["filenames"].as_array().into_iter().flatten().filter_map(Value::as_str);
        // Offered a library's metadata as a file of its own, rustc may take that and then have no code to link.
        libraries
            .extend(files.filter(|file| !file.ends_with(".rmeta")).map(PathBuf::from).filter(|file| file.is_file()));
    }
    libraries
}

fn announces_library(message: &Value) -> bool {
    message["reason"] == "compiler-artifact" && message["target"]["kind"][0] != "custom-build"
}
