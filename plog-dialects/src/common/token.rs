//! Tokens. A language's lexer says only which class each is of, and its parser knows keywords and symbols by their
//! text.

use logos::{Lexer, Logos};
use plog_front::{Diagnostic, FileId, Span};

use super::{Outcome, fail};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Name,
    /// A keyword or a symbol.
    Fixed,
    Int,
    Float,
    /// With its quotes.
    String,
    /// With its quotes.
    Character,
    Comment,
    UnclosedComment,
    End,
}

#[derive(Clone, Copy)]
pub struct Token {
    pub class: Class,
    pub span: Span,
}

/// A file's tokens. The last is [`Class::End`].
pub struct Tokens<'a> {
    pub text: &'a str,
    pub all: Vec<Token>,
    pub ignores_case: bool,
}

/// A first line that starts with `#!` is skipped, as in PLOG.
pub fn tokens<'a, L>(file: FileId, text: &'a str, class_of: impl Fn(L, &str) -> Class) -> Outcome<Tokens<'a>>
where
    L: Logos<'a, Source = str, Extras = ()>,
{
    let mut lexer = L::lexer(text);
    let mut all = Vec::new();
    if text.starts_with("#!") {
        rest_of_line(&mut lexer);
    }
    while let Some(lexeme) = lexer.next() {
        let span = Span::new(file, lexer.span());
        match lexeme.map(|lexeme| class_of(lexeme, lexer.slice())) {
            Ok(Class::Comment) => {}
            Ok(Class::UnclosedComment) => return fail(span, "this comment never ends: close it with `*/`"),
            Ok(class) => all.push(Token { class, span }),
            Err(_) => return Err(stray(span, text).into()),
        }
    }
    let end = all.last().map_or(Span::new(file, 0..0), |last: &Token| last.span.after());
    all.push(Token { class: Class::End, span: end });
    Ok(Tokens { text, all, ignores_case: false })
}

pub fn rest_of_line<'a, L: Logos<'a, Source = str>>(lexer: &mut Lexer<'a, L>) -> Class {
    lexer.bump(lexer.remainder().find('\n').unwrap_or(lexer.remainder().len()));
    Class::Comment
}

pub fn rest_of_comment<'a, L: Logos<'a, Source = str>>(lexer: &mut Lexer<'a, L>) -> Class {
    let Some(length) = lexer.remainder().find("*/") else { return Class::UnclosedComment };
    lexer.bump(length + 2);
    Class::Comment
}

fn stray(span: Span, text: &str) -> Diagnostic {
    let start = span.range().start;
    let character = text[start..].chars().next().unwrap_or_default();
    let message = match character {
        '"' => "this string does not end on its line".to_owned(),
        _ if character.is_ascii_graphic() => format!("unexpected character `{character}`"),
        _ => format!("unexpected character `{}`", character.escape_debug()),
    };
    Diagnostic::error(Span::new(span.file, start..start + character.len_utf8()), message)
}
