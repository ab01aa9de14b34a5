//! A cursor over tokens, with the pieces of grammar that several of the languages have.

use plog_front::syntax::{Name, Operator};
use plog_front::{Depth, Diagnostic, Nesting, Span, limits};

use super::token::{Class, Token, Tokens};
use super::{Outcome, fail};

pub struct Parser<'a> {
    tokens: Tokens<'a>,
    next: usize,
    depth: Depth,
}

/// An `if`, with each `else if` beside it and not inside it.
pub struct Conditional<Expr, Stmt> {
    pub branches: Vec<(Expr, Stmt)>,
    pub otherwise: Option<Box<Stmt>>,
}

impl Nesting for Parser<'_> {
    type Error = Box<Diagnostic>;

    fn depth(&mut self) -> &mut Depth {
        &mut self.depth
    }

    fn too_deep(&mut self, error: fn(Span) -> Diagnostic) -> Self::Error {
        error(self.span()).into()
    }
}

impl<'a> Parser<'a> {
    pub fn new(tokens: Tokens<'a>) -> Self {
        Self { tokens, next: 0, depth: Depth::default() }
    }

    fn token(&self, distance: usize) -> Token {
        self.tokens.all[(self.next + distance).min(self.tokens.all.len() - 1)]
    }

    pub fn class(&self) -> Class {
        self.token(0).class
    }

    /// That of the next token.
    pub fn span(&self) -> Span {
        self.token(0).span
    }

