//! Translates StateMap's expressions.

use plog_front::checked::Type as Plog;
use plog_front::syntax::{BinaryOperator, Name, Operator, UnaryOperator};

use super::builtins::{self, Builtin};
use super::syntax::{Dfa, Expr, ExprKind, FLOAT, INT, STRING, Type, Variable};
use super::translation::{Run, plog_type};
use super::typing::common_type;
use crate::common::Value;
use crate::common::operators::{DIVIDE, REMAINDER, is_equality};

impl Run<'_, '_> {
    pub(super) fn variable(&self, Variable { name, ty }: &Variable) -> Value {
        Value::variable(&self.rename(name), plog_type(ty.get()), name.span).assume_constant()
    }

    pub(super) fn converted(&self, expression: &Expr, wanted: Type) -> Value {
        let value = || self.build.number(self.expression(expression));
        match (expression.ty.get(), wanted) {
            (Type::End, _) => Value::nil(plog_type(wanted), expression.span),
            (INT, FLOAT) => self.build.call("float", [value()], Plog::Float, expression.span),
            _ => value(),
        }
    }

    pub(super) fn condition(&self, expression: &Expr) -> Value {
        let build = self.build;
        let span = expression.span;
        let value = self.expression(expression);
        build.truth(match expression.ty.get() {
            Type::Void => Value::bool(true, span).after(value.discard()),
            Type::Stack(_) => build.call("length", [value], Plog::Int, span),
            ty if self.may_be_eos(expression) => {
                build.binary(BinaryOperator::Fallback, value, Value::empty(&plog_type(ty), span), span)
            }
            _ => value,
        })
    }

    /// As `print` spells it, once it has this type.
    pub(super) fn spelt(&self, expression: &Expr, ty: Type) -> Value {
        let value = self.converted(expression, ty);
        let span = expression.span;
        match self.may_be_eos(expression) {
            true => self.build.call(&format!("spell_{}", plog_type(ty)), [value], Plog::String, span),
            false if ty == STRING => value,
            false => self.build.call("string", [value], Plog::String, span),
        }
    }

    pub(super) fn arguments(&self, dfa: &Dfa, arguments: &[Expr]) -> Vec<Value> {
        arguments.iter().zip(&dfa.parameters).map(|(argument, (ty, _))| self.converted(argument, *ty)).collect()
    }

    pub(super) fn expression(&self, expression: &Expr) -> Value {
        let build = self.build;
        let span = expression.span;
        let ty = expression.ty.get();
        match &expression.kind {
            ExprKind::Int(value) => Value::int(*value, span),
            ExprKind::Float(value) => Value::float(*value, span),
            ExprKind::String(text) => Value::string(text, span),
            ExprKind::End => Value::nil(Plog::Int, span),
            ExprKind::Variable(variable) => self.variable(variable),
            ExprKind::Negate(operand) => build.unary(UnaryOperator::Negate, self.known(operand, ty), span),
            ExprKind::Not(operand) => build.unary(UnaryOperator::Not, self.condition(operand), span),
            ExprKind::Binary(operator, left, right) => self.binary(*operator, left, right),
            ExprKind::Push(stack, item) => {
                let (before, item) = build.spill(self.converted(item, ty)).split();
                item.clone()
                    .after([before, build.call_statement("append", [item, self.variable(stack)], span)].concat())
            }
            ExprKind::Top(stack, method) => build.call(method, [self.variable(stack)], plog_type(ty), span),
            ExprKind::Call(name, arguments) => self.call(name, arguments),
        }
    }

    fn binary(&self, Operator { kind, span }: Operator<BinaryOperator>, left: &Expr, right: &Expr) -> Value {
        let build = self.build;
        if matches!(kind, BinaryOperator::And | BinaryOperator::Or) {
            return build.binary(kind, self.condition(left), self.condition(right), span);
        }
        let ty = common_type(left.ty.get(), right.ty.get()).unwrap_or(INT);
        let [first, mut second] = [left, right].map(|operand| self.converted(operand, ty));
        if is_equality(kind) {
            return build.binary(kind, first, second, span);
        }
        // Both operands are evaluated before either is refused.
        if self.may_be_eos(left) && has_call(right) {
            second = build.spill(second);
        }
        let (mut before, [mut first, second]) = build.in_order([first, second]);
        if ty == STRING && matches!(left.kind, ExprKind::Variable(_)) && self.may_be_eos(left) {
            // The variable is not wrapped in a call, so that PLOG can carry out `a = a + b` in place.
            before.extend(self.checked_for_eos(first.clone(), left).discard());
        } else {
            first = self.checked_for_eos(first, left);
        }
        let operands = [first, self.checked_for_eos(second, right)];
        let plain = |[first, second]: [Value; 2]| build.binary(kind, first, second, span);
        let value = match (kind, ty) {
            (BinaryOperator::Compare(_), _) => plain(operands),
            (_, INT) if kind == DIVIDE.1 => build.call("divide_down", operands, Plog::Int, span),
            _ if kind == REMAINDER.1 => {
                build.call(&format!("{}_remainder", plog_type(ty)), operands, plog_type(ty), span)
            }
            (_, FLOAT) => build.call("finite", [plain(operands)], Plog::Float, span),
            _ => plain(operands),
        };
        value.after(before)
    }

    fn call(&self, Name { text, span }: &Name, arguments: &[Expr]) -> Value {
        let build = self.build;
        let span = *span;
        let Some(builtin) = builtins::named(text) else {
            let dfa = self.translator.analysis.automata[&**text];
            return self.translator.call(dfa, self.arguments(dfa, arguments), span);
        };
        let or_nothing = |value: Option<Value>| value.unwrap_or_else(|| Value::string("", span));
        match builtin {
            Builtin::Print => {
                let text = or_nothing(arguments.first().map(|value| self.spelt(value, value.ty.get())));
                build.call("print", [Value::string("%s\n", span), text], Plog::Void, span)
            }
            Builtin::Input => build.call(
                "ask",
                [or_nothing(arguments.first().map(|prompt| self.known(prompt, STRING)))],
                Plog::String,
                span,
            ),
            Builtin::Concurrent => self.concurrent(arguments, span),
            Builtin::Spell(ty) => self.spelt(&arguments[0], ty),
            Builtin::Plain(parameter, result, function) => {
                build.call(function, [self.known(&arguments[0], parameter)], plog_type(result), span)
            }
        }
    }

    fn known(&self, expression: &Expr, ty: Type) -> Value {
        self.checked_for_eos(self.converted(expression, ty), expression)
    }

    fn checked_for_eos(&self, value: Value, written: &Expr) -> Value {
        let ty = value.ty.clone();
        let span = written.span;
        if self.may_be_eos(written) { self.build.call(&format!("known_{ty}"), [value], ty, span) } else { value }
    }

    fn may_be_eos(&self, expression: &Expr) -> bool {
        self.translator.analysis.may_produce_eos
            && match &expression.kind {
                ExprKind::End | ExprKind::Variable(_) | ExprKind::Push(..) | ExprKind::Top(..) => true,
                ExprKind::Call(name, _) => matches!(builtins::named(&name.text), None | Some(Builtin::Input)),
                _ => false,
            }
    }
}

fn has_call(expression: &Expr) -> bool {
    match &expression.kind {
        ExprKind::Negate(operand) | ExprKind::Not(operand) | ExprKind::Push(_, operand) => has_call(operand),
        ExprKind::Binary(_, left, right) => has_call(left) || has_call(right),
        kind => matches!(kind, ExprKind::Call(..)),
    }
}
