//! Writes Rust for a checked program. Each file adds the methods of one subject to [`Emitter`].

mod assignment;
mod batch;
mod builtin;
mod call;
mod code;
mod collection;
mod documentation;
mod executable;
mod expression;
mod format;
mod function;
mod graph_block;
mod interface;
mod items;
mod locality;
mod loops;
mod names;
mod operands;
mod operator;
mod query;
mod statement;
mod types;
mod value;

use std::collections::BTreeMap;

use plog_front::Checked;
use plog_front::checked::{FunctionId, Program, PropertyId, Type, VariableId, VariableKind};
use plog_front::effects::Effects;
use plog_front::source::{Position, Span};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::analysis::Analysis;
use code::{Code, number};
use names::{Names, Symbol};
use value::{Form, Timing, Value, is_copied};

pub(crate) struct Emitter<'a> {
    program: &'a Program,
    effects: &'a Effects,
    analysis: &'a Analysis,
    locate: &'a dyn Fn(Span) -> Position,
    /// The paths of the runtime and of the file readers.
    runtime: TokenStream,
    files: TokenStream,
    uses_files: bool,
    names: Names,
    /// Each label that is written out, with its position in the runtime's table and its constant.
    labels: BTreeMap<String, (usize, Ident)>,
    /// The function being written; `None` in the set-up.
    function: Option<FunctionId>,
    /// For each loop around the current statement, the label that `break` needs, if it does.
    loops: Vec<Option<syn::Lifetime>>,
    /// The most that the expression being written does.
    timing: Timing,
    nest: query::Nest,
    locality: locality::Locality,
    /// Whether the edits of the loop being written wait in a batch.
    is_batching: bool,
}

impl<'a> Emitter<'a> {
    pub(crate) fn new(
        checked: &'a Checked,
        analysis: &'a Analysis,
        locate: &'a dyn Fn(Span) -> Position,
        runtime: TokenStream,
        files: TokenStream,
    ) -> Self {
        Emitter {
            program: &checked.program,
            effects: &checked.effects,
            analysis,
            locate,
            runtime,
            files,
            uses_files: false,
            names: Names::default(),
            labels: BTreeMap::new(),
            function: None,
            loops: Vec::new(),
            timing: Timing::Stable,
            nest: query::Nest::default(),
            locality: locality::Locality::default(),
            is_batching: false,
        }
    }

    pub(crate) fn uses_files(&self) -> bool {
        self.uses_files
    }

    /// Frees, afterwards, the names that `emit` takes.
    fn scoped<T>(&mut self, emit: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.names.scope_start();
        let emitted = emit(self);
        self.names.end_scope(start);
        emitted
    }

    /// What `emit` gives, and the most that the code which it wrote can do.
    fn timed<T>(&mut self, emit: impl FnOnce(&mut Self) -> T) -> (T, Timing) {
        let outer = std::mem::replace(&mut self.timing, Timing::Stable);
        let emitted = emit(self);
        let timing = self.timing;
        self.note(outer);
        (emitted, timing)
    }

    fn note(&mut self, timing: Timing) {
        self.timing = self.timing.max(timing);
    }

    /// Gives the fault in a `Result` its position. One in the library gets none, so that it takes that of the call.
    fn located(&self, result: Code, span: Span) -> Code {
        if span.file.is_library() {
            return result;
        }
        let Position { line, column } = (self.locate)(span);
        let (file, line, column) = (number(span.file.0), number(line), number(column));
        result.then(if span.file.0 == 0 {
            quote!(.at(#line, #column))
        } else {
            quote!(.at_included(#file, #line, #column))
        })
    }

    /// The value in a `Result`. A fault ends the function, and points here.
    fn or_fail(&mut self, result: Code, span: Span) -> Code {
        self.note(Timing::Fails);
        self.located(result, span).then(quote!(?))
    }

    /// Names a variable, until the scope ends.
    fn declare(&mut self, variable: VariableId) -> Ident {
        let name = self.names.local(&self.program[variable].name);
        self.names.bind(Symbol::Variable(variable), name)
    }

    fn declare_property(&mut self, property: PropertyId) -> Ident {
        let name = self.names.local(&self.program[property].name);
        self.names.bind(Symbol::Property(property), name)
    }

    fn name(&self, variable: VariableId) -> Ident {
        self.names.of(Symbol::Variable(variable))
    }

    fn property(&self, property: PropertyId) -> Ident {
        self.names.of(Symbol::Property(property))
    }

    /// The constant for a label that is written out.
    fn label(&mut self, text: &str) -> Ident {
        let position = self.labels.len();
        self.labels.entry(text.to_owned()).or_insert_with(|| (position, self.names.constant(text))).1.clone()
    }

    /// A variable's value.
    fn variable(&self, id: VariableId) -> Value {
        let (variable, name) = (&self.program[id], self.name(id));
        let is_global = variable.kind == VariableKind::Global;
        Value {
            code: Code::atom(if is_global { quote!(globals.#name) } else { quote!(#name) }),
            ty: variable.ty.clone(),
            form: self.form_of(id),
            timing: if is_global { Timing::Reads } else { Timing::Stable },
            never_nil: self.analysis.nils.variable_is_never_nil(id),
            bare: self.is_bare(id),
            property: None,
        }
    }

    /// A parameter that is not assigned borrows what it would otherwise have to clone.
    fn form_of(&self, id: VariableId) -> Form {
        let variable = &self.program[id];
        if is_copied(&variable.ty) {
            Form::Owned
        } else if variable.kind == VariableKind::Parameter && !self.analysis.is_assigned(id) {
            Form::Reference
        } else {
            Form::Place
        }
    }

    fn is_bare(&self, id: VariableId) -> bool {
        match &self.program[id].ty {
            // A loop takes its `bool`s from a collection.
            Type::Bool => self.program[id].kind != VariableKind::Bound && self.analysis.nils.variable_is_never_nil(id),
            ty => ty.is_collection() && !self.analysis.ownership.variable_is_shared(id),
        }
    }

    fn result_is_bare(&self, id: FunctionId) -> bool {
        match &self.program[id].result {
            Type::Bool => self.analysis.nils.result_is_never_nil(id),
            ty => ty.is_collection() && !self.analysis.ownership.result_is_shared(id),
        }
    }

    /// Whether a bare collection is changed where it is.
    fn is_changed_in_place(&self, id: VariableId) -> bool {
        self.is_bare(id) && self.analysis.ownership.is_changed(id)
    }
}
