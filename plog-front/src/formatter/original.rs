//! A cursor over the tokens and comments of the text that is being formatted.

use crate::lexer::{Lexed, TokenKind};
use crate::source::Span;

pub struct Original<'a> {
    text: &'a str,
    lexed: Lexed,
    next_token: usize,
    next_comment: usize,
    /// The end of the last token or comment taken.
    offset: usize,
}

impl<'a> Original<'a> {
    pub fn new(text: &'a str, mut lexed: Lexed) -> Self {
        // The file's last comments come before its end.
        if let Some(end) = lexed.tokens.last_mut() {
            end.span = Span::new(end.span.file, text.len()..text.len());
        }
        Self { text, lexed, next_token: 0, next_comment: 0, offset: 0 }
    }

    pub fn next_kind(&self) -> TokenKind {
        self.lexed.tokens[self.next_token].kind
    }

    /// Whether the next token lies in a span.
    pub fn is_within(&self, span: Span) -> bool {
        span.range().contains(&self.lexed.tokens[self.next_token].span.range().start)
    }

    /// The kind of the last token, unless a comment has been taken since.
    pub fn previous_kind(&self) -> Option<TokenKind> {
        let previous = self.lexed.tokens[..self.next_token].last()?;
        (previous.span.range().end == self.offset).then_some(previous.kind)
    }

    pub fn take_token(&mut self) -> &'a str {
        self.next_token += 1;
        self.take(self.lexed.tokens[self.next_token - 1].span)
    }

    /// The next comment, if one comes before the next token.
    pub fn take_comment(&mut self) -> Option<&'a str> {
        let comment = self.comments().next()?;
        self.next_comment += 1;
        Some(self.take(comment).trim_end())
    }

    /// How many lines end before the next comment or token.
    pub fn line_ends_ahead(&self) -> usize {
        self.line_ends_after(self.offset)
    }

    /// How many of the comments before the next token are not on its line. A block's last ones never stay there.
    pub fn comments_apart(&self) -> usize {
        let ends_all = matches!(self.next_kind(), TokenKind::CloseBrace | TokenKind::End);
        let ending_lines =
            (1..).zip(self.comments()).filter(|(_, comment)| ends_all || self.line_ends_after(comment.range().end) > 0);
        ending_lines.last().map_or(0, |(count, _)| count)
    }

    fn comments(&self) -> impl Iterator<Item = Span> {
        let token = self.lexed.tokens[self.next_token].span;
        self.lexed.comments[self.next_comment..].iter().copied().take_while(move |comment| comment.end <= token.start)
    }

    fn line_ends_after(&self, offset: usize) -> usize {
        self.text[offset..].bytes().take_while(u8::is_ascii_whitespace).filter(|&byte| byte == b'\n').count()
    }

    fn take(&mut self, span: Span) -> &'a str {
        self.offset = span.range().end;
        &self.text[span.range()]
    }
}
