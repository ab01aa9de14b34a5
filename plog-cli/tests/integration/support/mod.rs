//! What the tests share: ways to run `plog`, and the programs that it makes.

mod batch;
mod diagnostics;
mod dice;
#[cfg(unix)]
mod mock;
mod package;
mod process;
mod project;
#[cfg(unix)]
mod terminal;

use std::path::Path;
use std::process::Command;

pub use self::batch::{Batch, MAX_CRATE_BYTES, MAX_CRATE_MODULES, Member, Module, module_name, split_into_crates};
pub use self::diagnostics::{Rejection, exclude_rejected};
pub use self::dice::Dice;
#[cfg(unix)]
pub use self::mock::Mock;
pub use self::package::Package;
pub use self::process::{Finish, Outcome};
pub use self::project::{Project, printing};
#[cfg(unix)]
pub use self::terminal::{run_on_terminal, shown_on_terminal};

/// The real binary, with a cache that all tests share so that the runtime is built once.
pub fn plog() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_plog"));
    command.env("PLOG_CACHE", lasting_folder().join("cache"));
    command
}

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// Holds what is worth keeping from one run of the tests to the next.
pub fn lasting_folder() -> &'static Path {
    Path::new(env!("CARGO_TARGET_TMPDIR"))
}
