//! Declares and finds variables and properties, and explains a name that is not found.

use super::{Checker, GlobalProperty, Mention, unknown};
use crate::checked::{
    Expr, ExprKind, GraphClass, Optional, Property, PropertyId, PropertyKind, Type, Variable, VariableId, VariableKind,
};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::{self, Name};

/// Why a name that the program declares is not in scope at some point.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OutOfScope {
    BlockEnded,
    OwnInitialiser,
    LaterGlobal,
    TopLevelGraph,
    LoopHeader,
    HeaderEnded,
    /// With the span of the grouping's keys.
    DroppedByGroup(Span),
    InsideAggregate,
    BoundPlace,
    PatternEnded,
    Step,
    StepEnded,
    /// It has been reported as unknown, and once is enough.
    Reported,
}

impl<'a> Checker<'a> {
    /// Makes a variable, without bringing it into scope.
    pub(super) fn new_variable(&mut self, name: &str, span: Span, ty: Type, kind: VariableKind) -> VariableId {
        let id = self.hidden_variable(name, span, ty);
        self.program.variables[id.0].kind = kind;
        self.program.variables[id.0].is_hidden = false;
        self.mentions.push((span, Mention::Variable(id)));
        id
    }

    /// Makes a variable of a type as it is written, without bringing it into scope.
    pub(super) fn typed_variable(
        &mut self,
        name: &Name,
        ty: Type,
        written: &syntax::Type,
        kind: VariableKind,
    ) -> VariableId {
        let id = self.new_variable(&name.text, name.span, ty, kind);
        self.program.variables[id.0].class = super::types::class_of(written);
        id
    }

    /// Checks `name = value`, and makes a variable of the value's type, without bringing it into scope.
    pub(super) fn definition(
        &mut self,
        name: &'a Name,
        value: &'a syntax::Expr,
        kind: VariableKind,
    ) -> (VariableId, Expr) {
        self.out_of_scope.entry(&name.text).or_insert((name.span, OutOfScope::OwnInitialiser));
        let value = self.value(value);
        (self.new_variable(&name.text, name.span, value.ty.clone(), kind), value)
    }

    /// Makes a bound variable that the program's text does not name.
    pub(super) fn hidden_variable(&mut self, name: &str, span: Span, ty: Type) -> VariableId {
        self.program.variables.push(Variable {
            name: name.to_owned(),
            span,
            ty,
            kind: VariableKind::Bound,
            is_hidden: true,
            assigned_before_read: false,
            class: GraphClass::default(),
            optional: Optional::default(),
        });
        VariableId(self.program.variables.len() - 1)
    }

    /// Makes a property, without bringing it into scope.
    pub(super) fn new_property(&mut self, name: &str, span: Span, ty: Type, kind: PropertyKind) -> PropertyId {
        let id = PropertyId(self.program.properties.len());
        self.program.properties.push(Property { name: name.to_owned(), span, ty, kind, is_time: false });
        self.mentions.push((span, Mention::Property(id)));
        id
    }

    pub(super) fn declare_variable(&mut self, name: &'a Name, variable: VariableId) {
        if let Some(earlier) = self.scopes.innermost().variables.insert(&name.text, variable) {
            self.report(declared_twice("variable", name, self.program[earlier].span));
        }
        self.note_out_of_scope(name, OutOfScope::BlockEnded);
    }

    pub(super) fn declare_property(&mut self, name: &'a Name, property: PropertyId) {
        if let Some(earlier) = self.scopes.innermost().properties.insert(&name.text, property) {
            self.report(declared_twice("property", name, self.program[earlier].span));
        }
    }

    /// Records what to say if, from now on, the name is used and not found.
    pub(super) fn note_out_of_scope(&mut self, name: &'a Name, reason: OutOfScope) {
        self.out_of_scope.insert(&name.text, (name.span, reason));
    }

    pub(super) fn variable(&mut self, name: &'a Name) -> Expr {
        self.note_variable_completion(name);
        if let Some(variable) = self.scopes.variable(&name.text) {
            return self.reference(variable, name.span);
        }
        let error = Diagnostic::error(name.span, format!("there is no variable `{}` here", name.text));
        match self.out_of_scope.insert(&name.text, (name.span, OutOfScope::Reported)) {
            Some((_, OutOfScope::Reported)) => {}
            Some((span, reason)) => {
                let is_matched = matches!(reason, OutOfScope::BoundPlace | OutOfScope::PatternEnded | OutOfScope::Step);
                let label = if is_matched { "it is a variable of this pattern" } else { "it is declared here" };
                self.report(error.with_related(span, label).with_hints(self.scope_hint(&name.text, reason)));
            }
            None => self.report_unknown(name, |checker| error.with_hints(checker.variable_hint(&name.text))),
        }
        unknown(name.span)
    }

    pub(super) fn note_variable_completion(&mut self, name: &Name) {
        self.note_completion(name, |checker| checker.scopes.variables().map(|(_, id)| Mention::Variable(id)).collect());
    }

