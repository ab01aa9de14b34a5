//! `plog convert`, which calls the readers and writers that `plog` itself is built with, and so needs no build.

use plog_rt::{FaultKind, Io};

use crate::error::{Error, Result};

pub fn convert(input: &str, output: &str) -> Result<()> {
    let input = if input == "-" { "/dev/stdin" } else { input };
    match plog_files::convert(input, output, &mut Io::new()) {
        // Whoever reads a pipe may stop early.
        Err(fault) if fault.kind() != FaultKind::ClosedOutput => Err(Error::GraphFile(fault)),
        _ => Ok(()),
    }
}
