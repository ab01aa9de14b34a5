//! Quotes the program's text, so that a hint can show the programmer's own code mended.

use super::Checker;
use crate::checked::Type;
use crate::diagnostic::Severity;
use crate::limits;
use crate::source::Span;

impl<'a> Checker<'a> {
    /// The text of a span, or `placeholder` if it would not fit in a hint.
    pub(super) fn quote(&self, span: Span, placeholder: &'a str) -> &'a str {
        let text = self.sources.files().get(span.file.0).and_then(|file| file.text.get(span.range()));
        let fits = |text: &&str| (1..=limits::QUOTED_BYTES).contains(&text.len()) && !text.contains(['\n', '`']);
        text.filter(fits).unwrap_or(placeholder)
    }

    /// An expression, in brackets if an operator next to it could take it apart.
    pub(super) fn as_operand(&self, span: Span) -> String {
        let text = self.quote(span, "x");
        let mut depth = 0;
        let mut has_operator = false;
        for character in text.chars() {
            match character {
                '(' | '[' => depth += 1,
                ')' | ']' => depth -= 1,
                _ => has_operator |= depth == 0 && !is_in_word(character) && !matches!(character, '.' | ':' | '"'),
            }
        }
        if has_operator { format!("({text})") } else { text.to_owned() }
    }

    /// An expression as it must be written in a node's place.
    pub(super) fn as_place(&self, span: Span) -> String {
        let text = self.quote(span, "x");
        let is_string = text.matches('"').count() == 2 && text.starts_with('"') && text.ends_with('"');
        if is_string || text.chars().all(is_in_word) { text.to_owned() } else { format!("({text})") }
    }

    /// The graph that a hint is most likely about.
    pub(super) fn graph_in_scope(&self) -> &'a str {
        self.last_declared(&[Type::Graph]).unwrap_or("G")
    }

    /// The node or edge that a hint is most likely about.
    pub(super) fn element_in_scope(&self) -> &'a str {
        self.last_declared(&[Type::Node, Type::Edge]).unwrap_or("n")
    }

    fn last_declared(&self, types: &[Type]) -> Option<&'a str> {
        if self.diagnostics.is_full(Severity::Error) {
            return None;
        }
        let fitting = self.scopes.variables().filter(|&(_, variable)| types.contains(&self.program[variable].ty));
        fitting.max_by_key(|&(_, variable)| variable).map(|(name, _)| name)
    }
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}
