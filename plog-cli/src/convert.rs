//! `plog convert`, which calls the readers and writers that `plog` itself is built with, and so needs no build.

use plog_rt::{FaultKind, Io};

use crate::error::{Error, Result};

#[derive(clap::Args)]
pub struct Convert {
    /// A graph file, or a folder of tables
    #[arg(value_name = "IN", value_hint = clap::ValueHint::AnyPath)]
    pub input: String,

    /// The new file: .graphml, .gml, .dot, .gv, .json, .csv, .tsv, .txt, .mtx or .gr, or .svg for a picture
    #[arg(value_name = "OUT", value_hint = clap::ValueHint::FilePath)]
    pub output: String,
}

pub fn convert(Convert { input, output }: &Convert) -> Result<()> {
    let input = if input == "-" { "/dev/stdin" } else { input };
    match plog_files::convert(input, output, &mut Io::new()) {
        // Whoever reads a pipe may stop early.
        Err(fault) if fault.kind() != FaultKind::ClosedOutput => Err(Error::GraphFile(fault)),
        _ => Ok(()),
    }
}
