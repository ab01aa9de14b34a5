//! Errors from a PLOG program, as its host sees them.

use std::fmt;

use plog_rt::{Fault, FaultKind, HostCause, Source};

/// What an `extern fallible func` gives when it fails. `?` and `into()` make one from any error, and from a string.
pub type HostError = Box<dyn std::error::Error + Send + Sync>;

/// Why a call into a PLOG program failed. The program stays usable, and what it did before the error stays done.
///
/// Two errors are equal if their kinds, messages and positions are.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    position: Option<(&'static str, u32, u32)>,
    cause: Option<HostCause>,
}

impl PartialEq for Error {
    fn eq(&self, other: &Error) -> bool {
        self.kind == other.kind && self.message == other.message && self.position == other.position
    }
}

impl Eq for Error {}

/// The families of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The function returned NIL. [`Optional::optional`] turns this, and only this, into `None`.
    NilResult,
    /// A NIL where a value is needed, or inside a collection or a record that was to cross into Rust.
    Nil,
    /// Overflow, division by zero, or an operation on `INF` that has no value.
    Arithmetic,
    /// An index or an argument outside what is allowed.
    Range,
    /// A false `assert`.
    Assertion,
    /// The program called `exit`, with this status.
    Exit(i64),
    /// A file or stream could not be read or written.
    Io,
    /// Recursion that is too deep, or too many nodes or edges.
    Limit,
    /// A Rust value that PLOG cannot take: an `i64` out of range, another program's handle or one from before `load_state`, one property for two,
    /// or a class of graph that the program never spells.
    Argument,
    /// An `extern fallible func` gave an error, which is this one's [`source`](std::error::Error::source).
    Host,
}

impl Error {
    pub(crate) fn new(fault: &Fault, sources: &[Source]) -> Error {
        let kind = match fault.kind() {
            FaultKind::NilResult => ErrorKind::NilResult,
            FaultKind::Nil => ErrorKind::Nil,
            FaultKind::Arithmetic => ErrorKind::Arithmetic,
            FaultKind::Range => ErrorKind::Range,
            FaultKind::Assertion => ErrorKind::Assertion,
            FaultKind::Exit(status) => ErrorKind::Exit(status),
            FaultKind::File | FaultKind::ClosedOutput => ErrorKind::Io,
            FaultKind::Limit => ErrorKind::Limit,
            FaultKind::Argument | FaultKind::Usage => ErrorKind::Argument,
            FaultKind::Host => ErrorKind::Host,
        };
        let position = fault.position().and_then(|at| Some((sources.get(at.file)?.name, at.line, at.column)));
        Error { kind, message: fault.to_string(), position, cause: fault.host_cause().cloned() }
    }

    /// Its family.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Its cause, without the position.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The Rust file, or the included PLOG file, in which it happened. `None` if no PLOG code was running.
    pub fn file(&self) -> Option<&str> {
        self.position.map(|(file, ..)| file)
    }

    /// The line in [`Error::file`], from 1.
    pub fn line(&self) -> Option<u32> {
        self.position.map(|(_, line, _)| line)
    }

    /// The column in that line, from 1.
    pub fn column(&self) -> Option<u32> {
        self.position.map(|(.., column)| column)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((file, line, column)) = self.position {
            write!(formatter, "{file}:{line}:{column}: ")?;
        }
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.cause.as_ref().map(HostCause::error)
    }
}

/// Accepts NIL as a function's result.
///
/// ```
/// # mod towns { plog::plog! { graph G { Oslo; } func find(string town) return node { return G:(town); } } }
/// use plog::Optional;
///
/// let mut program = towns::Program::new()?;
/// assert!(program.find("Oslo").optional()?.is_some());
/// assert!(program.find("Paris").optional()?.is_none());
/// # Ok::<(), plog::Error>(())
/// ```
pub trait Optional<T> {
    /// `None` if the function returned NIL.
    ///
    /// # Errors
    /// Any other error is passed on.
    fn optional(self) -> Result<Option<T>, Error>;
}

impl<T> Optional<T> for Result<T, Error> {
    fn optional(self) -> Result<Option<T>, Error> {
        match self {
            Err(error) if error.kind == ErrorKind::NilResult => Ok(None),
            other => other.map(Some),
        }
    }
}