    fn scope_hint(&self, name: &str, reason: OutOfScope) -> Option<String> {
        let hint = match reason {
            OutOfScope::BlockEnded => "a variable ends with its block: declare it before that block",
            OutOfScope::OwnInitialiser => "a name is in scope only after its own initialiser",
            OutOfScope::LaterGlobal => "a global's initialiser can use only the globals before it",
            OutOfScope::TopLevelGraph => "a top-level graph sees no variables: add this to the graph in a function",
            OutOfScope::LoopHeader => "a loop's source, `skip` and `limit` are evaluated before its variables exist",
            OutOfScope::HeaderEnded => "a header's variable ends with its loop, list or aggregate",
            OutOfScope::DroppedByGroup(keys) => {
                let keys = self.quote(keys, "...");
                return Some(format!(
                    "`group by` leaves only its keys and the names of `with`: make it a key, with `group by {keys}, {name}`, \
                     or aggregate it in the `with`, as `first({name})` and `collect({name})` do"
                ));
            }
            OutOfScope::InsideAggregate => {
                "an aggregate sees the rows before grouping, and not the names of `with`: use this one outside the call"
            }
            OutOfScope::BoundPlace => {
                "a place in brackets is evaluated once, before matching: compare in the pattern's `where` instead"
            }
            OutOfScope::PatternEnded => {
                "only the pattern's own `where`, before its `in`, sees it: use it there, or make it a loop variable"
            }
            OutOfScope::Step => {
                return Some(format!(
                    "a step sees only its own names and what is outside the pattern: bind `{name}` first, in a `for` of its own"
                ));
            }
            OutOfScope::StepEnded => {
                "only the step's square brackets see it: name the walk, and go over that list of edges"
            }
            OutOfScope::Reported => return None,
        };
        Some(hint.to_owned())
    }

    fn variable_hint(&self, name: &str) -> Option<String> {
        if self.functions.contains_key(name) {
            Some(format!("`{name}` is a function: call it with `{name}(...)`"))
        } else if self.records.contains_key(name) {
            Some(format!("`{name}` is a record: make one with `{name}(...)`"))
        } else if self.kinds.contains_key(name) || self.named_nodes.contains_key(name) {
            Some(format!("`{name}` is a kind of node: ask for it in a pattern, as in `n:{name}`"))
        } else if self.scopes.property(name).is_some() || self.properties.contains_key(name) {
            let owner = self.element_in_scope();
            Some(format!("`{name}` is a property: read it as `{owner}.{name}`, or pass it as `.{name}`"))
        } else if self.pitfalls.is_node_name(name) {
            Some(format!("to get the node of that name, write `{}:({name})`", self.graph_in_scope()))
        } else if matches!(name, "null" | "nil" | "None" | "NULL") {
            Some("a missing value is NIL of some type, as in `NIL(node)`".to_owned())
        } else {
            self.did_you_mean(name, self.scopes.variables().map(|(name, _)| name).chain(["true", "false", "INF"]))
        }
    }

    /// A variable's value, where the program names it.
    pub(super) fn reference(&mut self, variable: VariableId, span: Span) -> Expr {
        self.mentions.push((span, Mention::Variable(variable)));
        self.read(variable, span)
    }

    /// A variable's value.
    pub(super) fn read(&self, variable: VariableId, span: Span) -> Expr {
        Expr::new(ExprKind::Variable(variable), self.program[variable].ty.clone(), span)
    }

    /// A property that is not declared is a global `int` one.
    pub(super) fn property(&mut self, name: &'a Name) -> PropertyId {
        self.note_completion(name, |checker| checker.scopes.properties().map(Mention::Property).collect());
        let known = self.scopes.property(&name.text).or_else(|| Some(self.properties.get(&*name.text)?.id));
        self.mentions.extend(known.map(|id| (name.span, Mention::Property(id))));
        known.unwrap_or_else(|| {
            let ty = if self.may_be_unparsed(&name.text) { Type::Unknown } else { Type::Int };
            let id = self.new_property(&name.text, name.span, ty, PropertyKind::Global);
            self.properties.insert(&name.text, GlobalProperty { id, is_declared: false });
            id
        })
    }

    /// The fix, if a property that was never declared is wanted to hold something other than ints.
    pub(super) fn declaration_hint(&self, property: PropertyId, wanted: &Type) -> Option<String> {
        let name = &self.program[property].name;
        self.properties.get(&**name).filter(|global| global.id == property && !global.is_declared)?;
        if *wanted == Type::Int || !super::types::is_property_type(wanted) {
            return None;
        }
        let declared = self.properties.iter().filter(|(_, global)| global.is_declared).map(|(&name, _)| name);
        let fix = self.did_you_mean(name, declared);
        let fix = fix.unwrap_or_else(|| format!("add `prop {wanted} {name};` at the top level"));
        Some(format!("the property `{name}` is not declared, so it holds ints: {fix}"))
    }
}

/// The error points at whichever of the two is written later.
pub fn declared_twice(what: &str, name: &Name, other: Span) -> Diagnostic {
    Diagnostic::error(name.span.max(other), format!("the {what} `{}` is declared twice", name.text))
        .with_related(name.span.min(other), "it is first declared here")
}
