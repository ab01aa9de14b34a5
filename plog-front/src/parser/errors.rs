//! Reports syntax errors: at most one for each token, and one for all of a phrase from another language.

use super::habits::Habit;
use super::{Failed, Parse, Parser};
use crate::diagnostic::{Diagnostic, Severity, abridged, offer};
use crate::lexer::TokenKind as T;

impl Parser<'_> {
    /// Whether the parser has met an error after the token at a position.
    pub(super) fn has_failed_since(&self, start: usize) -> bool {
        self.last_error.is_some_and(|position| position > start)
    }

    /// Reports an error at the next token, unless that token has had one from the lexer or the parser.
    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        if self.last_error.replace(self.next) != Some(self.next) && !self.at(T::Invalid) {
            self.diagnostics.report(diagnostic);
        }
    }

    /// Gives up with an error, which a habit from another language may explain.
    pub(super) fn fail<Part>(&mut self, diagnostic: Diagnostic) -> Parse<Part> {
        let has_hint = !diagnostic.hints.is_empty();
        self.fail_with(diagnostic, |parser| if has_hint { None } else { parser.foreign_phrase() })
    }

    /// As [`Parser::fail`], where the caller knows which habit to look for.
    pub(super) fn fail_with<Part>(
        &mut self,
        diagnostic: Diagnostic,
        habit: impl FnOnce(&Self) -> Option<Habit>,
    ) -> Parse<Part> {
        let habit = self.wants_habit().then(|| self.foreign_text().or_else(|| habit(self))).flatten();
        match habit {
            Some(habit) => self.report_habit(diagnostic, habit),
            None => self.report(diagnostic),
        }
        Err(Failed)
    }

    /// Whether an error here would be shown with its hint.
    pub(super) fn wants_habit(&self) -> bool {
        self.looks_for_habits && self.last_error != Some(self.next) && !self.diagnostics.is_full(Severity::Error)
    }

    /// Reports one error for all of a habit's tokens, and steps over them.
    fn report_habit(&mut self, diagnostic: Diagnostic, habit: Habit) {
        let covered = self.span_of(&habit.tokens).range();
        self.lexical_errors.retain(|error| !covered.contains(&error.span.range().start));
        self.next = self.next.max(habit.tokens.end).min(self.tokens.len() - 1);
        self.last_error = Some(self.next);
        let explained = self.explain(diagnostic, habit);
        self.diagnostics.report(explained);
    }

    /// The error for a next token that does not fit.
    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        let token = self.peek();
        let found = match token.kind {
            T::End => "the end of the file".to_owned(),
            T::StringLiteral => "a string".to_owned(),
            kind if kind.is_keyword() => format!("the keyword `{}`", self.text_of(token)),
            _ => format!("`{}`", abridged(self.text_of(token))),
        };
        let hint = self.at(T::Underscore).then(|| offer("outside a pattern, choose a name", "unused"));
        Diagnostic::error(token.span, format!("expected {what}, found {found}")).with_hints(hint)
    }
}
