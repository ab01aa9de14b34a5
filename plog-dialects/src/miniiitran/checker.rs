//! Checks MiniIITRAN's names and types.

use plog_front::syntax::{BinaryOperator, Name};
use plog_front::{Diagnostic, Diagnostics};

use super::syntax::{Expr, ExprKind, Program, Stmt, Type, Unary};
use crate::common::{Outcome, report_error, unknown};

pub fn check(program: &Program, diagnostics: &mut Diagnostics) {
    program.statements.iter().for_each(|statement| program.check(statement, diagnostics));
}

impl Program {
    fn check(&self, statement: &Stmt, diagnostics: &mut Diagnostics) {
        match statement {
            Stmt::Evaluate(value) => report_error(self.type_of(value), diagnostics),
            Stmt::Stop(_) => {}
            Stmt::Do(statements) => statements.iter().for_each(|inner| self.check(inner, diagnostics)),
            Stmt::If(conditional) => {
                conditional
                    .branches
                    .iter()
                    .for_each(|(condition, body)| self.check_guarded(condition, body, diagnostics));
                conditional.otherwise.iter().for_each(|body| self.check(body, diagnostics));
            }
            Stmt::While(condition, body) => self.check_guarded(condition, body, diagnostics),
        }
    }

    fn check_guarded(&self, condition: &Expr, body: &Stmt, diagnostics: &mut Diagnostics) {
        report_error(self.expect(condition, Type::Logical), diagnostics);
        self.check(body, diagnostics);
    }

    fn type_of(&self, expression: &Expr) -> Outcome<Type> {
        match &expression.kind {
            ExprKind::Integer(_) => Ok(Type::Integer),
            ExprKind::Character(_) => Ok(Type::Character),
            ExprKind::Variable(name) => self.variable(name),
            ExprKind::Assign(name, value) => self.expect(value, self.variable(name)?),
            ExprKind::Unary(Unary::Negate, operand) => self.expect(operand, Type::Integer),
            ExprKind::Unary(Unary::Not, operand) => self.expect(operand, Type::Logical),
            ExprKind::Unary(Unary::Convert(ty), operand) => self.type_of(operand).map(|_| *ty),
            ExprKind::Binary(operator, left, right) => {
                let (operands, result) = match operator.kind {
                    BinaryOperator::Arithmetic(_) => (Type::Integer, Type::Integer),
                    BinaryOperator::Compare(_) => (Type::Integer, Type::Logical),
                    _ => (Type::Logical, Type::Logical),
                };
                self.expect(left, operands)?;
                self.expect(right, operands).map(|_| result)
            }
        }
    }

    fn variable(&self, name: &Name) -> Outcome<Type> {
        let known = self.variables.keys().map(String::as_str);
        self.variables.get(&name.text.to_ascii_lowercase()).copied().ok_or_else(|| unknown("variable", name, known))
    }

    fn expect(&self, expression: &Expr, wanted: Type) -> Outcome<Type> {
        let words = |ty| match ty {
            Type::Integer => ("an INTEGER", "INT"),
            Type::Logical => ("a LOGICAL", "LG"),
            Type::Character => ("a CHARACTER", "CHAR"),
        };
        let found = self.type_of(expression)?;
        if found == wanted {
            return Ok(found);
        }
        let error =
            Diagnostic::error(expression.span, format!("expected {}, found {}", words(wanted).0, words(found).0));
        Err(error.with_hint(format!("convert it with `{}`", words(wanted).1)).into())
    }
}
