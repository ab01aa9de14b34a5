//! Everything that `plog` says on standard error: diagnostics, its own errors, and progress.

use std::borrow::Cow;
use std::env;
use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use clap::builder::styling::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use plog_front::{Diagnostic, Sources};
use plog_rt::Io;

use crate::error::Error;
use crate::load_flags::respell;

pub fn show_diagnostic(diagnostic: &Diagnostic, sources: &Sources) {
    show_paragraph(&diagnostic.render(sources, wants_colour()));
}

pub fn show_error(error: &Error) {
    if let Some(log) = error.log() {
        show_paragraph(log);
    }
    let message = match error {
        Error::GraphFile(fault) => respell(&fault.to_string()),
        _ => error.to_string(),
    };
    show_labelled("error", AnsiColor::BrightRed, &message);
    if let Some(hint) = error.hint() {
        show_labelled("help", AnsiColor::BrightCyan, &hint);
    }
}

/// Lets `work` read or write graph files, and shows its warnings with flags in the place of PLOG's named arguments.
pub fn with_file_warnings<T>(work: impl FnOnce(&mut Io) -> T) -> T {
    let mut io = Io::new();
    io.capture_warnings();
    let outcome = work(&mut io);
    for warning in io.take_warnings() {
        show_labelled("warning", AnsiColor::BrightYellow, &respell(&warning));
    }
    outcome
}

/// Whether a character would move the cursor, change the terminal or reorder the line.
pub fn is_unprintable(character: char) -> bool {
    matches!(Io::printable(character.encode_utf8(&mut [0; 4])), Cow::Owned(_))
}

/// A line that shows `task` going on, with a message for its current step. It is drawn only on a terminal, and is
/// erased when dropped.
pub fn progress(task: &'static str) -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {prefix} [{elapsed}] {wide_msg}").expect("a valid template");
    let line = ProgressBar::new_spinner().with_style(style).with_prefix(task).with_finish(ProgressFinish::AndClear);
    line.enable_steady_tick(Duration::from_millis(100));
    line
}

fn show_paragraph(text: &str) {
    show(&format!("{}\n\n", text.trim_end()));
}

fn show_labelled(label: &str, colour: AnsiColor, text: &str) {
    let style = if wants_colour() { colour.on_default().bold() } else { Style::new() };
    show(&format!("{style}{label}{style:#}: {text}\n"));
}

fn show(text: &str) {
    // If standard error is closed, there is nowhere left to say so.
    let _ = io::stderr().write_all(text.as_bytes());
}

fn wants_colour() -> bool {
    io::stderr().is_terminal()
        && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && env::var_os("TERM").is_none_or(|terminal| terminal != "dumb")
}
