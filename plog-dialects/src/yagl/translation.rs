//! Translates YAGL. An Array is an `int list`, and a Dict a `string int map`.
//!
//! PLOG's globals are scalars. So the open records, and the global Arrays and Dicts, live in lists that every function
//! is passed. So is `this`, which each `iterate` shadows.

use plog_front::Span;
use plog_front::checked::Type as Plog;
use plog_front::syntax::{self as plog, BinaryOperator, Item, Name, StmtKind, UnaryOperator};

use super::builtins::{Action, Builtin};
use super::checker::Needs;
use super::syntax::{Binding, Declaration, Expr, ExprKind, Function, Program, Stmt, Type, Variable};
use crate::common::operators::DIVIDE;
use crate::common::tree::{self, list_of};
use crate::common::{Builder, Translated, Value};

pub fn translate(program: &Program, needs: Needs, file_name: &str) -> Translated {
    let build = Builder::new(include_str!("support.plg"));
    let has_global = |ty| program.globals.iter().any(|global| global.binding.ty == ty);
    let hidden = [
        ("this", plog_type(Type::Dict), needs.records),
        ("opened", list_of(list_of(plog_type(Type::Dict))), needs.records),
        ("arrays", list_of(plog_type(Type::Array)), has_global(Type::Array)),
        ("dicts", list_of(plog_type(Type::Dict)), has_global(Type::Dict)),
    ];
    let hidden = hidden.map(|(word, ty, is_needed)| is_needed.then(|| (build.fresh_name(word), ty)));
    let translator = Translator { program, build, hidden };

    let scalars = program.globals.iter().filter(|global| plog_type(global.binding.ty).is_scalar());
    let global = |Declaration { binding, name, .. }: &Declaration| {
        translator.starting_value(binding.ty, name.span).global(&translator.build.rename(&name.text))
    };
    let functions = program.functions.iter().map(|function| translator.function(function));
    let main = program.function("main").map(|main| translator.main(&main.name, needs, file_name));
    let items = scalars.map(global).chain(functions).chain(main).collect();
    translator.build.finish(items)
}

fn plog_type(ty: Type) -> Plog {
    match ty {
        Type::Int => Plog::Int,
        Type::String => Plog::String,
        Type::Array => list_of(Plog::Int),
        Type::Dict => Plog::Map(Box::new(Plog::String), Box::new(Plog::Int)),
    }
}

/// The positions of the hidden parameters.
#[derive(Clone, Copy)]
enum Hidden {
    This,
    Opened,
    Arrays,
    Dicts,
}

struct Translator<'a> {
    program: &'a Program,
    build: Builder,
    /// The name and type of each that the program needs.
    hidden: [Option<(String, Plog)>; 4],
}

