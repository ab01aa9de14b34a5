//! A recursive-descent parser that never backtracks.
//!
//! Where the grammar is ambiguous, `lookahead` decides before any token is taken. After an error, `recovery` skips
//! to the next statement or item, and what failed is left out of the tree. This file has the cursor over the tokens.

mod documentation;
mod expression;
mod graph;
mod item;
mod literal;
mod lookahead;
mod question;
mod recovery;
mod statement;
mod types;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lexer::{self, Lexed, Token, TokenKind};
use crate::limits;
use crate::source::{FileId, Span};
use crate::syntax::{Item, Name, Question};

/// Parses one file, of at most [`limits::SOURCE_BYTES`], without following its includes or checking it.
///
/// ```
/// let items = plog_front::parse(plog_front::FileId(0), "graph G { a knows-> b; } // two people");
/// assert_eq!(items.unwrap().len(), 1);
/// ```
///
/// # Errors
/// The syntax errors, if there are any.
pub fn parse(file: FileId, text: &str) -> Result<Vec<Item>, Vec<Diagnostic>> {
    let mut diagnostics = Diagnostics::default();
    let items = parse_file(file, text, &mut diagnostics);
    if diagnostics.has_errors() { Err(diagnostics.finish()) } else { Ok(items) }
}

/// Parses a text that is only a pattern, and perhaps an `order by`.
///
/// # Errors
/// The syntax errors, if there are any.
pub fn parse_question(file: FileId, text: &str) -> Result<Question, Vec<Diagnostic>> {
    let mut diagnostics = Diagnostics::default();
    let question = parse_with(file, text, &mut diagnostics, |parser| parser.question().ok()).flatten();
    question.filter(|_| !diagnostics.has_errors()).ok_or_else(|| diagnostics.finish())
}

pub fn parse_file(file: FileId, text: &str, diagnostics: &mut Diagnostics) -> Vec<Item> {
    parse_with(file, text, diagnostics, |parser| parser.items()).unwrap_or_default()
}

fn parse_with<T>(
    file: FileId,
    text: &str,
    diagnostics: &mut Diagnostics,
    whole: impl FnOnce(&mut Parser) -> T,
) -> Option<T> {
    let Lexed { tokens, comments } = lexer::lex(file, text, diagnostics)?;
    Some(whole(&mut Parser {
        text,
        closers: lookahead::match_brackets(&tokens),
        can_trust_braces: lookahead::braces_pair_up(&tokens),
        tokens,
        comments: &comments,
        next: 0,
        depth: 0,
        deepest: 0,
        last_error: None,
        misaligned: None,
        diagnostics,
    }))
}

/// An error has been reported, and the caller must give up or recover.
struct Failed;

type Parse<T> = Result<T, Failed>;

