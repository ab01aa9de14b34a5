//! Parses headers: the variables, source and clauses of a loop, a list expression or an aggregate.

use super::expression::binary_operator;
use super::{Parse, Parser};
use crate::diagnostic::{Diagnostic, offer};
use crate::lexer::TokenKind as T;
use crate::limits;
use crate::syntax::{
    Clause, ClauseKind, Definition, Generator, GroupKey, Grouping, Header, LoopVariable, SortKey, Source,
};

impl Parser<'_> {
    /// From `for` to the end of the last clause.
    pub(super) fn header(&mut self) -> Parse<Header> {
        let start = self.next;
        let outer = self.last_header.replace(start);
        let generator = self.generator()?;
        let clauses = self.clauses()?;
        if matches!(self.peek().kind, T::CloseParen | T::CloseBracket) {
            self.last_header = outer;
        }
        Ok(Header { span: self.since(generator.span), generator, clauses })
    }

    pub(super) fn clauses(&mut self) -> Parse<Vec<Clause>> {
        let mut clauses = Vec::new();
        while let Some(clause) = self.clause()? {
            if clauses.len() == limits::CLAUSES {
                let message = format!("this header has more than {} clauses", limits::CLAUSES);
                let hint = "put the rows so far into a list, and loop over that";
                return self.fail(Diagnostic::error(clause.words, message).with_hint(hint));
            }
            clauses.push(clause);
        }
        Ok(clauses)
    }

    fn generator(&mut self) -> Parse<Generator> {
        let start = self.expect(T::For)?;
        let variables = self.separated(T::Comma, Self::loop_variable)?;
        self.expect(T::In)?;
        if self.at_pattern_of_question() {
            return self.generator_of_question(variables, start);
        }
        let mut pattern = None;
        if self.header_has_pattern() && !self.filters_collection(&variables[0].name.text) {
            pattern = Some(self.pattern()?);
            self.refuse_test_with_in()?;
            self.expect(T::In)?;
        }
        let source = self.source(pattern.is_some())?;
        Ok(Generator { variables, pattern, source, span: self.since(start) })
    }

    fn loop_variable(&mut self) -> Parse<LoopVariable> {
        let has_type = self.peek().kind.is_type() || self.at(T::Identifier) && self.type_or_name_follows();
        let ty = has_type.then(|| self.type_before_name()).transpose()?;
        Ok(LoopVariable { ty, name: self.name("the loop variable's name")? })
    }

    fn source(&mut self, has_pattern: bool) -> Parse<Source> {
        if !has_pattern && self.source_is_pattern() {
            let ends = |&position: &usize| {
                self.kind_at(position) != T::Where
                    && self.starts_clause(position)
                    && !matches!(self.kind_at(position + 1), T::Arrow | T::TwoWayArrow)
            };
            let pattern =
                self.next..self.positions_at_level(self.next).find(ends).unwrap_or(self.end_of_level(self.next));
            let error = Diagnostic::error(self.span_of(&pattern), "this pattern has no `in` after it");
            let mended = format!("{} in {}", self.quote(pattern), self.nearest_graph());
            return self.fail(error.with_hint(offer("say which graph to search", &mended)));
        }
        let start = self.expression()?;
        Ok(match self.after(T::DotDot, Self::expression)? {
            Some(end) => Source::Range(start, end),
            None => Source::Value(start),
        })
    }

    /// The next clause, if there is one. No word can follow an expression, so its word is never a variable.
    fn clause(&mut self) -> Parse<Option<Clause>> {
        let start = self.peek().span;
        let rest: fn(&mut Self) -> Parse<ClauseKind> = match self.text_of(self.peek()) {
            "for" => {
                let generator = Box::new(self.generator()?);
                return Ok(Some(Clause { span: generator.span, kind: ClauseKind::For(generator), words: start }));
            }
            "where" => |parser| parser.condition().map(ClauseKind::Where),
            "order" => |parser| parser.sort_keys().map(ClauseKind::Order),
            "limit" => |parser| parser.expression().map(ClauseKind::Limit),
            "skip" => |parser| parser.expression().map(ClauseKind::Skip),
            "let" => |parser| parser.definitions().map(ClauseKind::Let),
            "group" => |parser| parser.grouping().map(ClauseKind::Group),
            _ => return Ok(None),
        };
        let word = self.take();
        if matches!(self.text_of(word), "order" | "group") {
            self.expect_word("by")?;
        }
        let words = self.since(start);
        Ok(Some(Clause { kind: rest(self)?, words, span: self.since(start) }))
    }

    fn sort_keys(&mut self) -> Parse<Vec<SortKey>> {
        self.separated(T::Comma, |parser| {
            Ok(SortKey { key: parser.expression()?, descending: parser.eat_word("desc") })
        })
    }

    /// `a = 1, b = 2`
    pub(super) fn definitions(&mut self) -> Parse<Vec<Definition>> {
        self.separated(T::Comma, |parser| {
            if [parser.ahead(0), parser.ahead(1)] != [T::Identifier, T::Assign] {
                return parser.unnamed();
            }
            let name = parser.take_name();
            parser.take();
            Ok(Definition { name, value: parser.expression()? })
        })
    }

    /// Fails where `name =` should start.
    fn unnamed<Part>(&mut self) -> Parse<Part> {
        let start = self.next;
        let error = if self.eat(T::Identifier) { self.expected("`=`") } else { self.expected("a variable's name") };
        let hint = (self.peek().kind.is_keyword() && self.ahead(1) == T::Assign).then(|| self.renaming_hint(self.next));
        if hint.is_some() {
            return self.fail(error.with_hints(hint));
        }
        self.fail_with(error, |parser| parser.foreign_declaration().or_else(|| parser.unnamed_values(start)))
    }

    fn grouping(&mut self) -> Parse<Grouping> {
        let keys = self.separated(T::Comma, |parser| {
            let goes_on = matches!(parser.ahead(1), T::Dot | T::OpenParen | T::OpenBracket)
                || binary_operator(parser.ahead(1)).is_some()
                || parser.is_word(parser.next + 1, "as");
            if goes_on {
                return parser.unnamed();
            }
            Ok(GroupKey { name: parser.name("a key's name")?, value: parser.after(T::Assign, Self::expression)? })
        })?;
        if self.eat_word("with").is_none() {
            return Ok(Grouping { keys, with: Vec::new() });
        }
        let was_in_with = std::mem::replace(&mut self.is_in_with, true);
        let with = self.definitions();
        self.is_in_with = was_in_with;
        Ok(Grouping { keys, with: with? })
    }
}
