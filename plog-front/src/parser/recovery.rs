//! Finds the place from which to go on after a syntax error, and says what the skipped text may have declared.

use super::{Failed, Form, Parse, Parser, Recovery, Unit};
use crate::diagnostic::Diagnostic;
use crate::lexer::TokenKind as T;
use crate::source::Span;
use crate::syntax::{Name, Unparsed};

impl Parser<'_> {
    /// Takes the `;` that ends a statement. If it is only missing at a line's end, parsing goes on as if it were there.
    pub(super) fn semicolon(&mut self) -> Parse<()> {
        if self.eat(T::Semicolon) {
            return Ok(());
        }
        let is_at_end = self.at_line_start() || self.at(T::CloseBrace) || self.at(T::End);
        if !is_at_end || self.at(T::Invalid) || self.wants_habit() && self.foreign_text().is_some() {
            return self.fail(self.expected("`;`"));
        }
        let span = self.previous().span.after();
        self.report(Diagnostic { span, ..self.expected("`;`") }.with_label("add `;` here"));
        Ok(())
    }

    /// The parts between braces. One that fails is skipped.
    pub(super) fn braced<Part>(&mut self, mut part: impl FnMut(&mut Self) -> Parse<Part>) -> Parse<Vec<Part>> {
        let opener = self.expect(T::OpenBrace)?;
        let mut parts = Vec::new();
        while !self.eat(T::CloseBrace) {
            if self.at(T::End) || self.at_function() {
                self.report(self.unclosed(opener));
                return if self.can_trust_braces() { Ok(parts) } else { Err(Failed) };
            }
            let start = self.next;
            self.unit = Unit { start, form: Form::Statement };
            match part(self) {
                Ok(part) => parts.push(part),
                Err(Failed) if self.can_trust_braces() => self.skip_statement(start),
                Err(Failed) => return Err(Failed),
            }
        }
        if self.misaligned.is_none() && self.is_outdented(self.previous().span, opener) {
            self.misaligned = Some(opener);
        }
        Ok(parts)
    }

    /// If not, recovery cannot tell where a statement ends, and an error makes it skip the whole item.
    fn can_trust_braces(&self) -> bool {
        self.braces_pair_up || self.recovery == Recovery::Eager
    }

    fn unclosed(&self, opener: Span) -> Diagnostic {
        match self.misaligned {
            Some(inner) => self.expected("`}`").with_related(inner, "by the indentation, this brace was not closed"),
            None => self.expected("`}`").with_related(opener, "this brace is still open"),
        }
    }

    /// Whether a closing brace starts its line, further left than the line of the brace that it closes.
    fn is_outdented(&self, closer: Span, opener: Span) -> bool {
        const BLANKS: [char; 2] = [' ', '\t'];
        let before_closer = &self.text[..closer.range().start];
        let line_before = before_closer.trim_end_matches(BLANKS);
        line_before.ends_with('\n') && {
            let opening = self.text[..opener.range().start].rsplit('\n').next().unwrap_or_default();
            before_closer.len() - line_before.len() < opening.len() - opening.trim_start_matches(BLANKS).len()
        }
    }

    /// Parses what stands before a block. If that fails, the block's own errors are still looked for.
    pub(super) fn before_block<Part>(&mut self, header: impl FnOnce(&mut Self) -> Parse<Part>) -> Parse<Option<Part>> {
        let parsed = header(self)
            .and_then(|header| if self.at(T::OpenBrace) { Ok(header) } else { self.fail(self.expected("`{`")) });
        if let Ok(header) = parsed {
            return Ok(Some(header));
        }
        if !self.can_trust_braces() {
            return Err(Failed);
        }
        let failed_at = self.next;
        loop {
            let is_on_new_line = self.next > failed_at && self.at_line_start();
            match self.peek().kind {
                T::OpenBrace => match self.repeat_length(self.next) {
                    Some(length) => self.next += length,
                    None => return Ok(None),
                },
                T::CloseBrace | T::Func | T::End => return self.give_up(),
                _ if is_on_new_line && self.previous().kind == T::Semicolon => return self.give_up(),
                _ => self.next += 1,
            }
        }
    }

    /// Fails without a diagnostic, at a token that error recovery has skipped to.
    fn give_up<Part>(&mut self) -> Parse<Part> {
        self.last_error = Some(self.next);
        Err(Failed)
    }

    /// Skips the rest of the statement that began at `start`: past its `;` or its block, or up to a `}`.
    fn skip_statement(&mut self, start: usize) {
        if self.next > start && self.previous().kind == T::Semicolon {
            return;
        }
        let mut depth = 0_usize;
        loop {
            match self.peek().kind {
                T::CloseBrace if depth == 0 => return,
                T::OpenBrace => depth += 1,
                T::CloseBrace => depth -= 1,
                _ if self.at(T::End) || self.at_function() => return self.last_error = Some(self.next),
                _ => {}
            }
            let taken = self.take().kind;
            let block_ends = taken == T::CloseBrace && (self.at_line_start() || self.peek().kind.is_keyword());
            if depth == 0 && (taken == T::Semicolon || block_ends) && !self.at(T::Else) {
                return;
            }
        }
    }

    /// Skips the rest of the item that began at `start`, up to a function or an unindented word that may start an item.
    pub(super) fn skip_item(&mut self, start: usize) -> Unparsed {
        self.next = self.next.max(start + 1);
        while !(self.at(T::End) || self.at_function() || self.at_unindented_item()) {
            self.next += 1;
        }
        self.unparsed_since(start)
    }

    /// What the tokens from `start` on may declare: any name outside braces, or if those cannot be trusted, any at all.
    pub(super) fn unparsed_since(&self, start: usize) -> Unparsed {
        let mut names = Vec::new();
        let mut depth = 0_usize;
        for (position, &token) in (start..).zip(&self.tokens[start..self.next]) {
            match token.kind {
                T::OpenBrace if self.braces_pair_up => depth += 1,
                T::CloseBrace => depth = depth.saturating_sub(1),
                _ if depth > 0 => {}
                T::Identifier if self.text_of(token) == "include" => return Unparsed::Anything,
                // Such as `import "util.plg"`.
                T::StringLiteral if position == start + 1 => return Unparsed::Anything,
                T::Identifier => names.push(Name { text: self.text_of(token).to_owned(), span: token.span }),
                _ => {}
            }
        }
        Unparsed::Names(names)
    }

    fn at_function(&self) -> bool {
        let mut distance = 0;
        if self.at_word("extern") {
            for word in ["extern", "pure", "fallible"] {
                distance += usize::from(self.text_at(self.next + distance) == word);
            }
        }
        [self.ahead(distance), self.ahead(distance + 1), self.ahead(distance + 2)]
            == [T::Func, T::Identifier, T::OpenParen]
    }

    fn at_unindented_item(&self) -> bool {
        self.text[..self.peek().span.range().start].ends_with('\n')
            && (self.at_declaration() || self.at_word("prop") || self.at_word("include"))
    }

    pub(super) fn at_line_start(&self) -> bool {
        self.text
            .get(self.previous().span.range().end..self.peek().span.range().start)
            .is_some_and(|gap| gap.contains('\n'))
    }
}