struct Parser<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    comments: &'a [Span],
    /// For each `(` and `[`, the position of the token that closes it.
    closers: Vec<Option<usize>>,
    /// If not, recovery cannot tell where a statement ends, and an error makes it skip the whole item.
    can_trust_braces: bool,
    /// The position of the next token.
    next: usize,
    /// How far below the tree's root the part being parsed is.
    depth: usize,
    /// How far below the root the current chain of operators reaches.
    deepest: usize,
    /// The position of the token at which the last error was found.
    last_error: Option<usize>,
    /// The first `{` in this item whose `}` seems, by its indentation, to be meant for an outer one.
    misaligned: Option<Span>,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> Parser<'a> {
    fn token_at(&self, position: usize) -> Token {
        self.tokens[position.min(self.tokens.len() - 1)]
    }

    fn peek(&self) -> Token {
        self.token_at(self.next)
    }

    fn ahead(&self, distance: usize) -> TokenKind {
        self.token_at(self.next + distance).kind
    }

    fn previous(&self) -> Token {
        self.token_at(self.next.saturating_sub(1))
    }

    fn text_of(&self, token: Token) -> &'a str {
        &self.text[token.span.range()]
    }

    /// From `start` to the end of the last token taken.
    fn since(&self, start: Span) -> Span {
        start.to(self.previous().span)
    }

    fn at(&self, kind: TokenKind) -> bool {
        self.peek().kind == kind
    }

    /// Whether the next token is this identifier. No keyword is ever asked for in this way.
    fn at_word(&self, word: &str) -> bool {
        self.text_of(self.peek()) == word
    }

    fn take(&mut self) -> Token {
        let token = self.peek();
        self.next += usize::from(token.kind != TokenKind::End);
        token
    }

    fn take_name(&mut self) -> Name {
        let token = self.take();
        Name { text: self.text_of(token).to_owned(), span: token.span }
    }

    fn eat(&mut self, kind: TokenKind) -> bool {
        self.at(kind).then(|| self.take()).is_some()
    }

    fn eat_word(&mut self, word: &str) -> Option<Span> {
        self.at_word(word).then(|| self.take().span)
    }

    fn expect(&mut self, kind: TokenKind) -> Parse<Span> {
        if self.at(kind) {
            return Ok(self.take().span);
        }
        self.fail(self.expected(&format!("`{}`", kind.spelling().unwrap_or_default())))
    }

    /// `what` says what the name is for, as in "a function's name".
    fn name(&mut self, what: &str) -> Parse<Name> {
        if self.at(TokenKind::Identifier) {
            return Ok(self.take_name());
        }
        let hint = self.peek().kind.is_keyword().then_some("a keyword cannot be a name: choose another");
        self.fail(self.expected(what).with_hints(hint))
    }

    /// Parses a part if the token that starts it is there.
    fn after<T>(&mut self, kind: TokenKind, part: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<Option<T>> {
        self.eat(kind).then(|| part(self)).transpose()
    }

    /// One or more parts, with a separator between them.
    fn separated<T>(&mut self, separator: TokenKind, mut part: impl FnMut(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        let mut parts = vec![part(self)?];
        while self.eat(separator) {
            parts.push(part(self)?);
        }
        Ok(parts)
    }

    /// Any number of parts, with commas between them and brackets around them.
    fn enclosed<T>(
        &mut self,
        [opener, closer]: [TokenKind; 2],
        part: impl FnMut(&mut Self) -> Parse<T>,
    ) -> Parse<Vec<T>> {
        self.expect(opener)?;
        let parts = if self.at(closer) { Vec::new() } else { self.separated(TokenKind::Comma, part)? };
        if !self.eat(closer) {
            return self.fail(self.expected(&format!("`,` or `{}`", closer.spelling().unwrap_or_default())));
        }
        Ok(parts)
    }

    /// Parses a part that lies one level further down the tree.
    fn nested<T>(&mut self, part: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        self.reach(self.depth + 1)?;
        self.depth += 1;
        let result = part(self);
        self.depth -= 1;
        result
    }

    /// Parses a chain such as `a + b + c`, which grows the tree without recursion: each operator pushes all that
    /// came before it one level down, and must say so by calling [`Parser::sink`].
    fn leaning_left<T>(&mut self, chain: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        let outer = std::mem::replace(&mut self.deepest, self.depth);
        let result = chain(self);
        self.deepest = self.deepest.max(outer);
        result
    }

    fn sink(&mut self) -> Parse<()> {
        self.reach(self.deepest + 1)
    }

    fn reach(&mut self, depth: usize) -> Parse<()> {
        if depth > limits::NESTING {
            let message = format!("this is nested more than {} deep", limits::NESTING);
            let hint = "move a part of it into a variable or a function; each operator in a chain counts as a level";
            return self.fail(Diagnostic::error(self.peek().span, message).with_hint(hint));
        }
        self.deepest = self.deepest.max(depth);
        Ok(())
    }
}

const PARENTHESES: [TokenKind; 2] = [TokenKind::OpenParen, TokenKind::CloseParen];
const BRACKETS: [TokenKind; 2] = [TokenKind::OpenBracket, TokenKind::CloseBracket];
