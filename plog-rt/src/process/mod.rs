//! A program as a process: its start and end, its arguments, its streams and its stack.

mod arguments;
mod io;
mod printable;
mod stack;

use std::io::{IsTerminal, Write};
use std::process::ExitCode;

pub use arguments::Arguments;
pub use io::{Io, assert, fail};
use printable::is_unprintable;
pub(crate) use printable::printable_lines;
pub(crate) use stack::at_this_depth;
pub use stack::recurse;

use crate::{Fault, FaultKind, Position, Result};

/// One of the files that a program was compiled from.
#[derive(Clone, Copy, Debug)]
pub struct Source {
    /// Its name, as messages show it.
    pub name: &'static str,
    /// Its text, if errors are to quote it; else empty.
    pub text: &'static str,
}

/// Runs a program to its end, reports any fault, and gives the exit status.
pub fn run(sources: &[Source], program: fn(&mut Io) -> Result<i64>) -> ExitCode {
    let mut io = Io::new();
    let outcome = match program(&mut io) {
        Err(fault) => match fault.kind() {
            FaultKind::Exit(status) => Ok(status),
            _ => Err(fault),
        },
        finished => finished,
    };
    let flushed = io.flush();
    let fault = match outcome.and_then(|status| flushed.map(|()| status)) {
        Ok(status) => return ExitCode::from(status as u8),
        Err(fault) => fault,
    };
    let (report, status) = match fault.kind() {
        FaultKind::ClosedOutput => return ExitCode::SUCCESS,
        FaultKind::Usage => (format!("{fault}\n"), 2),
        _ => (describe(&fault, sources), 3),
    };
    // If standard error is closed too, the status is all that can be said.
    _ = std::io::stderr().write_all(report.as_bytes());
    ExitCode::from(status)
}

/// A fault, laid out like a compile error.
fn describe(fault: &Fault, sources: &[Source]) -> String {
    let coloured = std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let heading = if coloured { "\x1b[1;91merror\x1b[0m" } else { "error" };
    let mut report = format!("{heading}: {fault}\n");
    let Some(Position { file, line, column }) = fault.position() else { return report };
    let Some(source) = sources.get(file) else { return report };
    let margin = " ".repeat(line.to_string().len());
    report += &format!("{margin}--> {}:{line}:{column}\n", Io::printable(source.name));
    if let Some(text) = source.text.lines().nth(line as usize - 1).filter(|text| text.len() <= 240) {
        let text: String =
            text.chars().map(|character| if is_unprintable(character) { ' ' } else { character }).collect();
        let indent = " ".repeat(column as usize - 1);
        report += &format!("{margin} |\n{line} | {text}\n{margin} | {indent}^\n");
    }
    report
}
