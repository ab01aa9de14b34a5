//! Emits the operators: arithmetic, comparison, logic and `??`.

use plog_front::checked::{Arithmetic, Comparison, Expr, ExprKind, Literal, Type};
use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::code::{Code, Precedence};
use super::operands::{Operands, Order, Outcome};
use super::value::{Form, Timing, Value};

/// An operator's code, and whether it is a `Result`.
pub(super) enum Computed {
    Always(Code),
    Checked(Code),
}

/// `left operator right`, on two ints, two floats or two strings.
pub(super) fn compute(operator: Arithmetic, left: &Value, right: &Value) -> Computed {
    let (function, symbol, precedence) = match operator {
        Arithmetic::Add => (quote!(add), quote!(+), Precedence::Sum),
        Arithmetic::Subtract => (quote!(subtract), quote!(-), Precedence::Sum),
        Arithmetic::Multiply => (quote!(multiply), quote!(*), Precedence::Product),
        Arithmetic::Divide => (quote!(divide), quote!(/), Precedence::Product),
        Arithmetic::Remainder => (quote!(remainder), quote!(%), Precedence::Product),
    };
    let (a, b) = (&left.code, &right.code);
    match left.ty {
        Type::Float => Computed::Always(a.clone().binary(symbol, precedence, b)),
        Type::Int => Computed::Checked(Code::atom(quote!(int::#function(#a, #b)))),
        _ => {
            let (head, tail) = (left.owned(), right.borrowed());
            Computed::Checked(Code::atom(quote!(string::concatenate(#head, #tail))))
        }
    }
}

impl Emitter<'_> {
    pub(super) fn negate(&mut self, whole: &Expr, operand: &Expr) -> Outcome {
        let operand = self.expression(operand).code;
        Outcome::stored(match whole.ty {
            // Rust warns about `--x`.
            Type::Float => Code::atom(operand.at_least(Precedence::Postfix)).prefixed(quote!(-)),
            _ => self.fallible(Code::atom(quote!(int::negate(#operand))), whole),
        })
    }

    pub(super) fn arithmetic(&mut self, whole: &Expr, operator: Arithmetic, left: &Expr, right: &Expr) -> Outcome {
        let Operands { before, values } = self.operands([left, right], Order::Written);
        self.outcome(whole, compute(operator, &values[0], &values[1]), false).after(before)
    }

    pub(super) fn logic(
        &mut self,
        left: &Expr,
        operator: TokenStream,
        precedence: Precedence,
        right: &Expr,
    ) -> Outcome {
        let (left, right) = (self.condition(left), self.condition(right));
        Outcome::bare(left.binary(operator, precedence, &right))
    }

    pub(super) fn compare(&mut self, whole: &Expr, comparison: Comparison, left: &Expr, right: &Expr) -> Outcome {
        let (function, symbol) = match comparison {
            Comparison::Equal => return self.equality(true, left, right),
            Comparison::NotEqual => return self.equality(false, left, right),
            Comparison::Less => (quote!(less), quote!(<)),
            Comparison::LessOrEqual => (quote!(at_most), quote!(<=)),
            Comparison::Greater => (quote!(greater), quote!(>)),
            Comparison::GreaterOrEqual => (quote!(at_least), quote!(>=)),
        };
        let Operands { before, values } = self.operands([left, right], Order::Written);
        let (a, b) = (values[0].borrowed(), values[1].borrowed());
        let code = if values.iter().all(|value| value.never_nil) {
            values[0].dereferenced().binary(symbol, Precedence::Comparison, &values[1].dereferenced())
        } else if self.analysis.conditions.contains(whole) {
            Code::atom(quote!(lenient::#function(#a, #b)))
        } else {
            self.or_fail(Code::atom(quote!(order::#function(#a, #b))), whole.span)
        };
        Outcome::bare(code).after(before)
    }

    fn equality(&mut self, equal: bool, left: &Expr, right: &Expr) -> Outcome {
        let is_nil = |side: &Expr| matches!(side.kind, ExprKind::Literal(Literal::Nil));
        let signed = |test: Code| if equal { test } else { test.prefixed(quote!(!)) };
        if is_nil(left) || is_nil(right) {
            let other = self.expression(if is_nil(left) { right } else { left });
            return Outcome::bare(match other.bare {
                true => {
                    let other = other.borrowed();
                    Code::atom(!equal).after(quote!(_ = #other;))
                }
                false => signed(other.receiver().then(quote!(.is_nil()))),
            });
        }
        // A collection is compared as it is once both sides have been evaluated.
        let Operands { before, values } =
            self.operands([left, right], if left.ty.is_collection() { Order::Any } else { Order::Written });
        let (a, b) = (&values[0], &values[1]);
        let symbol = if equal { quote!(==) } else { quote!(!=) };
        let by_operator = |a: Code, b: Code| a.binary(symbol, Precedence::Comparison, &b);
        let by_method = |method: TokenStream, a: &Value, b: &Value| {
            let b = b.borrowed();
            signed(a.receiver().then(quote!(.#method(#b))))
        };
        let code = match &left.ty {
            Type::Bool if a.bare != b.bare => by_operator(a.stored(), b.stored()),
            Type::String if b.form == Form::Text => by_operator(a.dereferenced(), b.code.clone()),
            Type::Float if !a.never_nil && !b.never_nil => by_method(quote!(same), a, b),
            ty if ty.is_collection() => match (a.bare, b.bare) {
                (false, true) => by_method(quote!(holds), a, b),
                (true, false) => by_method(quote!(holds), b, a),
                _ => by_method(quote!(same), a, b),
            },
            _ => by_operator(a.dereferenced(), b.dereferenced()),
        };
        Outcome::bare(code).after(before)
    }

    /// `value ?? fallback`. The `match` leaves the fallback unevaluated unless it is needed.
    pub(super) fn fallback(&mut self, value: &Expr, fallback: &Expr) -> Outcome {
        let (value, fallback) = (self.expression(value).stored(), self.expression(fallback));
        let other = fallback.stored();
        if fallback.timing > Timing::Stable {
            let first = self.names.local("first");
            return Outcome::stored(Code::block(
                quote!(match #value { #first if !#first.is_nil() => #first, _ => #other }),
            ));
        }
        if fallback.ty == Type::Bool && fallback.bare {
            let other = fallback.code;
            return Outcome::bare(value.then(quote!(.unwrap_or(#other))));
        }
        Outcome::stored(value.then(quote!(.if_nil(#other))))
    }
}
