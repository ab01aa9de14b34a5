//! Checks written types, and converts values to the types that are expected of them.

use super::{Checker, Mention, unknown};
use crate::checked::{Expr, ExprKind, Literal, Type};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;
use crate::syntax::{self, TypeKind};

impl<'a> Checker<'a> {
    /// A type with an error anywhere in it is unknown as a whole.
    pub(super) fn ty(&mut self, written: &syntax::Type) -> Type {
        self.valid_type(written).filter(|ty| self.is_shallow_enough(ty, written.span)).map_or(Type::Unknown, |ty| *ty)
    }

    pub(super) fn is_shallow_enough(&mut self, ty: &Type, span: Span) -> bool {
        let describe = |limit| format!("this has collections inside one another more than {limit} deep");
        self.is_within(
            depth_of(ty),
            limits::TYPE_DEPTH,
            span,
            describe,
            "keep the inner ones in one list, and store their positions",
        )
    }

    fn valid_type(&mut self, written: &syntax::Type) -> Option<Box<Type>> {
        Some(Box::new(match &written.kind {
            TypeKind::Int => Type::Int,
            TypeKind::Float => Type::Float,
            TypeKind::Bool => Type::Bool,
            TypeKind::String => Type::String,
            TypeKind::Node(filter) => {
                filter.iter().for_each(|name| self.require_named_node(name));
                Type::Node
            }
            TypeKind::Edge => Type::Edge,
            TypeKind::Graph => Type::Graph,
            TypeKind::List(element) => Type::List(self.valid_type(element)?),
            TypeKind::Queue(element) => Type::Queue(self.valid_type(element)?),
            TypeKind::Set(element) => Type::Set(self.key_type(element, "a set's element")?),
            TypeKind::Map(key, value) => Type::Map(self.key_type(key, "a map's key")?, self.valid_type(value)?),
            TypeKind::Heap(item, priority) => Type::Heap(
                self.key_type(item, "a heap's item")?,
                self.type_for(priority, "a heap's priority", Type::is_number, "`int` or `float`")?,
            ),
        }))
    }

    fn key_type(&mut self, written: &syntax::Type, role: &str) -> Option<Box<Type>> {
        let is_key = |ty: &Type| matches!(ty, Type::Int | Type::Bool | Type::String | Type::Node | Type::Edge);
        self.type_for(written, role, is_key, "`int`, `bool`, `string`, `node` or `edge`")
    }

    pub(super) fn property_type(&mut self, written: &syntax::Type) -> Type {
        let choices = "`int`, `float`, `bool`, `string`, `node` or `edge`";
        self.type_for(written, "a property", is_property_type, choices).map_or(Type::Unknown, |ty| *ty)
    }

    fn type_for(
        &mut self,
        written: &syntax::Type,
        role: &str,
        is_allowed: fn(&Type) -> bool,
        choices: &str,
    ) -> Option<Box<Type>> {
        let ty = self.valid_type(written)?;
        if !is_allowed(&ty) {
            let error = Diagnostic::error(written.span, format!("{role} cannot be {}", a(&ty)));
            self.report(error.with_hint(format!("it can be {choices}")));
            return None;
        }
        Some(ty)
    }

    fn require_named_node(&mut self, name: &syntax::Name) {
        if let Some(named) = self.named_nodes.get(&*name.text) {
            self.mentions.push((name.span, Mention::of_named_node(named.definition)));
        } else {
            let hint = self.did_you_mean(&name.text, self.named_nodes.keys().copied()).unwrap_or_else(|| {
                format!("declare it at the top level, as in `node {} = x in x has-> y;`", name.text)
            });
            self.report(
                Diagnostic::error(name.span, format!("there is no named node `{}`", name.text)).with_hint(hint),
            );
        }
    }

    /// Checks an expression that must have a type.
    pub(super) fn expect(&mut self, written: &'a syntax::Expr, wanted: &Type) -> Expr {
        self.expect_with(written, wanted, |_, _, error| error)
    }

