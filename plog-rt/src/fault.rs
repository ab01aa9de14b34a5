//! Run-time errors. One is a single word, so that a `Result` of an int comes back in two registers.

use std::borrow::Cow;
use std::error::Error;
use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use crate::process::printable_lines;
use crate::{Io, Nil};

/// The result of anything in a PLOG program that can fail.
pub type Result<T> = std::result::Result<T, Fault>;

/// Why a program stopped early.
#[derive(Debug)]
pub struct Fault(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: FaultKind,
    message: String,
    position: Option<Position>,
    cause: Option<HostCause>,
}

/// The error that a host's function gave. It is only ever read, so a panic cannot leave it half changed.
#[derive(Clone, Debug)]
pub struct HostCause(Arc<AssertUnwindSafe<Box<dyn Error + Send + Sync>>>);

impl HostCause {
    /// The host's own value.
    pub fn error(&self) -> &(dyn Error + 'static) {
        &*self.0.0
    }
}

/// The families of [`Fault`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaultKind {
    /// Overflow, division by zero, or an operation on `INF` that has no value.
    Arithmetic,
    /// A NIL where a value is needed.
    Nil,
    /// An index or an argument outside what is allowed.
    Range,
    /// A false `assert`.
    Assertion,
    /// A file or stream that cannot be read or written.
    File,
    /// Recursion that is too deep, or too many nodes or edges.
    Limit,
    /// A call of `exit`, with its status.
    Exit(i64),
    /// A function that a host called gave NIL.
    NilResult,
    /// A value from a host that PLOG cannot take.
    Argument,
    /// An error from an `extern fallible func`.
    Host,
    /// Wrong command-line arguments.
    Usage,
    /// Nobody reads the output any longer.
    ClosedOutput,
}

/// A place in a program's source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// 0 for the program's own file, then its includes in the order read.
    pub file: usize,
    /// From 1.
    pub line: u32,
    /// From 1, in characters.
    pub column: u32,
}

impl Fault {
    /// A fault that has no position yet. Its message is [made printable](Io::printable), so it may quote any text.
    #[cold]
    pub fn new(kind: FaultKind, message: impl Into<String>) -> Fault {
        Fault::of_line(kind, message.into())
    }

    fn of_line(kind: FaultKind, mut message: String) -> Fault {
        if let Cow::Owned(escaped) = Io::printable(&message) {
            message = escaped;
        }
        Fault(Box::new(Details { kind, message, position: None, cause: None }))
    }

    /// [`Fault::new`], for a message that keeps its line ends and tabs, such as a program's own.
    #[cold]
    pub fn of_lines(kind: FaultKind, message: &str) -> Fault {
        Fault(Box::new(Details { kind, message: printable_lines(message).into_owned(), position: None, cause: None }))
    }

    /// A fault in reading or writing a file.
    #[cold]
    pub fn file(message: impl Into<String>) -> Fault {
        Fault::new(FaultKind::File, message)
    }

    /// The fault of finding NIL where `what` was needed.
    #[cold]
    #[inline(never)]
    pub fn nil(what: &str) -> Fault {
        Fault::new(FaultKind::Nil, format!("{what} is NIL"))
    }

    /// The fault of an `extern fallible func` that gave an error.
    #[cold]
    pub fn host(function: &str, error: Box<dyn Error + Send + Sync>) -> Fault {
        let mut fault = Fault::new(FaultKind::Host, format!("`{function}` failed: {error}"));
        fault.0.cause = Some(HostCause(Arc::new(AssertUnwindSafe(error))));
        fault
    }

    /// The host's error, if it is of the kind [`FaultKind::Host`].
    pub fn host_cause(&self) -> Option<&HostCause> {
        self.0.cause.as_ref()
    }

    /// Its family.
    pub fn kind(&self) -> FaultKind {
        self.0.kind
    }

    /// Where it happened.
    pub fn position(&self) -> Option<Position> {
        self.0.position
    }

    #[cold]
    #[inline(never)]
    fn located(mut self, file: usize, line: u32, column: u32) -> Fault {
        self.0.position.get_or_insert(Position { file, line, column });
        self
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0.message)
    }
}

impl Error for Fault {}

/// Gives a fault its position. The first one given stays, so the innermost wins.
pub trait At: Sized {
    /// A position in the program's own file.
    #[inline(always)]
    fn at(self, line: u32, column: u32) -> Self {
        self.at_included(0, line, column)
    }

    /// A position in an included file.
    fn at_included(self, file: usize, line: u32, column: u32) -> Self;
}

impl<T> At for Result<T> {
    #[inline(always)]
    fn at_included(self, file: usize, line: u32, column: u32) -> Self {
        match self {
            Ok(value) => Ok(value),
            Err(fault) => Err(fault.located(file, line, column)),
        }
    }
}

/// Turns a fault into NIL, as a condition or a sort key does.
pub trait OrNil<T> {
    /// The value, or NIL.
    fn or_nil(self) -> T;
}

impl<T: Nil> OrNil<T> for Result<T> {
    #[inline]
    fn or_nil(self) -> T {
        self.unwrap_or(T::NIL)
    }
}
