//! Finds the collections that never get a second name. Each is a plain Rust collection, or a borrow of one.
//!
//! A variable is shared if it is stored, aliased or may be NIL. A parameter and the variables passed for it are shared
//! together or not at all, so no call holds a borrow of a shared collection. Those inside others are always shared.

use std::collections::BTreeSet;

use plog_front::Checked;
use plog_front::builtins::Builtin;
use plog_front::checked::visit::{Part, has_statement};
use plog_front::checked::{
    Argument, Expr, ExprKind, FunctionId, Loop, Parameter, Program, Source, Stmt, StmtKind, Target, VariableId,
    VariableKind,
};

use super::spread::{Holder, Spread, Verdict};
use super::{Body, Conditions, walk_bodies};
use crate::Optimisation;

/// How each variable and result holds its collection.
pub struct Ownership {
    shared: BTreeSet<Holder>,
    changed: BTreeSet<Holder>,
}

impl Ownership {
    pub(super) fn new(
        checked: &Checked,
        bodies: &[Body<'_>],
        conditions: &Conditions,
        optimisation: Optimisation,
    ) -> Ownership {
        let mut finder = Finder { checked, conditions, shared: Spread::default(), changed: Spread::default() };
        walk_bodies(bodies, |function, part| match part {
            Part::Stmt(statement) => finder.statement(statement, function),
            Part::Expr(expression) => finder.expression(expression),
        });
        if optimisation == Optimisation::Off {
            checked.program.all_variables().for_each(|(variable, _)| finder.share(variable));
        }
        Ownership { shared: finder.shared.finish(), changed: finder.changed.finish() }
    }

    pub fn variable_is_shared(&self, variable: VariableId) -> bool {
        self.shared.contains(&Holder::Variable(variable))
    }

    /// Whether a variable's collection, or one inside it, is shared.
    pub fn is_counted_anywhere(&self, variable: VariableId, program: &Program) -> bool {
        let ty = &program[variable].ty;
        self.variable_is_shared(variable) || ty.mentions(&|part| part != ty && part.is_collection())
    }

    pub fn result_is_shared(&self, function: FunctionId) -> bool {
        self.shared.contains(&Holder::Result(function))
    }

    /// Whether the collection is changed through this variable, here or in a function that it is passed to.
    pub fn is_changed(&self, variable: VariableId) -> bool {
        self.changed.contains(&Holder::Variable(variable))
    }
}

struct Finder<'a> {
    checked: &'a Checked,
    conditions: &'a Conditions,
    shared: Spread,
    changed: Spread,
}

impl Finder<'_> {
    fn statement(&mut self, statement: &Stmt, function: Option<FunctionId>) {
        match &statement.kind {
            StmtKind::Declare(variable, Some(value)) | StmtKind::Assign(Target::Variable(variable), _, value) => {
                self.escapes(value);
                self.shared.flow(self.is_shared(value), Holder::Variable(*variable));
                if self.is_parameter(*variable) {
                    self.share(*variable);
                }
            }
            StmtKind::Assign(Target::Index(collection, _), _, value) => {
                self.escapes(value);
                self.changes(collection, Verdict::Yes);
            }
            StmtKind::Return(Some(value)) => {
                // A local variable can be moved out, but a parameter is its caller's.
                if collection_variable(value).is_some_and(|variable| self.is_parameter(variable)) {
                    self.escapes(value);
                }
                if let Some(function) = function {
                    self.shared.flow(self.is_shared(value), Holder::Result(function));
                }
            }
            StmtKind::For(each) => self.each(each),
            _ => {}
        }
    }

    fn each(&mut self, each: &Loop) {
        let Source::Collection(source) = &each.source else { return };
        self.share(each.variables[0]);
        // The loop borrows the collection, so the body can neither replace it nor move it out.
        let Some(variable) = source.as_variable() else { return };
        let takes_it = |kind: &StmtKind| match kind {
            StmtKind::Assign(Target::Variable(target), ..) => *target == variable,
            StmtKind::Return(Some(value)) => value.as_variable() == Some(variable),
            _ => false,
        };
        if has_statement(&each.body, takes_it) {
            self.share(variable);
        }
    }

    fn expression(&mut self, expression: &Expr) {
        match &expression.kind {
            ExprKind::List(items) => items.iter().for_each(|item| self.escapes(item)),
            ExprKind::Fallback(value, fallback) => [value, fallback].into_iter().for_each(|part| self.escapes(part)),
            ExprKind::Call(function, arguments) => self.call(*function, arguments),
            ExprKind::Builtin(builtin, arguments) => {
                if matches!(builtin, Builtin::Append | Builtin::Remove | Builtin::Contains) {
                    self.escapes(&arguments[0]);
                }
                if let Some(last) = arguments.last().filter(|_| builtin.changes_last_argument()) {
                    self.changes(last, Verdict::Yes);
                }
            }
            _ => {}
        }
    }

    fn call(&mut self, function: FunctionId, arguments: &[Argument]) {
        let mut passed = BTreeSet::new();
        for pair in self.checked.program[function].parameters.iter().zip(arguments) {
            let (Parameter::Value(parameter), Argument::Value(value)) = pair else { continue };
            let parameter = Holder::Variable(*parameter);
            self.shared.flow(self.is_shared(value), parameter);
            self.changes(value, Verdict::Like(parameter));
            if let Some(variable) = collection_variable(value) {
                let is_passed_twice = !passed.insert(variable);
                self.shared.flow(
                    if is_passed_twice { Verdict::Yes } else { Verdict::Like(parameter) },
                    Holder::Variable(variable),
                );
            }
        }
    }

    fn is_shared(&self, value: &Expr) -> Verdict {
        match &value.kind {
            _ if !value.ty.is_collection() => Verdict::No,
            ExprKind::Variable(variable) => Verdict::Like(Holder::Variable(*variable)),
            ExprKind::Call(function, _) => Verdict::Like(Holder::Result(*function)),
            ExprKind::List(_) => Verdict::No,
            ExprKind::Builtin(Builtin::Pop | Builtin::Peek, _) => Verdict::Yes,
            // Other built-ins make a new collection, unless they give NIL in a condition.
            ExprKind::Builtin(..) if !self.conditions.contains(value) => Verdict::No,
            _ => Verdict::Yes,
        }
    }

    fn escapes(&mut self, value: &Expr) {
        if let Some(variable) = collection_variable(value) {
            self.share(variable);
        }
    }

    fn changes(&mut self, collection: &Expr, verdict: Verdict) {
        if let Some(variable) = collection_variable(collection) {
            self.changed.flow(verdict, Holder::Variable(variable));
        }
    }

    fn share(&mut self, variable: VariableId) {
        if self.checked.program[variable].ty.is_collection() {
            self.shared.flow(Verdict::Yes, Holder::Variable(variable));
        }
    }

    fn is_parameter(&self, variable: VariableId) -> bool {
        self.checked.program[variable].kind == VariableKind::Parameter
    }
}

/// The collection variable that an expression is, if it is one.
fn collection_variable(value: &Expr) -> Option<VariableId> {
    value.as_variable().filter(|_| value.ty.is_collection())
}
