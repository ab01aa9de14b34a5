//! Everything that `plog` says on standard error: diagnostics, its own errors, and progress.

use std::env;
use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use clap::builder::styling::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use plog_front::{Diagnostic, Sources};

use crate::error::Error;

pub fn show_diagnostic(diagnostic: &Diagnostic, sources: &Sources) {
    show_paragraph(&diagnostic.render(sources, wants_colour()));
}

pub fn show_error(error: &Error) {
    if let Some(log) = error.log() {
        show_paragraph(log);
    }
    show_labelled("error", AnsiColor::BrightRed, &error.to_string());
    if let Some(hint) = error.hint() {
        show_labelled("help", AnsiColor::BrightCyan, &hint);
    }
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
