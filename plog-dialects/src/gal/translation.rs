//! Translates GAL's functions and statements.
//!
//! Every variable owns its list. A function borrows those that it is passed, and copies one first if it will change it.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use plog_front::Span;
use plog_front::checked::Type as Plog;
use plog_front::syntax::{self as plog, Item, Name, StmtKind};

use super::checker::Checked;
use super::solver::{Type, TypeId};
use super::support;
use super::syntax::{Declared, Expr, Function, Plain, Start, Stmt};
use crate::common::operators::ADD;
use crate::common::{Builder, Translated, Value, tree};

/// Translates one function.
pub struct Translator<'a> {
    pub build: &'a Builder,
    pub checked: &'a Checked<'a>,
    function: &'a Function,
    /// The variables that are declared at the function's start, because they outlive their blocks.
    hoisted: RefCell<BTreeMap<&'a str, (Type, Span)>>,
    /// The variables whose lists are changed in place.
    pub changed: RefCell<BTreeSet<String>>,
}

pub fn translate<'a>(all: &'a [Function], checked: &'a Checked<'a>) -> Translated {
    let build = Builder::new(&support::text(&checked.types));
    let translate = |function: &'a Function| {
        let translator =
            Translator { build: &build, checked, function, hoisted: RefCell::default(), changed: RefCell::default() };
        function.body.as_ref().map(|body| translator.function(body))
    };
    let mut items: Vec<_> = all.iter().filter_map(translate).collect();
    let span = checked.functions["main"].head.name.span;
    items.push(tree::function("main", &[], &Plog::Void, build.call_statement(&build.rename("main"), [], span), span));
    build.finish(items)
}

impl<'a> Translator<'a> {
    pub fn solved(&self, ty: TypeId) -> Type {
        self.checked.solver.solved(ty).expect("the checker has solved every type")
    }

    pub fn variable(&self, name: &Name, ty: &Type) -> Value {
        Value::variable(&self.build.rename(&name.text), ty.plog_type(), name.span)
    }

    fn function(&self, statements: &'a [Stmt]) -> Item {
        let build = self.build;
        let Function { head, parameters, .. } = self.function;
        let translate = |statement: &'a Stmt| match statement {
            Stmt::Declare(declared, start) => {
                self.first_value(declared, start).declared(&build.rename(&declared.name.text))
            }
            _ => self.statement(statement),
        };
        let rest: Vec<_> = statements.iter().flat_map(translate).collect();
        let mut body = Vec::new();
        for Declared { name, ty, .. } in
            parameters.iter().filter(|each| self.changed.borrow().contains(&each.name.text))
        {
            let ty = self.solved(ty.get());
            let variable = self.variable(name, &ty);
            body.extend(build.assign(variable.clone(), self.copied(variable, &ty)));
        }
        for (name, (ty, span)) in self.hoisted.borrow().iter() {
            body.extend(self.starting_value(ty, *span).declared(&build.rename(name)));
        }
        body.extend(rest);
        let result = self.solved(head.ty.get());
        if !tree::ends_in_return(&body) {
            body.extend(self.starting_value(&result, head.name.span).returned());
        }
        let parameter = |each: &Declared| (build.rename(&each.name.text), self.solved(each.ty.get()).plog_type());
        let parameters: Vec<_> = parameters.iter().map(parameter).collect();
        tree::function(&build.rename(&head.name.text), &parameters, &result.plog_type(), body, head.name.span)
    }

    fn statement(&self, statement: &'a Stmt) -> Vec<plog::Stmt> {
        let build = self.build;
        match statement {
            Stmt::Declare(declared, start) => {
                self.hoist(&declared.name, self.solved(declared.ty.get()), self.first_value(declared, start))
            }
            Stmt::Open(name, path) => {
                let file = Type::Plain(Plain::File);
                let opened = build.call("open_file", [self.value(path)], file.plog_type(), path.span);
                self.hoist(name, file, opened)
            }
            Stmt::Increment(target) => {
                let (before, place) = self.place(target).split();
                let next = build.binary(ADD.1, place.clone(), Value::int(1, target.span), target.span);
                [before, build.assign(place, next)].concat()
            }
            Stmt::Evaluate(value) => self.effect(value),
            Stmt::Return(value) => self.result(value).returned(),
            Stmt::Break(span) => vec![tree::statement(StmtKind::Break, *span)],
            Stmt::Continue(span) => vec![tree::statement(StmtKind::Continue, *span)],
            Stmt::Block(statements) => statements.iter().flat_map(|inner| self.statement(inner)).collect(),
            Stmt::If(written) => build.conditional(written, |test| self.expression(test), |body| self.statement(body)),
            Stmt::Loop(condition, body, step) => self.repeat(condition, body, step.as_deref()),
        }
    }

    fn repeat(&self, condition: &Expr, body: &'a Stmt, step: Option<&'a Stmt>) -> Vec<plog::Stmt> {
        let build = self.build;
        let span = condition.span;
        let condition = self.expression(condition);
        let step = step.map(|step| self.statement(step)).unwrap_or_default();
        if step.is_empty() || !continues(body) {
            return build.repeat(condition, self.statement(body).into_iter().chain(step).collect());
        }
        // A `continue` goes to the top, so the step must stand there.
        let (mut statements, has_begun) = build.local("has_begun", Value::bool(false, span));
        let top = [build.when(has_begun.clone(), step), build.assign(has_begun, Value::bool(true, span))].concat();
        statements.extend(build.repeat(condition.after(top), self.statement(body)));
        statements
    }

    fn hoist(&self, name: &'a Name, ty: Type, value: Value) -> Vec<plog::Stmt> {
        let variable = self.variable(name, &ty);
        self.hoisted.borrow_mut().insert(&name.text, (ty, name.span));
        self.build.assign(variable, value)
    }

    fn first_value(&self, declared: &Declared, start: &Start) -> Value {
        let ty = self.solved(declared.ty.get());
        match (start, ty.element()) {
            (Start::Value(value), _) => self.owned(value),
            (Start::Length(length), Some(element)) => {
                self.build.call(&element.function("filled"), [self.value(length)], ty.plog_type(), length.span)
            }
            _ => self.starting_value(&ty, declared.name.span),
        }
    }

    fn starting_value(&self, ty: &Type, span: Span) -> Value {
        match ty {
            Type::Plain(Plain::Int | Plain::String) | Type::List(_) => Value::empty(&ty.plog_type(), span),
            _ => self.build.call(&ty.function("start"), [], ty.plog_type(), span),
        }
    }

    /// A local variable ends here, so its list can be returned without a copy.
    fn result(&self, value: &Expr) -> Value {
        let is_parameter = |name: &Name| self.function.parameters.iter().any(|each| each.name.text == name.text);
        if value.root_variable().is_some_and(is_parameter) { self.owned(value) } else { self.value(value) }
    }
}

/// Whether a loop's body has a `continue` of its own.
fn continues(statement: &Stmt) -> bool {
    match statement {
        Stmt::Block(statements) => statements.iter().any(continues),
        Stmt::If(written) => {
            written.branches.iter().map(|(_, body)| body).chain(written.otherwise.as_deref()).any(continues)
        }
        _ => matches!(statement, Stmt::Continue(_)),
    }
}
