//! YAGL's tokens.

use logos::Logos;
use plog_front::FileId;

use crate::common::{Class, Outcome, Tokens, rest_of_comment, tokens};

const KEYWORDS: [&str; 13] =
    ["Array", "Dict", "Int", "String", "elif", "else", "func", "if", "in", "iterate", "return", "this", "while"];

#[derive(Logos)]
#[logos(skip r"[ \t\r\n\f]+")]
enum Lexeme {
    #[regex("[A-Za-z][A-Za-z0-9_]*", |_| Class::Name)]
    #[regex("[0-9]+", |_| Class::Int)]
    #[regex(r#""[^"\n]*""#, |_| Class::String)]
    #[regex(r"[-+*/=<>(),:;{}\[\]]|[=!<>]=", |_| Class::Fixed)]
    #[token("/*", rest_of_comment)]
    Of(Class),
}

pub fn lex(file: FileId, text: &str) -> Outcome<Tokens<'_>> {
    tokens(file, text, |Lexeme::Of(class), word| if KEYWORDS.contains(&word) { Class::Fixed } else { class })
}
