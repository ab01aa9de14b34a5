//! Converts values to the types that are expected of them, or says how the programmer could.

use super::types::a;
use super::{Checker, unknown};
use crate::checked::{Expr, ExprKind, Literal, Type};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax;

impl<'a> Checker<'a> {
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
        let hint = self.undeclared_property_hint(value, wanted).or_else(|| self.conversion_hint(value, span, wanted));
        Diagnostic::error(span, format!("expected {}, found {}", a(wanted), a(&value.ty))).with_hints(hint)
    }

    /// The fix, if the value is an `int` only because it reads a property that was never declared.
    pub(super) fn undeclared_property_hint(&self, value: &Expr, wanted: &Type) -> Option<String> {
        let ExprKind::Property(_, property) = value.kind else { return None };
        self.declaration_hint(property, wanted)
    }

    /// How to make a value of the wanted type from this one. `span` is all of it.
    pub(super) fn conversion_hint(&self, value: &Expr, span: Span, wanted: &Type) -> Option<String> {
        let text = self.quote(span, "x");
        let operand = self.as_operand(span);
        Some(match (&value.ty, wanted) {
            (_, _) if matches!(value.kind, ExprKind::Literal(Literal::Nil)) => format!("write `NIL({wanted})`"),
            (Type::Float, Type::Int) => format!("a float never becomes an int by itself: `int({text})` truncates it"),
            (Type::String, Type::Int) if is_date(value) => format!("`time({text})` reads a time from a string"),
            (Type::String, Type::Int | Type::Float) => format!("`{wanted}({text})` reads a number from a string"),
            (Type::Bool, Type::Int) => format!("`int({text})` gives 1 for true and 0 for false"),
            (Type::Int | Type::Float, Type::Bool) => format!("compare it with something, as in `{text} != 0`"),
            (Type::Node | Type::Edge | Type::Record(_), Type::Bool) => {
                format!("to see whether it is there, write `{operand} != NIL({})`", value.ty)
            }
            (found, Type::Bool) if found.is_collection() => {
                format!("to see whether it has elements, write `length({text}) > 0`")
            }
            (Type::Node, Type::String) => format!("`name({text})` gives a node's name"),
            (Type::Int | Type::Float | Type::Bool, Type::String) => format!("`string({text})` gives its text"),
            (Type::String, Type::Node) => {
                format!("`{}:({})` finds the node of that name", self.graph_in_scope(), self.as_place(span))
            }
            (Type::List(found), Type::List(wanted)) if found.fits(wanted) => match value.kind {
                ExprKind::List(_) => format!("give the list its type: `list {wanted} {}`", self.quote(span, "[...]")),
                _ => format!("convert its elements: `[{wanted}(each) for each in {text}]`"),
            },
            (Type::List(_), Type::Set(_) | Type::Queue(_)) => {
                "brackets always make a list: declare it with no initialiser, then `append` to it".to_owned()
            }
            (Type::Record(record), _) => {
                let field = record.fields.iter().find(|field| field.ty == *wanted)?;
                format!("its field `{operand}.{}` is {}", field.name, a(wanted))
            }
            _ => return None,
        })
    }
}

/// Writes out the widening of an `int`, where a `float` is wanted.
pub fn widen(value: Expr, wanted: &Type) -> Expr {
    match (&value.ty, wanted) {
        (Type::Int, Type::Float) => value.widened(),
        _ => value,
    }
}

/// Whether a value is a string literal that starts like `2012-01-03`.
pub fn is_date(value: &Expr) -> bool {
    let ExprKind::Literal(Literal::String(text)) = &value.kind else { return false };
    matches!(text.as_bytes(), [b'0'..=b'9', _, _, _, b'-', _, _, b'-', ..])
}
