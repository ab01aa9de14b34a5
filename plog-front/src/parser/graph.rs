//! Parses graph blocks and graph accesses, and the nodes and labels that they share with patterns.

use super::{Parse, Parser};
use crate::diagnostic::Diagnostic;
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
        let delete = self.eat(T::Del);
        let usage = if delete { Use::Find } else { Use::Add };
        let mut subject = self.subject(usage)?;
        match &mut subject {
            Subject::Nodes(_, others) if self.eat(T::Comma) => {
                *others = self.separated(T::Comma, |parser| parser.node_term(usage))?
            }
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
        let subject = self.nested(|parser| parser.subject(Use::Find))?;
        if !self.eat(T::CloseParen) {
            let hint = format!("a computed name needs brackets of its own, as in `{}:((i + 1))`", graph.text);
            return self.fail(self.expected("`)`").with_hint(hint));
        }
        Ok(ExprKind::Access(graph, Box::new(subject)))
    }

    /// One node, or one edge.
    fn subject(&mut self, usage: Use) -> Parse<Subject> {
        let source = self.node_term(usage)?;
        let variable = if usage == Use::Add { self.edge_name() } else { None };
        if self.at(T::Arrow) || self.at(T::TwoWayArrow) {
            let hint = "outside a pattern, an edge has one label and one direction: `a knows-> b`";
            return self.fail(self.expected("a label").with_hint(hint));
        }
        if variable.is_none() && !self.at_label() {
            return Ok(Subject::Nodes(source, Vec::new()));
        }
        let label = self.label()?;
        if self.at(T::TwoWayArrow) {
            let hint = "`<->` is for patterns: add an edge each way, or call `symmetrize` on the graph";
            return self.fail(self.expected("`->`").with_hint(hint));
        }
        self.expect(T::Arrow)?;
        let target = self.node_term(usage)?;
        Ok(Subject::Edge(Box::new(EdgeTerm { source, variable, label, target })))
    }

    fn node_term(&mut self, usage: Use) -> Parse<NodeTerm> {
        let term = self.node()?;
        let kind = if usage == Use::Add { self.after(T::Colon, Self::kind)? } else { None };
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
                let error = Diagnostic::error(self.peek().span, "an expression in a node's place needs brackets");
                self.fail(error.with_hint("write it like `(path[0]) knows-> b`"))
            }
            (T::Identifier, ..) => Ok(Term::Word(self.take_name())),
            (T::IntLiteral | T::StringLiteral | T::OpenParen, ..) => self.primary().map(Term::Value),
            _ => self.fail(self.expected("a node").with_hints(self.quoting_hint())),
        }
    }

    pub(super) fn at_label(&self) -> bool {
        self.at(T::Identifier) && !self.at_order_by()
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
        self.peek().kind.is_keyword().then(|| format!("to use a keyword as a name or label, quote it: `\"{word}\"`"))
    }
}