    /// As [`Checker::expect`]. If the type is wrong, `explain` gets the value and can add to the error.
    pub(super) fn expect_with(
        &mut self,
        written: &'a syntax::Expr,
        wanted: &Type,
        explain: impl FnOnce(&Self, &Expr, Diagnostic) -> Diagnostic,
    ) -> Expr {
        let value = self.value(written);
        if value.ty.fits(wanted) {
            return widen(value, wanted);
        }
        let error = explain(self, &value, self.mismatch(&value, written.span, wanted));
        self.reject(error)
    }

    /// Converts a value that has been checked. `span` is the whole of it.
    pub(super) fn convert(&mut self, value: Expr, span: Span, wanted: &Type) -> Expr {
        if value.ty.fits(wanted) {
            return widen(value, wanted);
        }
        self.report(self.mismatch(&value, span, wanted));
        unknown(span)
    }

    pub(super) fn mismatch(&self, value: &Expr, span: Span, wanted: &Type) -> Diagnostic {
        let hint = self.undeclared_property_hint(value, wanted).or_else(|| conversion_hint(value, wanted));
        Diagnostic::error(span, format!("expected {}, found {}", a(wanted), a(&value.ty))).with_hints(hint)
    }

    /// The fix, if the value is an `int` only because it reads a property that was never declared.
    pub(super) fn undeclared_property_hint(&self, value: &Expr, wanted: &Type) -> Option<String> {
        let ExprKind::Property(_, property) = value.kind else { return None };
        self.declaration_hint(property, wanted)
    }
}

fn depth_of(ty: &Type) -> usize {
    match ty {
        Type::List(inner) | Type::Queue(inner) | Type::Map(_, inner) => 1 + depth_of(inner),
        _ => usize::from(ty.is_collection()),
    }
}

fn conversion_hint(value: &Expr, wanted: &Type) -> Option<String> {
    Some(match (&value.ty, wanted) {
        (_, _) if matches!(value.kind, ExprKind::Literal(Literal::Nil)) => format!("write `NIL({wanted})`"),
        (Type::Float, Type::Int) => "a float never becomes an int by itself: `int(x)` truncates it".to_owned(),
        (Type::String, Type::Int | Type::Float) => format!("`{wanted}(x)` reads a number from a string"),
        (Type::Bool, Type::Int) => "`int(x)` gives 1 for true and 0 for false".to_owned(),
        (Type::Int | Type::Float, Type::Bool) => "compare it with something, as in `x != 0`".to_owned(),
        (Type::Node | Type::Edge, Type::Bool) => format!("to see whether it is there, write `x != NIL({})`", value.ty),
        (found, Type::Bool) if found.is_collection() => "to see whether it has elements, write `length(x) > 0`".into(),
        (Type::Node, Type::String) => "`name(x)` gives a node's name".to_owned(),
        (Type::Int | Type::Float | Type::Bool, Type::String) => "`string(x)` gives its text".to_owned(),
        (Type::String, Type::Node) => "`G:(x)` finds the node of that name in the graph `G`".to_owned(),
        (Type::List(found), Type::List(wanted)) if found.fits(wanted) && matches!(value.kind, ExprKind::List(_)) => {
            format!("give the list its type: `list {wanted} [...]`")
        }
        (Type::List(_), Type::Set(_) | Type::Queue(_)) => {
            "brackets always make a list: declare it with no initialiser, then `append` to it".to_owned()
        }
        _ => return None,
    })
}

pub fn is_property_type(ty: &Type) -> bool {
    ty.is_scalar() || matches!(ty, Type::Node | Type::Edge)
}

/// Writes out the widening of an `int`, where a `float` is wanted.
pub fn widen(value: Expr, wanted: &Type) -> Expr {
    match (&value.ty, wanted) {
        (Type::Int, Type::Float) => value.widened(),
        _ => value,
    }
}

/// A type with its article, for a message: "an `int`", "a `node list`".
pub fn a(ty: &Type) -> String {
    let name = ty.to_string();
    format!("{} `{name}`", if name.starts_with(['e', 'i']) { "an" } else { "a" })
}
