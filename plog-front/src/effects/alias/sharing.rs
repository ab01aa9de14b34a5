//! Finds the collections that may have two owners. Each of the others can live in its variable, with no reference count.
//!
//! A variable's collection is shared if it is stored, is assigned to a second variable, or may be NIL. In
//!
//! ```text
//! int list alone, first, second = first;
//! fill(alone);
//! ```
//!
//! `first` and `second` are shared. `alone` is not, because a call only borrows its arguments. A parameter and the variables
//! passed for it are shared together or not at all. A collection is always shared if it is inside another or in a record,
//! and so is one that a header or a pattern binds.

use std::collections::BTreeSet;

use super::Provenance;
use crate::checked::visit::has_statement;
use crate::checked::{
    Argument, Expr, FunctionId, Parameter, Program, Source, Stmt, StmtKind, Target, VariableId, VariableKind,
};
use crate::dataflow::{FlowGraph, Holder, Premise};
use crate::effects::action::{Action, Object, Trace};

/// Which variables and results hold a shared collection.
#[derive(Debug)]
pub struct Sharing {
    shared: BTreeSet<Holder>,
    changed: BTreeSet<Holder>,
}

impl Sharing {
    /// Analyses the code that can run: bodies, each with its function unless it is the program's set-up.
    pub fn new<'a>(program: &Program, bodies: impl Iterator<Item = (Option<FunctionId>, &'a [Stmt])>) -> Sharing {
        let mut flows = Flows { program, shared: FlowGraph::default(), changed: FlowGraph::default() };
        for (variable, _) in program.all_variables().filter(|(_, variable)| variable.kind == VariableKind::Bound) {
            flows.share(variable);
        }
        for holder in program.optional_inputs() {
            flows.shared.add(Premise::Always, holder);
        }
        for (function, body) in bodies {
            for (action, _) in Trace::of_block(program, body).actions {
                flows.action(action, function);
            }
        }
        Sharing { shared: flows.shared.solve(), changed: flows.changed.solve() }
    }

    /// Whether a variable or a result may hold a collection that has another owner, or is NIL.
    pub fn is_shared(&self, holder: Holder) -> bool {
        self.shared.contains(&holder)
    }

    /// Whether a collection is changed through this variable, here or in a function that it is passed to.
    pub fn is_changed(&self, variable: VariableId) -> bool {
        self.changed.contains(&Holder::Variable(variable))
    }
}

struct Flows<'a> {
    program: &'a Program,
    shared: FlowGraph,
    changed: FlowGraph,
}

impl Flows<'_> {
    fn action(&mut self, action: Action, function: Option<FunctionId>) {
        match action {
            Action::Declare(variable, Object::Value(value)) | Action::Assign(variable, Object::Value(value)) => {
                self.escapes(value);
                self.shared.add(is_shared(value), Holder::Variable(variable));
                if self.is_parameter(variable) {
                    self.share(variable);
                }
            }
            Action::Store(value) | Action::Alias(value) => self.escapes(value),
            Action::Change(collection) => self.changes(collection, Premise::Always),
            Action::Return(value) => {
                // A local variable can be moved out, but a parameter is its caller's.
                if collection_variable(value).is_some_and(|variable| self.is_parameter(variable)) {
                    self.escapes(value);
                }
                if let Some(function) = function {
                    self.shared.add(is_shared(value), Holder::Result(function));
                }
            }
            Action::Call(function, arguments) => self.call(function, arguments),
            Action::Loop(each) => {
                each.header.generators().for_each(|generator| self.for_loop(&generator.source, &each.body))
            }
            _ => {}
        }
    }

    /// A loop is a second owner of its collection if the body replaces or returns that.
    fn for_loop(&mut self, source: &Source, body: &[Stmt]) {
        let (Source::Collection(source) | Source::Fitting(_, source)) = source else { return };
        let Some(variable) = source.as_variable() else { return };
        let takes_it = |kind: &StmtKind| match kind {
            StmtKind::Assign(Target::Variable(target), ..) => *target == variable,
            StmtKind::Return(Some(value)) => value.as_variable() == Some(variable),
            _ => false,
        };
        if has_statement(body, takes_it) {
            self.share(variable);
        }
    }

    fn call(&mut self, function: FunctionId, arguments: &[Argument]) {
        let mut passed = BTreeSet::new();
        for pair in self.program[function].parameters.iter().zip(arguments) {
            let (Parameter::Value(parameter), Argument::Value(value)) = pair else { continue };
            let parameter = Holder::Variable(*parameter);
            self.shared.add(is_shared(value), parameter);
            self.changes(value, Premise::If(parameter));
            if let Some(variable) = collection_variable(value) {
                let is_passed_twice = !passed.insert(variable);
                let premise = if is_passed_twice { Premise::Always } else { Premise::If(parameter) };
                self.shared.add(premise, Holder::Variable(variable));
            }
        }
    }

    fn escapes(&mut self, value: &Expr) {
        if let Some(variable) = collection_variable(value) {
            self.share(variable);
        }
    }

    fn changes(&mut self, collection: &Expr, premise: Premise) {
        if let Some(variable) = collection_variable(collection) {
            self.changed.add(premise, Holder::Variable(variable));
        }
    }

    fn share(&mut self, variable: VariableId) {
        if self.program[variable].ty.is_collection() {
            self.shared.add(Premise::Always, Holder::Variable(variable));
        }
    }

    fn is_parameter(&self, variable: VariableId) -> bool {
        self.program[variable].kind == VariableKind::Parameter
    }
}

/// When an expression gives a shared collection.
fn is_shared(value: &Expr) -> Premise {
    match Provenance::of(value) {
        _ if !value.ty.is_collection() => Premise::Never,
        Provenance::Variable(variable) => Premise::If(Holder::Variable(variable)),
        Provenance::Result(function, _) => Premise::If(Holder::Result(function)),
        // In a condition, a built-in function may give NIL.
        Provenance::Derived if value.is_lenient() => Premise::Always,
        Provenance::Scalar | Provenance::Literal | Provenance::Derived | Provenance::Record(_) => Premise::Never,
        Provenance::Nil
        | Provenance::Either(..)
        | Provenance::Inside(_)
        | Provenance::PartOf(_)
        | Provenance::Unknown => Premise::Always,
    }
}

/// The collection variable that an expression is, if it is one.
fn collection_variable(value: &Expr) -> Option<VariableId> {
    value.as_variable().filter(|_| value.ty.is_collection())
}
