//! MiniIITRAN's tokens.

use logos::Logos;
use plog_front::FileId;

use crate::common::{Class, Outcome, Tokens, rest_of_line, tokens};

const KEYWORDS: &str = "AND CHAR CHARACTER DO ELSE END IF INT INTEGER LG LOGICAL NOT OR STOP WHILE";

#[derive(Logos)]
#[logos(skip r"[ \t\r\n\f]+")]
enum Lexeme {
    #[regex("[A-Za-z][A-Za-z0-9_]*", |_| Class::Name)]
    #[regex("[0-9]+", |_| Class::Int)]
    #[regex("'[ -&(-~]'", |_| Class::Character)]
    #[regex("[-+*/~#=<>≤≥(),]|<-|<=|>=", |_| Class::Fixed)]
    #[token("$", rest_of_line)]
    Of(Class),
}

pub fn lex(file: FileId, text: &str) -> Outcome<Tokens<'_>> {
    let is_keyword = |word: &str| KEYWORDS.split(' ').any(|keyword| keyword.eq_ignore_ascii_case(word));
    let tokens = tokens(file, text, |Lexeme::Of(class), word| if is_keyword(word) { Class::Fixed } else { class })?;
    Ok(Tokens { ignores_case: true, ..tokens })
}
