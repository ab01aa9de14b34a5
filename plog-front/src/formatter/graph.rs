//! Prints what is made of places and arrows: graph blocks, patterns and queries.

use super::layout::Break;
use super::printer::Printer;
use crate::syntax::{
    Arrow, Chain, Element, ExprKind, Filter, GraphBlock, Kind, Link, Name, NodeTerm, Pattern, Place, Query, Repeat,
    Setting, Step, Subject, Term,
};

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
                self.node_term(first);
                for other in others {
                    self.token(",");
                    self.indented(|printer| {
                        printer.fill();
                        printer.node_term(other);
                    });
                }
            }
            Subject::Edge(edge) => {
                self.node_term(&edge.source);
                self.space();
                self.edge_name(edge.variable.as_ref());
                self.term(&edge.label);
                self.token("->");
                self.space();
                self.node_term(&edge.target);
            }
        }
    }

    fn node_term(&mut self, node: &'a NodeTerm) {
        self.term(&node.term);
        self.kinds(node.kind.as_slice());
    }

    fn kinds(&mut self, kinds: &'a [Kind]) {
        for (position, kind) in kinds.iter().enumerate() {
            self.token(if position == 0 { ":" } else { "|" });
            match kind {
                Kind::Named(name) => self.name(name),
                Kind::Quoted(text, _) => self.literal(&ExprKind::String(text.clone())),
            }
        }
    }

    fn edge_name(&mut self, name: Option<&'a Name>) {
        if let Some(name) = name {
            self.name(name);
            self.token(":");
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
        self.place(&chain.start);
        for (link, place) in &chain.steps {
            self.fill();
            self.link(link);
            self.space();
            self.place(place);
        }
    }

    fn place(&mut self, place: &'a Place) {
        match &place.term {
            Some(term) => self.term(term),
            None => self.token("_"),
        }
        self.kinds(&place.kinds);
    }

    fn link(&mut self, link: &'a Link) {
        if let Some(all) = link.all {
            self.word("all");
            self.word(all.kind.word());
        }
        self.edge_name(link.name.as_ref());
        for (position, label) in link.labels.iter().enumerate() {
            if position > 0 {
                self.token("|");
            }
            self.term(label);
        }
        if let Some(repeat) = link.repeat {
            self.repeat(repeat);
        }
        if let Some(step) = &link.step {
            self.bracketed(["[", "]"], |printer| printer.step(step));
        }
        match link.arrow {
            Arrow::Left => ["<", "-"].into_iter().for_each(|half| self.token(half)),
            arrow => self.token(arrow.symbol()),
        }
    }

    fn step(&mut self, step: &'a Step) {
        self.name(&step.edge);
        if let Some(node) = &step.node {
            self.token(",");
            self.space();
            self.name(node);
        }
        if let Some(condition) = &step.condition {
            self.space();
            self.word_and_value("where", condition);
        }
        if let Some(cost) = &step.cost {
            self.line(Break::Spaced);
            self.word_and_value("cost", cost);
        }
    }

    fn repeat(&mut self, Repeat { least, most, span }: Repeat) {
        if self.original.is_none() {
            return self.token(format!("{{{least},{}}}", most.map(|most| most.to_string()).unwrap_or_default()));
        }
        // The tree does not tell `+` from `{1,}`, so the tokens are copied.
        while self.original.as_ref().is_some_and(|original| original.is_within(span)) {
            self.token("");
        }
    }
}
