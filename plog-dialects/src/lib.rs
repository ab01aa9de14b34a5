//! PLOG's four sibling languages, each translated to PLOG's syntax tree.
//!
//! Each has a folder with a lexer, a parser, a checker that annotates the parser's tree, a translation, and support
//! functions in PLOG. What they share is in `common`. Every part of a translation has the span of what it came from, so
//! run-time errors point into the original.
//!
//! ```
//! use plog_dialects::Dialect;
//! use plog_front::{NoIncludes, Root};
//!
//! let text = "INTEGER RESULT  RESULT <- 6 * 7";
//! let root = Root { name: "answer.iit".into(), path: "answer.iit".into(), identity: None, bytes: text.into() };
//! let translation = Dialect::of(&root.path).unwrap().translate(root, &NoIncludes);
//! assert!(translation.text().unwrap().contains("result = 6 * 7;"));
//! ```

mod common;
mod gal;
mod miniiitran;
mod statemap;
mod yagl;

use std::path::Path;

use common::{Job, Translated};
use plog_front::{
    Compilation, Diagnostic, Diagnostics, FileId, Includes, Options, Reader, Root, Severity, Sources, Span,
};

/// A sibling language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// `.gal`: graphs as lists of edges.
    Gal,
    /// `.sm`: automata in lock step.
    StateMap,
    /// `.yagl`: SVG from JSON.
    Yagl,
    /// `.iit`: a teaching language.
    MiniIitran,
}

/// A program in a sibling language, as PLOG.
#[derive(Debug)]
pub struct Translation {
    /// The files that were read.
    pub sources: Sources,
    /// The errors and warnings, in the language's own words.
    pub diagnostics: Vec<Diagnostic>,
    program: Option<Translated>,
}

impl Dialect {
    /// The language that a file's extension names, in any case.
    pub fn of(path: &Path) -> Option<Dialect> {
        match &*path.extension()?.to_str()?.to_ascii_lowercase() {
            "gal" => Some(Dialect::Gal),
            "sm" => Some(Dialect::StateMap),
            "yagl" => Some(Dialect::Yagl),
            "iit" => Some(Dialect::MiniIitran),
            _ => None,
        }
    }

    /// Parses, checks and translates a program. It stops at the first syntax error, but finds all the others.
    pub fn translate(self, root: Root, includes: &dyn Includes) -> Translation {
        let mut job = Job { reader: Reader::default(), includes, diagnostics: Diagnostics::default() };
        let stages = match self {
            Dialect::Gal => gal::compile,
            Dialect::StateMap => statemap::compile,
            Dialect::Yagl => yagl::compile,
            Dialect::MiniIitran => miniiitran::compile,
        };
        let outcome = job.reader.root(root).and_then(|file| stages(file, &mut job));
        let program = outcome.map_err(|error| job.diagnostics.report(*error)).ok().flatten();
        Translation { sources: job.reader.sources, diagnostics: job.diagnostics.finish(), program }
    }
}

impl Translation {
    /// Takes it through PLOG's checker, whose warnings are about code that the user did not write.
    pub fn check(self, options: Options) -> Compilation {
        let Translation { sources, mut diagnostics, program } = self;
        let Some(program) = program else { return Compilation { sources, diagnostics, checked: None } };
        let compilation = plog_front::check(sources, &program.items, options);
        diagnostics.extend(compilation.diagnostics.into_iter().filter(|found| found.severity == Severity::Error));
        Compilation { diagnostics, ..compilation }
    }

    /// The program as PLOG source.
    ///
    /// # Errors
    /// Its diagnostics, if it has an error or is nested too deeply for PLOG.
    pub fn text(&self) -> Result<String, Vec<Diagnostic>> {
        let Some(program) = &self.program else { return Err(self.diagnostics.clone()) };
        let text = program.text();
        plog_front::parse(FileId::SUPPORT, &text).map(|_| text).map_err(|errors| {
            let fail = |error: &Diagnostic| {
                Diagnostic::error(
                    Span::new(FileId(0), 0..0),
                    format!("in this program's translation, {}", error.message),
                )
            };
            errors.iter().take(1).map(fail).collect()
        })
    }
}
