//! A recursive-descent parser that never backtracks.
//!
//! Where the grammar is ambiguous, `lookahead` decides before any token is taken. After an error, `recovery` skips
//! to the next statement or item, and what failed is left out of the tree. A hint shows the user's own text mended,
//! which `habits` works out for text in the manner of another language. This file has the cursor over the tokens.

mod documentation;
mod errors;
mod expression;
mod graph;
mod habits;
mod header;
mod item;
mod literal;
mod lookahead;
mod pattern;
mod question;
mod quotation;
mod recovery;
mod statement;
mod types;

use quotation::Tokens;

use crate::diagnostic::{Diagnostic, Diagnostics, offer};
use crate::lexer::{self, Lexed, Token, TokenKind};
use crate::nesting::{Depth, Nesting};
use crate::source::{FileId, Span};
use crate::syntax::{Columns, Item, ItemKind, Name, Question, Unparsed};

/// Parses one file, of at most [`SOURCE_BYTES`](crate::limits::SOURCE_BYTES), without following its includes or checking it.
///
/// ```
/// let items = plog_front::parse(plog_front::FileId(0), "graph G { a knows-> b; } // two people");
/// assert_eq!(items.unwrap().len(), 1);
/// ```
///
/// # Errors
/// The syntax errors, if there are any.
pub fn parse(file: FileId, text: &str) -> Result<Vec<Item>, Vec<Diagnostic>> {
    parse_alone(file, text, |parser| Ok(parser.items()))
}

/// Parses a text that is only a pattern, and any clauses.
///
/// # Errors
/// The syntax errors, if there are any.
pub fn parse_question(file: FileId, text: &str) -> Result<Question, Vec<Diagnostic>> {
    parse_alone(file, text, |parser| parser.question())
}

/// Parses a text that is only the columns of a table, with commas between them.
///
/// # Errors
/// The syntax errors, if there are any.
pub fn parse_columns(file: FileId, text: &str) -> Result<Columns, Vec<Diagnostic>> {
    parse_alone(file, text, |parser| parser.columns())
}

/// What to do after an error in a file whose braces do not pair up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recovery {
    /// Skip the item, because further errors in it would be guesses.
    Cautious,
    /// Keep all that can be parsed, for an editor to know the names.
    Eager,
}

pub fn parse_file(file: FileId, text: &str, recovery: Recovery, diagnostics: &mut Diagnostics) -> Vec<Item> {
    let items = |parser: &mut Parser| {
        parser.recovery = recovery;
        parser.items()
    };
    let unparsed = || vec![Item { kind: ItemKind::Unparsed(Unparsed::Anything), span: Span::new(file, 0..text.len()) }];
    parse_with(file, text, diagnostics, items).unwrap_or_else(unparsed)
}

fn parse_alone<T>(file: FileId, text: &str, whole: fn(&mut Parser) -> Parse<T>) -> Result<T, Vec<Diagnostic>> {
    let mut diagnostics = Diagnostics::default();
    let parsed = parse_with(file, text, &mut diagnostics, whole).and_then(Result::ok);
    parsed.filter(|_| !diagnostics.has_errors()).ok_or_else(|| diagnostics.finish())
}

fn parse_with<T>(
    file: FileId,
    text: &str,
    diagnostics: &mut Diagnostics,
    whole: impl FnOnce(&mut Parser) -> T,
) -> Option<T> {
    let mut lexical = Diagnostics::default();
    let Some(Lexed { tokens, comments }) = lexer::lex(file, text, &mut lexical) else {
        lexical.finish().into_iter().for_each(|error| diagnostics.report(error));
        return None;
    };
    let mut parser = Parser {
        text,
        closers: lookahead::match_brackets(&tokens),
        braces_pair_up: lookahead::braces_pair_up(&tokens),
        recovery: Recovery::Cautious,
        tokens,
        comments: &comments,
        next: 0,
        depth: Depth::default(),
        is_in_with: false,
        last_error: None,
        misaligned: None,
        looks_for_habits: true,
        unit: Unit::default(),
        open_expression: None,
        last_expression: usize::MAX..usize::MAX,
        last_header: None,
        lexical_errors: lexical.finish(),
        diagnostics,
    };
    let parsed = whole(&mut parser);
    parser.lexical_errors.into_iter().for_each(|error| parser.diagnostics.report(error));
    Some(parsed)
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
    braces_pair_up: bool,
    recovery: Recovery,
    /// The position of the next token.
    next: usize,
    depth: Depth,
    /// Whether this is anywhere inside the `with` of a `group by`, where `sum(x)` is an aggregate and not a call.
    is_in_with: bool,
    /// The position of the token at which the last error was found.
    last_error: Option<usize>,
    /// The first `{` in this item whose `}` seems, by its indentation, to be meant for an outer one.
    misaligned: Option<Span>,
    /// It does not while it tries the text of a hint.
    looks_for_habits: bool,
    /// The innermost item, statement, field or element. This and the next three tell a hint what to quote.
    unit: Unit,
    /// Where the innermost expression that is still being parsed starts.
    open_expression: Option<usize>,
    /// The expression that ended last.
    last_expression: Tokens,
    /// Where the last header starts, passing over any in brackets that have been closed.
    last_header: Option<usize>,
    /// The lexer's errors. They wait until the end, because a hint that mends a whole phrase makes those in it needless.
    lexical_errors: Vec<Diagnostic>,
    diagnostics: &'a mut Diagnostics,
}

/// A part of the program that error recovery keeps or skips as a whole.
#[derive(Clone, Copy, Default)]
struct Unit {
    /// The position of its first token.
    start: usize,
    form: Form,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Form {
    #[default]
    Item,
    /// A statement, or the fields of a record.
    Statement,
    /// A line of a graph block.
    Element,
    /// A pattern or the columns on a command line.
    Question,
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

    fn text_at(&self, position: usize) -> &'a str {
        self.text_of(self.token_at(position))
    }

    fn kind_at(&self, position: usize) -> TokenKind {
        self.token_at(position).kind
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

    fn expect_word(&mut self, word: &str) -> Parse<Span> {
        self.eat_word(word).map_or_else(|| self.fail(self.expected(&format!("`{word}`"))), Ok)
    }

    /// `what` says what the name is for, as in "a function's name".
    fn name(&mut self, what: &str) -> Parse<Name> {
        if self.at(TokenKind::Identifier) {
            return Ok(self.take_name());
        }
        let hint = self.peek().kind.is_keyword().then(|| self.renaming_hint(self.next));
        // Before a name, a keyword is more likely a type in the wrong place.
        self.fail(self.expected(what).with_hints(hint.filter(|_| self.ahead(1) != TokenKind::Identifier)))
    }

    fn renaming_hint(&self, keyword: usize) -> String {
        offer("a keyword cannot be a name, so choose another", &format!("my_{}", self.text_at(keyword)))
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
}

impl Nesting for Parser<'_> {
    type Error = Failed;

    fn depth(&mut self) -> &mut Depth {
        &mut self.depth
    }

    fn too_deep(&mut self, error: fn(Span) -> Diagnostic) -> Failed {
        self.report(error(self.peek().span));
        Failed
    }
}

const PARENTHESES: [TokenKind; 2] = [TokenKind::OpenParen, TokenKind::CloseParen];
const BRACKETS: [TokenKind; 2] = [TokenKind::OpenBracket, TokenKind::CloseBracket];
