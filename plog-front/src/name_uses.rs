//! Which properties, labels and kinds a program asks for, and which it gives.
//!
//! One that is asked for and never given is misspelt, unless a file gives it. A footprint cannot say this of a property,
//! because a load or a copy touches them all.

use std::collections::{BTreeMap, BTreeSet};

use crate::Checked;
use crate::builtins::{Builtin, Effect};
use crate::checked::visit::{Part, walk_block};
use crate::checked::{
    Argument, Comparison, Element, Expr, ExprKind, FunctionId, KindId, Label, Literal, Parameter, Pattern, Program,
    PropertyId, PropertyKind, Stmt, StmtKind, Subject, Target, Type,
};
use crate::effects::Effects;
use crate::source::Span;

/// A name that a program asks for and never gives, so that it must come from a file or be computed at run time.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExpectedName {
    /// What it names.
    pub sort: NameSort,
    /// Its spelling.
    pub text: String,
    /// Where it is first asked for.
    pub span: Span,
}

/// What an [`ExpectedName`] names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameSort {
    /// A global property.
    Property,
    /// An edge's label.
    Label,
    /// A kind of node.
    Kind,
}

/// The names that these functions expect of the files that they load, in source order; none if they load no file.
pub fn expected_names(checked: &Checked, functions: impl IntoIterator<Item = FunctionId>) -> Vec<ExpectedName> {
    let program = &checked.program;
    let uses = NameUses::of(program, &checked.effects, functions);
    if !uses.loads || program.answers_question() {
        return Vec::new();
    }
    let name = |sort, text: &str, span| ExpectedName { sort, text: text.to_owned(), span };
    let globals = uses.properties.never_given().filter(|&(id, _)| program[id].kind == PropertyKind::Global);
    let properties = globals.map(|(id, span)| name(NameSort::Property, &program[id].name, span));
    let labels = uses.labels.never_given().map(|(text, span)| name(NameSort::Label, text, span));
    let kinds = uses.kinds.never_given().map(|(id, span)| name(NameSort::Kind, &program.kinds[id.0], span));
    let mut names: Vec<_> = properties.chain(labels).chain(kinds).filter(|name| !name.span.file.is_library()).collect();
    names.sort_by_key(|name| name.span);
    names
}

/// What some functions, and the program's set-up, do with names.
#[derive(Default)]
pub(crate) struct NameUses<'a> {
    pub properties: Uses<PropertyId>,
    /// Only the labels that are written out.
    pub labels: Uses<&'a str>,
    /// Those of them that a pattern asks for.
    pub pattern_labels: BTreeSet<&'a str>,
    pub kinds: Uses<KindId>,
    /// Whether a file may be loaded into a graph.
    pub loads: bool,
    /// Whether a graph block adds an edge whose label is in a variable.
    pub computes_labels: bool,
}

/// The uses of names of one sort.
pub(crate) struct Uses<Name> {
    /// Each with its first place.
    pub asked: BTreeMap<Name, Span>,
    pub given: BTreeSet<Name>,
}

impl<Name> Default for Uses<Name> {
    fn default() -> Self {
        Uses { asked: BTreeMap::new(), given: BTreeSet::new() }
    }
}

impl<Name: Copy + Ord> Uses<Name> {
    fn ask(&mut self, name: Name, span: Span) {
        self.asked.entry(name).or_insert(span);
    }

    pub fn never_given(&self) -> impl Iterator<Item = (Name, Span)> {
        self.asked.iter().filter(|(name, _)| !self.given.contains(name)).map(|(&name, &span)| (name, span))
    }
}

