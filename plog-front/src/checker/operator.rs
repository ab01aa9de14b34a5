//! Checks the operators, and `a if c else b`.

use super::conversion::{is_date, widen};
use super::types::{ORDERED_TYPES, a};
use super::{Checker, unknown};
use crate::checked::{Arithmetic, Comparison, Expr, ExprKind, Literal, Type};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::{self, BinaryOperator, Operator, UnaryOperator};

/// An operand that has been checked, and the span of all of it.
pub type Operand = (Expr, Span);

impl<'a> Checker<'a> {
    pub(super) fn unary(&mut self, operator: Operator<UnaryOperator>, operand: &'a syntax::Expr) -> Expr {
        let span = operator.span;
        if operator.kind == UnaryOperator::Not {
            return Expr::new(ExprKind::Not(Box::new(self.expect(operand, &Type::Bool))), Type::Bool, span);
        }
        let whole = operand.span;
        let operand = self.value(operand);
        if !operand.ty.fits(&Type::Float) {
            let hint =
                (operand.ty == Type::Bool).then(|| format!("`!{}` turns true into false", self.quote(whole, "x")));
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
        let is_logical = matches!(operator.kind, BinaryOperator::And | BinaryOperator::Or);
        let check = |checker: &mut Self, operand: &'a syntax::Expr| {
            (if is_logical { checker.expect(operand, &Type::Bool) } else { checker.value(operand) }, operand.span)
        };
        let left = check(self, left);
        let short_circuits = is_logical || operator.kind == BinaryOperator::Fallback;
        let right =
            if short_circuits { self.conditionally(|checker| check(checker, right)) } else { check(self, right) };
        self.operation(operator, left, right)
    }

    /// `a if c else b`. An error in it is one of its condition, so that is where it points.
    pub(super) fn choice(&mut self, written: &'a syntax::Choice) -> Expr {
        let span = written.condition.span;
        let then = self.conditionally(|checker| checker.value(&written.then));
        let condition = self.expect(&written.condition, &Type::Bool);
        let otherwise = self.conditionally(|checker| checker.value(&written.otherwise));
        if then.ty == Type::Unknown || otherwise.ty == Type::Unknown {
            return unknown(span);
        }
        let Some(ty) = common_type(&then.ty, &otherwise.ty).cloned() else {
            let error = self.mismatch(&otherwise, written.otherwise.span, &then.ty);
            return self.reject(error.with_related(written.then.span, format!("the other side is {}", a(&then.ty))));
        };
        Expr::new(ExprKind::Choice(Box::new([condition, widen(then, &ty), widen(otherwise, &ty)])), ty, span)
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
        let general_hint = self.operator_hint(operator.kind, left, right);
        let (left, left_span) = left;
        let (right, right_span) = right;
        let hint = self
            .undeclared_property_hint(left, &right.ty)
            .or_else(|| self.undeclared_property_hint(right, &left.ty))
            .filter(|_| !matches!(operator.kind, BinaryOperator::Arithmetic(Arithmetic::Remainder)))
            .into_iter()
            .chain(general_hint);
        let message = format!("`{}` does not apply to {} and {}", operator.kind.symbol(), a(&left.ty), a(&right.ty));
        let mut error = Diagnostic::error(operator.span, message).with_hints(hint);
        if left.ty != right.ty && *left_span != operator.span {
            error = error.with_related(*left_span, left.ty.to_string()).with_related(*right_span, right.ty.to_string());
        }
        error
    }

    fn operator_hint(&self, operator: BinaryOperator, left: &Operand, right: &Operand) -> Option<String> {
        let find = |test: &dyn Fn(&Expr) -> bool| [left, right].into_iter().find(|(operand, _)| test(operand));
        let of_type = |ty: Type| find(&|operand| operand.ty == ty);
        let [left_text, right_text] = [left, right].map(|(_, span)| self.quote(*span, "x"));
        let symbol = operator.symbol();
        // The whole operation, with one operand passed to a function.
        let through = |function: &str, (_, converted): &Operand| match *converted == left.1 {
            true => format!("`{function}({left_text}) {symbol} {right_text}`"),
            false => format!("`{left_text} {symbol} {function}({right_text})`"),
        };
        let has_string = of_type(Type::String).is_some();
        Some(match operator {
            BinaryOperator::Arithmetic(Arithmetic::Add) if matches!(left.0.ty, Type::List(_)) => {
                format!("add an element with `append({right_text}, {left_text})`")
            }
            BinaryOperator::Arithmetic(Arithmetic::Add) if has_string => {
                format!(
                    "`+` joins only strings: write {}",
                    through("string", find(&|operand| operand.ty != Type::String)?)
                )
            }
            BinaryOperator::Arithmetic(Arithmetic::Remainder) if left.0.ty == Type::String => {
                format!("to fill in placeholders, call `format({left_text}, {right_text})`")
            }
            BinaryOperator::Arithmetic(Arithmetic::Remainder) if of_type(Type::Float).is_some() => {
                let [a, b] = [left, right].map(|(_, span)| self.as_operand(*span));
                format!("`%` takes ints; for floats, write `{a} - {b} * floor({a} / {b})`")
            }
            BinaryOperator::Compare(_) if is_nil(&right.0) && left.0.ty != right.0.ty => {
                format!("each type has its own NIL: write `{left_text} {symbol} NIL({})`", left.0.ty)
            }
            BinaryOperator::Compare(_)
                if matches!(left.0.kind, ExprKind::Compare(..)) && !left_text.starts_with('(') =>
            {
                let middle = self.quote(Span { start: left.0.span.end, ..left.1 }, "x").trim();
                format!("comparisons do not chain: write `{left_text} and {middle} {symbol} {right_text}`")
            }
            BinaryOperator::Compare(_)
                if let Some(date) = find(&is_date)
                    && of_type(Type::Int).is_some() =>
            {
                format!("a time is an int: write {}", through("time", date))
            }
            BinaryOperator::Compare(_)
                if let Some(node) = of_type(Type::Node)
                    && has_string =>
            {
                format!("to compare the node's name, write {}", through("name", node))
            }
            BinaryOperator::Compare(_)
                if let Some(edge) = of_type(Type::Edge)
                    && has_string =>
            {
                format!("to compare the edge's label, write {}", through("label", edge))
            }
            BinaryOperator::Compare(_) if !left.0.ty.is_comparable() => {
                "a heap can be compared only with NIL".to_owned()
            }
            BinaryOperator::Compare(_) if left.0.ty == right.0.ty => {
                self.no_order_hint(&left.0.ty, left.1).unwrap_or_else(|| ORDERED_TYPES.to_owned())
            }
            _ => return None,
        })
    }
}

/// The type that two values can both take.
fn common_type<'t>(one: &'t Type, other: &'t Type) -> Option<&'t Type> {
    if one.fits(other) { Some(other) } else { other.fits(one).then_some(one) }
}

/// The type that both operands take, if the operator applies to them.
fn operand_type(operator: BinaryOperator, left: &Expr, right: &Expr) -> Option<Type> {
    let ty = common_type(&left.ty, &right.ty)?;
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