    pub fn text(&self) -> &'a str {
        &self.tokens.text[self.span().range()]
    }

    /// From `start` to the end of the last token taken.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.tokens.all[self.next.saturating_sub(1)].span)
    }

    /// Whether the token that many ahead is spelt so.
    pub fn ahead(&self, distance: usize, spelling: &str) -> bool {
        let text = &self.tokens.text[self.token(distance).span.range()];
        text == spelling || self.tokens.ignores_case && text.eq_ignore_ascii_case(spelling)
    }

    pub fn at(&self, spelling: &str) -> bool {
        self.ahead(0, spelling)
    }

    pub fn take(&mut self) -> Span {
        let span = self.span();
        self.next += usize::from(self.class() != Class::End);
        span
    }

    pub fn eat(&mut self, spelling: &str) -> bool {
        self.at(spelling).then(|| self.take()).is_some()
    }

    /// Takes the next token if the table has it, and gives what stands beside it there.
    pub fn eat_any<T: Clone>(&mut self, table: &[(&str, T)]) -> Option<T> {
        table.iter().find(|(spelling, _)| self.eat(spelling)).map(|(_, meaning)| meaning.clone())
    }

    pub fn expect(&mut self, spelling: &str) -> Outcome<()> {
        if self.eat(spelling) {
            return Ok(());
        }
        let error = self.expected(&format!("`{spelling}`"));
        // A missing `;` belongs where the statement ends, which may be lines above.
        let end = self.tokens.all[self.next.saturating_sub(1)].span.after();
        Err(if spelling == ";" { Diagnostic { span: end, ..*error }.into() } else { error })
    }

    pub fn expected(&self, what: &str) -> Box<Diagnostic> {
        let found = match self.class() {
            Class::End => "the end of the file".to_owned(),
            Class::String => "a string".to_owned(),
            Class::Fixed if self.text().starts_with(char::is_alphabetic) => format!("the keyword `{}`", self.text()),
            _ => format!("`{}`", self.text()),
        };
        Diagnostic::error(self.span(), format!("expected {what}, found {found}")).into()
    }

    /// `what` says what the name is for, as in "a function's name".
    pub fn name(&mut self, what: &str) -> Outcome<Name> {
        if self.class() != Class::Name {
            return Err(self.expected(what));
        }
        Ok(Name { text: self.text().to_owned(), span: self.take() })
    }

    /// Takes an int token, and gives it this sign.
    pub fn int(&mut self, sign: i64) -> Outcome<i64> {
        let value = self.text().parse::<i64>().ok().map(|size| sign * size);
        match (value.filter(|value| (-(1 << 62)..1 << 62).contains(value)), self.take()) {
            (Some(value), _) => Ok(value),
            (None, span) => fail(span, "this number is too large: an integer has 63 bits"),
        }
    }

    /// Takes a string or a character, and gives what is between its quotes.
    pub fn quoted(&mut self) -> &'a str {
        let text = self.text();
        self.take();
        &text[1..text.len() - 1]
    }

    /// A part, if the token that leads into it is there.
    pub fn after<T>(&mut self, spelling: &str, part: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<Option<T>> {
        self.eat(spelling).then(|| part(self)).transpose()
    }

    /// One part between two tokens.
    pub fn between<T>(
        &mut self,
        [opener, closer]: [&str; 2],
        part: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        self.expect(opener)?;
        let inside = part(self)?;
        self.expect(closer).map(|()| inside)
    }

    /// Any number of parts between two tokens, with one of the separators between them, if there are any.
    pub fn enclosed<T>(
        &mut self,
        [opener, closer]: [&str; 2],
        separators: &[&str],
        mut part: impl FnMut(&mut Self) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        let start = self.span();
        let mut parts = Vec::new();
        self.expect(opener)?;
        while !self.eat(closer) {
            if self.class() == Class::End {
                return Err(self.expected(&format!("`{closer}`")).with_related(start, "this is still open").into());
            }
            if let ([_, ..], [usual, ..]) = (&parts[..], separators)
                && !separators.iter().any(|separator| self.eat(separator))
            {
                return Err(self.expected(&format!("`{usual}` or `{closer}`")));
            }
            parts.push(part(self)?);
        }
        Ok(parts)
    }

    /// An expression whose outermost operators are all in `levels`. Those run from the loosest, and group to the left.
    pub fn operators<Kind: Copy, Expr>(
        &mut self,
        levels: &[&[(&str, Kind)]],
        operand: fn(&mut Self) -> Outcome<Expr>,
        join: fn(Operator<Kind>, Expr, Expr) -> Expr,
    ) -> Outcome<Expr> {
        let chain = |parser: &mut Self| {
            let mut left = operand(parser)?;
            loop {
                let span = parser.span();
                let found = levels.iter().enumerate().find_map(|(level, table)| Some((level, parser.eat_any(table)?)));
                let Some((level, kind)) = found else { return Ok(left) };
                parser.deepen_chain()?;
                left = join(Operator { kind, span }, left, parser.operators(&levels[level + 1..], operand, join)?);
            }
        };
        self.nested(|parser| parser.left_associative(chain))
    }

    /// Any subscripts after an operand. `join` gets what is indexed, the key, and the span of the brackets.
    pub fn subscripts<Expr>(
        &mut self,
        mut base: Expr,
        key: fn(&mut Self) -> Outcome<Expr>,
        join: fn(Expr, Expr, Span) -> Expr,
    ) -> Outcome<Expr> {
        while self.at("[") {
            self.deepen_chain()?;
            let opener = self.span();
            base = join(base, self.between(["[", "]"], key)?, self.since(opener));
        }
        Ok(base)
    }

    /// What follows an `if`. `goes_on` takes the tokens that lead to a further condition, if they are there.
    pub fn conditional<Expr, Stmt>(
        &mut self,
        condition: fn(&mut Self) -> Outcome<Expr>,
        body: fn(&mut Self) -> Outcome<Stmt>,
        goes_on: fn(&mut Self) -> bool,
    ) -> Outcome<Conditional<Expr, Stmt>> {
        let mut branches = vec![(condition(self)?, body(self)?)];
        while goes_on(self) {
            if branches.len() == limits::BRANCHES {
                return fail(self.span(), format!("this `if` has more than {} branches", limits::BRANCHES));
            }
            branches.push((condition(self)?, body(self)?));
        }
        Ok(Conditional { branches, otherwise: self.after("else", body)?.map(Box::new) })
    }

    pub fn eat_else_if(&mut self) -> bool {
        self.ahead(1, "if") && self.eat("else") && self.eat("if")
    }
}