impl<'a> NameUses<'a> {
    pub fn of(program: &'a Program, effects: &Effects, functions: impl IntoIterator<Item = FunctionId>) -> Self {
        let mut parameters = program.main.iter().flat_map(|&main| &program[main].parameters);
        let loads =
            parameters.any(|parameter| matches!(*parameter, Parameter::Value(id) if program[id].ty == Type::Graph));
        let mut uses = NameUses { loads, ..NameUses::default() };
        for block in functions.into_iter().filter_map(|id| program[id].body.as_ref()).chain([&program.setup]) {
            walk_block(block, &mut |part| {
                let generators = part.header().into_iter().flat_map(|header| header.generators());
                generators.filter_map(|generator| generator.source.pattern()).for_each(|pattern| uses.pattern(pattern));
                match part {
                    Part::Stmt(statement) => uses.statement(statement, program),
                    Part::Expr(expression) => uses.expression(expression, program, effects),
                }
            });
        }
        uses
    }

    fn statement(&mut self, statement: &'a Stmt, program: &Program) {
        match &statement.kind {
            StmtKind::Assign(Target::Property(_, property), None, _) => self.properties.given.extend([property]),
            StmtKind::Assign(Target::Property(_, property), Some(_), _) => {
                self.properties.ask(*property, statement.span)
            }
            StmtKind::Edit(_, elements) => elements.iter().for_each(|element| self.element(element, program)),
            _ => {}
        }
    }

    fn element(&mut self, element: &'a Element, program: &Program) {
        self.properties.given.extend(program.kind_property.filter(|_| !element.kinds.is_empty()));
        self.properties.given.extend(element.settings.iter().map(|setting| setting.property));
        self.kinds.given.extend(element.kinds.iter().map(|&(_, kind)| kind));
        match &element.subject {
            Subject::Edge(terms) if element.delete => self.ask_for_label(&terms[1]),
            Subject::Edge(terms) => match written_text(&terms[1]) {
                Some(label) => self.labels.given.extend([label]),
                None => self.computes_labels = true,
            },
            Subject::Nodes(_) => {}
        }
    }

    fn expression(&mut self, expression: &'a Expr, program: &Program, effects: &Effects) {
        let span = expression.span;
        match &expression.kind {
            ExprKind::Property(_, property) => self.properties.ask(*property, span),
            ExprKind::HasKind(_, kinds) => kinds.iter().for_each(|&kind| self.kinds.ask(kind, span)),
            ExprKind::Query(query) => self.pattern(&query.pattern),
            ExprKind::FindEdge(parts) => self.ask_for_label(&parts[2]),
            ExprKind::Compare(Comparison::Equal | Comparison::NotEqual, left, right) => {
                for (one, other) in [(left, right), (right, left)] {
                    if matches!(one.kind, ExprKind::Builtin(Builtin::Label, ..)) {
                        self.ask_for_label(other);
                    }
                }
            }
            ExprKind::Builtin(builtin, arguments, _) => {
                self.loads |= builtin.has(Effect::Files) && builtin.has(Effect::MakesElements);
                match builtin {
                    Builtin::SubgraphOfLabel => self.ask_for_label(&arguments[0]),
                    Builtin::LoadWithLabel => self.labels.given.extend(written_text(&arguments[1])),
                    _ => {}
                }
            }
            ExprKind::Call(function, arguments) => {
                let callee = effects.of_function(*function);
                for pair in program[*function].parameters.iter().zip(arguments) {
                    let (Parameter::Property(parameter), &Argument::Property(passed, span)) = pair else { continue };
                    if callee.properties_written.contains(parameter) {
                        self.properties.given.insert(passed);
                    } else if callee.properties_read.contains(parameter) {
                        self.properties.ask(passed, span);
                    }
                }
            }
            _ => {}
        }
    }

    fn pattern(&mut self, pattern: &'a Pattern) {
        for link in &pattern.links {
            for label in &link.labels {
                if let Label::Literal(text) = label {
                    self.labels.ask(text, link.span);
                    self.pattern_labels.insert(text);
                }
            }
        }
    }

    fn ask_for_label(&mut self, label: &'a Expr) {
        if let Some(text) = written_text(label) {
            self.labels.ask(text, label.span);
        }
    }
}

fn written_text(value: &Expr) -> Option<&str> {
    if let ExprKind::Literal(Literal::String(text)) = &value.kind { Some(text) } else { None }
}
