//! Declares and finds variables and properties, and explains a name that is not found.

use super::{Checker, GlobalProperty, Mention, unknown};
use crate::checked::{Expr, ExprKind, Property, PropertyId, PropertyKind, Type, Variable, VariableId, VariableKind};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::Name;

/// Why a name that the program declares is not in scope at some point.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OutOfScope {
    BlockEnded,
    OwnInitialiser,
    LaterGlobal,
    TopLevelGraph,
    LoopHeader,
    BoundPlace,
    PatternEnded,
    /// It has been reported as unknown, and once is enough.
    Reported,
}

impl OutOfScope {
    fn explanation(self) -> Option<&'static str> {
        Some(match self {
            OutOfScope::BlockEnded => "a variable ends with its block: declare it before that block",
            OutOfScope::OwnInitialiser => "a name is in scope only after its own initialiser",
            OutOfScope::LaterGlobal => "a global's initialiser can use only the globals before it",
            OutOfScope::TopLevelGraph => "a top-level graph sees no variables: add this to the graph in a function",
            OutOfScope::LoopHeader => "a loop's source and `limit` are evaluated once, before its variables exist",
            OutOfScope::BoundPlace => {
                "a place in brackets is evaluated once, before matching: compare in the pattern's `where` instead"
            }
            OutOfScope::PatternEnded => {
                "only the pattern's own `where`, before its `in`, sees it: use it there, or make it a loop variable"
            }
            OutOfScope::Reported => return None,
        })
    }
}

impl<'a> Checker<'a> {
    /// Makes a variable, without bringing it into scope.
    pub(super) fn new_variable(&mut self, name: &str, span: Span, ty: Type, kind: VariableKind) -> VariableId {
        let id = VariableId(self.program.variables.len());
        self.program.variables.push(Variable { name: name.to_owned(), span, ty, kind, assigned_before_read: false });
        self.mentions.push((span, Mention::Variable(id)));
        id
    }

    /// Makes a property, without bringing it into scope.
    pub(super) fn new_property(&mut self, name: &Name, ty: Type, kind: PropertyKind) -> PropertyId {
        let id = PropertyId(self.program.properties.len());
        self.program.properties.push(Property { name: name.text.clone(), span: name.span, ty, kind });
        self.mentions.push((name.span, Mention::Property(id)));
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
        if let Some(variable) = self.scopes.variable(&name.text) {
            return self.reference(variable, name.span);
        }
        let error = Diagnostic::error(name.span, format!("there is no variable `{}` here", name.text));
        let error = match self.out_of_scope.insert(&name.text, (name.span, OutOfScope::Reported)) {
            Some((_, OutOfScope::Reported)) => return unknown(name.span),
            Some((span, reason)) => {
                let is_matched = matches!(reason, OutOfScope::BoundPlace | OutOfScope::PatternEnded);
                let label = if is_matched { "it is a variable of this pattern" } else { "it is declared here" };
                error.with_related(span, label).with_hints(reason.explanation())
            }
            None => error.with_hints(self.variable_hint(&name.text)),
        };
        self.reject(error)
    }

    fn variable_hint(&self, name: &str) -> Option<String> {
        if self.functions.contains_key(name) {
            Some(format!("`{name}` is a function: call it with `{name}(...)`"))
        } else if self.scopes.property(name).is_some() || self.properties.contains_key(name) {
            Some(format!("`{name}` is a property: read it as `n.{name}`, or pass it as `.{name}`"))
        } else if self.pitfalls.is_node_name(name) {
            Some(format!("to get the node of that name in a graph `G`, write `G:({name})`"))
        } else if matches!(name, "null" | "nil" | "None" | "NULL") {
            Some("a missing value is NIL of some type, as in `NIL(node)`".to_owned())
        } else {
            self.did_you_mean(name, self.scopes.variable_names().chain(["true", "false", "INF"]))
        }
    }

    pub(super) fn reference(&mut self, variable: VariableId, span: Span) -> Expr {
        self.mentions.push((span, Mention::Variable(variable)));
        Expr::new(ExprKind::Variable(variable), self.program[variable].ty.clone(), span)
    }

    /// A property that is not declared is a global `int` one.
    pub(super) fn property(&mut self, name: &'a Name) -> PropertyId {
        let known = self.scopes.property(&name.text).or_else(|| Some(self.properties.get(&*name.text)?.id));
        self.mentions.extend(known.map(|id| (name.span, Mention::Property(id))));
        known.unwrap_or_else(|| {
            let id = self.new_property(name, Type::Int, PropertyKind::Global);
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
