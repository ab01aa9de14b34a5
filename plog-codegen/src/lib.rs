//! The PLOG code generator: prints a planned program as Rust.
//!
//! It makes no decision, and never fails: the front end has refused all that rustc would. The same plan gives the same tokens.

mod aggregation;
mod boundary;
mod builtin;
mod code;
mod documentation;
mod executable;
mod expression;
mod function;
mod host;
mod interface;
mod intrinsic;
mod items;
#[cfg(feature = "print")]
mod layout;
mod lints;
mod names;
mod operator;
mod options;
mod parallel;
mod pipeline;
mod printer;
mod public_record;
mod record;
mod statement;
mod table;
mod types;
mod value;
mod walk;

use plog_front::source::{Position, Sources, Span};
use plog_plan::physical::Program;
use proc_macro2::TokenStream;

use printer::Unit;

/// Whether an executable carries its source, so that a run-time error can quote the line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SourceText {
    /// It does.
    Embedded,
    /// Errors show only the position.
    Omitted,
}

/// A whole `main.rs`, for a program that was planned for the command line. It uses `::plog_rt`, and `::plog_files` if the
/// program [uses files](Program::uses_files).
pub fn executable(program: &Program<'_>, sources: &Sources, source_text: SourceText) -> TokenStream {
    Unit::new(program, &|span| sources.position(span)).executable(sources, source_text)
}

/// Items for a crate that uses `plog`, for a program that was planned for a host: the type `Program`, and the trait `Host`
/// if it has an `extern func`. `locate` gives the position that a run-time error shows for a span.
///
/// `facade` is the path of the crate `plog`. It must mean the same in any module, as [`default_facade`] and `$crate` do.
pub fn module(
    program: &Program<'_>,
    sources: &Sources,
    facade: &TokenStream,
    locate: &dyn Fn(Span) -> Position,
) -> TokenStream {
    Unit { facade: facade.clone(), ..Unit::new(program, locate) }.module(sources)
}

/// `::plog`: the path of that crate in one that depends on it under its own name.
pub fn default_facade() -> TokenStream {
    quote::quote!(::plog)
}

/// Lays out a generated file as a person would.
///
/// # Errors
/// If the tokens are no Rust file, which is a bug in this crate.
#[cfg(feature = "print")]
pub fn print(tokens: TokenStream) -> Result<String, syn::Error> {
    Ok(layout::file(syn::parse2(tokens)?))
}
