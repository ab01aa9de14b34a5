//! Prints the items that every generated program has: imports, constants, records, globals, the set-up and the functions.

use std::collections::BTreeMap;

use plog_front::checked::{GraphClass, Type};
use plog_front::source::Sources;
use proc_macro2::TokenStream;
use quote::quote;

use crate::code::{Code, number};
use crate::function::call;
use crate::printer::Unit;
use crate::{SourceText, record, types};

impl Unit<'_> {
    /// The `use` items, given the paths of the runtime and of the file readers.
    pub fn imports(&self, runtime: &TokenStream, files: &TokenStream) -> TokenStream {
        let files = self.program.uses_files.then(|| quote!(use #files;));
        let counting = self.program.has_atomic_counts.then(|| {
            quote!(
                type Shared<C> = rt::Counted<C, rt::ManyThreads>;
            )
        });
        quote!(#files use #runtime::prelude::*; #counting)
    }

    /// The constants, the statics, the records and the type `Globals`.
    pub fn declarations(&self, sources: &Sources, source_text: SourceText) -> TokenStream {
        let sources = sources.files().iter().map(|file| {
            let name = &file.name;
            let text = if source_text == SourceText::Embedded { &file.text } else { "" };
            quote!(Source { name: #name, text: #text })
        });
        let properties = self.property_constants();
        let labels = self.names.labels.iter().zip(0_usize..).map(|(name, position)| {
            let position = number(position);
            quote!(const #name: Label = Label::from_id(#position);)
        });
        let kinds = self.names.kinds.iter().zip(0_usize..).map(|(name, position)| {
            let position = number(position);
            quote!(const #name: Kind = Kind::from_id(#position);)
        });
        let graphs = self.names.graphs.values().zip(0_usize..).map(|(name, position)| {
            let position = number(position);
            quote!(static #name: Graph = Graph::top_level(#position);)
        });
        let fields = self.global_fields().into_iter().map(|[name, ty, _]| quote!(#name: #ty));
        let globals = self.has_globals().then(|| quote!(#[derive(Clone)] struct Globals { #(#fields),* }));
        let records = self.program.checked.records.iter().map(record::items);
        quote! {
            const SOURCES: &[Source] = &[#(#sources),*];
            #properties #(#labels)* #(#kinds)* #(#graphs)* #(#records)* #globals
        }
    }

    /// Each type of value has its own slots.
    fn property_constants(&self) -> TokenStream {
        let mut next_slots: BTreeMap<&Type, usize> = BTreeMap::new();
        let constants = self.names.properties.iter().map(|(&id, name)| {
            let ty = &self.program.checked[id].ty;
            let next = next_slots.entry(ty).or_default();
            let slot = number(*next);
            *next += 1;
            let ty = types::boxed(ty);
            quote!(const #name: Property<#ty> = Property::new(#slot);)
        });
        constants.collect()
    }

    pub fn functions(&self) -> TokenStream {
        let mut items = TokenStream::new();
        for (&id, name) in &self.names.functions {
            let printer = self.printer_of(id);
            let body =
                printer.function.body.as_ref().map_or_else(|| printer.host_call(id), |body| printer.final_block(body));
            items.extend(printer.item(name, body));
        }
        if let Some(setup) = &self.program.setup {
            let printer = self.printer(setup);
            let item = printer.item(&self.names.setup, printer.final_block(setup.body.as_deref().unwrap_or_default()));
            items.extend(quote! {
                /// Gives the globals and the top-level graphs their first values.
                #item
            });
        }
        items
    }

    /// The topology before the set-up has run.
    pub fn new_graphs(&self) -> TokenStream {
        let count = number(self.names.graphs.len());
        let labels = &self.program.labels;
        let classes = self.names.graphs.iter().map(|(&id, name)| (name, self.program.checked[id].class));
        let steps = classes.filter(|(_, class)| *class != GraphClass::default()).map(|(name, class)| {
            let class = types::graph_class(class);
            quote!(set_class(&#name, #class))
        });
        prepared(&quote!(graphs), quote!(Graphs::new(#count, &[#(#labels),*])), &steps.collect::<Vec<_>>())
    }

    /// The columns before the set-up has run.
    pub fn new_properties(&self) -> TokenStream {
        let entries = self.names.properties.iter().map(|(&id, name)| {
            let text = &self.program.checked[id].name;
            quote!((#text, #name.into()))
        });
        let checked = self.program.checked;
        let times: Vec<_> =
            self.names.properties.iter().filter(|&(&id, _)| checked[id].is_time).map(|(_, name)| name).collect();
        let declare_times = (!times.is_empty()).then(|| quote!(declare_times(&[#(#times),*])));
        let index_kinds = checked.kind_property.filter(|_| !checked.kinds.is_empty()).map(|id| {
            let property = &self.names.properties[&id];
            let kinds = &checked.kinds;
            quote!(index_kinds(#property, &[#(#kinds),*]))
        });
        let steps: Vec<TokenStream> = declare_times.into_iter().chain(index_kinds).collect();
        prepared(&quote!(props), quote!(Properties::new(&[#(#entries),*])), &steps)
    }

    pub fn has_globals(&self) -> bool {
        !self.program.globals.is_empty()
    }

    /// The globals before the set-up has run.
    pub fn new_globals(&self) -> TokenStream {
        let fields = self.global_fields().into_iter().map(|[name, _, value]| quote!(#name: #value));
        quote!(Globals { #(#fields),* })
    }

    /// The call that runs the initialisers and the top-level graphs' blocks, if there are any.
    pub fn setup_call(&self) -> Option<Code> {
        self.program.setup.as_ref().map(|setup| call(&self.names.setup, setup, &[]))
    }

    /// The name, the type and the first value of each field of `Globals`.
    fn global_fields(&self) -> Vec<[TokenStream; 3]> {
        let variables = self.program.globals.iter().map(|(id, ty)| {
            let name = &self.names.globals[id];
            [quote!(#name), types::of(ty), if ty.is_unboxed { quote!(false) } else { types::nil(&ty.ty) }]
        });
        let count = number(self.program.pending_sums);
        let sums = (self.program.pending_sums > 0)
            .then(|| [quote!(pending_sums), quote!([Option<IntSum>; #count]), quote!([None; #count])]);
        variables.chain(sums).collect()
    }
}

/// A value after these method calls on it, for which it has the given name.
fn prepared(name: &TokenStream, value: TokenStream, calls: &[TokenStream]) -> TokenStream {
    if calls.is_empty() { value } else { quote!({ let mut #name = #value; #(#name.#calls;)* #name }) }
}
