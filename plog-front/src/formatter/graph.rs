//! Prints what is made of places and arrows: graph blocks, patterns and queries.

use super::layout::Break;
use super::printer::Printer;
use crate::lexer::TokenKind as T;
use crate::syntax::{Chain, Element, Filter, GraphBlock, Link, Pattern, Query, Repeat, Setting, Subject, Term};

impl<'a> Printer<'a> {
    pub(super) fn graph_block(&mut self, block: &'a GraphBlock) {
        self.name(&block.graph);
        self.braced(&block.elements, true, |printer, element| printer.group(|printer| printer.element(element)));
    }

    fn element(&mut self, element: &'a Element) {
        if element.delete {
            self.word("del");
        }
        self.subject(&element.subject);
        if !element.settings.is_empty() {
            self.indented(|printer| {
                printer.fill();
                printer.word("where");
                printer.settings(&element.settings);
            });
        }
        self.token(";");
    }

    pub(super) fn subject(&mut self, subject: &'a Subject) {
        match subject {
            Subject::Nodes(first, others) => {
                self.term(first);
                for other in others {
                    self.token(",");
                    self.indented(|printer| {
                        printer.fill();
                        printer.term(other);
                    });
                }
            }
            Subject::Edge(terms) => {
                let [source, label, target] = &**terms;
                self.term(source);
                self.space();
                self.term(label);
                self.token("->");
                self.space();
                self.term(target);
            }
        }
    }

    fn settings(&mut self, settings: &'a [Setting]) {
        self.separated(settings, Self::fill, |printer, setting| {
            printer.name(&setting.property);
            printer.word("=");
            printer.expression(&setting.value);
        });
    }

    fn term(&mut self, term: &'a Term) {
        match term {
            Term::Word(name) => self.name(name),
            Term::Value(value) => self.expression(value),
        }
    }

    pub(super) fn query(&mut self, query: &'a Query) {
        self.token(query.kind.word());
        self.bracketed(["(", ")"], |printer| {
            printer.pattern(&query.pattern);
            if let Some(graph) = &query.graph {
                printer.line(Break::Spaced);
                printer.word("in");
                printer.expression(graph);
            }
        });
    }

    /// The break before its `where` belongs to the group around it.
    pub(super) fn pattern(&mut self, pattern: &'a Pattern) {
        self.group(|printer| printer.separated(&pattern.chains, Self::all_or_none, Self::chain));
        let Some(filter) = &pattern.filter else { return };
        self.line(Break::Spaced);
        self.word("where");
        match filter {
            Filter::Condition(condition) => self.expression(condition),
            Filter::Settings(settings) => self.settings(settings),
        }
    }

    fn chain(&mut self, chain: &'a Chain) {
        self.term(&chain.start);
        for (link, place) in &chain.steps {
            self.fill();
            self.link(link);
            self.space();
            self.term(place);
        }
    }

    fn link(&mut self, link: &'a Link) {
        if let Some(name) = &link.name {
            self.name(name);
            self.token(":");
        }
        for (position, label) in link.labels.iter().enumerate() {
            if position > 0 {
                self.token("|");
            }
            self.term(label);
        }
        if let Some(repeat) = link.repeat {
            self.repeat(repeat);
        }
        self.token(if link.either_way { "<->" } else { "->" });
    }

    fn repeat(&mut self, Repeat { least, most, .. }: Repeat) {
        if self.original.is_none() {
            return self.token(format!("{{{least},{}}}", most.map(|most| most.to_string()).unwrap_or_default()));
        }
        // The tree does not tell `+` from `{1,}`, so the tokens are copied.
        while self.original.as_ref().is_some_and(|original| !matches!(original.next_kind(), T::Arrow | T::TwoWayArrow))
        {
            self.token("");
        }
    }
}
