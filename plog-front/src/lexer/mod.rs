//! Tokenises source text, and reports text that is no valid token.

mod token;

use logos::{Lexer, Logos};
use token::LexError;
pub use token::{Token, TokenKind};

use crate::diagnostic::{Diagnostic, Diagnostics, offer};
use crate::source::{FileId, Span};

pub struct Lexed {
    /// The last one is always [`TokenKind::End`].
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
}

/// The words that have a meaning in some places, and are names everywhere else.
const UNRESERVED_WORDS: [&str; 32] = [
    "all",
    "break",
    "by",
    "continue",
    "cost",
    "desc",
    "distinct",
    "extern",
    "fallible",
    "float",
    "group",
    "heap",
    "include",
    "kind",
    "let",
    "limit",
    "map",
    "multigraph",
    "order",
    "parallel",
    "prop",
    "pure",
    "queue",
    "record",
    "set",
    "shortest",
    "simple",
    "skip",
    "time",
    "trails",
    "undirected",
    "with",
];

/// What other languages, and word processors, put around a string.
const OPENING_QUOTES: [char; 4] = ['\'', '‘', '“', '`'];
const CLOSING_QUOTES: [char; 4] = ['\'', '’', '”', '`'];

/// Every word of the language, reserved or not.
pub fn words() -> impl Iterator<Item = &'static str> {
    TokenKind::FIXED.iter().filter(|kind| kind.is_keyword()).filter_map(|kind| kind.spelling()).chain(UNRESERVED_WORDS)
}

/// A first line that starts with `#!` is a comment.
///
/// Gives `None` if a string or comment never ends, because the tokens near it then mean nothing.
pub fn lex(file: FileId, text: &str, diagnostics: &mut Diagnostics) -> Option<Lexed> {
    let mut lexer = TokenKind::lexer(text);
    let mut lexed = Lexed { tokens: Vec::new(), comments: Vec::new() };
    let mut errors = Diagnostics::default();
    if text.starts_with("#!") {
        extend_while(&mut lexer, |next| next != '\n');
        lexed.comments.push(Span::new(file, lexer.span()));
    }
    let mut is_in_parameters = false;
    while let Some(result) = lexer.next() {
        let span = Span::new(file, lexer.span());
        let kind = match result {
            Ok(TokenKind::Comment) => {
                lexed.comments.push(span);
                continue;
            }
            Ok(TokenKind::IntLiteral | TokenKind::FloatLiteral) if lexer.remainder().starts_with(is_in_word) => {
                errors.report(malformed_number(file, &mut lexer));
                TokenKind::Invalid
            }
            // A parameter that is unused on purpose, such as `_depth`.
            Ok(TokenKind::Underscore) if is_in_parameters && lexer.remainder().starts_with(is_letter) => {
                extend_while(&mut lexer, |next| next.is_ascii() && is_in_word(next));
                TokenKind::Identifier
            }
            Ok(TokenKind::Underscore) if lexer.remainder().starts_with(is_in_word) => {
                errors.report(stray_text(file, &mut lexer));
                TokenKind::Invalid
            }
            Ok(kind) => kind,
            Err(LexError::StrayCharacter) => {
                errors.report(stray_text(file, &mut lexer));
                TokenKind::Invalid
            }
            Err(LexError::UnclosedString) => {
                diagnostics.report(unclosed_string(span, &lexed.tokens, text));
                return None;
            }
            Err(LexError::UnclosedComment) => {
                diagnostics.report(Diagnostic::error(span, "this comment never ends").with_hint("close it with `*/`"));
                return None;
            }
        };
        is_in_parameters = match kind {
            TokenKind::OpenParen => matches!(lexed.tokens[..], [.., Token { kind: TokenKind::Func, .. }, _]),
            TokenKind::CloseParen | TokenKind::OpenBrace => false,
            _ => is_in_parameters,
        };
        lexed.tokens.push(Token { kind, span: Span::new(file, lexer.span()) });
    }
    errors.finish().into_iter().for_each(|error| diagnostics.report(error));
    let end = lexed.tokens.last().map_or(Span::new(file, 0..0), |last| last.span.after());
    lexed.tokens.push(Token { kind: TokenKind::End, span: end });
    Some(lexed)
}

