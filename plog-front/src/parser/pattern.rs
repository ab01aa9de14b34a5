//! Parses patterns and queries.

use super::{Parse, Parser};
use crate::diagnostic::{Diagnostic, offer};
use crate::lexer::TokenKind as T;
use crate::syntax::{
    Arrow, Chain, ExprKind, Filter, Link, Operator, Pattern, Place, Query, QueryKind, Repeat, Step, Walks,
};

impl Parser<'_> {
    pub(super) fn query(&mut self, kind: QueryKind) -> Parse<ExprKind> {
        let start = self.next;
        let word = self.take().span;
        self.take();
        let pattern = self.pattern()?;
        self.refuse_test_with_in()?;
        let source = self.next;
        let query = Query { kind, word, pattern, graph: self.after(T::In, Self::expression)? };
        if self.at(T::Where) && query.pattern.filter.is_none() {
            let [pattern, graph, filter] = [start..source, source..self.next, self.next..self.end_of_level(self.next)]
                .map(|part| self.quote(part));
            let hint = offer("a query's `where` comes before its `in`", &format!("{pattern} {filter} {graph})"));
            return self.fail(self.expected("`)`").with_hint(hint));
        }
        self.expect(T::CloseParen)?;
        Ok(ExprKind::Query(Box::new(query)))
    }

    /// After a pattern: fails at the first `in` of `where a in xs in G`, which is meant as a test.
    pub(super) fn refuse_test_with_in(&mut self) -> Parse<()> {
        let follows_condition = self.at(T::In) && self.last_expression.end == self.next;
        if follows_condition && self.kind_at(self.end_of_expression(self.next + 1)) == T::In {
            return self.fail(Diagnostic::error(self.peek().span, "`in` is no operator"));
        }
        Ok(())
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
            let start = self.next;
            let link = self.link()?;
            // As in `a <-knows- b`.
            if link.arrow == Arrow::Left
                && self.next == start + 2
                && [self.ahead(0), self.ahead(1)] == [T::Identifier, T::Minus]
            {
                let hint = offer("a label comes before the arrow", &format!("{}<-", self.text_at(self.next)));
                self.take();
                return self.fail(self.expected("a link").with_hint(hint));
            }
            chain.steps.push((link, self.place()?));
        }
        if [self.ahead(0), self.ahead(1), self.ahead(2)] == [T::Minus, T::Identifier, T::Arrow] {
            let hint = offer("nothing comes before the label", &self.quote(self.next + 1..self.next + 3));
            return self.fail(self.expected("a link").with_hint(hint));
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
        let first = self.next;
        let all = self.all_walks();
        let name = self.edge_name();
        let labels = if self.at_label() { self.separated(T::Bar, Self::label)? } else { Vec::new() };
        let repeat = self.repeat()?;
        if repeat.is_none() && (all.is_some() || self.at(T::OpenBracket)) {
            let after = self.after_token(self.next).filter(|_| self.at(T::OpenBracket)).unwrap_or(self.next);
            let arrow_end = after + 1 + usize::from(self.is_left_arrow(after));
            let mended = format!("{}+{}", self.quote(first..self.next), self.quote(self.next..arrow_end));
            let hint = offer("`all` and a step are for walks, such as those of one or more edges", &mended);
            return self.fail(self.expected("a repeat").with_hint(hint));
        }
        let step = self.at(T::OpenBracket).then(|| self.step().map(Box::new)).transpose()?;
        let arrow = self.arrow(first)?;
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

    /// The end of the link that starts at a position.
    fn arrow(&mut self, link: usize) -> Parse<Arrow> {
        let (arrow, tokens) = match self.peek().kind {
            T::Arrow => (Arrow::Right, 1),
            T::TwoWayArrow => (Arrow::Either, 1),
            _ if self.is_left_arrow(self.next) => (Arrow::Left, 2),
            _ => return self.fail(self.expected("`->`, `<-` or `<->`").with_hints(self.link_hint(link))),
        };
        self.next += tokens;
        Ok(arrow)
    }

    /// For a link that lacks its arrow at the next token, and has a slip that is easy to make.
    fn link_hint(&self, link: usize) -> Option<String> {
        let kinds = [0, 1, 2].map(|distance| self.ahead(distance));
        let rest = |start: usize| {
            let arrow = self
                .positions_at_level(start)
                .find(|&position| matches!(self.kind_at(position), T::Arrow | T::TwoWayArrow | T::Less))?;
            Some(self.quote(start..arrow + 1 + usize::from(self.is_left_arrow(arrow))))
        };
        if self.previous().kind == T::Star && kinds == [T::IntLiteral, T::DotDot, T::IntLiteral] {
            let bounds = format!("{{{},{}}}", self.text_at(self.next), self.text_at(self.next + 2));
            return Some(offer(
                "a repeat's bounds go in braces",
                &(self.quote(link..self.next - 1) + &bounds + &rest(self.next + 3)?),
            ));
        }
        let word = self.text_at(link);
        match Walks::named(word).filter(|_| self.next == link + 1)? {
            Walks::Shortest => {
                Some(offer("a named walk is a shortest one, and `all shortest` gives each", &rest(self.next)?))
            }
            _ => Some(offer("this word comes after `all`", &format!("all {}", rest(link)?))),
        }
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
        if [self.ahead(0), self.ahead(1)] == [T::DotDot, T::IntLiteral] {
            let hint =
                offer("a comma stands between the bounds", &format!("{{{least},{}}}", self.text_at(self.next + 1)));
            return self.fail(self.expected("`,` or `}`").with_hint(hint));
        }
        let most = match self.eat(T::Comma) {
            false => Some(least),
            true if self.at(T::CloseBrace) => None,
            true => Some(self.int_literal()?),
        };
        self.expect(T::CloseBrace)?;
        Ok((least.unsigned_abs(), most.map(i64::unsigned_abs)))
    }
}
