//! GAL's tokens.

use logos::Logos;
use plog_front::FileId;

use crate::common::{Class, Outcome, Tokens, rest_of_comment, tokens};

const KEYWORDS: &str = "break continue def edge elist else for if ilist int list nlist node return slist string while";

#[derive(Logos)]
#[logos(skip r"[ \t\r\n\f]+")]
enum Lexeme {
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |_| Class::Name)]
    #[regex("[0-9]+", |_| Class::Int)]
    #[regex(r#""[^"\n]*""#, |_| Class::String)]
    #[regex(r"'(\\n|[ -&(-~])'", |_| Class::Character)]
    #[regex(r"[-+*/=!<>(){};,:|\[\]]|[=!<>]=|(\+|-|==)\.|\+\+|::|&&|\|\|", |_| Class::Fixed)]
    #[token("/*", rest_of_comment)]
    Of(Class),
}

pub fn lex(file: FileId, text: &str) -> Outcome<Tokens<'_>> {
    let is_keyword = |word: &str| KEYWORDS.split(' ').any(|keyword| keyword == word);
    tokens(file, text, |Lexeme::Of(class), word| if is_keyword(word) { Class::Fixed } else { class })
}
