//! Checks a pattern's chains: tells its variables from its bound places, and takes the chains apart into links.

use super::graph::{LABEL_TYPES, PLACE_TYPES, Place};
use super::names::OutOfScope;
use super::types::a;
use super::{Checker, Context, Mention};
use crate::checked::{Expr, ExprKind, Input, Label, Link, Literal, Pattern, Repeat, Type, VariableId, VariableKind};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;
use crate::syntax::{self, Arrow, Name, Term};

/// A variable that the loop or named node declares for its pattern, which hides any other of that name.
pub type DeclaredVariable<'a> = (&'a Name, VariableId);

/// A pattern that is being put together.
#[derive(Default)]
struct PatternBuilder<'a, 'w> {
    pattern: Pattern,
    declared: &'w [DeclaredVariable<'a>],
    /// The variables that the pattern's `where` sees: the declared ones, the named edges, then the other nodes.
    own: Vec<DeclaredVariable<'a>>,
    /// Every node, whether bound or not, once each.
    nodes: Vec<VariableId>,
    /// The names in its places and before its links' colons.
    names: Vec<&'a Name>,
}

impl PatternBuilder<'_, '_> {
    fn own_variable(&self, name: &Name) -> Option<VariableId> {
        find(&self.own, name)
    }

    fn mention(&mut self, variable: VariableId) {
        add_once(&mut self.pattern.variables, variable);
    }
}

