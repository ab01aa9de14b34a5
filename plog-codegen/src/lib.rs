//! The PLOG code generator: a checked program to query plans, then to Rust.
//!
//! It never fails, since the front end has refused all that rustc would, and the same source gives the same tokens.

mod analysis;
mod emit;
mod explain;
mod plan;

use plog_front::Checked;
use plog_front::source::{Position, Sources, Span};
use proc_macro2::TokenStream;
use quote::quote;

use analysis::Analysis;
use emit::Emitter;
pub use explain::explain;

/// A whole `main.rs`, which uses `::plog_rt`.
#[derive(Debug)]
pub struct Executable {
    /// The file's tokens.
    pub tokens: TokenStream,
    /// Whether it uses `::plog_files` too.
    pub uses_files: bool,
}

/// Whether an executable carries its source, so that a run-time error can quote the line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SourceText {
    /// It does.
    Embedded,
    /// Errors show only the position.
    Omitted,
}

/// Whether the code is to be fast, or plain enough to check the fast code against.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Optimisation {
    /// All of it.
    On,
    /// Patterns are matched in the order written, loops copy their items first, every collection is shared, no edit
    /// waits in a batch, and no string is appended to in place.
    Off,
}

/// Translates a program that has a `main`.
pub fn executable(
    checked: &Checked,
    sources: &Sources,
    source_text: SourceText,
    optimisation: Optimisation,
) -> Executable {
    let analysis = Analysis::new(checked, checked.program.main.as_slice(), optimisation);
    let locate = |span| sources.position(span);
    let mut emitter = Emitter::new(checked, &analysis, &locate, quote!(::plog_rt), quote!(::plog_files));
    let tokens = emitter.executable(sources, source_text);
    Executable { tokens, uses_files: emitter.uses_files() }
}

/// Translates a program for a crate that uses `::plog`: the type `Program`, and the trait `Host` if it has an
/// `extern func`. `locate` gives the position that a run-time error shows for a span.
pub fn module(checked: &Checked, sources: &Sources, locate: &dyn Fn(Span) -> Position) -> TokenStream {
    let entries: Vec<_> = checked
        .program
        .all_functions()
        .filter(|(_, function)| !function.is_library())
        .map(|(function, _)| function)
        .collect();
    let analysis = Analysis::new(checked, &entries, Optimisation::On);
    let (runtime, files) = (quote!(::plog::__private::rt), quote!(::plog::__private::files));
    Emitter::new(checked, &analysis, locate, runtime, files).module(sources)
}

/// Lays out a generated file as a person would.
///
/// # Errors
/// If the tokens are no Rust file, which is a bug in this crate.
#[cfg(feature = "print")]
pub fn print(tokens: TokenStream) -> Result<String, syn::Error> {
    Ok(layout::file(syn::parse2(tokens)?))
}

#[cfg(feature = "print")]
mod layout;
