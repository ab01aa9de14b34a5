//! Translates MiniIITRAN to one function. A logical is a bool, and a character is an int.

use plog_front::Span;
use plog_front::checked::Type as Plog;
use plog_front::syntax::{self as plog, Comparison, StmtKind, UnaryOperator};

use super::syntax::{Expr, ExprKind, Program, Stmt, Type, Unary};
use crate::common::operators::ADD;
use crate::common::{Builder, Translated, Value, tree};

const RESULT: &str = "result";

pub fn translate(program: &Program) -> Translated {
    let translator = Translator { program, build: Builder::new(include_str!("support.plg")) };
    let declare =
        |(name, &ty): (&String, _)| Value::empty(&plog_type(ty), program.end).declared(&translator.build.rename(name));
    let mut body: Vec<_> = program.variables.iter().flat_map(declare).collect();
    body.extend(program.statements.iter().flat_map(|statement| translator.statement(statement)));
    body.extend(translator.print_result(program.end));
    translator.build.finish(vec![tree::function("main", &[], &Plog::Void, body, program.end)])
}

fn plog_type(ty: Type) -> Plog {
    if ty == Type::Logical { Plog::Bool } else { Plog::Int }
}

struct Translator<'a> {
    program: &'a Program,
    build: Builder,
}

impl Translator<'_> {
    fn statement(&self, statement: &Stmt) -> Vec<plog::Stmt> {
        match statement {
            Stmt::Evaluate(value) => self.expression(value).discard(),
            Stmt::Stop(span) => {
                [self.print_result(*span), vec![tree::statement(StmtKind::Return(None), *span)]].concat()
            }
            Stmt::Do(statements) => statements.iter().flat_map(|inner| self.statement(inner)).collect(),
            Stmt::If(written) => {
                self.build.conditional(written, |test| self.expression(test), |body| self.statement(body))
            }
            Stmt::While(condition, body) => self.build.repeat(self.expression(condition), self.statement(body)),
        }
    }

    fn print_result(&self, span: Span) -> Vec<plog::Stmt> {
        let Some(&ty) = self.program.variables.get(RESULT) else { return Vec::new() };
        let build = &self.build;
        let result = self.variable(RESULT, span);
        if ty != Type::Character {
            return build.print("%d\n", [build.number(result)], span);
        }
        let ascii = Value::string(&(0..128_u8).map(char::from).collect::<String>(), span);
        let next = build.binary(ADD.1, result.clone(), Value::int(1, span), span);
        build.print("%s\n", [build.call("substring", [ascii, result, next], Plog::String, span)], span)
    }

    fn expression(&self, expression: &Expr) -> Value {
        let build = &self.build;
        let span = expression.span;
        match &expression.kind {
            ExprKind::Integer(value) => Value::int(*value, span),
            ExprKind::Character(code) => Value::int(i64::from(*code), span),
            ExprKind::Variable(name) => self.variable(&name.text, span),
            ExprKind::Assign(name, value) => {
                let variable = self.variable(&name.text, name.span);
                variable.clone().after(build.assign(variable, self.expression(value)))
            }
            ExprKind::Unary(operator, operand) => self.unary(*operator, self.expression(operand), span),
            ExprKind::Binary(operator, left, right) => {
                build.binary(operator.kind, self.expression(left), self.expression(right), operator.span)
            }
        }
    }

    fn unary(&self, operator: Unary, operand: Value, span: Span) -> Value {
        let build = &self.build;
        match operator {
            Unary::Negate => build.unary(UnaryOperator::Negate, operand, span),
            Unary::Not => build.unary(UnaryOperator::Not, operand, span),
            Unary::Convert(Type::Integer) => build.number(operand),
            Unary::Convert(Type::Character) => build.call("to_character", [build.number(operand)], Plog::Int, span),
            Unary::Convert(Type::Logical) if operand.ty == Plog::Bool => operand,
            Unary::Convert(Type::Logical) => build.compare(Comparison::Greater, operand, Value::int(0, span)),
        }
    }

    fn variable(&self, name: &str, span: Span) -> Value {
        let name = name.to_ascii_lowercase();
        Value::variable(&self.build.rename(&name), plog_type(self.program.variables[&name]), span)
    }
}
