//! What the tests share: ways to run `plog`, and the programs that it makes.

mod batch;
mod diagnostics;
#[cfg(unix)]
mod mock;
mod package;
mod process;
mod project;
mod rng;
#[cfg(unix)]
mod terminal;

use std::path::Path;
use std::process::Command;

pub use self::batch::{Batch, MAX_CRATE_BYTES, MAX_CRATE_MODULES, Member, Module, module_name, split_into_crates};
pub use self::diagnostics::{Rejection, exclude_rejected};
#[cfg(unix)]
pub use self::mock::Mock;
pub use self::package::Package;
pub use self::process::{Finish, Outcome};
pub use self::project::{Project, printing};
pub use self::rng::Rng;
#[cfg(unix)]
pub use self::terminal::{run_on_terminal, shown_on_terminal};

/// The real binary, with a cache that all tests share so that the runtime is built once.
pub fn plog() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_plog"));
    command.env("PLOG_CACHE", persistent_folder().join("cache"));
    command
}

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// Holds what is worth keeping from one run of the tests to the next.
pub fn persistent_folder() -> &'static Path {
    Path::new(env!("CARGO_TARGET_TMPDIR"))
}
