//! Parses what a query on the command line is made of: a pattern with its sort keys, and the columns to show.

use super::{Form, Parse, Parser};
use crate::diagnostic::{Diagnostic, abridged, offer};
use crate::lexer::TokenKind as T;
use crate::syntax::{Expr, Question};

impl Parser<'_> {
    pub(super) fn question(&mut self) -> Parse<Question> {
        self.unit.form = Form::Question;
        self.last_header = Some(0);
        if let Some(mistake) = self.clause_in_question() {
            return self.fail(mistake);
        }
        let pattern = self.pattern()?;
        let order = match self.eat_word("order") {
            Some(_) => self.expect_word("by").and_then(|_| self.sort_keys())?,
            None => Vec::new(),
        };
        if !self.at(T::End) {
            let names_graph = [self.ahead(0), self.ahead(1), self.ahead(2)] == [T::In, T::Identifier, T::End];
            let hint = names_graph.then(|| offer("the graph is given already", &self.quote(0..self.next)));
            return self.fail(self.expected("the end of the pattern").with_hints(hint));
        }
        Ok(Question { pattern, order })
    }

    /// Finds a clause that only a loop can have, before its first word is taken for a label.
    fn clause_in_question(&self) -> Option<Diagnostic> {
        let is_clause = |&position: &usize| {
            let is_word = matches!(self.text_at(position), "limit" | "skip" | "let" | "group" | "for");
            let has_operand = matches!(self.kind_at(position + 1), T::IntLiteral | T::Identifier);
            // In `a -> limit knows-> b` the word is a place, because no operand is before it.
            position > 0
                && is_word
                && has_operand
                && (self.ends_operand(position - 1) || self.kind_at(position - 1) == T::Underscore)
        };
        let position = self.positions_at_level(0).find(is_clause)?;
        let word = self.text_at(position);
        let hint = match word {
            "limit" => format!("pass `--limit {}` after the pattern", abridged(self.text_at(position + 1))),
            _ => {
                "a query here takes `where` and `order by`; for the other clauses, write a loop in a program".to_owned()
            }
        };
        Some(Diagnostic::error(self.token_at(position).span, format!("a pattern has no `{word}`")).with_hint(hint))
    }

    pub(super) fn expressions(&mut self) -> Parse<Vec<Expr>> {
        let expressions = self.separated(T::Comma, Self::expression)?;
        if self.at(T::End) { Ok(expressions) } else { self.fail(self.expected("`,`")) }
    }
}
