//! What the four front ends share: tokens, a parser's cursor, scopes, and the means to build PLOG.

mod builder;
mod control;
mod names;
pub mod operators;
mod parser;
mod scopes;
mod support;
mod token;
pub mod tree;
mod value;

pub use builder::Builder;
pub use parser::{Conditional, Parser};
use plog_front::syntax::Name;
use plog_front::{Diagnostic, Diagnostics, FileId, Includes, Reader, Span, counted, spelling};
pub use scopes::Scopes;
pub use support::Translated;
pub use token::{Class, Tokens, rest_of_comment, rest_of_line, tokens};
pub use value::Value;

/// An error ends the parse, or the checking of one statement.
pub type Outcome<T> = Result<T, Box<Diagnostic>>;

/// What a front end works with.
pub struct Job<'a> {
    pub reader: Reader,
    pub includes: &'a dyn Includes,
    pub diagnostics: Diagnostics,
}

impl Job<'_> {
    pub fn text(&self, file: FileId) -> &str {
        &self.reader.sources.file(file).text
    }

    /// A program with an error is not translated.
    pub fn unless_failed(&self, translate: impl FnOnce() -> Translated) -> Outcome<Option<Translated>> {
        Ok((!self.diagnostics.has_errors()).then(translate))
    }
}

pub fn fail<T>(span: Span, message: impl Into<String>) -> Outcome<T> {
    Err(Diagnostic::error(span, message).into())
}

/// Reports an error, so that checking can go on.
pub fn report_error(outcome: Outcome<impl Sized>, diagnostics: &mut Diagnostics) {
    if let Err(error) = outcome {
        diagnostics.report(*error);
    }
}

/// `what` is the kind of thing that a name was taken for.
pub fn unknown<'a>(what: &str, name: &Name, known: impl IntoIterator<Item = &'a str>) -> Box<Diagnostic> {
    // A search for each of very many mistakes would take the square of the program's size.
    const MOST_CANDIDATES: usize = 500;
    let hint = spelling::did_you_mean(&name.text, known.into_iter().take(MOST_CANDIDATES));
    Diagnostic::error(name.span, format!("there is no {what} `{}`", name.text)).with_hints(hint).into()
}

pub fn duplicate_declaration(what: &str, name: &Name, first: Span) -> Diagnostic {
    Diagnostic::error(name.span, format!("the {what} `{}` is declared twice", name.text))
        .with_related(first, "it is first declared here")
}

pub fn require_count(called: &Name, wanted: usize, given: usize) -> Outcome<()> {
    if wanted == given {
        return Ok(());
    }
    fail(called.span, format!("`{}` takes {}, not {given}", called.text, counted(wanted, "argument")))
}

pub fn no_main(hint: &str) -> Diagnostic {
    Diagnostic::error(Span::new(FileId(0), 0..0), "this program has no `main`").with_hint(hint)
}
