//! Collects the pieces of a layout, and inserts each comment between the tokens where it stood.

use std::borrow::Cow;

use super::layout::{Break, Piece};
use super::original::Original;
use crate::lexer::TokenKind as T;

pub struct Printer<'a> {
    pieces: Vec<Piece<'a>>,
    pub original: Option<Original<'a>>,
}

impl<'a> Printer<'a> {
    pub fn new(original: Option<Original<'a>>) -> Self {
        Self { pieces: Vec::new(), original }
    }

    pub fn finish(mut self) -> Vec<Piece<'a>> {
        self.next_line();
        self.pieces
    }

    /// The next token. The original's spelling wins, so `1e3` stays as it is.
    pub fn token(&mut self, spelling: impl Into<Cow<'a, str>>) {
        match self.original.as_ref().filter(|original| original.comments_apart() > 0).map(Original::next_kind) {
            Some(T::OpenBrace | T::Else) => self.line(Break::Always),
            Some(_) => self.indented(|printer| printer.line(Break::Always)),
            None => {}
        }
        let Some(original) = &mut self.original else { return self.pieces.push(Piece::Text(spelling.into())) };
        let mut space_before = !matches!(original.previous_kind(), Some(T::OpenParen | T::OpenBracket));
        let space_after = !matches!(original.next_kind(), T::CloseParen | T::CloseBracket | T::Comma | T::Semicolon);
        while let Some(comment) = original.take_comment() {
            self.pieces.extend(std::mem::replace(&mut space_before, true).then_some(Piece::Space));
            self.pieces.push(Piece::Text(comment.into()));
            self.pieces.extend(space_after.then_some(Piece::Space));
        }
        self.pieces.push(Piece::Text(original.take_token().into()));
    }

    /// A token with a space on each side.
    pub fn word(&mut self, spelling: &'a str) {
        self.space();
        self.token(spelling);
        self.space();
    }

    pub fn space(&mut self) {
        self.pieces.push(Piece::Space);
    }

    /// A place where the line may end. It does if a comment ends it.
    pub fn line(&mut self, kind: Break) {
        self.comments_and_break(kind, Break::Always);
    }

    /// A place where the line ends only if what comes next does not fit.
    pub fn fill(&mut self) {
        self.group(|printer| printer.line(Break::Spaced));
    }

    /// The end of a line, with a blank one after it if the original has any.
    pub fn next_line(&mut self) {
        self.comments_and_break(Break::Always, Break::Blank);
    }

    pub fn group(&mut self, contents: impl FnOnce(&mut Self)) {
        self.pieces.push(Piece::OpenGroup);
        contents(self);
        self.pieces.push(Piece::CloseGroup);
    }

    pub fn indented(&mut self, contents: impl FnOnce(&mut Self)) {
        self.pieces.push(Piece::Indent);
        contents(self);
        self.pieces.push(Piece::Dedent);
    }

    /// Parts with a comma and a break between them.
    pub fn separated<Part>(&mut self, parts: &'a [Part], gap: fn(&mut Self), each: impl Fn(&mut Self, &'a Part)) {
        for (position, part) in parts.iter().enumerate() {
            if position > 0 {
                self.token(",");
                gap(self);
            }
            each(self, part);
        }
    }

    /// The gap of a list that has either one line, or a line for each part.
    pub fn all_or_none(&mut self) {
        self.line(Break::Spaced);
    }

    /// If the contents do not fit between the brackets, they move to lines of their own.
    pub fn bracketed(&mut self, [opener, closer]: [&'a str; 2], contents: impl FnOnce(&mut Self)) {
        self.group(|printer| {
            printer.token(opener);
            printer.indented(|printer| {
                printer.line(Break::Tight);
                printer.group(contents);
                printer.line(Break::Tight);
            });
            printer.token(closer);
        });
    }

    /// Parts in braces, a line each. If it `may_be_short` and was on one line, the group around it decides.
    pub fn braced<Part>(&mut self, parts: &'a [Part], may_be_short: bool, each: impl Fn(&mut Self, &'a Part)) {
        self.space();
        self.token("{");
        let is_short = may_be_short && self.original.as_ref().is_some_and(|original| original.line_ends_ahead() == 0);
        let gap = if is_short { Break::Spaced } else { Break::Always };
        self.indented(|printer| {
            for part in parts {
                printer.comments_and_break(gap, Break::Blank);
                each(printer, part);
            }
            if !parts.is_empty() || printer.original.as_ref().is_some_and(|original| original.comments_apart() > 0) {
                printer.comments_and_break(gap, Break::Blank);
            }
        });
        self.token("}");
    }

    /// `widest` is what a blank line of the original becomes, except just inside a brace.
    fn comments_and_break(&mut self, mut kind: Break, widest: Break) {
        if let Some(original) = &mut self.original {
            let is_blank =
                |original: &Original| original.line_ends_ahead() > 1 && original.previous_kind() != Some(T::OpenBrace);
            for _ in 0..original.comments_apart() {
                self.pieces.push(match original.line_ends_ahead() {
                    0 => Piece::Space,
                    _ => Piece::Break(if is_blank(original) { widest } else { Break::Always }),
                });
                self.pieces.extend(original.take_comment().map(Piece::TrailingComment));
                kind = kind.max(Break::Always);
            }
            if widest == Break::Blank && is_blank(original) && original.next_kind() != T::CloseBrace {
                kind = widest;
            }
        }
        self.pieces.push(Piece::Break(kind));
    }
}
