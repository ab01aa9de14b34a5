//! Quotes the program's own text for a hint, and finds the extent of what to quote in text that does not parse.

use std::ops::Range;

use super::Parser;
use crate::lexer::TokenKind as T;
use crate::source::Span;

/// The positions of some tokens.
pub(super) type Tokens = Range<usize>;

/// The words that can follow an expression in a header or a step, in PLOG, Cypher or SQL.
const AFTER_EXPRESSION: [&str; 14] =
    ["as", "asc", "cost", "desc", "for", "group", "having", "let", "limit", "offset", "order", "skip", "where", "with"];

/// How many tokens are searched for a graph's name, so that a file with many errors takes linear time.
const GRAPH_SEARCH: usize = 1_000;

impl Parser<'_> {
    /// The text of some tokens on one line, without comments.
    pub(super) fn quote(&self, tokens: Tokens) -> String {
        let start = tokens.start;
        let spaced = |position| [if position > start { self.gap_before(position) } else { "" }, self.text_at(position)];
        tokens.flat_map(spaced).collect()
    }

    /// A space, if anything stands between a token and the one before it.
    pub(super) fn gap_before(&self, position: usize) -> &'static str {
        let previous = self.token_at(position.saturating_sub(1));
        if previous.span.end < self.token_at(position).span.start { " " } else { "" }
    }

    pub(super) fn span_of(&self, tokens: &Tokens) -> Span {
        self.token_at(tokens.start).span.to(self.token_at(tokens.end.saturating_sub(1)).span)
    }

    /// Whether a token is this word, in any case. The word is given in lower case.
    pub(super) fn is_word(&self, position: usize, word: &str) -> bool {
        self.text_at(position).eq_ignore_ascii_case(word)
    }

    /// Whether these tokens start at a position, with words in any case.
    pub(super) fn spells(&self, position: usize, texts: &[&str]) -> bool {
        (position..).zip(texts).all(|(position, text)| self.is_word(position, text))
    }

    /// The position of the `;`, `{` or closing bracket that ends the tokens at this level.
    pub(super) fn end_of_level(&self, start: usize) -> usize {
        self.positions_at_level(start).last().map_or(start, |last| self.after_token(last).unwrap_or(last))
    }

    /// The position after the expression that a token is in, whichever language its operators are from.
    pub(super) fn end_of_expression(&self, start: usize) -> usize {
        let ends = |&position: &usize| match self.kind_at(position) {
            T::Comma | T::For | T::Where | T::In | T::If | T::Else | T::Return | T::DotDot => true,
            _ => self.starts_clause(position),
        };
        self.positions_outside_case(start).find(ends).unwrap_or_else(|| self.end_of_level(start))
    }

    /// As [`Parser::positions_at_level`], and without the tokens after a `CASE` up to its `END`.
    pub(super) fn positions_outside_case(&self, start: usize) -> impl Iterator<Item = usize> {
        let mut cases = 0_usize;
        self.positions_at_level(start).filter(move |&position| {
            let is_outside = cases == 0;
            cases += usize::from(self.is_word(position, "case") && self.starts_expression(position + 1));
            cases = cases.saturating_sub(usize::from(self.is_word(position, "end")));
            is_outside
        })
    }

    /// Whether a word such as `limit` or `AS` stands after an operand, and so is no variable.
    pub(super) fn starts_clause(&self, position: usize) -> bool {
        let before = position.saturating_sub(1);
        let is_operator = self.spells(before, &["starts", "with"]) || self.spells(before, &["ends", "with"]);
        AFTER_EXPRESSION.iter().any(|word| self.is_word(position, word)) && self.ends_operand(before) && !is_operator
    }

    /// Whether an operand can end with a token.
    pub(super) fn ends_operand(&self, position: usize) -> bool {
        match self.kind_at(position) {
            T::Identifier => !["and", "or", "not", "by"].iter().any(|word| self.is_word(position, word)),
            T::IntLiteral | T::FloatLiteral | T::StringLiteral | T::True | T::False | T::Inf | T::Nil => true,
            T::CloseParen | T::CloseBracket => true,
            T::Invalid => !self.text_at(position).starts_with(['&', '^']),
            _ => false,
        }
    }

    /// The position after an operand such as `-xs[0].age`.
    pub(super) fn end_of_operand(&self, start: usize) -> usize {
        let primary =
            (start..).find(|&position| !matches!(self.kind_at(position), T::Minus | T::Bang)).unwrap_or(start);
        let mut end = self.after_token(primary).unwrap_or(primary + 1);
        loop {
            end = match (self.kind_at(end), self.kind_at(end + 1), self.after_token(end)) {
                (T::Dot, T::Identifier, _) => end + 2,
                (T::Colon, T::OpenParen, _) => end + 1,
                (T::OpenParen | T::OpenBracket, _, Some(after)) => after,
                _ => return end,
            };
        }
    }

    /// The tokens inside the bracket that opens at a position.
    pub(super) fn inside(&self, opener: usize) -> Option<Tokens> {
        Some(opener + 1..(*self.closers.get(opener)?)?)
    }

    /// The first of some tokens, outside further brackets, that passes a test.
    pub(super) fn find_in(&self, tokens: &Tokens, test: impl Fn(usize) -> bool) -> Option<usize> {
        let positions = self.positions_at_level(tokens.start);
        positions.take_while(|&position| position < tokens.end).find(|&position| test(position))
    }

    /// The parts of some tokens between their own commas.
    pub(super) fn between_commas(&self, mut tokens: Tokens) -> Vec<Tokens> {
        let mut parts = Vec::new();
        while !tokens.is_empty() {
            let end = self.find_in(&tokens, |position| self.kind_at(position) == T::Comma).unwrap_or(tokens.end);
            parts.push(tokens.start..end);
            tokens.start = end + 1;
        }
        parts
    }

    /// The graph that a hint should name: the last one declared shortly before here, or `G`.
    pub(super) fn nearest_graph(&self) -> &str {
        let declares = |&position: &usize| {
            matches!(self.text_at(position), "graph" | "multigraph") && self.kind_at(position + 1) == T::Identifier
        };
        (0..self.next).rev().take(GRAPH_SEARCH).find(declares).map_or("G", |position| self.text_at(position + 1))
    }
}
