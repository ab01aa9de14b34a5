//! Prints headers, and the expressions that have one. If a header is too long, each clause starts a line.

use super::layout::Break;
use super::printer::Printer;
use crate::syntax::{Aggregate, ClauseKind, Comprehension, Definition, Generator, Grouping, Header, Source};

impl<'a> Printer<'a> {
    /// The breaks between its clauses belong to the group around it.
    pub(super) fn loop_header(&mut self, header: &'a Header) {
        self.generator(&header.generator);
        self.indented(|printer| printer.clauses(header));
    }

    pub(super) fn comprehension(&mut self, Comprehension { value, header }: &'a Comprehension) {
        self.group(|printer| {
            printer.token("[");
            printer.expression(value);
            printer.trailing_header(header);
            printer.token("]");
        });
    }

    pub(super) fn aggregate(&mut self, aggregate: &'a Aggregate) {
        self.token(aggregate.kind.word());
        self.group(|printer| {
            printer.token("(");
            if aggregate.distinct.is_some() {
                printer.token("distinct");
                printer.space();
            }
            if let Some(value) = &aggregate.value {
                printer.expression(value);
            }
            if let Some(header) = &aggregate.header {
                printer.trailing_header(header);
            }
            printer.token(")");
        });
    }

    /// A header after a value. Its `for` stays on the value's line if all up to the first clause fits there.
    fn trailing_header(&mut self, header: &'a Header) {
        self.indented(|printer| {
            printer.group(|printer| {
                printer.line(Break::Spaced);
                printer.generator(&header.generator);
            });
            printer.clauses(header);
        });
    }

    fn generator(&mut self, generator: &'a Generator) {
        self.word("for");
        self.indented(|printer| {
            printer.separated(&generator.variables, Self::fill, |printer, variable| match &variable.ty {
                Some(ty) => printer.typed_name(ty, &variable.name),
                None => printer.name(&variable.name),
            });
            printer.word("in");
            printer.group(|printer| printer.pattern_and_source(generator));
        });
    }

    fn pattern_and_source(&mut self, generator: &'a Generator) {
        if let Some(pattern) = &generator.pattern {
            self.pattern(pattern);
            self.line(Break::Spaced);
            self.word("in");
        }
        match &generator.source {
            Source::Value(value) => self.expression(value),
            Source::Range(start, end) => {
                self.expression(start);
                self.token("..");
                self.expression(end);
            }
        }
    }

    fn clauses(&mut self, header: &'a Header) {
        for clause in &header.clauses {
            match clause.kind {
                ClauseKind::Limit(_) | ClauseKind::Skip(_) => self.group(|printer| printer.clause(&clause.kind)),
                _ => self.clause(&clause.kind),
            }
        }
    }

    /// A clause, with the break before it.
    fn clause(&mut self, clause: &'a ClauseKind) {
        self.line(Break::Spaced);
        match clause {
            ClauseKind::Where(condition) => self.word_and_value("where", condition),
            ClauseKind::Limit(count) => self.word_and_value("limit", count),
            ClauseKind::Skip(count) => self.word_and_value("skip", count),
            ClauseKind::For(generator) => self.generator(generator),
            ClauseKind::Let(definitions) => self.definitions("let", definitions),
            ClauseKind::Group(grouping) => self.group(|printer| printer.grouping(grouping)),
            ClauseKind::Order(keys) => {
                self.word("order");
                self.word("by");
                self.separated(keys, Self::fill, |printer, sort| {
                    printer.expression(&sort.key);
                    if sort.descending.is_some() {
                        printer.space();
                        printer.token("desc");
                    }
                });
            }
        }
    }

    fn grouping(&mut self, Grouping { keys, with }: &'a Grouping) {
        self.token("group");
        self.word("by");
        self.group(|printer| printer.variables(keys, |key| (&key.name, key.value.as_ref())));
        if !with.is_empty() {
            self.line(Break::Spaced);
            self.definitions("with", with);
        }
    }

    /// `let` or `with`, and what it defines.
    pub(super) fn definitions(&mut self, word: &'a str, definitions: &'a [Definition]) {
        self.token(word);
        self.space();
        self.group(|printer| printer.variables(definitions, |definition| (&definition.name, Some(&definition.value))));
    }
}
