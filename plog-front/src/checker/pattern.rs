//! Checks a pattern's chains: tells its variables from its bound places, and takes the chains apart into links.

use super::graph::{LABEL_TYPES, PLACE_TYPES, Place};
use super::names::Absence;
use super::types::a;
use super::{Checker, Clause, Context, Mention};
use crate::checked::{Expr, ExprKind, Input, Label, Link, Literal, Pattern, Repeat, Type, VariableId, VariableKind};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;
use crate::syntax::{self, Name, Term};

/// A variable that the loop or named node declares for its pattern, which hides any other of that name.
pub type Wanted<'a> = (&'a Name, VariableId);

/// A pattern that is being put together.
#[derive(Default)]
struct Draft<'a, 'w> {
    pattern: Pattern,
    wanted: &'w [Wanted<'a>],
    /// The variables that the pattern's `where` sees: the wanted ones, the named edges, then the other nodes.
    own: Vec<Wanted<'a>>,
    /// Every node, whether bound or not, once each.
    nodes: Vec<VariableId>,
}

impl Draft<'_, '_> {
    fn own_variable(&self, name: &Name) -> Option<VariableId> {
        find(&self.own, name)
    }

    fn mention(&mut self, variable: VariableId) {
        add_once(&mut self.pattern.variables, variable);
    }
}