impl<'a> Checker<'a> {
    /// The declared variables come out among the pattern's `variables`; a caller that gives one takes it out.
    pub(super) fn pattern(&mut self, written: &'a syntax::Pattern, declared: &[DeclaredVariable<'a>]) -> Pattern {
        if !self.is_small_enough(places(written).count().max(declared.len()), written.span) {
            return Pattern::default();
        }
        let first_mention = self.mentions.len();
        let names = place_names(written).chain(links(written).flat_map(|link| &link.name)).collect();
        let mut builder = PatternBuilder { declared, own: declared.to_vec(), names, ..PatternBuilder::default() };
        self.name_edges(written, &mut builder);
        builder.names.iter().for_each(|name| self.note_out_of_scope(name, OutOfScope::BoundPlace));
        self.conditionally(|checker| written.chains.iter().for_each(|chain| checker.chain(chain, &mut builder)));
        self.require_declared(written, &builder);
        let conditions = self.pattern_conditions(written, &builder);
        builder.pattern.conditions.extend(conditions);
        builder.pattern.conditions.sort_by_cached_key(Expr::may_fail);
        let describe = |limit| format!("this pattern has more than {limit} conditions, counting each for every node");
        self.is_within(
            builder.pattern.conditions.len(),
            limits::CONDITIONS,
            written.span,
            describe,
            "test them in a function",
        );
        self.note_slips(&builder.own, declared.len(), first_mention);
        builder.own.iter().for_each(|(name, _)| self.note_out_of_scope(name, OutOfScope::PatternEnded));
        builder.pattern
    }

    /// A pattern with no `where`, in whose chains each link is a bare `<-`.
    pub(super) fn pattern_of_backward_chains(&mut self, chains: &[Vec<Place<'a>>], span: Span) -> Pattern {
        let mut builder = PatternBuilder::default();
        if !self.is_small_enough(chains.iter().map(Vec::len).sum(), span) {
            return builder.pattern;
        }
        for chain in chains {
            let nodes: Vec<_> = chain.iter().map(|&place| self.place(place, &mut builder)).collect();
            builder.pattern.links.extend(nodes.iter().zip(&nodes[1..]).map(|(&right, &left)| Link {
                left,
                right,
                edge: None,
                labels: Vec::new(),
                span,
                repeat: None,
                either_way: false,
                walk: None,
            }));
        }
        builder.pattern
    }

    fn is_small_enough(&mut self, places: usize, span: Span) -> bool {
        let describe = |limit| format!("this pattern has more than {limit} places");
        self.is_within(places, limits::PATTERN_PLACES, span, describe, "split it over nested loops")
    }

    /// Edge names are new wherever they stand, so they are known before any place is looked at.
    fn name_edges(&mut self, written: &'a syntax::Pattern, builder: &mut PatternBuilder<'a, '_>) {
        for link in links(written) {
            if let Some(name) = link.name.as_ref().filter(|name| builder.own_variable(name).is_none()) {
                builder
                    .own
                    .push((name, self.new_variable(&name.text, name.span, type_of_name(link), VariableKind::Bound)));
            }
        }
    }

    fn chain(&mut self, written: &'a syntax::Chain, builder: &mut PatternBuilder<'a, '_>) {
        let mut left = self.place_with_kinds(&written.start, builder);
        let mut left_term = &written.start.term;
        for (link, place) in &written.steps {
            let (name, labels) = self.name_and_labels(link, builder);
            let named = name.and_then(|name| self.edge(name, link, builder));
            let span = labels.first().map_or(link.span, Term::span);
            let labels = labels.iter().map(|label| self.label(label, builder)).collect();
            let repeat = link.repeat.map(|repeat| self.repeat(repeat));
            let walk = self.walk(link, &builder.names);
            let edge = named.or_else(|| walk.is_some().then(|| self.unnamed("walk", link.span, Type::walk(), builder)));
            if let (Some(walk), Some(Term::Word(start))) = (named.filter(|_| walk.is_some()), left_term) {
                self.walk_starts.insert(walk, &start.text);
            }
            let right = self.place_with_kinds(place, builder);
            let [from, to] = if link.arrow == Arrow::Left && walk.is_none() { [right, left] } else { [left, right] };
            let either_way = link.arrow == Arrow::Either;
            builder.pattern.links.push(Link { left: from, right: to, edge, labels, span, repeat, either_way, walk });
            left = right;
            left_term = &place.term;
        }
    }

    /// A variable of the pattern that nothing else can name.
    fn unnamed(&mut self, word: &str, span: Span, ty: Type, builder: &mut PatternBuilder) -> VariableId {
        let variable = self.hidden_variable(word, span, ty);
        builder.mention(variable);
        variable
    }

    fn place_with_kinds(&mut self, written: &'a syntax::Place, builder: &mut PatternBuilder<'a, '_>) -> VariableId {
        let node = self.place(Place::of_chain(written), builder);
        builder.pattern.conditions.extend(self.kind_test(&written.kinds, node));
        node
    }

    fn place(&mut self, written: Place<'a>, builder: &mut PatternBuilder<'a, '_>) -> VariableId {
        let node = match written {
            Place::Word(name) => self.word_place(name, builder),
            Place::Anonymous(span) => self.unnamed("unnamed", span, Type::Node, builder),
            Place::Value(value) => {
                let value = self.computed_place(value);
                self.input(value, Type::Node, builder)
            }
        };
        add_once(&mut builder.nodes, node);
        node
    }

    fn word_place(&mut self, name: &'a Name, builder: &mut PatternBuilder<'a, '_>) -> VariableId {
        let node = match (builder.own_variable(name), self.variable_among(name, PLACE_TYPES)) {
            (Some(own), _) => own,
            (None, Some(outer)) => {
                self.warn_of_global_place(name, outer);
                let value = self.reference(outer, name.span);
                return self.input(value, Type::Node, builder);
            }
            (None, None) => {
                self.note_pattern_variable(name);
                let node = self.new_variable(&name.text, name.span, Type::Node, VariableKind::Bound);
                builder.own.push((name, node));
                node
            }
        };
        self.use_as(name, node, &Type::Node, "stands in a node's place");
        builder.mention(node);
        node
    }

    /// A variable that is named twice makes one input, so that a planner sees that the two places are one node.
    fn input(&mut self, value: Expr, ty: Type, builder: &mut PatternBuilder) -> VariableId {
        let mut name = if ty == Type::Node { "place" } else { "label" }.to_owned();
        if let ExprKind::Variable(outer) = value.kind {
            let is_same = |input: &&Input| {
                matches!(input.value.kind, ExprKind::Variable(other) if other == outer)
                    && self.program[input.variable].ty == ty
            };
            if let Some(earlier) = builder.pattern.inputs.iter().find(is_same) {
                return earlier.variable;
            }
            name.clone_from(&self.program[outer].name);
        }
        let variable = self.hidden_variable(&name, value.span, ty);
        builder.pattern.inputs.push(Input { variable, value });
        variable
    }

    /// In `a e-> b`, a lone label that is an `edge` loop variable is the edge's name.
    fn name_and_labels(&self, link: &'a syntax::Link, builder: &PatternBuilder) -> (Option<&'a Name>, &'a [Term]) {
        match (&link.name, link.labels.as_slice()) {
            (None, [Term::Word(word)])
                if find(builder.declared, word).is_some_and(|variable| self.program[variable].ty == Type::Edge) =>
            {
                (Some(word), &[])
            }
            (name, labels) => (name.as_ref(), labels),
        }
    }

    fn edge(&mut self, name: &Name, link: &syntax::Link, builder: &mut PatternBuilder) -> Option<VariableId> {
        let edge = builder.own_variable(name)?;
        match link.repeat {
            None => self.use_as(name, edge, &Type::Edge, "names an edge"),
            Some(_) => self.use_as(name, edge, &Type::walk(), "names a walk, which is an `edge list`"),
        }
        if builder.pattern.links.iter().any(|earlier| earlier.edge == Some(edge)) {
            self.report(
                Diagnostic::error(name.span, format!("`{}` names two links of this pattern", name.text)).with_hint(
                    format!(
                        "give this one another name, such as `{0}2`; the `where` can ask for `{0}2 == {0}`",
                        name.text
                    ),
                ),
            );
        }
        builder.mention(edge);
        Some(edge)
    }

    fn label(&mut self, written: &'a Term, builder: &mut PatternBuilder) -> Label {
        match written {
            Term::Word(word) if find(builder.declared, word).is_some() => Label::Literal(word.text.clone()),
            _ => match self.term(written, LABEL_TYPES) {
                Expr { kind: ExprKind::Literal(Literal::String(text)), .. } => Label::Literal(text),
                value => Label::Input(self.input(value, Type::String, builder)),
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

    fn require_declared(&mut self, written: &syntax::Pattern, builder: &PatternBuilder) {
        for (name, _) in builder.declared {
            // Of two variables with one name, which is an error of its own, the pattern has only the first.
            let Some(variable) = builder.own_variable(name).filter(|own| !builder.pattern.variables.contains(own))
            else {
                continue;
            };
            let hint = self.absent_variable_hint(name, &self.program[variable].ty, written);
            self.report(
                Diagnostic::error(name.span, format!("`{}` is not a variable of the pattern", name.text))
                    .with_related(written.span, "this is the pattern")
                    .with_hint(hint),
            );
        }
    }

    fn absent_variable_hint(&self, name: &Name, ty: &Type, written: &syntax::Pattern) -> String {
        let text = &name.text;
        let is_label = |link: &&syntax::Link| matches!(&link.labels[..], [Term::Word(word)] if word.text == *text);
        if let Some(link) = links(written).find(is_label) {
            let after_label = Span { start: link.labels[0].span().end, ..link.span };
            return format!(
                "here `{text}` is a label; to name the link, write `{text}:{}`",
                self.quote(after_label, "->")
            );
        }
        let others = place_names(written).chain(links(written).flat_map(|link| &link.name));
        if let Some(hint) = self.did_you_mean(text, others.map(|other| &*other.text)) {
            return hint;
        }
        let can_take_name =
            |link: &&syntax::Link| link.name.is_none() && link.all.is_none() && type_of_name(link) == *ty;
        match links(written).find(can_take_name) {
            Some(link) => format!("name a link with it, as in `{text}:{}`", self.quote(link.span, "->")),
            None if *ty == Type::Edge => format!("name a link with it, as in `{text}:->`"),
            None if *ty == Type::walk() => format!("name a repeated link with it, as in `{text}:+->`"),
            None => {
                format!("put it in a node's place, as in `{} -> {text}`", self.quote(written.chains[0].start.span, "a"))
            }
        }
    }

    fn pattern_conditions(&mut self, written: &'a syntax::Pattern, builder: &PatternBuilder<'a, '_>) -> Vec<Expr> {
        let Some(filter) = &written.filter else { return Vec::new() };
        let subjects = match builder.declared {
            [(_, only)] if self.program[*only].ty == Type::Edge => std::slice::from_ref(only),
            _ => &builder.nodes,
        };
        self.scoped(|checker| {
            checker.scopes.innermost().variables.extend(builder.own.iter().map(|&(name, own)| (&*name.text, own)));
            let context =
                Context { is_lenient: true, has_enclosing_graph: true, is_conditional: true, ..checker.context };
            checker.within(context, |checker| checker.filter(filter, subjects))
        })
    }
}

/// The type that a pattern gives a name, if that stands before a link's colon or in a node's place.
/// A pattern that is too large is not searched, and has an error of its own.
pub fn type_in_pattern(name: &Name, pattern: &syntax::Pattern) -> Option<Type> {
    if places(pattern).nth(limits::PATTERN_PLACES).is_some() {
        return None;
    }
    let link = links(pattern).find(|link| link.name.as_ref().is_some_and(|own| own.text == name.text));
    link.map(type_of_name).or_else(|| place_names(pattern).any(|place| place.text == name.text).then_some(Type::Node))
}

fn type_of_name(link: &syntax::Link) -> Type {
    if link.repeat.is_some() { Type::walk() } else { Type::Edge }
}

fn links(pattern: &syntax::Pattern) -> impl Iterator<Item = &syntax::Link> {
    pattern.chains.iter().flat_map(|chain| &chain.steps).map(|(link, _)| link)
}

fn place_names(pattern: &syntax::Pattern) -> impl Iterator<Item = &Name> {
    places(pattern).filter_map(|place| if let Some(Term::Word(name)) = &place.term { Some(name) } else { None })
}

fn places(pattern: &syntax::Pattern) -> impl Iterator<Item = &syntax::Place> {
    pattern.chains.iter().flat_map(|chain| [&chain.start].into_iter().chain(chain.steps.iter().map(|(_, place)| place)))
}

fn find(variables: &[DeclaredVariable], name: &Name) -> Option<VariableId> {
    variables.iter().find(|(own, _)| own.text == name.text).map(|&(_, variable)| variable)
}

fn add_once(variables: &mut Vec<VariableId>, variable: VariableId) {
    if !variables.contains(&variable) {
        variables.push(variable);
    }
}
