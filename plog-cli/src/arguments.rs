//! The command line's grammar. The doc comments here are the text of `--help`.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;
use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand, ValueHint};
use clap_complete::Shell;

use crate::convert::Convert;
use crate::formats::OptionalFormat;
use crate::input::Input;
use crate::inspect::Inspect;
use crate::query::Query;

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

    /// Print standard input as it was parsed, like `plog fmt -`
    #[arg(short = 'a', conflicts_with = "translate")]
    as_parsed: bool,

    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Build a program, optimised, and run it
    Run {
        #[command(flatten)]
        formats: FormatsFlag,

        /// The program, then its arguments: all that follows FILE is the program's
        // One list, because clap stops looking for its own options only once the last positional has begun.
        #[arg(required = true, trailing_var_arg = true, num_args = 1.., value_names = ["FILE", "ARGS"])]
        #[arg(value_hint = ValueHint::AnyPath)]
        file_and_arguments: Vec<OsString>,
    },

    /// Match one pattern against a graph file, and print a table
    Query(Query),

    /// Show how a graph file is read, and what it holds
    Inspect(Inspect),

    /// Write an executable that needs neither plog nor Rust
    Build {
        /// The program
        #[arg(value_hint = ValueHint::FilePath)]
        file: Input,

        /// Where to write it [default: FILE's name without its extension, in the current folder]
        #[arg(short, long, value_name = "PATH")]
        output: Option<PathBuf>,

        #[command(flatten)]
        formats: FormatsFlag,
    },

    /// Report every error and warning, without building
    Check {
        /// The programs
        #[arg(required = true, value_name = "FILE", value_hint = ValueHint::AnyPath)]
        files: Vec<Input>,
    },

    /// Write a program as readable Rust
    EmitRust {
        /// The program
        #[arg(value_hint = ValueHint::FilePath)]
        file: Input,

        /// Where to write it [default: standard output]
        #[arg(short, long, value_name = "PATH")]
        output: Option<PathBuf>,

        /// Write a module for a crate that depends on plog-lang, with a method for each function
        #[arg(long, conflicts_with = "Passes")]
        module: bool,

        /// Write a cargo project into DIR, with the runtime inside it
        #[arg(long = "crate", value_name = "DIR", conflicts_with_all = ["output", "module", "Passes"])]
        project: Option<PathBuf>,

        /// With --crate, build in these formats too, besides those of the files that the program names
        #[arg(long, value_name = "FORMAT", value_delimiter = ',', requires = "project")]
        #[arg(conflicts_with_all = ["output", "module", "Passes"])]
        formats: Vec<OptionalFormat>,

        #[command(flatten)]
        passes: Passes,
    },

    /// Show how each loop and query will run
    Explain {
        /// The program
        #[arg(value_hint = ValueHint::FilePath)]
        file: Input,

        #[command(flatten)]
        passes: Passes,
    },

    /// Turn a graph file into another format, or draw it
    Convert(Convert),

    /// Lay out programs in the standard way, in place
    Fmt {
        /// Programs, or folders to search for them
        #[arg(required = true, value_name = "FILE", value_hint = ValueHint::AnyPath)]
        files: Vec<Input>,

        /// Change nothing, and fail if any file would change
        #[arg(long)]
        check: bool,
    },

    /// Print a GAL, StateMap, YAGL or MiniIITRAN program as PLOG
    Translate {
        /// A .gal, .sm, .yagl or .iit file
        #[arg(value_hint = ValueHint::FilePath)]
        file: Input,
    },

    /// Serve an editor, over standard input and output
    Lsp {
        /// Some editors say so, though there is no other way
        #[arg(long, hide = true)]
        stdio: bool,
    },

    /// Print a script that completes plog's commands in a shell
    Completions {
        /// The shell
        shell: Shell,
    },

    /// Empty the cache of built programs and runtimes
    Clean,
}

impl Command {
    /// Ends the process on `--help`, `--version` and wrong usage.
    pub fn from_command_line() -> Self {
        let mut words: Vec<_> = env::args_os().collect();
        // This is how `#!/usr/bin/env plog` starts a script.
        if words.get(1).map(Path::new).is_some_and(is_script) {
            words.insert(1, "run".into());
        }
        match Arguments::parse_from(words) {
            Arguments { as_parsed: true, .. } => Self::Fmt { files: vec![Input::Standard], check: false },
            Arguments { command: Some(command), .. } => command,
            Arguments { translate: true, .. } => Self::EmitRust {
                file: Input::Standard,
                output: None,
                module: false,
                project: None,
                formats: Vec::new(),
                passes: Passes::default(),
            },
            _ => Arguments::command().error(ErrorKind::MissingSubcommand, "a command is required").exit(),
        }
    }
}

// A doc comment here would become a command's help.
#[derive(clap::Args)]
pub struct FormatsFlag {
    /// Build in these formats too, besides those of the files that the program or its arguments name
    #[arg(long = "formats", value_name = "FORMAT", value_delimiter = ',')]
    pub asked_for: Vec<OptionalFormat>,
}

// The hidden flags by which the compiler is tested. A doc comment here would become a command's help.
#[derive(clap::Args, Default)]
pub struct Passes {
    /// Switch off every optimisation
    #[arg(long, hide = true)]
    unoptimised: bool,

    /// Switch off these optimisations
    #[arg(long, hide = true, value_name = "PASS", value_delimiter = ',',
        value_parser = PossibleValuesParser::new(plog_plan::PASSES.iter().map(|pass| pass.name)))]
    without: Vec<String>,

    /// Check the plan after each optimisation
    #[arg(long, hide = true)]
    verify: bool,
}

impl Passes {
    pub fn options(self) -> plog_plan::Options {
        let disabled = if self.unoptimised { plog_plan::Options::unoptimised().disabled } else { self.without };
        plog_plan::Options { disabled, verify: self.verify }
    }
}

pub fn completions(shell: Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "plog", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

/// No command's name has a folder or an extension.
fn is_script(word: &Path) -> bool {
    (word.components().count() > 1 || word.extension().is_some()) && word.is_file()
}
