//! Errors and warnings as data, and the list that collects them.

mod offer;
mod render;

use std::collections::HashSet;

pub(crate) use offer::{abridged, offer};

use crate::library::Algorithm;
use crate::limits;
use crate::source::{FileId, Span};

/// Whether a diagnostic stops the program from compiling.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// It does.
    Error,
    /// It does not, but the program is unlikely to mean what it says.
    Warning,
}

/// An error or a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// Which of the two it is.
    pub severity: Severity,
    /// The cause, in words that stand on their own.
    pub message: String,
    /// Where it is.
    pub span: Span,
    /// What to write under the span.
    pub label: Option<String>,
    /// Other places that have a part in it, and what each part is.
    pub related: Vec<(Span, String)>,
    /// Likely fixes.
    pub hints: Vec<String>,
}

impl Diagnostic {
    /// An error with only a message.
    pub fn error(span: Span, message: impl Into<String>) -> Diagnostic {
        let message = message.into();
        Diagnostic { severity: Severity::Error, message, span, label: None, related: Vec::new(), hints: Vec::new() }
    }

    /// A warning with only a message.
    pub fn warning(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(span, message) }
    }

    /// Sets the label.
    pub fn with_label(mut self, label: impl Into<String>) -> Diagnostic {
        self.label = Some(label.into());
        self
    }

    /// Adds a related place. One in the library cannot be shown: if it is in a signature, a hint quotes that instead.
    pub fn with_related(mut self, span: Span, label: impl Into<String>) -> Diagnostic {
        if span.file.is_library() {
            let usage = Algorithm::declared_at(span).map(|called| format!("it is called as `{}`", called.signature));
            return self.with_hints(usage);
        }
        self.related.push((span, label.into()));
        self
    }

    /// Adds a hint.
    pub fn with_hint(self, hint: impl Into<String>) -> Diagnostic {
        self.with_hints([hint])
    }

    /// Adds any number of hints, such as an optional one.
    pub fn with_hints(mut self, hints: impl IntoIterator<Item = impl Into<String>>) -> Diagnostic {
        self.hints.extend(hints.into_iter().map(Into::into));
        self
    }
}

/// Collects diagnostics, each once, up to [`limits::DIAGNOSTICS`] of each severity.
#[derive(Debug, Default)]
pub struct Diagnostics {
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    seen: HashSet<(Span, String)>,
    errors_found: usize,
}

impl Diagnostics {
    /// Adds one. Support code cannot be shown, so one that lies there moves to the program's start.
    pub fn report(&mut self, mut diagnostic: Diagnostic) {
        if diagnostic.span.file == FileId::SUPPORT {
            diagnostic.span = Span::new(FileId(0), 0..0);
        }
        self.errors_found += usize::from(diagnostic.severity == Severity::Error);
        if self.is_full(diagnostic.severity) || !self.seen.insert((diagnostic.span, diagnostic.message.clone())) {
            return;
        }
        let (list, plural) = match diagnostic.severity {
            Severity::Error => (&mut self.errors, "errors"),
            Severity::Warning => (&mut self.warnings, "warnings"),
        };
        if list.len() < limits::DIAGNOSTICS {
            list.push(diagnostic);
        } else {
            let message = format!("too many {plural}: only {} are shown", limits::DIAGNOSTICS);
            let last = Diagnostic::error(diagnostic.span, message).with_label("the next one is here");
            list.push(Diagnostic { severity: diagnostic.severity, ..last });
        }
    }

    /// Whether any is an error.
    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    /// How many errors have been reported, with those that were dropped.
    pub fn errors_found(&self) -> usize {
        self.errors_found
    }

    /// Whether any more would be dropped, so that a costly hint is not worth working out.
    pub fn is_full(&self, severity: Severity) -> bool {
        let list = if severity == Severity::Error { &self.errors } else { &self.warnings };
        list.len() > limits::DIAGNOSTICS
    }

    /// All of them, in source order.
    pub fn finish(mut self) -> Vec<Diagnostic> {
        self.errors.append(&mut self.warnings);
        self.errors.sort_by_key(|diagnostic| (diagnostic.span.file, diagnostic.span.start));
        self.errors
    }
}

/// "1 value", "2 values".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
