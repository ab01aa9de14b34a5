//! Has rustc build one program against the runtime's libraries.

use std::env::consts::EXE_SUFFIX;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use super::runtime::Libraries;
use super::toolchain::{Toolchain, run_quietly};
use crate::error::{Error, Result};

/// There is no optimisation across crates at link time, which would compile the whole runtime again after each edit.
/// The runtime marks its hot paths `#[inline]` instead. Symbols stay, for profilers.
const OPTIONS: [&str; 6] = [
    "--edition=2024",
    "--crate-name=program",
    "--cap-lints=allow",
    "-Copt-level=3",
    "-Cpanic=abort",
    "-Cstrip=debuginfo",
];

/// Leaves the executable in `folder`, with its source beside it.
pub fn compile(toolchain: &Toolchain, rust: &str, libraries: &Libraries, folder: &Path) -> Result<()> {
    let source = folder.join("main.rs");
    fs::write(&source, rust).map_err(Error::in_cache(&source))?;

    let mut command = toolchain.rustc();
    command.args(OPTIONS).arg(source).arg("-o").arg(output_in(folder));
    command.arg("-L").arg(assignment("dependency", &libraries.folder));
    for name in libraries.packages.iter().map(|package| package.replace('-', "_")) {
        command.arg("--extern").arg(assignment(&name, &libraries.folder.join(format!("lib{name}.rlib"))));
    }
    run_quietly(&mut command, |log| Error::ProgramBuild { log })
}

pub fn output_in(folder: &Path) -> PathBuf {
    folder.join(format!("program{EXE_SUFFIX}"))
}

fn assignment(name: &str, path: &Path) -> OsString {
    OsString::from_iter([name.as_ref(), "=".as_ref(), path.as_os_str()])
}
