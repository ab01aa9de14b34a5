//! The decisions that take more than the next token. Each only looks, and steps over brackets in constant time.

use super::Parser;
use crate::lexer::{Token, TokenKind as T};

/// For each `(` and `[`, the position of the token that closes it. No bracket reaches past a `;`.
pub fn match_brackets(tokens: &[Token]) -> Vec<Option<usize>> {
    let mut closers = vec![None; tokens.len()];
    let mut open = Vec::new();
    for (position, token) in tokens.iter().enumerate() {
        match token.kind {
            T::OpenParen | T::OpenBracket => open.push(position),
            T::CloseParen | T::CloseBracket => {
                if let Some(opener) = open.pop() {
                    closers[opener] = Some(position);
                }
            }
            T::Semicolon => open.clear(),
            _ => {}
        }
    }
    closers
}

/// Whether there are as many `{` as `}`.
pub fn braces_pair_up(tokens: &[Token]) -> bool {
    let count = |kind| tokens.iter().filter(|token| token.kind == kind).count();
    count(T::OpenBrace) == count(T::CloseBrace)
}

impl Parser<'_> {
    /// After a loop's first `in`: whether a second stands outside brackets before the body.
    pub(super) fn header_has_pattern(&self) -> bool {
        self.kinds_at_level(self.next).any(|kind| kind == T::In)
    }

    /// At `count(` or `exists(`: whether the brackets hold an arrow, `where` or `in` of their own.
    pub(super) fn brackets_hold_pattern(&self) -> bool {
        self.kinds_at_level(self.next + 2).any(|kind| matches!(kind, T::Arrow | T::TwoWayArrow | T::Where | T::In))
    }

    /// Whether a declaration of variables starts here, and not a call such as `int(x)` or a variable named `float`.
    pub(super) fn at_declaration(&self) -> bool {
        if self.at_word("float") {
            return self.type_or_name_follows();
        }
        self.peek().kind.is_type() && self.ahead(1) != T::OpenParen
    }

    /// Whether the next word leads into a type or a name, and so is not itself the name being declared or used.
    pub(super) fn type_or_name_follows(&self) -> bool {
        matches!(self.ahead(1), T::Identifier | T::List) || self.ahead(1).is_type()
    }

    /// Whether `order by` starts here. No label is followed by a word.
    pub(super) fn at_order_by(&self) -> bool {
        self.at_word("order") && self.text_of(self.token_at(self.next + 1)) == "by"
    }

    /// The number of tokens in the repeat, such as `{2,4}`, that starts at a position.
    pub(super) fn repeat_length(&self, position: usize) -> Option<usize> {
        match [0, 1, 2, 3, 4].map(|distance| self.token_at(position + distance).kind) {
            [T::OpenBrace, T::IntLiteral, T::Comma, T::CloseBrace, _] => Some(4),
            [T::OpenBrace, T::IntLiteral, T::Comma, _, T::CloseBrace] => Some(5),
            [T::OpenBrace, T::IntLiteral, T::Comma | T::CloseBrace, ..] => Some(3),
            _ => None,
        }
    }

    /// The tokens from a position to the end of the enclosing brackets or header, without any in further brackets.
    fn kinds_at_level(&self, mut position: usize) -> impl Iterator<Item = T> {
        std::iter::from_fn(move || {
            let kind = self.token_at(position).kind;
            position = match kind {
                T::OpenParen | T::OpenBracket => self.closers[position]? + 1,
                T::OpenBrace => position + self.repeat_length(position)?,
                T::CloseParen | T::CloseBracket | T::CloseBrace | T::Semicolon | T::For | T::Func | T::End => {
                    return None;
                }
                _ => position + 1,
            };
            Some(kind)
        })
    }
}
