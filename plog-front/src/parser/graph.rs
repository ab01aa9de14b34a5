//! Parses graph blocks and graph accesses, and the nodes and labels that they share with patterns.

use super::quotation::Tokens;
use super::{Form, Parse, Parser};
use crate::diagnostic::{Diagnostic, offer};
use crate::lexer::TokenKind as T;
use crate::nesting::Nesting;
use crate::syntax::{EdgeTerm, Element, ExprKind, GraphBlock, Kind, Name, NodeTerm, Setting, Subject, Term};

/// What is done with a node or an edge. Only one that is added can have a kind or an `e:`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    Add,
    Find,
}

impl Parser<'_> {
    pub(super) fn graph_block(&mut self) -> Parse<GraphBlock> {
        Ok(GraphBlock { graph: self.name("the graph's name")?, elements: self.braced(Self::element)? })
    }

    fn element(&mut self) -> Parse<Element> {
        let start = self.peek().span;
        self.unit.form = Form::Element;
        let delete = self.eat(T::Del);
        let usage = if delete { Use::Find } else { Use::Add };
        let mut subject = self.subject(usage)?;
        match &mut subject {
            Subject::Nodes(_, others) if self.eat(T::Comma) => {
                *others = self.separated(T::Comma, |parser| parser.node_term(usage))?
            }
            Subject::Edge(_) if self.at(T::Comma) || self.ahead(1) == T::Arrow => {
                let hint = offer("a graph block takes one edge at a time", &self.edge_by_edge(delete));
                return self.fail(self.expected("`;`").with_hint(hint));
            }
            _ => {}
        }
        let settings = if !delete && self.eat(T::Where) { self.settings()? } else { Vec::new() };
        self.semicolon()?;
        Ok(Element { delete, subject, settings, span: self.since(start) })
    }

    /// An element such as `a to-> b to-> c` or `a to-> b, c`, as one element for each edge.
    fn edge_by_edge(&self, delete: bool) -> String {
        let whole = self.unit.start + usize::from(delete)..self.end_of_level(self.next);
        let mut edges = Vec::new();
        let mut source_and_label = String::new();
        for mut part in self.between_commas(whole) {
            let next_arrow = |part: &Tokens| self.find_in(part, |position| self.kind_at(position) == T::Arrow);
            if next_arrow(&part).is_none() {
                edges.push(format!("{source_and_label} {}", self.quote(part.clone())));
            }
            while let Some(arrow) = next_arrow(&part) {
                source_and_label = self.quote(part.start..arrow + 1);
                part.start = arrow + 1;
                let target_end = next_arrow(&part).map_or(part.end, |next| next - 1);
                edges.push(format!("{source_and_label} {}", self.quote(part.start..target_end)));
            }
        }
        let del = if delete { "del " } else { "" };
        format!("{del}{}", edges.join(&format!("; {del}")))
    }

    pub(super) fn access(&mut self) -> Parse<ExprKind> {
        let graph = self.take_name();
        self.take();
        if !self.at(T::OpenParen) {
            let mended = format!("exists({}:{} in {})", graph.text, self.text_at(self.next), self.nearest_graph());
            let hint = self.at(T::Identifier).then(|| offer("to test a node's kind, ask a pattern", &mended));
            return self.fail_with(self.expected("`(`").with_hints(hint), Self::foreign_phrase);
        }
        let opener = self.next;
        self.take();
        // With no arrow, all that the brackets hold is meant as one node.
        let is_arrow = |position| matches!(self.kind_at(position), T::Arrow | T::TwoWayArrow | T::Less | T::Colon);
        if let Some(inside) = self.inside(opener)
            && self.find_in(&inside, is_arrow).is_none()
            && self.after_token(inside.start).is_some_and(|after| {
                after < inside.end && !matches!(self.kind_at(after), T::Identifier | T::StringLiteral)
            })
        {
            let error = Diagnostic::error(self.span_of(&inside), "an expression in a node's place needs brackets");
            let mended = format!("{}:(({}))", graph.text, self.quote(inside));
            return self.fail(error.with_hint(offer("a computed name has brackets of its own", &mended)));
        }
        let subject = self.nested(|parser| parser.subject(Use::Find))?;
        self.expect(T::CloseParen)?;
        Ok(ExprKind::Access(graph, Box::new(subject)))
    }

    /// One node, or one edge.
    fn subject(&mut self, usage: Use) -> Parse<Subject> {
        let start = self.next;
        let source = self.node_term(usage)?;
        let source_tokens = start..self.next;
        if usage == Use::Find && [self.ahead(0), self.ahead(1)] == [T::Identifier, T::Colon] {
            let hint = offer("only an edge that is added can be assigned", &self.quote(self.next + 2..self.next + 4));
            return self.fail(Diagnostic::error(self.peek().span, "this edge cannot have a name").with_hint(hint));
        }
        let variable = self.edge_name();
        if self.at_any_arrow() {
            let hint = offer(
                "outside a pattern, an edge needs a label, such as `to`",
                &self.edges_to_the_right(source_tokens, "to"),
            );
            return self.fail(self.expected("a label").with_hint(hint));
        }
        if variable.is_none() && !self.at_label() {
            return Ok(Subject::Nodes(source, Vec::new()));
        }
        let label = self.label()?;
        if self.at_any_arrow() && !self.at(T::Arrow) {
            let mended = self.edges_to_the_right(source_tokens, self.text_of(self.previous()));
            return self
                .fail(self.expected("`->`").with_hint(offer("outside a pattern, an arrow points right", &mended)));
        }
        self.expect(T::Arrow)?;
        let target = self.node_term(usage)?;
        Ok(Subject::Edge(Box::new(EdgeTerm { source, variable, label, target })))
    }

    fn at_any_arrow(&self) -> bool {
        self.at(T::Arrow) || self.at(T::TwoWayArrow) || self.is_left_arrow(self.next)
    }

    /// At an arrow: the edge that it stands for, or in a graph block the two of a `<->`.
    fn edges_to_the_right(&self, left: Tokens, label: &str) -> String {
        let start = self.next + 1 + usize::from(self.at(T::Less));
        let left = self.quote(left);
        let right = self.quote(start..self.end_of_expression(start));
        let del = if self.kind_at(self.unit.start) == T::Del { "del " } else { "" };
        match self.peek().kind {
            T::Less => format!("{right} {label}-> {left}"),
            T::TwoWayArrow if self.unit.form == Form::Element && self.open_expression.is_none() => {
                format!("{left} {label}-> {right}; {del}{right} {label}-> {left}")
            }
            _ => format!("{left} {label}-> {right}"),
        }
    }

    fn node_term(&mut self, usage: Use) -> Parse<NodeTerm> {
        let start = self.next;
        let term = self.node()?;
        if usage == Use::Find && self.at(T::Colon) {
            let hint = offer("only a node that is added is given a kind", &self.quote(start..self.next));
            return self.fail(Diagnostic::error(self.peek().span, "this node cannot have a kind").with_hint(hint));
        }
        let kind = self.after(T::Colon, Self::kind)?;
        Ok(NodeTerm { term, kind })
    }

    /// What follows the colon after a node.
    pub(super) fn kind(&mut self) -> Parse<Kind> {
        let span = self.peek().span;
        match self.peek().kind {
            T::StringLiteral => Ok(Kind::Quoted(self.string_literal(), span)),
            T::Identifier => Ok(Kind::Named(self.take_name())),
            _ => self.fail(self.expected("a kind").with_hints(self.quoting_hint())),
        }
    }

    /// The `e:` before a label.
    pub(super) fn edge_name(&mut self) -> Option<Name> {
        let name = ([self.ahead(0), self.ahead(1)] == [T::Identifier, T::Colon]).then(|| self.take_name())?;
        self.take();
        Some(name)
    }

    pub(super) fn settings(&mut self) -> Parse<Vec<Setting>> {
        self.separated(T::Comma, |parser| {
            let property = parser.name("a property's name")?;
            parser.expect(T::Assign)?;
            Ok(Setting { property, value: parser.expression()? })
        })
    }

    pub(super) fn node(&mut self) -> Parse<Term> {
        match (self.peek().kind, self.ahead(1), self.ahead(2)) {
            (T::Identifier, T::Dot | T::OpenBracket | T::OpenParen, _) | (T::Identifier, T::Colon, T::OpenParen) => {
                let operand = self.next..self.end_of_operand(self.next);
                let error = Diagnostic::error(self.span_of(&operand), "an expression in a node's place needs brackets");
                self.fail(error.with_hint(offer("put it in brackets", &format!("({})", self.quote(operand)))))
            }
            (T::Identifier, ..) => Ok(Term::Word(self.take_name())),
            (T::IntLiteral | T::StringLiteral | T::OpenParen, ..) => self.primary().map(Term::Value),
            _ => self.fail(self.expected("a node").with_hints(self.quoting_hint())),
        }
    }

    pub(super) fn at_label(&self) -> bool {
        self.at(T::Identifier) && !self.at_order_by() && !self.at_clause_of_question()
            || self.at(T::StringLiteral)
            || self.peek().kind.is_keyword() && self.ahead(1) == T::Arrow
    }

    pub(super) fn label(&mut self) -> Parse<Term> {
        match self.peek().kind {
            T::Identifier => Ok(Term::Word(self.take_name())),
            T::StringLiteral => self.primary().map(Term::Value),
            _ => self.fail(self.expected("a label").with_hints(self.quoting_hint())),
        }
    }

    fn quoting_hint(&self) -> Option<String> {
        let word = self.text_of(self.peek());
        self.peek()
            .kind
            .is_keyword()
            .then(|| offer("to use a keyword as a name or label, quote it", &format!("\"{word}\"")))
    }
}
