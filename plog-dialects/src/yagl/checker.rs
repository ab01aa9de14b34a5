//! Checks YAGL's names and types.

use std::cell::Cell;

use plog_front::syntax::Name;
use plog_front::{Diagnostics, Span};

use super::builtins::{self, Action, BUILTINS, Builtin};
use super::syntax::{Binding, Declaration, Expr, ExprKind, Function, Program, Stmt, Type, Variable};
use crate::common::operators::is_equality;
use crate::common::{Outcome, Scopes, duplicate_declaration, fail, no_main, report_error, require_count, unknown};

/// What a program's translation must provide for.
#[derive(Clone, Copy, Default)]
pub struct Needs {
    pub records: bool,
    pub drawing: bool,
}

pub fn check(program: &Program, diagnostics: &mut Diagnostics) -> Needs {
    let mut checker =
        Checker { program, diagnostics, scopes: Scopes::new(), result: Type::Int, needs: Needs::default() };
    program.globals.iter().for_each(|global| checker.declare(global));
    program.functions.iter().for_each(|function| checker.function(function));
    match program.function("main").map(|main| main.parameters.first()) {
        None => checker.diagnostics.report(no_main("a program starts at `func main() { ... }`")),
        Some(Some((_, name))) => report_error(fail::<()>(name.span, "`main` takes no parameters"), checker.diagnostics),
        Some(None) => {}
    }
    checker.needs
}

struct Checker<'a> {
    program: &'a Program,
    diagnostics: &'a mut Diagnostics,
    scopes: Scopes<Binding>,
    /// That of the function being checked.
    result: Type,
    needs: Needs,
}

impl Checker<'_> {
    fn function(&mut self, function: &Function) {
        let first = self.program.function(&function.name.text).map(|first| first.name.span);
        if let Some(first) = first.filter(|&first| first != function.name.span) {
            self.diagnostics.report(duplicate_declaration("function", &function.name, first));
        }
        self.result = function.result;
        self.scopes.enter();
        function.parameters.iter().for_each(|(ty, name)| self.bind(name, *ty));
        self.block(&function.body);
        self.scopes.leave();
    }

    fn block(&mut self, statements: &[Stmt]) {
        self.scopes.enter();
        for statement in statements {
            report_error(self.statement(statement), self.diagnostics);
        }
        self.scopes.leave();
    }

    fn statement(&mut self, statement: &Stmt) -> Outcome<()> {
        match statement {
            Stmt::Declare(declaration) => self.declare(declaration),
            Stmt::Assign(variable, value) => self.expect(value, self.variable(variable)?)?,
            Stmt::Evaluate(value) => _ = self.type_of(value)?,
            Stmt::Return(value) => {
                let found = self.type_of(value)?;
                if found != self.result {
                    let message =
                        format!("this returns {}, but the function also returns {}", a(found), a(self.result));
                    return fail(value.span, message);
                }
            }
            Stmt::Block(inner) => self.block(inner),
            Stmt::If(conditional) => {
                conditional.branches.iter().for_each(|(condition, body)| self.guarded(condition, body));
                conditional.otherwise.iter().for_each(|body| self.block(std::slice::from_ref(body)));
            }
            Stmt::While(condition, body) => self.guarded(condition, body),
            Stmt::Iterate(_, record, body) => {
                self.needs.records = true;
                self.scopes.enter();
                record.iter().for_each(|name| self.bind(name, Type::Dict));
                self.block(std::slice::from_ref(body));
                self.scopes.leave();
            }
        }
        Ok(())
    }

    fn guarded(&mut self, condition: &Expr, body: &Stmt) {
        report_error(self.expect(condition, Type::Int), self.diagnostics);
        self.block(std::slice::from_ref(body));
    }

    fn declare(&mut self, Declaration { binding, name, value }: &Declaration) {
        value.iter().for_each(|value| report_error(self.expect(value, binding.ty), self.diagnostics));
        report_error(self.scopes.declare(name, *binding), self.diagnostics);
    }

    fn bind(&mut self, name: &Name, ty: Type) {
        report_error(self.scopes.declare(name, Binding { ty, slot: None }), self.diagnostics);
    }

    fn variable(&self, variable: &Variable) -> Outcome<Type> {
        variable.binding.set(self.scopes.require(&variable.name)?);
        Ok(variable.binding.get().ty)
    }

    fn type_of(&mut self, expression: &Expr) -> Outcome<Type> {
        match &expression.kind {
            ExprKind::Int(_) => {}
            ExprKind::String(_) => return Ok(Type::String),
            ExprKind::Array(items) => {
                return items.iter().try_for_each(|item| self.expect(item, Type::Int)).map(|()| Type::Array);
            }
            ExprKind::Variable(variable) => return self.variable(variable),
            ExprKind::Call(name, arguments, called) => return self.call(name, arguments, called),
            ExprKind::This => {
                self.needs.records = true;
                return Ok(Type::Dict);
            }
            ExprKind::Negate(operand) => self.expect(operand, Type::Int)?,
            ExprKind::Binary(operator, left, right) => {
                let found = self.type_of(left)?;
                let wanted = if found == Type::String && is_equality(operator.kind) { found } else { Type::Int };
                agree(found, wanted, left.span)?;
                self.expect(right, wanted)?;
            }
            ExprKind::Index(base, key, _) => match self.type_of(base)? {
                Type::Array => self.expect(key, Type::Int)?,
                Type::Dict => self.expect(key, Type::String)?,
                other => return fail(base.span, format!("expected an Array or a Dict, found {}", a(other))),
            },
        }
        Ok(Type::Int)
    }

    fn call(&mut self, name: &Name, arguments: &[Expr], called: &Cell<Option<&'static Builtin>>) -> Outcome<Type> {
        let given = arguments.iter().map(|argument| self.type_of(argument)).collect::<Outcome<Vec<_>>>()?;
        let (wanted, result) = if let Some(function) = self.program.function(&name.text) {
            (function.parameters.iter().map(|&(ty, _)| ty).collect(), function.result)
        } else if let Some(builtin) = builtins::find(&name.text, &given) {
            called.set(Some(builtin));
            self.needs.records |= matches!(builtin.action, Action::Open);
            self.needs.drawing |= matches!(builtin.action, Action::Draw(_));
            (builtin.parameters.to_vec(), Type::Int)
        } else {
            let known =
                BUILTINS.iter().map(|builtin| builtin.name).chain(self.program.by_name.keys().map(String::as_str));
            return Err(unknown("function", name, known));
        };
        require_count(name, wanted.len(), given.len())?;
        let mut pairs = given.into_iter().zip(wanted).zip(arguments);
        pairs.try_for_each(|((found, wanted), argument)| agree(found, wanted, argument.span)).map(|()| result)
    }

    fn expect(&mut self, expression: &Expr, wanted: Type) -> Outcome<()> {
        agree(self.type_of(expression)?, wanted, expression.span)
    }
}

fn agree(found: Type, wanted: Type, span: Span) -> Outcome<()> {
    if found == wanted { Ok(()) } else { fail(span, format!("expected {}, found {}", a(wanted), a(found))) }
}

fn a(ty: Type) -> &'static str {
    match ty {
        Type::Int => "an Int",
        Type::String => "a String",
        Type::Array => "an Array",
        Type::Dict => "a Dict",
    }
}
