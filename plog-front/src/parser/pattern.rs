//! Parses patterns and queries.

use super::{Parse, Parser};
use crate::lexer::TokenKind as T;
use crate::syntax::{
    Arrow, Chain, ExprKind, Filter, Link, Operator, Pattern, Place, Query, QueryKind, Repeat, Step, Walks,
};

impl Parser<'_> {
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
            || matches!(self.peek().kind, T::Plus | T::Star | T::OpenBrace | T::Arrow | T::TwoWayArrow | T::Less)
        {
            chain.steps.push((self.link()?, self.place()?));
        }
        Ok(chain)
    }

    fn place(&mut self) -> Parse<Place> {
        let start = self.peek().span;
        let term = (!self.eat(T::Underscore)).then(|| self.node()).transpose()?;
        let kinds = self.after(T::Colon, |parser| parser.separated(T::Bar, Self::kind))?.unwrap_or_default();
        Ok(Place { term, kinds, span: self.since(start) })
    }

    fn link(&mut self) -> Parse<Link> {
        let start = self.peek().span;
        let all = self.all_walks();
        let name = self.edge_name();
        let labels = if self.at_label() { self.separated(T::Bar, Self::label)? } else { Vec::new() };
        let repeat = self.repeat()?;
        if repeat.is_none() && (all.is_some() || self.at(T::OpenBracket)) {
            return self.fail(self.expected("a repeat"));
        }
        let step = self.at(T::OpenBracket).then(|| self.step().map(Box::new)).transpose()?;
        let arrow = self.arrow()?;
        Ok(Link { all, name, labels, repeat, step, arrow, span: self.since(start) })
    }

    /// `all shortest` and its kin. Before any other token, `all` is a label.
    fn all_walks(&mut self) -> Option<Operator<Walks>> {
        let kind = Walks::named(self.text_at(self.next + 1))?;
        let start = self.eat_word("all")?;
        self.take();
        Some(Operator { kind, span: self.since(start) })
    }

    fn step(&mut self) -> Parse<Step> {
        let start = self.take().span;
        let edge = self.name("a name for the step's edge")?;
        let node = self.after(T::Comma, |parser| parser.name("a name for the step's node"))?;
        let condition = self.after(T::Where, Self::condition)?;
        let cost = self.eat_word("cost").map(|_| self.expression()).transpose()?;
        self.expect(T::CloseBracket)?;
        Ok(Step { edge, node, condition, cost, span: self.since(start) })
    }

    fn arrow(&mut self) -> Parse<Arrow> {
        let (arrow, tokens) = match self.peek().kind {
            T::Arrow => (Arrow::Right, 1),
            T::TwoWayArrow => (Arrow::Either, 1),
            _ if self.is_left_arrow(self.next) => (Arrow::Left, 2),
            _ => return self.fail(self.expected("`->`, `<-` or `<->`")),
        };
        self.next += tokens;
        Ok(arrow)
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
