//! The decisions that take more than the next token. Each only looks, and steps over brackets in constant time.

use super::Parser;
use super::types::CONTEXTUAL_WORDS;
use crate::lexer::{Token, TokenKind as T};
use crate::limits;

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
    /// After a generator's first `in`: whether a second stands outside brackets, before the body or the next `for`.
    pub(super) fn header_has_pattern(&self) -> bool {
        self.kinds_at_level(self.next).take_while(|&kind| kind != T::For).any(|kind| kind == T::In)
    }

    /// After a generator's first `in`: whether a collection and a `where` follow, as in `for n in G where n in seen`.
    ///
    /// By the grammar that is the pattern `G where n`, in the graph `seen`. But a pattern must have the loop's variable.
    pub(super) fn filters_collection(&self, variable: &str) -> bool {
        let ends = |&position: &usize| {
            matches!(self.kind_at(position), T::Where | T::In | T::Comma) || self.text_at(position) == variable
        };
        self.positions_at_level(self.next).find(ends).is_some_and(|end| self.kind_at(end) == T::Where)
            && !self.source_is_pattern()
    }

    /// Whether the bracket that opens at a position has a `for` of its own.
    pub(super) fn holds_for(&self, opener: usize) -> bool {
        self.kinds_at_level(opener + 1).any(|kind| kind == T::For)
    }

    /// At `name(`: whether the brackets hold any of these tokens, outside further brackets.
    pub(super) fn brackets_hold(&self, kinds: &[T]) -> bool {
        self.kinds_at_level(self.next + 2).any(|kind| kinds.contains(&kind))
    }

    /// At `count(` or `exists(`: whether the brackets hold what only a pattern can, and no call's arguments.
    ///
    /// `count(a <- b)` is not such a case, because it also reads as `count(a < -b)`.
    pub(super) fn brackets_hold_pattern(&self) -> bool {
        // In `with`, `count(distinct x < -1)` has no label.
        self.brackets_hold(&[T::Arrow, T::TwoWayArrow, T::Where, T::In])
            || !self.is_in_with && self.is_no_expression(self.positions_at_level(self.next + 2))
    }

    /// Where a generator's source should be: whether a pattern stands there instead.
    pub(super) fn source_is_pattern(&self) -> bool {
        let is_clause =
            |position| matches!(self.text_at(position), "for" | "where" | "order" | "limit" | "skip" | "let" | "group");
        self.is_no_expression(self.positions_at_level(self.next).take_while(|&position| !is_clause(position)))
    }

    /// Whether any of some tokens is as in a pattern, and as in no expression.
    fn is_no_expression(&self, positions: impl Iterator<Item = usize>) -> bool {
        // After `list` comes a type, whose `node:T` looks like a place.
        positions.take_while(|&position| self.kind_at(position) != T::List).any(|position| {
            match [self.kind_at(position), self.kind_at(position + 1)] {
                [T::Arrow | T::TwoWayArrow | T::Underscore, _]
                | [T::Colon, T::Identifier | T::StringLiteral | T::Less] => true,
                [T::Less, T::Minus] => self.ends_label_or_repeat(position - 1),
                [T::Plus | T::Star | T::OpenBrace, _] => self.step_and_arrow_follow(position),
                _ => false,
            }
        })
    }

    /// Whether the token at a position cannot end the left operand of a `<`, as `knows` cannot in `a knows<- b`.
    fn ends_label_or_repeat(&self, position: usize) -> bool {
        match self.kind_at(position) {
            T::Plus | T::Star | T::CloseBrace => true,
            T::Identifier | T::StringLiteral => matches!(
                self.kind_at(position - 1),
                T::Identifier | T::StringLiteral | T::IntLiteral | T::CloseParen | T::Bar
            ),
            _ => false,
        }
    }

    /// At a repeat: whether `[...]<-` follows it. As an expression, `a + [e] < -b` would add a list.
    fn step_and_arrow_follow(&self, position: usize) -> bool {
        let after = position + self.repeat_length(position).unwrap_or(1);
        self.kind_at(after) == T::OpenBracket
            && self.closers[after].is_some_and(|closer| self.is_left_arrow(closer + 1))
    }

    /// Whether `<-`, which is two tokens, starts at a position.
    pub(super) fn is_left_arrow(&self, position: usize) -> bool {
        [self.kind_at(position), self.kind_at(position + 1)] == [T::Less, T::Minus]
    }

    /// After an expression: whether `if c else` goes on from it. An `if c {` is the next statement, after a missing `;`.
    pub(super) fn at_choice(&self) -> bool {
        // After a bracket that is never closed nothing can be told, and the error is best found inside it.
        let is_unclosed = |position: usize| {
            matches!(self.kind_at(position), T::OpenParen | T::OpenBracket) && self.closers[position].is_none()
        };
        self.at(T::If)
            && self
                .positions_at_level(self.next)
                .any(|position| self.kind_at(position) == T::Else || is_unclosed(position))
    }

    /// Whether a `{` comes before the end of this statement.
    pub(super) fn reaches_block(&self) -> bool {
        self.kind_at(self.end_of_level(self.next)) == T::OpenBrace
    }

    /// Whether a declaration of variables starts here, and not a call such as `int(x)` or a variable named `float`.
    pub(super) fn at_declaration(&self) -> bool {
        if self.at(T::Identifier) {
            return self.type_or_name_follows();
        }
        self.peek().kind.is_type() && self.ahead(1) != T::OpenParen
    }

    /// Whether the next word leads into a type or a name, and so is not itself the name being declared or used.
    pub(super) fn type_or_name_follows(&self) -> bool {
        self.is_in_type(self.next + 1)
    }

    /// Whether a token can be part of a type, or the name after one.
    pub(super) fn is_in_type(&self, position: usize) -> bool {
        let kind = self.kind_at(position);
        matches!(kind, T::Identifier | T::List | T::Question) || kind.is_type()
    }

    /// At an identifier after a type's first word: whether it belongs to the type.
    ///
    /// A record's name does only if `map` or `heap` is still to come. So where `int x` lacks its `;`, `x` is still the name.
    pub(super) fn continues_type(&self) -> bool {
        let rest =
            (self.next..).take_while(|&position| self.is_in_type(position) || self.kind_at(position) == T::Colon);
        CONTEXTUAL_WORDS.contains(&self.text_at(self.next))
            || rest.take(limits::NESTING).any(|position| matches!(self.text_at(position), "map" | "heap"))
    }

    /// Whether an expression could start at a position.
    pub(super) fn starts_expression(&self, position: usize) -> bool {
        use T::{
            Bang, False, FloatLiteral, Identifier, Inf, Int, IntLiteral, List, Minus, Nil, String, StringLiteral, True,
        };
        matches!(
            self.kind_at(position),
            Identifier
                | IntLiteral
                | FloatLiteral
                | StringLiteral
                | Inf
                | Nil
                | True
                | False
                | Int
                | String
                | List
                | T::OpenParen
                | T::OpenBracket
                | Minus
                | Bang
        )
    }

    /// Whether `order by` starts here. No label is followed by a word.
    pub(super) fn at_order_by(&self) -> bool {
        self.at_word("order") && self.text_at(self.next + 1) == "by"
    }

    /// The number of tokens in the repeat, such as `{2,4}`, that starts at a position.
    pub(super) fn repeat_length(&self, position: usize) -> Option<usize> {
        match [0, 1, 2, 3, 4].map(|distance| self.token_at(position + distance).kind) {
            [T::OpenBrace, T::IntLiteral, T::Comma, T::CloseBrace, _] => Some(4),
            [T::OpenBrace, T::IntLiteral, T::Comma | T::DotDot, _, T::CloseBrace] => Some(5),
            [T::OpenBrace, T::IntLiteral, T::Comma | T::CloseBrace, ..] => Some(3),
            _ => None,
        }
    }

    fn kinds_at_level(&self, start: usize) -> impl Iterator<Item = T> {
        self.positions_at_level(start).map(|position| self.kind_at(position))
    }

    /// The tokens from a position to the end of the enclosing brackets, header or statement, without any in further brackets.
    pub(super) fn positions_at_level(&self, start: usize) -> impl Iterator<Item = usize> {
        let positions = std::iter::successors(Some(start), |&position| self.after_token(position));
        positions.take_while(|&position| match self.kind_at(position) {
            T::OpenBrace => self.repeat_length(position).is_some(),
            T::CloseParen | T::CloseBracket | T::CloseBrace | T::Semicolon | T::Func | T::End => false,
            _ => true,
        })
    }

    /// The position after a token, or after all that it opens. `None` if that is a block, or is never closed.
    pub(super) fn after_token(&self, position: usize) -> Option<usize> {
        Some(match self.kind_at(position) {
            T::OpenParen | T::OpenBracket => self.closers[position]? + 1,
            T::OpenBrace => position + self.repeat_length(position)?,
            _ => position + 1,
        })
    }
}
