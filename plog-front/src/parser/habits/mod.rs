//! Recognises the habits of Cypher, SQL, Python and C, and answers each with the user's own text as PLOG writes it.
//!
//! Nothing here runs until the parser has met an error, so it cannot change what a correct program means. Each
//! recogniser looks at the tokens around the error, and gives `None` unless they are of its form.

mod calls;
mod clauses;
mod declarations;
mod expressions;
mod patterns;
mod queries;
mod statements;

use super::quotation::Tokens;
use super::{Parser, parse_with};
use crate::diagnostic::{Diagnostic, Diagnostics, offer};
use crate::source::FileId;

/// The most tokens that are translated at once. It bounds the time and the stack that a hint takes.
const LONGEST: usize = 200;

const LOWER_CASE: &str = "PLOG's words are in lower case";

/// A piece of text that is written as in another language.
pub(super) struct Habit {
    /// All of it. What else is wrong in these tokens is part of the same mistake.
    pub tokens: Tokens,
    /// What to call it, in place of the parser's "expected ...".
    message: Option<&'static str>,
    hint: String,
}

impl Habit {
    fn new(tokens: Tokens, advice: &str, mended: &str) -> Habit {
        Habit { tokens, message: None, hint: offer(advice, mended) }
    }

    fn called(self, message: &'static str) -> Habit {
        Habit { message: Some(message), ..self }
    }
}

impl Parser<'_> {
    /// A whole query or pattern of another language, around the next token. It explains any error there.
    pub(super) fn foreign_text(&self) -> Option<Habit> {
        self.foreign_query().or_else(|| self.foreign_pattern())
    }

    /// A smaller habit at the next token.
    pub(super) fn foreign_phrase(&self) -> Option<Habit> {
        self.foreign_declaration()
            .or_else(|| self.foreign_statement())
            .or_else(|| self.foreign_call())
            .or_else(|| self.foreign_expression())
            .or_else(|| self.foreign_clause())
    }

    /// The parser's error, with what a habit has to say.
    pub(super) fn explain(&self, error: Diagnostic, habit: Habit) -> Diagnostic {
        let span = self.span_of(&habit.tokens);
        let error = habit.message.map_or(error, |message| Diagnostic::error(span, message));
        Diagnostic { hints: vec![habit.hint], ..error }
    }
}

/// Whether a translation parses. One that does not was made from text with some other mistake, and would mislead.
fn is_statement(text: &str) -> bool {
    let mut diagnostics = Diagnostics::default();
    parse_with(FileId::SUPPORT, &format!("{{ {text} }}"), &mut diagnostics, |parser| {
        parser.looks_for_habits = false;
        parser.block()
    });
    !diagnostics.has_errors()
}
