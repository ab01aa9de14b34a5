//! Adds up actions into a footprint.

use super::action::{Action, passed_properties, rename};
use super::{Access, Footprint};
use crate::checked::{Argument, Function, Program, PropertyId, PropertyKind, Type, VariableId, VariableKind};

impl Footprint {
    /// `callees` has each function's footprint as its callers see it.
    pub(super) fn record(&mut self, action: Action, program: &Program, callees: &[Footprint]) {
        match action {
            Action::Read(variable) => self.read(variable, program),
            Action::Assign(variable, _) => self.assign(variable, program),
            Action::Add(variable) => {
                self.read(variable, program);
                self.assign(variable, program);
            }
            Action::DeclareProperty(_) => self.write_properties([]),
            Action::ReadProperty(property, _) => self.read_properties([property]),
            Action::WriteProperty(property, _) => self.write_properties([property]),
            Action::ReadEveryProperty => self.read_properties(global_properties(program)),
            Action::WriteEveryProperty => self.write_properties(global_properties(program)),
            Action::ReadCollection(ty) => self.read_collection(ty),
            Action::Change(collection) if collection.ty.is_collection() => {
                self.collections_changed.insert(collection.ty.clone());
            }
            Action::Change(_) | Action::MakeGraph | Action::MakeElement => self.graphs = Access::Write,
            Action::ReadGraphs => self.graphs = self.graphs.max(Access::Read),
            Action::InputOutput => self.input_output = true,
            Action::Host => self.host = true,
            Action::PureHost => self.pure_host = true,
            Action::Call(function, arguments) => self.call(&callees[function.0], &program[function], arguments),
            Action::Declare(..) | Action::Store(_) | Action::Alias(_) | Action::Return(_) => {}
            Action::Pure(..) | Action::Loop(_) => {}
        }
    }

    /// Leaves out a function's own variables and scratch properties.
    pub(super) fn seen_by_callers(&self, program: &Program) -> Footprint {
        let is_global =
            |&variable: &VariableId| matches!(program[variable].kind, VariableKind::Global | VariableKind::Graph);
        let outlives_call = |&property: &PropertyId| program[property].kind != PropertyKind::Scratch;
        let mut seen = self.clone();
        seen.variables_read.retain(is_global);
        seen.variables_assigned.retain(is_global);
        seen.properties_read.retain(outlives_call);
        seen.properties_written.retain(outlives_call);
        seen
    }

    fn read(&mut self, variable: VariableId, program: &Program) {
        self.variables_read.insert(variable);
        match program[variable].kind {
            VariableKind::Global => self.globals = self.globals.max(Access::Read),
            VariableKind::Graph => self.graphs = self.graphs.max(Access::Read),
            VariableKind::Parameter | VariableKind::Local | VariableKind::Bound => {}
        }
    }

    fn assign(&mut self, variable: VariableId, program: &Program) {
        self.variables_assigned.insert(variable);
        if program[variable].kind == VariableKind::Global {
            self.globals = Access::Write;
        }
    }

    fn read_properties(&mut self, properties: impl IntoIterator<Item = PropertyId>) {
        self.properties = self.properties.max(Access::Read);
        self.properties_read.extend(properties);
    }

    fn write_properties(&mut self, properties: impl IntoIterator<Item = PropertyId>) {
        self.properties = Access::Write;
        self.properties_written.extend(properties);
    }

    fn read_collection(&mut self, ty: &Type) {
        if self.collections_read.contains(ty) {
            return;
        }
        if ty.is_collection() {
            self.collections_read.insert(ty.clone());
        }
        ty.parts().for_each(|part| self.read_collection(part));
    }

    fn call(&mut self, callee: &Footprint, function: &Function, arguments: &[Argument]) {
        if passed_properties(function, arguments).next().is_some() {
            self.read_properties([]);
        }
        self.graphs = self.graphs.max(callee.graphs);
        self.properties = self.properties.max(callee.properties);
        self.globals = self.globals.max(callee.globals);
        self.input_output |= callee.input_output;
        self.host |= callee.host;
        self.pure_host |= callee.pure_host;
        self.variables_read.extend(&callee.variables_read);
        self.variables_assigned.extend(&callee.variables_assigned);
        let renamed = |&property| rename(property, function, arguments);
        self.properties_read.extend(callee.properties_read.iter().map(renamed));
        self.properties_written.extend(callee.properties_written.iter().map(renamed));
        self.collections_read.extend(callee.collections_read.iter().cloned());
        self.collections_changed.extend(callee.collections_changed.iter().cloned());
    }
}

fn global_properties(program: &Program) -> impl Iterator<Item = PropertyId> {
    program.all_properties().filter(|(_, property)| property.kind == PropertyKind::Global).map(|(id, _)| id)
}