impl Translator<'_> {
    fn main(&self, main: &Name, needs: Needs, file_name: &str) -> Item {
        let build = &self.build;
        let span = main.span;
        let parameter = (build.fresh_name("arguments"), list_of(Plog::String));
        let arguments = Value::variable(&parameter.0, parameter.1.clone(), span);
        let usage = Value::string(&format!("{file_name} [OUT.svg]"), span);
        let mut body = build.call_statement("check_arguments", [arguments.clone(), usage], span);
        for (name, ty) in self.hidden.iter().flatten() {
            let start = if matches!(ty, Plog::List(_)) { Value::empty(ty, span) } else { Value::nil(ty.clone(), span) };
            body.extend(start.declared(name));
        }
        // An initialiser can call a function that reads a later global, so all exist first.
        for ty in self.program.globals.iter().map(|global| global.binding.ty).filter(|&ty| !plog_type(ty).is_scalar()) {
            body.extend(build.call_statement(
                "append",
                [self.starting_value(ty, span), self.globals_of(ty, span)],
                span,
            ));
        }
        for global in &self.program.globals {
            body.extend(build.assign(self.place(&global.name, global.binding), self.first_value(global)));
        }
        body.extend(self.call(main, &[], None).discard());
        if needs.drawing {
            body.extend(build.call_statement("write_drawing", [arguments], span));
        }
        tree::function("main", &[parameter], &Plog::Void, body, span)
    }

    fn function(&self, Function { name, parameters, body, result }: &Function) -> Item {
        let own = parameters.iter().map(|(ty, name)| (self.build.rename(&name.text), plog_type(*ty)));
        let parameters: Vec<_> = own.chain(self.hidden.iter().flatten().cloned()).collect();
        let mut body = self.statements(body);
        if !tree::ends_in_return(&body) {
            body.extend(self.starting_value(*result, name.span).returned());
        }
        tree::function(&self.build.rename(&name.text), &parameters, &plog_type(*result), body, name.span)
    }

    fn statements(&self, statements: &[Stmt]) -> Vec<plog::Stmt> {
        statements.iter().flat_map(|statement| self.statement(statement)).collect()
    }

    /// What a statement guards gets a block in any case.
    fn body(&self, body: &Stmt) -> Vec<plog::Stmt> {
        if let Stmt::Block(inner) = body { self.statements(inner) } else { self.statement(body) }
    }

    fn statement(&self, statement: &Stmt) -> Vec<plog::Stmt> {
        let build = &self.build;
        match statement {
            Stmt::Declare(declaration) => self.first_value(declaration).declared(&build.rename(&declaration.name.text)),
            Stmt::Assign(Variable { name, binding }, value) => {
                build.assign(self.place(name, binding.get()), self.value(value))
            }
            Stmt::Evaluate(value) => self.expression(value).discard(),
            Stmt::Return(value) => self.value(value).returned(),
            Stmt::Block(inner) => scoped(self.statements(inner)),
            Stmt::If(written) => build.conditional(written, |test| self.expression(test), |body| self.body(body)),
            Stmt::While(condition, body) => build.repeat(self.expression(condition), self.body(body)),
            Stmt::Iterate(span, record, body) => self.iterate(*span, record.as_ref(), self.body(body)),
        }
    }

    fn iterate(&self, span: Span, record: Option<&Name>, mut body: Vec<plog::Stmt>) -> Vec<plog::Stmt> {
        let Some((this, ty)) = &self.hidden[Hidden::This as usize] else { return body };
        if let Some(name) = record {
            body =
                [self.hidden(Hidden::This, name.span).declared(&self.build.rename(&name.text)), scoped(body)].concat();
        }
        let records =
            self.build.call("records_to_visit", [self.hidden(Hidden::Opened, span)], list_of(ty.clone()), span);
        self.build.for_each((this, ty), records, body)
    }

    fn value(&self, expression: &Expr) -> Value {
        self.build.number(self.expression(expression))
    }

    fn expression(&self, expression: &Expr) -> Value {
        let build = &self.build;
        let span = expression.span;
        match &expression.kind {
            ExprKind::Int(value) => Value::int(*value, span),
            ExprKind::String(text) => Value::string(text, span),
            ExprKind::Array(items) => build.list(Plog::Int, items.iter().map(|item| self.value(item)), span),
            ExprKind::Variable(Variable { name, binding }) => self.place(name, binding.get()),
            ExprKind::This => {
                build.call("current_record", [self.hidden(Hidden::This, span)], plog_type(Type::Dict), span)
            }
            ExprKind::Negate(operand) => build.unary(UnaryOperator::Negate, self.value(operand), span),
            ExprKind::Binary(operator, left, right) if operator.kind == DIVIDE.1 => {
                build.call("divide_down", [self.value(left), self.value(right)], Plog::Int, operator.span)
            }
            ExprKind::Binary(operator, left, right) => {
                build.binary(operator.kind, self.value(left), self.value(right), operator.span)
            }
            ExprKind::Index(base, key, span) => match [self.value(base), self.value(key)] {
                [array, index] if index.ty == Plog::Int => {
                    build.call("array_element", [array, index], Plog::Int, *span)
                }
                [dict, key] => {
                    build.binary(BinaryOperator::Fallback, build.index(dict, key, *span), Value::int(-1, *span), *span)
                }
            },
            ExprKind::Call(name, arguments, builtin) => self.call(name, arguments, builtin.get()),
        }
    }

    fn call(&self, Name { text, span }: &Name, arguments: &[Expr], builtin: Option<&Builtin>) -> Value {
        let build = &self.build;
        let span = *span;
        let mut values: Vec<_> = arguments.iter().map(|argument| self.value(argument)).collect();
        if let Some(function) = self.program.function(text) {
            values.extend(self.hidden.iter().flatten().map(|(name, ty)| Value::variable(name, ty.clone(), span)));
            return build.call(&build.rename(text), values, plog_type(function.result), span);
        }
        let statements = builtin.map(|builtin| match builtin.action {
            Action::Print(format) => build.print(format, values, span),
            Action::Draw(function) => build.call_statement(function, values, span),
            Action::Open => build.call_statement(
                "open_records",
                values.into_iter().chain([self.hidden(Hidden::Opened, span)]),
                span,
            ),
        });
        Value::int(0, span).after(statements.unwrap_or_default())
    }

    fn place(&self, name: &Name, Binding { ty, slot }: Binding) -> Value {
        match slot.filter(|_| !plog_type(ty).is_scalar()) {
            Some(slot) => {
                self.build.index(self.globals_of(ty, name.span), Value::int(slot as i64, name.span), name.span)
            }
            None => Value::variable(&self.build.rename(&name.text), plog_type(ty), name.span),
        }
    }

    fn globals_of(&self, ty: Type, span: Span) -> Value {
        self.hidden(if ty == Type::Array { Hidden::Arrays } else { Hidden::Dicts }, span)
    }

    fn hidden(&self, which: Hidden, span: Span) -> Value {
        let (name, ty) = self.hidden[which as usize].as_ref().expect("the checker has seen the need for it");
        Value::variable(name, ty.clone(), span)
    }

    fn first_value(&self, Declaration { binding, name, value }: &Declaration) -> Value {
        value.as_ref().map_or_else(|| self.starting_value(binding.ty, name.span), |value| self.value(value))
    }

    fn starting_value(&self, ty: Type, span: Span) -> Value {
        if ty == Type::Dict {
            self.build.call("empty_record", [], plog_type(ty), span)
        } else {
            Value::empty(&plog_type(ty), span)
        }
    }
}

fn scoped(statements: Vec<plog::Stmt>) -> Vec<plog::Stmt> {
    let Some(span) = statements.first().map(|first| first.span) else { return statements };
    vec![tree::statement(StmtKind::Block(tree::block(statements, span)), span)]
}
