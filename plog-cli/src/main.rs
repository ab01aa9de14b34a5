//! The `plog` command: checks, builds and runs PLOG programs.
//!
//! [`commands`] has one function for each command. They turn source into Rust with [`program`], and Rust into an
//! executable with [`driver`], which keeps what it builds in the [`cache`], or into a cargo [`project`].

mod arguments;
mod cache;
mod commands;
mod convert;
mod driver;
mod embedded;
mod error;
mod format;
mod formats;
mod input;
mod inspect;
mod load_flags;
mod lsp;
mod output;
mod program;
mod project;
mod query;
mod terminal;

use std::process::ExitCode;
use std::{panic, thread};

use crate::arguments::Command;
use crate::error::Error;

/// The compiler recurses as deeply as a program nests. Only the part of the stack that it reaches takes memory.
const STACK_BYTES: usize = 256 << 20;

fn main() -> ExitCode {
    let command = Command::from_command_line();
    let outcome = match thread::Builder::new().stack_size(STACK_BYTES).spawn(|| commands::execute(command)) {
        Ok(compiler) => compiler.join().unwrap_or_else(|payload| panic::resume_unwind(payload)),
        Err(cause) => Err(Error::Thread(cause)),
    };
    outcome.unwrap_or_else(|error| {
        terminal::show_error(&error);
        ExitCode::from(error.status())
    })
}
