//! Tokenises DOT, with one token of lookahead.

use plog_rt::{Nil, Str};

use crate::error::{ReadError, ReadResult, excerpt};
use crate::literal::{Form, Literal};
use crate::text::{Scanner, unexpected};

const SIGNS: [&str; 10] = ["->", "--", ";", "=", "[", "]", ",", "{", "}", ":"];
const KEYWORDS: [&str; 6] = ["node", "edge", "graph", "digraph", "subgraph", "strict"];

#[derive(PartialEq)]
enum Token {
    /// A sign, or a keyword in lower case.
    Fixed(&'static str),
    Id(Literal),
    End,
}

pub(super) struct Lexer<'text> {
    pub(super) scanner: Scanner<'text>,
    next: Token,
    /// The line on which the next token starts.
    pub(super) line: u64,
    text: String,
}

impl<'text> Lexer<'text> {
    pub(super) fn new(scanner: Scanner<'text>) -> ReadResult<Self> {
        let mut lexer = Self { scanner, next: Token::End, line: 1, text: String::new() };
        lexer.advance()?;
        Ok(lexer)
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.next == Token::End
    }

    /// Whether this sign or keyword comes next.
    pub(super) fn is_at(&self, fixed: &'static str) -> bool {
        self.next == Token::Fixed(fixed)
    }

    pub(super) fn eat(&mut self, fixed: &'static str) -> ReadResult<bool> {
        let is_next = self.is_at(fixed);
        if is_next {
            self.advance()?;
        }
        Ok(is_next)
    }

    pub(super) fn expect(&mut self, fixed: &'static str) -> ReadResult<()> {
        if self.eat(fixed)? { Ok(()) } else { Err(self.unexpected(&format!("`{fixed}`"))) }
    }

    /// Takes the next token if it is a name, a number or a string.
    pub(super) fn id(&mut self) -> ReadResult<Option<Literal>> {
        let Token::Id(id) = &mut self.next else { return Ok(None) };
        let id = Literal { written: std::mem::replace(&mut id.written, Str::NIL), form: id.form };
        self.advance()?;
        Ok(Some(id))
    }

    pub(super) fn expect_id(&mut self, expected: &str) -> ReadResult<Literal> {
        self.id()?.ok_or_else(|| self.unexpected(expected))
    }

    pub(super) fn unexpected(&self, expected: &str) -> ReadError {
        let found = match &self.next {
            Token::Fixed(fixed) => Some(*fixed),
            Token::Id(id) if id.written.is_empty() => Some("\"\""),
            Token::Id(id) => Some(&*id.written),
            Token::End => None,
        };
        unexpected(self.line, expected, found)
    }

    fn advance(&mut self) -> ReadResult<()> {
        self.skip_comments()?;
        self.line = self.scanner.line();
        self.text.clear();
        let ahead = self.scanner.ahead(2)?;
        self.next = match SIGNS.into_iter().find(|sign| ahead.starts_with(sign.as_bytes())) {
            Some(sign) => {
                self.scanner.skip(sign.len());
                Token::Fixed(sign)
            }
            None => match ahead.first() {
                None => Token::End,
                Some(b'"') => Token::Id(self.joined_strings()?),
                Some(b'<') => Token::Id(self.html_string()?),
                Some(_) => self.word()?,
            },
        };
        Ok(())
    }

    fn word(&mut self) -> ReadResult<Token> {
        if self.scanner.eat("-")? {
            self.text.push('-');
        }
        let is_in_word = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | 0x80..);
        self.scanner.take_while(is_in_word, &mut self.text, self.line)?;
        let word = self.text.as_str();
        if word.is_empty() {
            return Err(self.scanner.unexpected("a name, a string or one of DOT's signs"));
        }
        if let Some(keyword) = KEYWORDS.into_iter().find(|keyword| keyword.eq_ignore_ascii_case(word)) {
            return Ok(Token::Fixed(keyword));
        }
        let is_name = !word.starts_with(|first: char| first.is_ascii_digit()) && !word.contains(['-', '.']);
        if !is_name && !is_numeral(word) {
            let cause = format!("{} is neither a name nor a number in DOT", excerpt(word));
            return Err(ReadError::at(self.line, format!("{cause}; put it in double quotes")));
        }
        Ok(Token::Id(Literal::new(word, Form::Untyped)))
    }

    /// Reads `"one" + "two"`. If it has an escape that only Graphviz knows, such as `\n`, all its escapes stay.
    fn joined_strings(&mut self) -> ReadResult<Literal> {
        let mut has_drawing_escape = false;
        loop {
            if !self.scanner.eat("\"")? {
                return Err(self.scanner.unexpected("a string after `+`"));
            }
            has_drawing_escape |= self.rest_of_string()?;
            self.skip_comments()?;
            if !self.scanner.eat("+")? {
                return Ok(if has_drawing_escape {
                    Literal::new(&self.text, Form::DotEscaped)
                } else {
                    Literal::new(&Form::DotEscaped.decode(&self.text), Form::Untyped)
                });
            }
            self.skip_comments()?;
        }
    }

    /// Says whether a backslash stood before anything but a quote, a backslash or a line end.
    fn rest_of_string(&mut self) -> ReadResult<bool> {
        let Self { scanner, text, line, .. } = self;
        let mut has_lone_backslash = false;
        loop {
            scanner.take_while(|byte| byte != b'"' && byte != b'\\', text, *line)?;
            let (kept, length) = match scanner.ahead(3)? {
                [] => return Err(ReadError::at(*line, "a string is never closed; add the closing quote")),
                [b'"', ..] => break,
                [_, b'\r', b'\n', ..] => ("", 3),
                [_, b'\r' | b'\n', ..] => ("", 2),
                [_, b'"', ..] => ("\\\"", 2),
                [_, b'\\', ..] => ("\\\\", 2),
                _ => ("\\", 1),
            };
            has_lone_backslash |= length == 1;
            text.push_str(kept);
            scanner.skip(length);
        }
        scanner.skip(1);
        Ok(has_lone_backslash)
    }

    fn html_string(&mut self) -> ReadResult<Literal> {
        let Self { scanner, text, line, .. } = self;
        let mut depth = 1_usize;
        scanner.skip(1);
        loop {
            scanner.take_while(|byte| byte != b'<' && byte != b'>', text, *line)?;
            let bracket = scanner.peek()?.ok_or_else(|| ReadError::at(*line, "a `<` is never closed; add the `>`"))?;
            scanner.skip(1);
            depth = if bracket == b'<' { depth + 1 } else { depth - 1 };
            if depth == 0 {
                return Ok(Literal::new(text, Form::DotHtml));
            }
            text.push(char::from(bracket));
        }
    }

    fn skip_comments(&mut self) -> ReadResult<()> {
        let scanner = &mut self.scanner;
        loop {
            scanner.skip_space()?;
            match scanner.ahead(2)? {
                [b'#', ..] | [b'/', b'/', ..] => scanner.skip_line()?,
                [b'/', b'*', ..] => {
                    let line = scanner.line();
                    scanner.skip(2);
                    while !scanner.eat("*/")? {
                        if !scanner.eat("*")? && scanner.peek()?.is_none() {
                            return Err(ReadError::at(line, "a comment is never closed; add the `*/`"));
                        }
                        scanner.skip_while(|byte| byte != b'*')?;
                    }
                }
                _ => return Ok(()),
            }
        }
    }
}

/// Whether DOT takes the word for a number. It knows no exponents.
pub(super) fn is_numeral(word: &str) -> bool {
    let unsigned = word.strip_prefix('-').unwrap_or(word);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    whole.len() + fraction.len() > 0 && whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit())
}
