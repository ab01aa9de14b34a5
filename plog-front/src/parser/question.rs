//! Parses what a query on the command line is made of: a pattern with its sort keys, and the columns to show.

use super::{Parse, Parser};
use crate::diagnostic::Diagnostic;
use crate::lexer::TokenKind as T;
use crate::syntax::{Expr, Question};

impl Parser<'_> {
    pub(super) fn question(&mut self) -> Parse<Question> {
        if let Some(mistake) = self.cypher_link().or_else(|| self.cypher_limit()) {
            return self.fail(mistake);
        }
        let pattern = self.pattern()?;
        let order = match self.eat_word("order") {
            Some(_) => self.expect_word("by").and_then(|_| self.sort_keys())?,
            None => Vec::new(),
        };
        if !self.at(T::End) {
            let hint = self.at(T::In).then_some("the graph is given already: leave out `in` and what follows");
            return self.fail(self.expected("the end of the pattern").with_hints(hint));
        }
        Ok(Question { pattern, order })
    }

    fn cypher_link(&self) -> Option<Diagnostic> {
        let is_link = |kinds: [T; 3]| matches!(kinds, [T::CloseParen, T::Minus, T::OpenBracket | T::Arrow | T::Minus]);
        let link = self.tokens.windows(3).find(|three| is_link([three[0].kind, three[1].kind, three[2].kind]))?;
        let is_in_chain = !self.tokens.iter().any(|token| token.kind == T::Where && token.span < link[1].span);
        let error = Diagnostic::error(link[1].span.to(link[2].span), "this is not how PLOG writes a link");
        is_in_chain.then(|| error.with_hint("Cypher's `(a)-[:knows]->(b)` is `a knows-> b`"))
    }

    fn cypher_limit(&self) -> Option<Diagnostic> {
        let [.., word, number, _] = self.tokens[..] else { return None };
        let error = Diagnostic::error(word.span, "a pattern has no `limit`");
        let is_limit = self.text_of(word) == "limit" && number.kind == T::IntLiteral;
        is_limit.then(|| error.with_hint(format!("pass `--limit {}` after the pattern", self.text_of(number))))
    }

    pub(super) fn expressions(&mut self) -> Parse<Vec<Expr>> {
        let expressions = self.separated(T::Comma, Self::expression)?;
        if self.at(T::End) { Ok(expressions) } else { self.fail(self.expected("`,`")) }
    }
}