impl<'a> Checker<'a> {
    /// The wanted variables come out among the pattern's `variables`; a caller that gives one takes it out.
    pub(super) fn pattern(&mut self, written: &'a syntax::Pattern, wanted: &[Wanted<'a>]) -> Pattern {
        if !self.is_small_enough(places(written).count().max(wanted.len()), written.span) {
            return Pattern::default();
        }
        let mut draft = Draft { wanted, own: wanted.to_vec(), ..Draft::default() };
        self.name_edges(written, &mut draft);
        for place in places(written) {
            if let Term::Word(name) = place {
                self.note_absence(name, Absence::BoundPlace);
            }
        }
        written.chains.iter().for_each(|chain| self.chain(chain, &mut draft));
        self.require_wanted(written, &draft);
        draft.pattern.conditions = self.pattern_conditions(written, &draft);
        let describe = |limit| format!("this pattern has more than {limit} conditions, counting each for every node");
        self.is_within(
            draft.pattern.conditions.len(),
            limits::CONDITIONS,
            written.span,
            describe,
            "test them in a function",
        );
        draft.own.iter().for_each(|(name, _)| self.note_absence(name, Absence::PatternEnded));
        draft.pattern
    }

    /// A pattern with no link and no `where`.
    pub(super) fn pattern_of_places(&mut self, places: &[Place<'a>], span: Span) -> Pattern {
        let mut draft = Draft::default();
        if self.is_small_enough(places.len(), span) {
            for &place in places {
                self.place(place, &mut draft);
            }
        }
        draft.pattern
    }

    fn is_small_enough(&mut self, places: usize, span: Span) -> bool {
        let describe = |limit| format!("this pattern has more than {limit} places");
        self.is_within(places, limits::PATTERN_PLACES, span, describe, "split it over nested loops")
    }

    /// Edge names are new wherever they stand, so they are known before any place is looked at.
    fn name_edges(&mut self, written: &'a syntax::Pattern, draft: &mut Draft<'a, '_>) {
        for (link, _) in written.chains.iter().flat_map(|chain| &chain.steps) {
            if let Some(name) = link.name.as_ref().filter(|name| draft.own_variable(name).is_none()) {
                draft.own.push((name, self.new_variable(&name.text, name.span, Type::Edge, VariableKind::Bound)));
            }
        }
    }

    fn chain(&mut self, written: &'a syntax::Chain, draft: &mut Draft<'a, '_>) {
        let mut left = self.place(Place::of_term(&written.start), draft);
        for (link, place) in &written.steps {
            let (name, labels) = self.name_and_labels(link, draft);
            let edge = name.and_then(|name| self.edge(name, link, draft));
            let labels = labels.iter().map(|label| self.label(label, draft)).collect();
            let repeat = link.repeat.map(|repeat| self.repeat(repeat));
            let right = self.place(Place::of_term(place), draft);
            draft.pattern.links.push(Link { left, right, edge, labels, repeat, either_way: link.either_way });
            left = right;
        }
    }

    fn place(&mut self, written: Place<'a>, draft: &mut Draft<'a, '_>) -> VariableId {
        let node = match written {
            Place::Word(name) => self.word_place(name, draft),
            Place::Value(value) => {
                let value = self.computed_place(value);
                self.input(value, Type::Node, draft)
            }
        };
        add_once(&mut draft.nodes, node);
        node
    }

    fn word_place(&mut self, name: &'a Name, draft: &mut Draft<'a, '_>) -> VariableId {
        let node = match (draft.own_variable(name), self.variable_among(name, PLACE_TYPES)) {
            (Some(own), _) => own,
            (None, Some(outer)) => {
                self.warn_of_global_place(name, outer);
                let value = self.reference(outer, name.span);
                return self.input(value, Type::Node, draft);
            }
            (None, None) => {
                self.traps.note_pattern_variable(name);
                let node = self.new_variable(&name.text, name.span, Type::Node, VariableKind::Bound);
                draft.own.push((name, node));
                node
            }
        };
        self.use_as(name, node, &Type::Node, "stands in a node's place");
        draft.mention(node);
        node
    }

    /// A variable that is named twice makes one input, so that a planner sees that the two places are one node.
    fn input(&mut self, value: Expr, ty: Type, draft: &mut Draft) -> VariableId {
        let mut name = if ty == Type::Node { "place" } else { "label" }.to_owned();
        if let ExprKind::Variable(outer) = value.kind {
            let is_same = |input: &&Input| {
                matches!(input.value.kind, ExprKind::Variable(other) if other == outer)
                    && self.program[input.variable].ty == ty
            };
            if let Some(earlier) = draft.pattern.inputs.iter().find(is_same) {
                return earlier.variable;
            }
            name.clone_from(&self.program[outer].name);
        }
        let variable = self.new_variable(&name, value.span, ty, VariableKind::Bound);
        draft.pattern.inputs.push(Input { variable, value });
        variable
    }

    /// In `a e-> b`, a lone label that is an `edge` loop variable is the edge's name.
    fn name_and_labels(&self, link: &'a syntax::Link, draft: &Draft) -> (Option<&'a Name>, &'a [Term]) {
        match (&link.name, link.labels.as_slice()) {
            (None, [Term::Word(word)])
                if find(draft.wanted, word).is_some_and(|variable| self.program[variable].ty == Type::Edge) =>
            {
                (Some(word), &[])
            }
            (name, labels) => (name.as_ref(), labels),
        }
    }

    fn edge(&mut self, name: &Name, link: &syntax::Link, draft: &mut Draft) -> Option<VariableId> {
        let edge = draft.own_variable(name)?;
        self.use_as(name, edge, &Type::Edge, "names an edge");
        if draft.pattern.links.iter().any(|earlier| earlier.edge == Some(edge)) {
            self.report(
                Diagnostic::error(name.span, format!("the edge `{}` appears twice in this pattern", name.text))
                    .with_hint("give this one another name; the `where` can compare the two"),
            );
        }
        if let Some(repeat) = link.repeat {
            self.report(
                Diagnostic::error(name.span, "a repeated link cannot be named")
                    .with_related(repeat.span, "this makes it a walk, which has no one edge"),
            );
        }
        draft.mention(edge);
        Some(edge)
    }

    fn label(&mut self, written: &'a Term, draft: &mut Draft) -> Label {
        match written {
            Term::Word(word) if find(draft.wanted, word).is_some() => Label::Literal(word.text.clone()),
            _ => match self.term(written, LABEL_TYPES) {
                Expr { kind: ExprKind::Literal(Literal::String(text)), .. } => Label::Literal(text),
                value => Label::Input(self.input(value, Type::String, draft)),
            },
        }
    }

    fn repeat(&mut self, syntax::Repeat { least, most, span }: syntax::Repeat) -> Repeat {
        if let Some(most) = most.filter(|&most| most < least) {
            let message = format!("no walk has at least {least} edges and at most {most}");
            self.report(Diagnostic::error(span, message).with_hint(format!("write `{{{most},{least}}}`")));
        }
        Repeat { least, most }
    }

    fn use_as(&mut self, name: &Name, variable: VariableId, wanted: &Type, role: &str) {
        self.mentions.push((name.span, Mention::Variable(variable)));
        let variable = &self.program[variable];
        if !variable.ty.fits(wanted) {
            self.report(
                Diagnostic::error(name.span, format!("`{}` {role}, but it is {}", name.text, a(&variable.ty)))
                    .with_related(variable.span, "it is declared here"),
            );
        }
    }

    fn require_wanted(&mut self, written: &syntax::Pattern, draft: &Draft) {
        for (name, _) in draft.wanted {
            // Of two variables with one name, which is an error of its own, the pattern has only the first.
            let Some(variable) = draft.own_variable(name).filter(|own| !draft.pattern.variables.contains(own)) else {
                continue;
            };
            let hint = match self.program[variable].ty {
                Type::Edge => format!("name a link with it, as in `a {}:knows-> b`", name.text),
                _ => format!("put it in a node's place, as in `a knows-> {}`", name.text),
            };
            self.report(
                Diagnostic::error(name.span, format!("`{}` is not a variable of the pattern", name.text))
                    .with_related(written.span, "this is the pattern")
                    .with_hint(hint),
            );
        }
    }

    fn pattern_conditions(&mut self, written: &'a syntax::Pattern, draft: &Draft<'a, '_>) -> Vec<Expr> {
        let Some(filter) = &written.filter else { return Vec::new() };
        let subjects = match draft.wanted {
            [(_, only)] if self.program[*only].ty == Type::Edge => std::slice::from_ref(only),
            _ => &draft.nodes,
        };
        self.scoped(|checker| {
            checker.scopes.innermost().variables.extend(draft.own.iter().map(|&(name, own)| (&*name.text, own)));
            let context = Context { clause: Some(Clause::PatternWhere), ..checker.context };
            checker.within(context, |checker| checker.filter(filter, subjects))
        })
    }
}

fn places(pattern: &syntax::Pattern) -> impl Iterator<Item = &Term> {
    pattern.chains.iter().flat_map(|chain| [&chain.start].into_iter().chain(chain.steps.iter().map(|(_, place)| place)))
}

fn find(variables: &[Wanted], name: &Name) -> Option<VariableId> {
    variables.iter().find(|(own, _)| own.text == name.text).map(|&(_, variable)| variable)
}

fn add_once(variables: &mut Vec<VariableId>, variable: VariableId) {
    if !variables.contains(&variable) {
        variables.push(variable);
    }
}
