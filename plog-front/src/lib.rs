//! The PLOG front end: source text to a checked program.
//!
//! [`compile`] runs these stages in order. What has a syntax error is not checked, and any error skips the lints:
//!
//! | Stage | Gives |
//! |---|---|
//! | [`parse`], for the root file and each that it includes | a [`syntax`] tree, faithful to the text |
//! | names and types | a [`checked`] program, with what it calls of the [`library`] |
//! | [`effects`] | what each function touches; whether conditions and `parallel for` keep their rules |
//! | lints | warnings |
//!
//! [`format()`] and [`editor`] serve tools from the same parser and checker.
//!
//! No text makes it panic or overflow an 8 MiB stack (see [`limits`]), and it never touches the disk.
//!
//! ```
//! use plog_front::{NoIncludes, Options, Purpose, Root, compile};
//!
//! let text = "func main() { int total = 0; totl += 1; }";
//! let root = Root { name: "sum.plg".into(), path: "sum.plg".into(), identity: None, bytes: text.into() };
//! let compilation = compile(root, &NoIncludes, Options { purpose: Purpose::Run, files: true });
//!
//! assert!(compilation.checked.is_none());
//! let report = compilation.diagnostics[0].render(&compilation.sources, false);
//! assert!(report.contains("sum.plg:1:30") && report.contains("did you mean `total`?"));
//! ```

pub mod builtins;
pub mod checked;
mod checker;
pub mod dataflow;
mod diagnostic;
pub mod editor;
pub mod effects;
mod formatter;
mod include;
mod lexer;
pub mod library;
pub mod limits;
mod lints;
mod name_uses;
mod nesting;
mod outline;
mod parser;
pub mod source;
pub mod spelling;
pub mod syntax;
mod unmade_labels;

pub use diagnostic::{Diagnostic, Diagnostics, Severity, counted};
use effects::Effects;
pub use formatter::{format, print};
pub use include::{IncludedFile, Includes, IncludingFile, NoIncludes, Reader, Root};
pub use lexer::words;
pub use name_uses::{ExpectedName, NameSort, expected_names};
pub use nesting::{Depth, Nesting};
pub use outline::outline;
pub use parser::{parse, parse_columns, parse_question};
pub use source::{FileId, Position, SourceFile, Sources, Span};

/// What a program is compiled for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// To run on its own: it needs a `main`, and cannot call an `extern func`.
    Run,
    /// Only for its diagnostics. If it has a `main`, that must be fit to run.
    Check,
    /// To be called from Rust, where `main` is a function like any other.
    Embed,
}

/// What the program may rely on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    /// What it is compiled for.
    pub purpose: Purpose,
    /// Whether the built-in functions that read and write files are available.
    pub files: bool,
}

/// All that the front end found out.
#[derive(Debug)]
pub struct Compilation {
    /// The files that were read.
    pub sources: Sources,
    /// The errors and warnings, in source order.
    pub diagnostics: Vec<Diagnostic>,
    /// The program, unless there is an error.
    pub checked: Option<Checked>,
}

/// A program without errors: what a back end starts from.
#[derive(Debug)]
pub struct Checked {
    /// The program.
    pub program: checked::Program,
    /// What each part of it may touch.
    pub effects: Effects,
}

/// Parses and checks a program, with all that it includes.
pub fn compile(root: Root, includes: &dyn Includes, options: Options) -> Compilation {
    let mut diagnostics = Diagnostics::default();
    let (sources, items) = include::gather(root, includes, parser::Recovery::Cautious, &mut diagnostics);
    // If text is missing that could declare anything, any name might mean something else.
    let is_missing = |item: &syntax::Item| matches!(item.kind, syntax::ItemKind::Unparsed(syntax::Unparsed::Anything));
    let checked =
        if items.iter().any(is_missing) { None } else { analyse(&sources, &items, options, &mut diagnostics) };
    Compilation { sources, diagnostics: diagnostics.finish(), checked }
}

/// Checks a syntax tree that was built some other way, as by translation from another language.
///
/// Its spans must lie in `sources` or in [`FileId::SUPPORT`], and it must keep near [`limits::NESTING`]. An `include` in it
/// is ignored.
pub fn check(sources: Sources, items: &[syntax::Item], options: Options) -> Compilation {
    let mut diagnostics = Diagnostics::default();
    let checked = analyse(&sources, items, options, &mut diagnostics);
    Compilation { sources, diagnostics: diagnostics.finish(), checked }
}

fn analyse(
    sources: &Sources,
    items: &[syntax::Item],
    options: Options,
    diagnostics: &mut Diagnostics,
) -> Option<Checked> {
    let input = checker::Input { sources, items, options, cursor: None };
    let checker::Output { mut program, named_nodes, .. } = checker::check(input, diagnostics);
    checked::mark_assigned_before_read(&mut program);
    let effects = effects::analyse(&program, &named_nodes, diagnostics);
    if diagnostics.has_errors() {
        return None;
    }
    lints::check(&program, &effects, sources, options.purpose, diagnostics);
    Some(Checked { program, effects })
}
