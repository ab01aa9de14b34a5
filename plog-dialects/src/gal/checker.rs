//! Checks GAL's functions and statements.

use std::collections::{BTreeMap, BTreeSet};

use plog_front::{Diagnostic, Diagnostics, Span};

use super::library::RESERVED;
use super::solver::{MAX_DEPTH, Solver, Type, TypeId};
use super::syntax::{Declared, Function, Plain, Start, Stmt, TypeSyntax};
use crate::common::{Outcome, Scopes, duplicate_declaration, fail, no_main, report_error};

/// What the translation needs to know.
pub struct Checked<'a> {
    /// Each function's definition, or else its declaration.
    pub functions: BTreeMap<&'a str, &'a Function>,
    pub solver: Solver,
    /// The type of everything in the program.
    pub types: BTreeSet<Type>,
}

pub struct Checker<'a, 'd> {
    pub functions: BTreeMap<&'a str, &'a Function>,
    pub solver: Solver,
    pub diagnostics: &'d mut Diagnostics,
    /// One scope, for the whole of the function being checked.
    pub variables: Scopes<TypeId>,
    pub typed: Vec<(TypeId, Span)>,
}

/// What surrounds a statement.
#[derive(Clone, Copy)]
struct Context {
    result: TypeId,
    is_in_loop: bool,
}

pub fn check<'a>(all: &'a [Function], diagnostics: &mut Diagnostics) -> Checked<'a> {
    let functions = BTreeMap::new();
    let solver = Solver::default();
    let variables = Scopes::new();
    let mut checker = Checker { functions, solver, diagnostics, variables, typed: Vec::new() };
    let mut seen = BTreeMap::new();
    for function in all {
        let name = &function.head.name;
        report_error(checker.declare(function), checker.diagnostics);
        if let Some(first) = seen.insert((&name.text, function.body.is_some()), name.span) {
            checker.diagnostics.report(duplicate_declaration("function", name, first));
        }
    }
    all.iter().for_each(|function| checker.function(function));
    report_error(checker.main(), checker.diagnostics);
    checker.finish()
}

impl<'a> Checker<'a, '_> {
    fn declare(&mut self, function: &'a Function) -> Outcome<()> {
        let name = &function.head.name;
        let parts = |function: &'a Function| [&function.head].into_iter().chain(&function.parameters);
        parts(function).for_each(|part| _ = self.give_type(part));
        if RESERVED.contains(&&*name.text) {
            return fail(name.span, format!("`{}` is built in, and cannot be defined", name.text));
        }
        let other = *self.functions.entry(&name.text).or_insert(function);
        if other.body.is_none() {
            self.functions.insert(&name.text, function);
        }
        if other.parameters.len() != function.parameters.len() {
            let error = Diagnostic::error(name.span, format!("`{}` has another number of parameters here", name.text));
            return Err(error.with_related(other.head.name.span, "it must match this").into());
        }
        parts(function)
            .zip(parts(other))
            .for_each(|(own, first)| self.solver.same(own.ty.get(), first.ty.get(), own.name.span));
        Ok(())
    }

    fn give_type(&mut self, declared: &Declared) -> TypeId {
        declared.ty.set(self.solver.written(&declared.written));
        self.typed.push((declared.ty.get(), declared.name.span));
        declared.ty.get()
    }

    fn main(&self) -> Outcome<()> {
        match self.functions.get("main").filter(|main| main.body.is_some()) {
            None => Err(no_main("a program starts at `int main() { ... }`").into()),
            Some(Function { head: Declared { written: TypeSyntax::Plain(Plain::Int), .. }, parameters, .. })
                if parameters.is_empty() =>
            {
                Ok(())
            }
            Some(main) => fail(main.head.name.span, "`main` takes no parameters, and returns an int"),
        }
    }

    fn function(&mut self, Function { head, parameters, body }: &Function) {
        self.variables = Scopes::new();
        parameters
            .iter()
            .for_each(|each| report_error(self.variables.declare(&each.name, each.ty.get()), self.diagnostics));
        body.iter()
            .flatten()
            .for_each(|statement| self.check(statement, Context { result: head.ty.get(), is_in_loop: false }));
    }

    fn check(&mut self, statement: &Stmt, context: Context) {
        report_error(self.statement(statement, context), self.diagnostics);
    }

    fn statement(&mut self, statement: &Stmt, context: Context) -> Outcome<()> {
        match statement {
            Stmt::Declare(declared, start) => {
                let ty = self.give_type(declared);
                let outcome = match start {
                    Start::Nothing => Ok(()),
                    Start::Value(value) => self.expect(value, ty),
                    Start::Length(length) => self.expect_plain(length, Plain::Int),
                };
                self.variables.declare(&declared.name, ty).and(outcome)?;
            }
            Stmt::Open(name, path) => {
                let outcome = self.expect_plain(path, Plain::String);
                if self.variables.get(name).is_none() {
                    self.variables.declare(name, self.solver.plain(Plain::File))?;
                }
                self.file(name).and(outcome)?;
            }
            Stmt::Increment(target) => {
                let ty = self.place(target)?;
                let int = self.solver.plain(Plain::Int);
                self.solver.same(ty, int, target.span);
            }
            Stmt::Evaluate(value) => _ = self.typed_as(value, true)?,
            Stmt::Return(value) => self.expect(value, context.result)?,
            Stmt::Break(span) | Stmt::Continue(span) if !context.is_in_loop => {
                return fail(*span, "this is outside any loop");
            }
            Stmt::Break(_) | Stmt::Continue(_) => {}
            Stmt::Block(statements) => statements.iter().for_each(|inner| self.check(inner, context)),
            Stmt::If(conditional) => {
                for (condition, body) in &conditional.branches {
                    report_error(self.expect_plain(condition, Plain::Int), self.diagnostics);
                    self.check(body, context);
                }
                conditional.otherwise.iter().for_each(|body| self.check(body, context));
            }
            Stmt::Loop(condition, body, step) => {
                report_error(self.expect_plain(condition, Plain::Int), self.diagnostics);
                step.iter().for_each(|step| self.check(step, context));
                self.check(body, Context { is_in_loop: true, ..context });
            }
        }
        Ok(())
    }

    fn finish(self) -> Checked<'a> {
        let Checker { functions, mut solver, diagnostics, typed, .. } = self;
        solver.finish();
        solver.errors.drain(..).for_each(|error| diagnostics.report(error));
        let types = typed.iter().map(|&(ty, span)| solver.solved(ty).ok_or(span)).collect::<Result<_, _>>();
        let message = format!("this list would hold itself, or lists more than {MAX_DEPTH} deep");
        let types = types.map_err(|span| diagnostics.report(Diagnostic::error(span, message))).unwrap_or_default();
        Checked { functions, solver, types }
    }
}
