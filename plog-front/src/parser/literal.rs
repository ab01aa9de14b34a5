//! Parses literals, and works out their values.

use super::{Parse, Parser};
use crate::diagnostic::{Diagnostic, offer};
use crate::lexer::TokenKind as T;
use crate::source::Span;
use crate::syntax::ExprKind;

const LARGEST_INT: i64 = (1 << 62) - 1;

impl Parser<'_> {
    /// The last choice for an operand: whatever is not a literal either is an error.
    pub(super) fn literal(&mut self) -> Parse<ExprKind> {
        match self.peek().kind {
            T::IntLiteral => self.int_literal().map(ExprKind::Int),
            T::FloatLiteral => self.float_literal().map(ExprKind::Float),
            T::StringLiteral => Ok(ExprKind::String(self.string_literal())),
            T::True | T::False => Ok(ExprKind::Bool(self.take().kind == T::True)),
            T::Nil => self.nil(),
            _ if self.eat(T::Inf) => Ok(ExprKind::Infinity),
            T::Dot if self.ahead(1) == T::IntLiteral => {
                let hint = offer(
                    "a float has digits on both sides of its point",
                    &format!("0.{}", self.text_at(self.next + 1)),
                );
                self.fail(self.expected("an expression").with_hint(hint))
            }
            _ => self.fail(self.expected("an expression")),
        }
    }

    pub(super) fn int_literal(&mut self) -> Parse<i64> {
        if !self.at(T::IntLiteral) {
            return self.fail(self.expected("a whole number"));
        }
        let token = self.take();
        match self.text_of(token).parse() {
            Ok(value) if value <= LARGEST_INT => Ok(value),
            _ => self.fail(Diagnostic::error(token.span, "this number is too large for an `int`").with_hint(offer(
                &format!("the largest is {LARGEST_INT}; beyond it there are `INF` and floats"),
                &format!("{}.0", self.text_of(token)),
            ))),
        }
    }

    fn float_literal(&mut self) -> Parse<f64> {
        let token = self.take();
        match self.text_of(token).parse::<f64>() {
            Ok(value) if value.is_finite() => Ok(value),
            _ => self.fail(
                Diagnostic::error(token.span, "this number is too large for a `float`")
                    .with_hint("for infinity, write `INF`"),
            ),
        }
    }

    /// Takes a string token, and gives its text with the escapes replaced.
    pub(super) fn string_literal(&mut self) -> String {
        let token = self.take();
        let inside = token.span.range().start + 1..token.span.range().end - 1;
        let mut characters = self.text[inside.clone()].char_indices();
        let mut value = String::new();
        let mut first_unknown = None;
        while let Some((offset, character)) = characters.next() {
            let escape = if character == '\\' { characters.next() } else { None };
            match escape.map(|(_, letter)| (letter, unescape(letter))) {
                None => value.push(character),
                Some((_, Some(meaning))) => value.push(meaning),
                Some((letter, None)) => {
                    value.extend([character, letter]);
                    let start = inside.start + offset;
                    first_unknown.get_or_insert(Span::new(token.span.file, start..start + 1 + letter.len_utf8()));
                }
            }
        }
        if let Some(span) = first_unknown {
            let advice = r#"the escapes are `\n`, `\r`, `\t`, `\f`, `\b`, `\"`, and `\\` for a backslash"#;
            // One that is meant as a backslash shows that all are, as in `C:\data\new`, but for one before a quote.
            let mended = self.text[inside].replace(r"\\", r"\").replace('\\', r"\\").replace(r#"\\""#, r#"\""#);
            let hint = offer(advice, &format!("\"{mended}\""));
            self.diagnostics.report(Diagnostic::error(span, "there is no such escape").with_hint(hint));
        }
        value
    }

    fn nil(&mut self) -> Parse<ExprKind> {
        let word = self.take().span;
        if !self.eat(T::OpenParen) {
            return self.fail(Diagnostic::error(word, "`NIL` needs a type"));
        }
        let ty = self.standalone_type()?;
        self.expect(T::CloseParen)?;
        Ok(ExprKind::Nil(ty))
    }
}

fn unescape(letter: char) -> Option<char> {
    match letter {
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        'f' => Some('\u{c}'),
        'b' => Some('\u{8}'),
        '"' | '\\' => Some(letter),
        _ => None,
    }
}
