//! Checks StateMap's expressions, and notes the type of each.

use plog_front::syntax::{BinaryOperator, Name, Operator};
use plog_front::{Diagnostic, Span};

use super::builtins::{self, BUILTINS, Builtin, FIND_STATE};
use super::checker::Checker;
use super::syntax::{Dfa, Expr, ExprKind, FLOAT, INT, STRING, Scalar, Type, Variable};
use crate::common::operators::ADD;
use crate::common::{Outcome, fail, require_count, unknown};

/// Each DFA that `concurrent` runs is written out again there.
const MOST_COPIED_BYTES: usize = 1 << 20;

/// The type that both operands are given, if there is one.
pub fn common_type(left: Type, right: Type) -> Option<Type> {
    match (left, right) {
        (Type::End, Type::End) => Some(INT),
        (Type::End, other @ Type::Scalar(_)) | (other @ Type::Scalar(_), Type::End) => Some(other),
        (INT, FLOAT) | (FLOAT, INT) => Some(FLOAT),
        (Type::Scalar(_), _) if left == right => Some(left),
        _ => None,
    }
}

impl<'a> Checker<'a, '_> {
    pub(super) fn expect(&mut self, expression: &'a Expr, wanted: Type) -> Outcome<()> {
        match (self.value(expression)?, wanted) {
            (INT, FLOAT) | (Type::End, Type::Scalar(_)) => Ok(()),
            (found, _) if found == wanted => Ok(()),
            (found, _) => mismatch(&a(wanted), found, expression.span),
        }
    }

    pub(super) fn value(&mut self, expression: &'a Expr) -> Outcome<Type> {
        match self.type_of(expression)? {
            Type::Void => fail(expression.span, "this call is `void`, so it can be only a statement or a condition"),
            ty => Ok(ty),
        }
    }

    /// Any type will do for a statement or a condition.
    pub(super) fn type_of(&mut self, expression: &'a Expr) -> Outcome<Type> {
        self.analysis.may_produce_eos |= matches!(expression.kind, ExprKind::End | ExprKind::Top(..));
        let ty = match &expression.kind {
            ExprKind::Int(_) => INT,
            ExprKind::Float(_) => FLOAT,
            ExprKind::String(_) => STRING,
            ExprKind::End => Type::End,
            ExprKind::Variable(variable) => self.variable(variable)?,
            ExprKind::Negate(operand) => match self.value(operand)? {
                INT | Type::End => INT,
                FLOAT => FLOAT,
                other => return mismatch("a number", other, operand.span),
            },
            ExprKind::Not(operand) => self.type_of(operand).map(|_| INT)?,
            ExprKind::Binary(operator, left, right) => self.binary(*operator, left, right)?,
            ExprKind::Push(stack, item) => {
                let element = self.element_of(stack)?;
                self.expect(item, element).map(|()| element)?
            }
            ExprKind::Top(stack, _) => self.element_of(stack)?,
            ExprKind::Call(name, arguments) => match builtins::named(&name.text) {
                Some(builtin) => self.builtin(builtin, name, arguments)?,
                None => self.call(name, arguments)?.result,
            },
        };
        expression.ty.set(ty);
        Ok(ty)
    }

    pub(super) fn variable(&self, variable: &Variable) -> Outcome<Type> {
        variable.ty.set(self.scopes.require(&variable.name)?);
        Ok(variable.ty.get())
    }

    fn element_of(&self, stack: &Variable) -> Outcome<Type> {
        match self.variable(stack)? {
            Type::Stack(element) => Ok(Type::Scalar(element)),
            other => mismatch("a stack", other, stack.name.span),
        }
    }

    fn binary(
        &mut self,
        Operator { kind, span }: Operator<BinaryOperator>,
        left: &'a Expr,
        right: &'a Expr,
    ) -> Outcome<Type> {
        if matches!(kind, BinaryOperator::And | BinaryOperator::Or) {
            self.type_of(left)?;
            return self.type_of(right).map(|_| INT);
        }
        let left = self.value(left)?;
        let right = self.value(right)?;
        match (common_type(left, right), kind) {
            (Some(_), BinaryOperator::Compare(_)) => Ok(INT),
            (Some(ty), _) if ty != STRING || kind == ADD.1 => Ok(ty),
            _ => {
                let error =
                    Diagnostic::error(span, format!("`{}` does not take {} and {}", kind.symbol(), a(left), a(right)));
                let mixes_text = (left == STRING) != (right == STRING);
                Err(error.with_hints(mixes_text.then_some("`itos`, `ftos`, `stoi` and `stof` convert")).into())
            }
        }
    }

    fn call(&mut self, name: &Name, arguments: &'a [Expr]) -> Outcome<&'a Dfa> {
        let Some(&dfa) = self.analysis.automata.get(&*name.text) else {
            if self.all.iter().any(|dfa| dfa.name.text == name.text) {
                return fail(
                    name.span,
                    format!("`{}` is not above this DFA, which can call only those that are", name.text),
                );
            }
            let known = BUILTINS.iter().map(|(known, _)| *known).chain(self.analysis.automata.keys().copied());
            return Err(unknown("DFA", name, known));
        };
        require_count(name, dfa.parameters.len(), arguments.len())?;
        arguments
            .iter()
            .zip(&dfa.parameters)
            .try_for_each(|(argument, (ty, _))| self.expect(argument, *ty))
            .map(|()| dfa)
    }

    fn builtin(&mut self, builtin: Builtin, name: &Name, arguments: &'a [Expr]) -> Outcome<Type> {
        self.analysis.may_produce_eos |= matches!(builtin, Builtin::Input);
        self.analysis.asks_for_states |= matches!(builtin, Builtin::Plain(_, _, FIND_STATE));
        let (parameter, result) = match (builtin, arguments) {
            (Builtin::Concurrent, _) => {
                return arguments
                    .iter()
                    .try_for_each(|call| self.concurrent_call(call))
                    .map(|()| Type::Stack(Scalar::String));
            }
            (Builtin::Print, []) => return Ok(Type::Void),
            (Builtin::Print, [value]) => {
                let found = self.value(value)?;
                return if matches!(found, Type::Stack(_)) {
                    mismatch("a number or a string", found, value.span)
                } else {
                    Ok(Type::Void)
                };
            }
            (Builtin::Input, []) => return Ok(STRING),
            (Builtin::Print | Builtin::Input, _) => (STRING, STRING),
            (Builtin::Spell(ty), _) => (ty, STRING),
            (Builtin::Plain(parameter, result, _), _) => (parameter, result),
        };
        require_count(name, 1, arguments.len())?;
        self.expect(&arguments[0], parameter).map(|()| result)
    }

    fn concurrent_call(&mut self, call: &'a Expr) -> Outcome<()> {
        let dfa = match &call.kind {
            ExprKind::Call(name, arguments) if builtins::named(&name.text).is_none() => self.call(name, arguments)?,
            _ => return fail(call.span, "`concurrent` takes only calls of DFAs"),
        };
        self.analysis.concurrent.insert(&dfa.name.text);
        self.copied_bytes += dfa.span.range().len();
        if self.copied_bytes > MOST_COPIED_BYTES {
            return fail(call.span, "the DFAs that `concurrent` runs come to more than 1 MiB, counting each mention");
        }
        if matches!(dfa.result, Type::Stack(_)) {
            return fail(call.span, "a DFA that returns a stack cannot run in `concurrent`");
        }
        Ok(())
    }
}

fn mismatch<T>(wanted: &str, found: Type, span: Span) -> Outcome<T> {
    fail(span, format!("expected {wanted}, found {}", a(found)))
}

fn a(ty: Type) -> String {
    match ty {
        INT => "an int".to_owned(),
        Type::Scalar(scalar) => format!("a {scalar}"),
        Type::Stack(scalar) => format!("a stack<{scalar}>"),
        Type::End => "EOS".to_owned(),
        Type::Void => "no value".to_owned(),
    }
}
