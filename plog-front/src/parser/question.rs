//! Parses a pattern that stands alone, with its sort keys.

use super::{Parse, Parser};
use crate::diagnostic::Diagnostic;
use crate::lexer::TokenKind as T;
use crate::syntax::{Name, Question};

impl Parser<'_> {
    pub(super) fn question(&mut self) -> Parse<Question> {
        if let Some(mistake) = self.cypher_habit() {
            return self.fail(mistake);
        }
        let pattern = self.pattern()?;
        let order = self.eat_word("order").map_or(Ok(Vec::new()), |_| self.sort_keys())?;
        if !self.at(T::End) {
            let hint = self.at(T::In).then_some("the graph is given already: leave out `in` and what follows");
            return self.fail(self.expected("the end of the pattern").with_hints(hint));
        }
        Ok(Question { pattern, order, properties: self.property_names() })
    }

    fn cypher_habit(&self) -> Option<Diagnostic> {
        let is_link = |kinds: [T; 3]| matches!(kinds, [T::CloseParen, T::Minus, T::OpenBracket | T::Arrow | T::Minus]);
        let link = self.tokens.windows(3).find(|three| is_link([three[0].kind, three[1].kind, three[2].kind]))?;
        let is_in_chain = !self.tokens.iter().any(|token| token.kind == T::Where && token.span < link[1].span);
        let error = Diagnostic::error(link[1].span.to(link[2].span), "this is not how PLOG writes a link");
        is_in_chain.then(|| error.with_hint("Cypher's `(a)-[:knows]->(b)` is `a knows-> b`"))
    }

    /// A property's name stands after a dot or before a `=`.
    fn property_names(&self) -> Vec<Name> {
        let tokens = self.tokens.windows(2).filter_map(|pair| match [pair[0].kind, pair[1].kind] {
            [T::Dot, T::Identifier] => Some(pair[1]),
            [T::Identifier, T::Assign] => Some(pair[0]),
            _ => None,
        });
        tokens.map(|token| Name { text: self.text_of(token).to_owned(), span: token.span }).collect()
    }
}
