//! Every way in which a command can fail, with its message, its hint and its exit status.

use std::path::{Path, PathBuf};
use std::{fmt, io};

pub type Result<T> = std::result::Result<T, Error>;

const RUST_VERSION: &str = env!("CARGO_PKG_RUST_VERSION");

#[derive(Debug)]
pub enum Error {
    // The command line is wrong.
    Unreadable { name: String, cause: io::Error },
    OutputUnnamed,
    OutputIsSource(PathBuf),
    NotOurs(PathBuf),
    SwappedQuery,
    Flag { message: String, hint: Option<String> },
    NoDialect(String),
    NotPlog(String),

    // The program is wrong, and its diagnostics have been shown.
    Rejected { name: String, errors: usize },

    // `fmt --check` would change a file.
    Unformatted { name: String, line: usize },

    // An editor's message cannot be read, or the reply cannot be written.
    Protocol(io::Error),

    // A graph file cannot be read or written.
    GraphFile(plog_rt::Fault),

    // The machine lacks something.
    Unwritable { path: PathBuf, cause: io::Error },
    Thread(io::Error),
    OwnFileMissing(io::Error),
    CacheUnplaced,
    Cache { path: PathBuf, cause: io::Error },
    ToolMissing(&'static str),
    NotStarted { path: PathBuf, cause: io::Error },
    Download { log: String },
    RuntimeBuild { log: String },

    // The fault is most likely ours.
    ProgramBuild { log: String },
    MalformedRust(String),
}

impl Error {
    /// For `map_err`, on anything done to `path` in the cache.
    pub fn in_cache(path: &Path) -> impl FnOnce(io::Error) -> Self {
        |cause| Self::Cache { path: path.to_owned(), cause }
    }

    /// For `map_err`, on anything done to write the output at `path`.
    pub fn in_writing(path: &Path) -> impl FnOnce(io::Error) -> Self {
        |cause| Self::Unwritable { path: path.to_owned(), cause }
    }

    /// For `map_err`, on running the executable at `path`.
    pub fn in_starting(path: &Path) -> impl FnOnce(io::Error) -> Self {
        |cause| Self::NotStarted { path: path.to_owned(), cause }
    }

    pub fn status(&self) -> u8 {
        match self {
            Self::Unreadable { .. } | Self::OutputUnnamed | Self::OutputIsSource(_) | Self::NotOurs(_) => 2,
            Self::SwappedQuery | Self::Flag { .. } | Self::NoDialect(_) | Self::NotPlog(_) => 2,
            _ => 1,
        }
    }

    /// What the tool that failed had to say.
    pub fn log(&self) -> Option<&str> {
        match self {
            Self::Download { log } | Self::RuntimeBuild { log } | Self::ProgramBuild { log } => Some(log),
            _ => None,
        }
    }

    pub fn hint(&self) -> Option<String> {
        Some(match self {
            Self::OutputUnnamed | Self::OutputIsSource(_) => "name the output with `-o PATH`".into(),
            Self::NotOurs(_) => "move it away, or give `--crate` a new or empty folder".into(),
            Self::Flag { hint, .. } => hint.clone()?,
            Self::NoDialect(_) => "`plog translate` takes a .gal, .sm, .yagl or .iit file".into(),
            Self::NotPlog(_) => "`plog translate` prints it as PLOG".into(),
            Self::CacheUnplaced | Self::Cache { .. } => "set PLOG_CACHE to a folder of your own with free space".into(),
            Self::ToolMissing(_) => format!("install Rust {RUST_VERSION} or later from https://rustup.rs"),
            Self::Download { .. } => format!("the first build needs the network, and Rust {RUST_VERSION} or later"),
            Self::RuntimeBuild { .. } => format!(
                "it needs Rust {RUST_VERSION} or later and a C compiler; if the cache is damaged, run `plog clean`"
            ),
            Self::ProgramBuild { .. } => {
                "unless the memory ran out or the linker failed, this is a bug in plog: please report it".into()
            }
            Self::MalformedRust(_) => "this is a bug in plog: please report it, with the program".into(),
            _ => return None,
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreadable { name, cause } => write!(formatter, "cannot read `{name}`: {cause}"),
            Self::OutputUnnamed => write!(formatter, "the program has no file name to give its executable"),
            Self::OutputIsSource(path) => {
                write!(formatter, "the output would overwrite the source `{}`", path.display())
            }
            Self::NotOurs(path) => {
                write!(formatter, "plog did not make `{}`, and will not overwrite it", path.display())
            }
            Self::SwappedQuery => write!(formatter, "the graph file comes first, and then the pattern"),
            Self::Flag { message, .. } => write!(formatter, "{message}"),
            Self::NoDialect(name) => write!(formatter, "the extension of `{name}` names no sibling language"),
            Self::NotPlog(name) => {
                write!(formatter, "only PLOG can be formatted, and `{name}` is in a sibling language")
            }
            Self::Rejected { name, errors: 1 } => write!(formatter, "`{name}` has 1 error"),
            Self::Rejected { name, errors } => write!(formatter, "`{name}` has {errors} errors"),
            Self::Unformatted { name, line } => write!(formatter, "{name}:{line}: `plog fmt` would change this file"),
            Self::Protocol(cause) => write!(formatter, "cannot talk to the editor: {cause}"),
            Self::GraphFile(fault) => write!(formatter, "{fault}"),
            Self::Unwritable { path, cause } => write!(formatter, "cannot write `{}`: {cause}", path.display()),
            Self::Thread(cause) => write!(formatter, "cannot start the compiler's thread: {cause}"),
            Self::OwnFileMissing(cause) => write!(formatter, "cannot find plog's own executable: {cause}"),
            Self::CacheUnplaced => write!(formatter, "there is no home folder to keep the cache in"),
            Self::Cache { path, cause } => write!(formatter, "cannot use the cache at `{}`: {cause}", path.display()),
            Self::ToolMissing(name) => write!(formatter, "building a program needs `{name}`, which is not on the PATH"),
            Self::NotStarted { path, cause } => write!(formatter, "cannot run `{}`: {cause}", path.display()),
            Self::Download { .. } => write!(formatter, "cargo could not download the runtime's dependencies"),
            Self::RuntimeBuild { .. } => write!(formatter, "cargo could not build the runtime"),
            Self::ProgramBuild { .. } => write!(formatter, "rustc could not build the generated code"),
            Self::MalformedRust(cause) => write!(formatter, "the generated code is not valid Rust: {cause}"),
        }
    }
}