fn is_letter(character: char) -> bool {
    character.is_ascii_alphabetic()
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn extend_while(lexer: &mut Lexer<TokenKind>, test: impl Fn(char) -> bool) {
    let rest = lexer.remainder();
    lexer.bump(rest.len() - rest.trim_start_matches(test).len());
}

fn malformed_number(file: FileId, lexer: &mut Lexer<TokenKind>) -> Diagnostic {
    extend_while(lexer, is_in_word);
    let hint = match respelt(lexer.slice()) {
        Some(number) => offer("a number has only decimal digits", &number),
        None => "a number looks like `42`, `0.5` or `2e3`, and a name starts with a letter".to_owned(),
    };
    Diagnostic::error(Span::new(file, lexer.span()), "this is neither a number nor a name").with_hint(hint)
}

/// Takes in all the text that belongs to the same mistake, so that it is reported once.
fn stray_text(file: FileId, lexer: &mut Lexer<TokenKind>) -> Diagnostic {
    let stray = lexer.slice().chars().next().unwrap_or_default();
    match stray {
        '#' => extend_while(lexer, |next| next != '\n'),
        _ if OPENING_QUOTES.contains(&stray) => {
            extend_while(lexer, |next| !CLOSING_QUOTES.contains(&next) && next != '\n');
            extend_while(lexer, |next| CLOSING_QUOTES.contains(&next));
        }
        _ if is_in_word(stray) || stray == '$' => extend_while(lexer, is_in_word),
        _ => extend_while(lexer, |next| next == stray || next.is_control() && !next.is_ascii_whitespace()),
    }
    let advice = match stray {
        '&' => Some("PLOG writes `&&` as `and`"),
        '#' => Some("a comment starts with `//`"),
        '^' => Some("for a power, call `pow`"),
        '_' | '$' => Some("a name starts with a letter"),
        _ if OPENING_QUOTES.contains(&stray) => Some("a string stands between straight double quotes"),
        _ if stray.is_alphanumeric() => {
            Some("a name has only ASCII letters, digits and `_`; a string may hold anything")
        }
        _ if stray.is_whitespace() => Some("this only looks like a space: replace it with a plain one"),
        _ => None,
    };
    let hint = advice.map(|advice| respelt(lexer.slice()).map_or(advice.to_owned(), |mended| offer(advice, &mended)));
    let shown = if stray.is_ascii_graphic() { stray.to_string() } else { stray.escape_debug().to_string() };
    Diagnostic::error(Span::new(file, lexer.span()), format!("unexpected character `{shown}`")).with_hints(hint)
}

/// What PLOG writes for the text of an invalid token, such as `'text'`, `$name` or `1_000`.
pub fn respelt(text: &str) -> Option<String> {
    if let Some(comment) = text.strip_prefix('#') {
        return Some(format!("//{}", comment.trim_end()));
    }
    if let Some(rest) = text.strip_prefix(OPENING_QUOTES) {
        return Some(format!("\"{}\"", rest.strip_suffix(CLOSING_QUOTES)?.replace('"', "\\\"")));
    }
    if let Some(digits) = text.strip_prefix("0x") {
        return u64::from_str_radix(digits, 16).ok().map(|number| number.to_string());
    }
    if text.starts_with(|first: char| first.is_ascii_digit()) {
        let number = text.trim_end_matches(['f', 'l', 'L', 'u']).replace('_', "");
        return number.parse::<f64>().is_ok().then_some(number);
    }
    let name = text.trim_start_matches(['_', '$']);
    (name.is_ascii() && name.starts_with(char::is_alphabetic)).then(|| name.to_owned())
}

/// One missing quote turns every later string inside out. The first that runs over a line's end is the likely cause.
fn unclosed_string(last_quote: Span, tokens: &[Token], text: &str) -> Diagnostic {
    let runaway =
        tokens.iter().find(|token| token.kind == TokenKind::StringLiteral && text[token.span.range()].contains('\n'));
    let quote = runaway.map_or(last_quote, |token| Span { end: token.span.start + 1, ..token.span });
    Diagnostic::error(quote, "this string never ends").with_hint("close it with `\"`; a quote inside it is `\\\"`")
}
