//! Emits the items that every generated program has: constants, globals, the set-up and the functions.

use std::collections::BTreeMap;

use plog_front::checked::{PropertyId, PropertyKind, Type, VariableId, VariableKind};
use plog_front::source::Sources;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::code::number;
use super::function::{state_arguments, state_parameters};
use super::names::{Names, Symbol};
use super::{Emitter, types};
use crate::SourceText;

/// Generated code follows the user's program, which may well have what a Rust lint objects to.
pub(super) fn allowed_lints() -> TokenStream {
    quote!(#![allow(unused, unconditional_recursion, clippy::all, clippy::pedantic)])
}

/// The code that starts a program's state.
pub(super) struct Start {
    pub(super) graphs: TokenStream,
    pub(super) props: TokenStream,
    pub(super) globals: Option<TokenStream>,
    /// The call that runs the initialisers and the top-level graphs' blocks, if there are any.
    pub(super) setup: Option<TokenStream>,
}

/// The items, in the groups that the two forms of output arrange.
pub(super) struct Items {
    pub(super) declarations: TokenStream,
    pub(super) functions: TokenStream,
    pub(super) start: Start,
}

impl Emitter<'_> {
    pub(super) fn items(&mut self, sources: &Sources, source_text: SourceText) -> Items {
        let setup_name = self.name_items();
        let mut functions: TokenStream =
            self.analysis.functions.iter().map(|&function| self.function(function)).collect();
        let setup = (!self.program.setup.is_empty()).then(|| {
            let footprint = self.effects.of_block(self.program, &self.program.setup);
            let (parameters, arguments) = (state_parameters(&footprint), state_arguments(&footprint));
            self.function = None;
            self.names.start_function();
            let body = self.scoped(|emitter| emitter.function_body(&emitter.program.setup, &Type::Void));
            functions.extend(quote! {
                /// Gives the globals and the top-level graphs their first values.
                fn #setup_name(#(#parameters),*) -> Result<()> { #body }
            });
            quote!(#setup_name(#(#arguments),*))
        });
        let (graph_items, graphs) = self.graph_items();
        let (property_items, props) = self.property_items();
        let (global_items, globals) = self.global_items().unzip();
        let sources = sources.files().iter().map(|file| {
            let (name, text) = (&file.name, if source_text == SourceText::Embedded { &file.text } else { "" });
            quote!(Source { name: #name, text: #text })
        });
        let declarations = quote! {
            const SOURCES: &[Source] = &[#(#sources),*];
            #property_items
            #graph_items
            #global_items
        };
        Items { declarations, functions, start: Start { graphs, props, globals, setup } }
    }

    /// The `use` items. Only once all code is written is it known whether that needs the file readers.
    pub(super) fn imports(&self) -> TokenStream {
        let (runtime, files) = (&self.runtime, &self.files);
        let files = self.uses_files.then(|| quote!(use #files as files;));
        let counting = self.analysis.shares_across_threads.then(|| {
            quote!(
                type Shared<C> = rt::Counted<C, rt::ManyThreads>;
            )
        });
        quote!(#files use #runtime::{self as rt, prelude::*}; #counting)
    }

    fn variables_of(&self, kind: VariableKind) -> Vec<VariableId> {
        self.program.all_variables().filter(|(_, variable)| variable.kind == kind).map(|(id, _)| id).collect()
    }

    fn global_properties(&self) -> Vec<PropertyId> {
        self.program
            .all_properties()
            .filter(|(_, property)| property.kind == PropertyKind::Global)
            .map(|(id, _)| id)
            .collect()
    }

    /// Names all that is visible everywhere, and gives the name of the set-up function.
    fn name_items(&mut self) -> Ident {
        for &id in &self.analysis.functions {
            let name =
                self.names.local(if self.program.main == Some(id) { "plog_main" } else { &self.program[id].name });
            self.names.bind(Symbol::Function(id), name);
        }
        for id in self.variables_of(VariableKind::Graph) {
            let name = self.names.constant(&self.program[id].name);
            self.names.bind(Symbol::Variable(id), name);
        }
        for id in self.global_properties() {
            let name = self.names.constant(&self.program[id].name);
            self.names.bind(Symbol::Property(id), name);
        }
        let mut fields = Names::default();
        for id in self.variables_of(VariableKind::Global) {
            self.names.bind(Symbol::Variable(id), fields.local(&self.program[id].name));
        }
        self.names.local("set_up")
    }

    fn graph_items(&self) -> (TokenStream, TokenStream) {
        let mut labels: Vec<_> = self.labels.iter().map(|(text, (position, name))| (*position, name, text)).collect();
        labels.sort();
        let constants = labels.iter().map(|(position, name, _)| {
            let position = number(*position);
            quote!(const #name: Label = Label::from_id(#position);)
        });
        let graphs = self.variables_of(VariableKind::Graph);
        let statics = graphs.iter().enumerate().map(|(position, &graph)| {
            let (name, position) = (self.name(graph), number(position));
            quote!(static #name: Graph = Graph::top_level(#position);)
        });
        let (count, texts) = (number(graphs.len()), labels.iter().map(|(.., text)| text));
        (quote!(#(#constants)* #(#statics)*), quote!(Graphs::new(#count, &[#(#texts),*])))
    }

    fn property_items(&self) -> (TokenStream, TokenStream) {
        let mut next_slots: BTreeMap<&Type, usize> = BTreeMap::new();
        let (mut constants, mut entries) = (Vec::new(), Vec::new());
        for id in self.global_properties() {
            let (property, name) = (&self.program[id], self.property(id));
            let next = next_slots.entry(&property.ty).or_default();
            let (slot, ty, text) = (number(*next), types::stored(&property.ty), &property.name);
            *next += 1;
            constants.push(quote!(const #name: Property<#ty> = Property::new(#slot);));
            entries.push(quote!((#text, #name.into())));
        }
        (quote!(#(#constants)*), quote!(Properties::new(&[#(#entries),*])))
    }

    /// The type `Globals`, and its value before the set-up has run.
    fn global_items(&self) -> Option<(TokenStream, TokenStream)> {
        let (mut fields, mut values) = (Vec::new(), Vec::new());
        for id in self.variables_of(VariableKind::Global) {
            let (name, ty, bare) = (self.name(id), &self.program[id].ty, self.is_bare(id));
            let (value, ty) = (if bare { quote!(false) } else { types::nil(ty) }, types::held(ty, bare));
            fields.push(quote!(#name: #ty));
            values.push(quote!(#name: #value));
        }
        if let count @ 1.. = self.effects.summed_globals().len() {
            fields.push(quote!(pending_sums: [Option<IntSum>; #count]));
            values.push(quote!(pending_sums: [None; #count]));
        }
        (!fields.is_empty())
            .then(|| (quote!(#[derive(Clone)] struct Globals { #(#fields),* }), quote!(Globals { #(#values),* })))
    }
}
