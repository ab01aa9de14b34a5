//! The command line's grammar. The doc comments here are the text of `--help`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand};

use crate::input::Input;

/// Checks, builds and runs programs in PLOG, a language with graphs and patterns built in
#[derive(Parser)]
#[command(
    name = "plog",
    version,
    arg_required_else_help = true,
    disable_help_subcommand = true,
    args_conflicts_with_subcommands = true,
    after_help = "A FILE of `-` is standard input. Set PLOG_CACHE to choose the folder where builds are kept."
)]
struct Arguments {
    /// Translate standard input to Rust, like `plog emit-rust -`
    #[arg(short = 'c')]
    translate: bool,

    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Build a program, optimised, and run it
    Run {
        /// The program, then its arguments: all that follows FILE is the program's
        // One list, because clap stops looking for its own options only once the last positional has begun.
        #[arg(required = true, trailing_var_arg = true, num_args = 1.., value_names = ["FILE", "ARGS"])]
        file_and_arguments: Vec<OsString>,
    },

    /// Write an executable that needs neither plog nor Rust
    Build {
        /// The program
        file: Input,

        /// Where to write it [default: FILE's name without its extension, in the current folder]
        #[arg(short, long, value_name = "PATH")]
        output: Option<PathBuf>,
    },

    /// Report every error and warning, without building
    Check {
        /// The programs
        #[arg(required = true, value_name = "FILE")]
        files: Vec<Input>,
    },

    /// Write a program as readable Rust
    EmitRust {
        /// The program
        file: Input,

        /// Where to write it [default: standard output]
        #[arg(short, long, value_name = "PATH")]
        output: Option<PathBuf>,

        /// Write a module for a crate that depends on plog-lang, with a method for each function
        #[arg(long)]
        module: bool,

        /// Write a cargo project into DIR, with the runtime inside it
        #[arg(long = "crate", value_name = "DIR", conflicts_with_all = ["output", "module"])]
        project: Option<PathBuf>,

        /// Write plain, slow code, to test the compiler against
        #[arg(long, hide = true, conflicts_with_all = ["module", "project"])]
        unoptimised: bool,
    },

    /// Show how each pattern will be matched
    Explain {
        /// The program
        file: Input,
    },

    /// Turn a graph file into another format, without building
    Convert {
        /// A graph file, or a folder of tables
        #[arg(value_name = "IN")]
        input: String,

        /// The new file: .graphml, .gml, .dot, .gv, .json, .csv, .tsv, .txt, .mtx or .gr, with or without .gz
        #[arg(value_name = "OUT")]
        output: String,
    },

    /// Empty the cache of built programs and runtimes
    Clean,
}

impl Command {
    /// Ends the process on `--help`, `--version` and wrong usage.
    pub fn from_command_line() -> Self {
        match Arguments::parse() {
            Arguments { command: Some(command), .. } => command,
            Arguments { translate: true, .. } => {
                Self::EmitRust { file: Input::Standard, output: None, module: false, project: None, unoptimised: false }
            }
            _ => Arguments::command().error(ErrorKind::MissingSubcommand, "a command is required").exit(),
        }
    }
}
