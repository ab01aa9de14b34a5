//! Parses what a query on the command line is made of: a pattern with its clauses, and the columns to show.
//!
//! They have three forms that a program has not: `for b in a -> b` with no graph, a property's name in quotes, and
//! `count(distinct x)` outside a `with`.

use super::{Form, Parse, Parser};
use crate::diagnostic::offer;
use crate::lexer::TokenKind as T;
use crate::source::Span;
use crate::syntax::{Column, Columns, Expr, ExprKind, Generator, LoopVariable, Name, Question, Source};

impl Parser<'_> {
    pub(super) fn question(&mut self) -> Parse<Question> {
        self.unit.form = Form::Question;
        self.last_header = Some(0);
        let pattern = self.pattern()?;
        if [self.ahead(0), self.ahead(1)] == [T::In, T::Identifier] && self.text_at(self.next + 1) == Question::GRAPH {
            let mended = format!("{} {}", self.quote(0..self.next), self.quote(self.next + 2..self.tokens.len() - 1));
            let hint = offer("the graph is given already", mended.trim_end());
            return self.fail(self.expected("the end of the pattern").with_hint(hint));
        }
        let clauses = self.clauses()?;
        if !self.at(T::End) {
            return self.fail(self.expected("a clause, or the end of the pattern"));
        }
        Ok(Question { pattern, clauses })
    }

    pub(super) fn columns(&mut self) -> Parse<Columns> {
        self.unit.form = Form::Question;
        let is_distinct = self.starts_expression(self.next + 1) && self.eat_word("distinct").is_some();
        let columns = self.separated(T::Comma, |parser| {
            let heading = (parser.ahead(1) == T::Assign).then(|| parser.any_name("a heading")).transpose()?;
            if heading.is_some() {
                parser.take();
            }
            Ok(Column { heading, value: parser.expression()? })
        })?;
        if self.at(T::End) { Ok(Columns { is_distinct, columns }) } else { self.fail(self.expected("`,`")) }
    }

    /// After a place: whether a clause starts here. No `in` ends a question's pattern, so the clause's word could be
    /// taken for a label, which it is in `a limit-> b`.
    pub(super) fn at_clause_of_question(&self) -> bool {
        let goes_on_as_link = matches!(
            self.ahead(1),
            T::Arrow | T::TwoWayArrow | T::Less | T::Colon | T::Bar | T::Plus | T::Star | T::OpenBrace | T::OpenBracket
        );
        self.is_in_question()
            && matches!(self.text_at(self.next), "limit" | "skip" | "let" | "group")
            && !goes_on_as_link
    }

    /// After a generator's first `in`: whether a pattern with no graph follows.
    pub(super) fn at_pattern_of_question(&self) -> bool {
        self.is_in_question() && !self.header_has_pattern() && self.source_is_pattern()
    }

    /// The rest of such a generator, whose `for` is at `start`.
    pub(super) fn generator_of_question(&mut self, variables: Vec<LoopVariable>, start: Span) -> Parse<Generator> {
        let pattern = self.pattern()?;
        let span = pattern.span.after();
        let graph = Expr { kind: ExprKind::Variable(Name { text: Question::GRAPH.to_owned(), span }), span };
        Ok(Generator { variables, pattern: Some(pattern), source: Source::Value(graph), span: self.since(start) })
    }

    /// At an aggregate's name: whether it has `distinct`, which no call can.
    pub(super) fn at_distinct_of_question(&self) -> bool {
        self.is_in_question()
            && self.is_word(self.next + 2, "distinct")
            && self.starts_expression(self.next + 3)
            && !self.brackets_hold(&[T::Arrow, T::TwoWayArrow, T::Where, T::In, T::Comma])
    }

    /// After a `.`. In a question it names a file's column, whose heading may be any text.
    pub(super) fn property_name(&mut self) -> Parse<Name> {
        let what = "a property's name";
        if !self.is_in_question() {
            return self.name(what);
        }
        if self.at(T::IntLiteral) {
            let hint = offer("put such a heading in quotes", &format!(".\"{}\"", self.text_at(self.next)));
            return self.fail(self.expected(what).with_hint(hint));
        }
        self.any_name(what)
    }

    /// An identifier, a keyword or a string.
    fn any_name(&mut self, what: &str) -> Parse<Name> {
        match self.peek() {
            token if token.kind == T::StringLiteral => Ok(Name { text: self.string_literal(), span: token.span }),
            token if token.kind.is_keyword() => Ok(self.take_name()),
            _ => self.name(what),
        }
    }

    fn is_in_question(&self) -> bool {
        self.unit.form == Form::Question
    }
}
