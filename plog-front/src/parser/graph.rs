//! Parses what is made of places and arrows: graph blocks, graph accesses, patterns and queries.

use super::{Parse, Parser};
use crate::diagnostic::Diagnostic;
use crate::lexer::TokenKind as T;
use crate::nesting::Nesting;
use crate::syntax::{
    Chain, Element, ExprKind, Filter, GraphBlock, Link, Pattern, Query, QueryKind, Repeat, Setting, Subject, Term,
};

impl Parser<'_> {
    pub(super) fn graph_block(&mut self) -> Parse<GraphBlock> {
        Ok(GraphBlock { graph: self.name("the graph's name")?, elements: self.braced(Self::element)? })
    }

    fn element(&mut self) -> Parse<Element> {
        let start = self.peek().span;
        let delete = self.eat(T::Del);
        let mut subject = self.subject()?;
        match &mut subject {
            Subject::Nodes(_, others) if self.eat(T::Comma) => *others = self.separated(T::Comma, Self::place)?,
            Subject::Edge(_) if self.at(T::Comma) || self.ahead(1) == T::Arrow => {
                let hint = "a graph block takes one edge at a time: `a knows-> b; b knows-> c;`";
                return self.fail(self.expected("`;`").with_hint(hint));
            }
            _ => {}
        }
        let settings = if !delete && self.eat(T::Where) { self.settings()? } else { Vec::new() };
        self.semicolon()?;
        Ok(Element { delete, subject, settings, span: self.since(start) })
    }

    pub(super) fn access(&mut self) -> Parse<ExprKind> {
        let graph = self.take_name();
        self.take();
        self.expect(T::OpenParen)?;
        let subject = self.nested(Self::subject)?;
        if !self.eat(T::CloseParen) {
            let hint = format!("a computed name needs brackets of its own, as in `{}:((i + 1))`", graph.text);
            return self.fail(self.expected("`)`").with_hint(hint));
        }
        Ok(ExprKind::Access(graph, Box::new(subject)))
    }

    /// One node, or one edge.
    fn subject(&mut self) -> Parse<Subject> {
        let first = self.place()?;
        if self.at(T::Arrow) || self.at(T::TwoWayArrow) {
            let hint = "outside a pattern, an edge has one label and one direction: `a knows-> b`";
            return self.fail(self.expected("a label").with_hint(hint));
        }
        if !self.at_label() {
            return Ok(Subject::Nodes(first, Vec::new()));
        }
        let label = self.label()?;
        if self.at(T::TwoWayArrow) {
            let hint = "`<->` is for patterns: add an edge each way, or call `symmetrize` on the graph";
            return self.fail(self.expected("`->`").with_hint(hint));
        }
        self.expect(T::Arrow)?;
        Ok(Subject::Edge(Box::new([first, label, self.place()?])))
    }

    fn settings(&mut self) -> Parse<Vec<Setting>> {
        self.separated(T::Comma, |parser| {
            let property = parser.name("a property's name")?;
            parser.expect(T::Assign)?;
            Ok(Setting { property, value: parser.expression()? })
        })
    }

    fn place(&mut self) -> Parse<Term> {
        match (self.peek().kind, self.ahead(1)) {
            (T::Identifier, T::Dot | T::OpenBracket | T::OpenParen | T::Colon) => {
                let error = Diagnostic::error(self.peek().span, "an expression in a node's place needs brackets");
                self.fail(error.with_hint("write it like `(path[0]) knows-> b`"))
            }
            (T::Identifier, _) => Ok(Term::Word(self.take_name())),
            (T::IntLiteral | T::StringLiteral | T::OpenParen, _) => self.primary().map(Term::Value),
            _ => self.fail(self.expected("a node").with_hints(self.quoting_hint())),
        }
    }

    fn at_label(&self) -> bool {
        self.at(T::Identifier) && !self.at_order_by()
            || self.at(T::StringLiteral)
            || self.peek().kind.is_keyword() && self.ahead(1) == T::Arrow
    }

    fn label(&mut self) -> Parse<Term> {
        match self.peek().kind {
            T::Identifier => Ok(Term::Word(self.take_name())),
            T::StringLiteral => self.primary().map(Term::Value),
            _ => self.fail(self.expected("a label").with_hints(self.quoting_hint())),
        }
    }

    fn quoting_hint(&self) -> Option<String> {
        let word = self.text_of(self.peek());
        self.peek().kind.is_keyword().then(|| format!("to use a keyword as a name or label, quote it: `\"{word}\"`"))
    }

    pub(super) fn query(&mut self, kind: QueryKind) -> Parse<ExprKind> {
        let word = self.take().span;
        self.take();
        let query = Query { kind, word, pattern: self.pattern()?, graph: self.after(T::In, Self::expression)? };
        if self.at(T::Where) {
            let hint = "a query's `where` comes before its `in`: `count(a -> b where a != b in G)`";
            return self.fail(self.expected("`)`").with_hint(hint));
        }
        self.expect(T::CloseParen)?;
        Ok(ExprKind::Query(Box::new(query)))
    }

    pub(super) fn pattern(&mut self) -> Parse<Pattern> {
        let start = self.peek().span;
        let chains = self.separated(T::Comma, Self::chain)?;
        let filter = self.after(T::Where, |parser| match [parser.ahead(0), parser.ahead(1)] {
            [T::Identifier, T::Assign] => parser.settings().map(Filter::Settings),
            _ => parser.condition().map(Filter::Condition),
        })?;
        Ok(Pattern { chains, filter, span: self.since(start) })
    }

    fn chain(&mut self) -> Parse<Chain> {
        let mut chain = Chain { start: self.place()?, steps: Vec::new() };
        while self.at_label()
            || matches!(self.peek().kind, T::Plus | T::Star | T::OpenBrace | T::Arrow | T::TwoWayArrow)
        {
            chain.steps.push((self.link()?, self.place()?));
        }
        Ok(chain)
    }

    fn link(&mut self) -> Parse<Link> {
        let start = self.peek().span;
        let mut name = None;
        if [self.ahead(0), self.ahead(1)] == [T::Identifier, T::Colon] {
            name = Some(self.take_name());
            self.take();
        }
        let labels = if self.at_label() { self.separated(T::Bar, Self::label)? } else { Vec::new() };
        let repeat = self.repeat()?;
        let either_way = self.eat(T::TwoWayArrow);
        if !either_way && !self.eat(T::Arrow) {
            return self.fail(self.expected("`->` or `<->`"));
        }
        Ok(Link { name, labels, repeat, either_way, span: self.since(start) })
    }

    fn repeat(&mut self) -> Parse<Option<Repeat>> {
        let start = self.peek().span;
        let (least, most) = if self.eat(T::Plus) {
            (1, None)
        } else if self.eat(T::Star) {
            (0, None)
        } else if self.at(T::OpenBrace) {
            // Recovery must not start between these braces, or it would take the second for the end of a block.
            let end = self.next + self.repeat_length(self.next).unwrap_or(0);
            self.bounds().inspect_err(|_| self.next = self.next.max(end))?
        } else {
            return Ok(None);
        };
        Ok(Some(Repeat { least, most, span: self.since(start) }))
    }

    fn bounds(&mut self) -> Parse<(u64, Option<u64>)> {
        self.take();
        let least = self.int_literal()?;
        let most = match self.eat(T::Comma) {
            false => Some(least),
            true if self.at(T::CloseBrace) => None,
            true => Some(self.int_literal()?),
        };
        self.expect(T::CloseBrace)?;
        Ok((least.unsigned_abs(), most.map(i64::unsigned_abs)))
    }
}
