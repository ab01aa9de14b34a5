//! StateMap's tokens.

use logos::Logos;
use plog_front::FileId;

use crate::common::{Class, Outcome, Tokens, rest_of_comment, rest_of_line, tokens};

const KEYWORDS: [&str; 11] = ["DFA", "EOS", "float", "int", "peek", "pop", "push", "return", "stack", "string", "void"];

#[derive(Logos)]
#[logos(skip r"[ \t\r\n\f]+")]
enum Lexeme {
    #[regex("[A-Za-z][A-Za-z0-9_]*", |_| Class::Name)]
    #[regex("[0-9]+", |_| Class::Int)]
    #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)(e[-+]?[0-9]+)?|[0-9]+e[-+]?[0-9]+", |_| Class::Float)]
    #[regex(r#""([^"\\\n]|\\[^\n])*""#, |_| Class::String)]
    #[regex(r"[-+*/%=!<>(){};,.]|[=!<>]=|<-|&&|\|\|", |_| Class::Fixed)]
    #[token("/*", rest_of_comment)]
    #[token("//", rest_of_line)]
    Of(Class),
}

pub fn lex(file: FileId, text: &str) -> Outcome<Tokens<'_>> {
    tokens(file, text, |Lexeme::Of(class), word| if KEYWORDS.contains(&word) { Class::Fixed } else { class })
}

/// The text of a string. A `\` that starts no escape stays.
pub fn unescaped(written: &str) -> String {
    let mut text = String::new();
    let mut characters = written.chars().peekable();
    while let Some(character) = characters.next() {
        text.push(match characters.next_if(|next| character == '\\' && "nt\"'\\".contains(*next)) {
            Some('n') => '\n',
            Some('t') => '\t',
            escaped => escaped.unwrap_or(character),
        });
    }
    text
}
