//! `plog convert`, which calls the readers and writers that `plog` itself is built with, and so needs no build.

use plog_files::SaveOptions;
use plog_rt::FaultKind;

use crate::error::{Error, Result};
use crate::load_flags::LoadFlags;
use crate::terminal;

#[derive(clap::Args)]
pub struct Convert {
    /// A graph file, a folder of tables, or - for standard input
    #[arg(value_name = "IN", value_hint = clap::ValueHint::AnyPath)]
    pub input: String,

    /// The new file: .graphml, .gexf, .gml, .dot, .gv, .json, .csv, .tsv, .parquet, .txt, .mtx or .gr, or .svg for a picture
    #[arg(value_name = "OUT", value_hint = clap::ValueHint::FilePath)]
    pub output: String,

    /// Leave out the ' that stops a spreadsheet from running a cell such as =1+2
    #[arg(long)]
    pub raw: bool,

    #[command(flatten)]
    pub flags: LoadFlags,
}

pub fn convert(Convert { input, output, raw, flags }: &Convert) -> Result<()> {
    let input = if input == "-" { "/dev/stdin" } else { input };
    let save_options = if *raw { SaveOptions::new().raw(true) } else { SaveOptions::new() };
    let outcome = terminal::with_file_warnings(|io| {
        plog_files::convert_with(input, &flags.options, flags.repeats, output, &save_options, io)
    });
    match outcome {
        // Whoever reads a pipe may stop early.
        Err(fault) if fault.kind() != FaultKind::ClosedOutput => Err(Error::GraphFile(fault)),
        _ => Ok(()),
    }
}
