//! Checks unary and binary operators.

use super::types::{a, widen};
use super::{Checker, unknown};
use crate::checked::{Arithmetic, Comparison, Expr, ExprKind, Literal, Type};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::{self, BinaryOperator, Operator, UnaryOperator};

/// An operand that has been checked, and the span of all of it.
type Operand = (Expr, Span);

impl<'a> Checker<'a> {
    pub(super) fn unary(&mut self, operator: Operator<UnaryOperator>, operand: &'a syntax::Expr) -> Expr {
        let span = operator.span;
        if operator.kind == UnaryOperator::Not {
            return Expr::new(ExprKind::Not(Box::new(self.expect(operand, &Type::Bool))), Type::Bool, span);
        }
        let operand = self.value(operand);
        if !operand.ty.fits(&Type::Float) {
            let hint = (operand.ty == Type::Bool).then_some("`!` turns true into false");
            return self.reject(Diagnostic::error(span, format!("cannot negate {}", a(&operand.ty))).with_hints(hint));
        }
        let ty = operand.ty.clone();
        Expr::new(ExprKind::Negate(Box::new(operand)), ty, span)
    }

    pub(super) fn binary(
        &mut self,
        operator: Operator<BinaryOperator>,
        left: &'a syntax::Expr,
        right: &'a syntax::Expr,
    ) -> Expr {
        let [left, right] = [left, right].map(|operand| match operator.kind {
            BinaryOperator::And | BinaryOperator::Or => (self.expect(operand, &Type::Bool), operand.span),
            _ => (self.value(operand), operand.span),
        });
        self.operation(operator, left, right)
    }

    pub(super) fn operation(&mut self, operator: Operator<BinaryOperator>, left: Operand, right: Operand) -> Expr {
        if left.0.ty == Type::Unknown || right.0.ty == Type::Unknown {
            return unknown(operator.span);
        }
        let Some(operands) = operand_type(operator.kind, &left.0, &right.0) else {
            return self.reject(self.does_not_apply(operator, &left, &right));
        };
        let [left, right] = [left, right].map(|(operand, _)| Box::new(widen(operand, &operands)));
        let (kind, ty) = match operator.kind {
            BinaryOperator::Arithmetic(arithmetic) => (ExprKind::Arithmetic(arithmetic, left, right), operands),
            BinaryOperator::Compare(comparison) => (ExprKind::Compare(comparison, left, right), Type::Bool),
            BinaryOperator::And => (ExprKind::And(left, right), operands),
            BinaryOperator::Or => (ExprKind::Or(left, right), operands),
            BinaryOperator::Fallback => (ExprKind::Fallback(left, right), operands),
        };
        Expr::new(kind, ty, operator.span)
    }

    fn does_not_apply(&self, operator: Operator<BinaryOperator>, left: &Operand, right: &Operand) -> Diagnostic {
        let (left, left_span) = left;
        let (right, right_span) = right;
        let hint = self
            .undeclared_property_hint(left, &right.ty)
            .or_else(|| self.undeclared_property_hint(right, &left.ty))
            .filter(|_| !matches!(operator.kind, BinaryOperator::Arithmetic(Arithmetic::Remainder)))
            .into_iter()
            .chain(operator_hint(operator.kind, left, right));
        let message = format!("`{}` does not apply to {} and {}", operator.kind.symbol(), a(&left.ty), a(&right.ty));
        let mut error = Diagnostic::error(operator.span, message).with_hints(hint);
        if left.ty != right.ty && *left_span != operator.span {
            error = error.with_related(*left_span, left.ty.to_string()).with_related(*right_span, right.ty.to_string());
        }
        error
    }
}

/// The type that both operands take, if the operator applies to them.
fn operand_type(operator: BinaryOperator, left: &Expr, right: &Expr) -> Option<Type> {
    let ty = if left.ty.fits(&right.ty) { &right.ty } else { Some(&left.ty).filter(|ty| right.ty.fits(ty))? };
    let applies = match operator {
        BinaryOperator::Arithmetic(Arithmetic::Add) => ty.is_number() || *ty == Type::String,
        BinaryOperator::Arithmetic(Arithmetic::Remainder) => *ty == Type::Int,
        BinaryOperator::Arithmetic(_) => ty.is_number(),
        BinaryOperator::Compare(Comparison::Equal | Comparison::NotEqual) => {
            ty.is_comparable() || is_nil(left) || is_nil(right)
        }
        BinaryOperator::Compare(_) => ty.is_ordered(),
        BinaryOperator::And | BinaryOperator::Or | BinaryOperator::Fallback => true,
    };
    applies.then(|| ty.clone())
}

fn is_nil(operand: &Expr) -> bool {
    matches!(operand.kind, ExprKind::Literal(Literal::Nil))
}

fn operator_hint(operator: BinaryOperator, left: &Expr, right: &Expr) -> Option<String> {
    let has = |ty: Type| left.ty == ty || right.ty == ty;
    let hint = match operator {
        BinaryOperator::Arithmetic(Arithmetic::Add) if has(Type::String) => {
            "`+` joins only strings: `string(x)` gives the text of the other value"
        }
        BinaryOperator::Arithmetic(Arithmetic::Add) if matches!(left.ty, Type::List(_)) => {
            "add an element with `append(value, items)`"
        }
        BinaryOperator::Arithmetic(Arithmetic::Remainder) if left.ty == Type::String => {
            "to fill in placeholders, call `format(\"...\", value)`"
        }
        BinaryOperator::Arithmetic(Arithmetic::Remainder) if has(Type::Float) => {
            "`%` takes ints; for floats, write `a - b * floor(a / b)`"
        }
        BinaryOperator::Compare(_) if is_nil(right) && left.ty != right.ty => {
            return Some(format!("each type has its own NIL: write `NIL({})`", left.ty));
        }
        BinaryOperator::Compare(_) if matches!(left.kind, ExprKind::Compare(..)) => {
            "comparisons do not chain: write `a < b and b < c`"
        }
        BinaryOperator::Compare(_) if has(Type::Node) && has(Type::String) => "`name(n)` gives a node's name",
        BinaryOperator::Compare(_) if has(Type::Edge) && has(Type::String) => "`label(e)` gives an edge's label",
        BinaryOperator::Compare(_) if !left.ty.is_comparable() => "a heap can be compared only with NIL",
        BinaryOperator::Compare(_) if left.ty == right.ty => "only ints, floats, strings and nodes have an order",
        _ => return None,
    };
    Some(hint.to_owned())
}
