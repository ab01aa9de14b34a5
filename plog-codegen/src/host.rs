//! Prints the trait `Host`, and the calls of its functions.
//!
//! Generated functions are not generic. They reach the host's methods through `dyn Host`, and its pure functions, which
//! need no host value and run on any thread, through a table of function pointers.

use plog_front::checked::{FunctionId, Type};
use proc_macro2::TokenStream;
use quote::quote;

use crate::documentation::documentation;
use crate::names;
use crate::printer::{Printer, Unit};

impl Unit<'_> {
    /// The trait and the table, if the program has an `extern func`.
    pub fn host_items(&self) -> Option<TokenStream> {
        let checked = self.program.checked;
        let externs: Vec<FunctionId> =
            checked.all_functions().filter(|(_, function)| function.body.is_none()).map(|(id, _)| id).collect();
        let methods = externs.iter().map(|&id| self.printer_of(id).host_method(id));
        let pure: Vec<FunctionId> = externs.iter().copied().filter(|&id| checked[id].qualifiers.is_pure).collect();
        let table = (!pure.is_empty()).then(|| self.pure_table(&pure));
        (!externs.is_empty()).then(|| {
            quote! {
                /// The functions that the PLOG program needs from Rust.
                pub trait Host { #(#methods)* }
                #table
            }
        })
    }

    fn pure_table(&self, functions: &[FunctionId]) -> TokenStream {
        let fields: Vec<_> = functions.iter().map(|id| &self.names.functions[id]).collect();
        let methods = functions.iter().map(|&id| names::method(self.program, id));
        let pointers = functions.iter().map(|&id| {
            let printer = self.printer_of(id);
            let parameters = printer.host_parameter_types(id);
            let result = printer.host_result(id);
            quote!(fn(#(#parameters),*) #result)
        });
        let facade = &self.facade;
        quote! {
            #[allow(clippy::type_complexity)]
            struct PureFunctions { #(#fields: #pointers),* }

            impl PureFunctions {
                fn of<H: Host>(boundary: #facade::__private::Boundary) -> Hosted<PureFunctions> {
                    Hosted { boundary, host: PureFunctions { #(#fields: H::#methods),* } }
                }
            }
        }
    }
}

impl Printer<'_> {
    fn host_method(&self, id: FunctionId) -> TokenStream {
        let function = &self.unit.program.checked[id];
        let documentation = documentation(function);
        let method = names::method(self.unit.program, id);
        let names = self.function.parameters.iter().map(|parameter| self.name(parameter.local));
        let types = self.host_parameter_types(id);
        let result = self.host_result(id);
        if function.qualifiers.is_pure {
            // The bound leaves the function out of `dyn Host`, which could not otherwise exist.
            quote!(#documentation fn #method(#(#names: #types),*) #result where Self: Sized;)
        } else {
            quote!(#documentation fn #method(&mut self, #(#names: #types),*) #result;)
        }
    }

    fn host_parameter_types(&self, id: FunctionId) -> Vec<TokenStream> {
        self.crossings(id).map(|(parameter, crossing)| self.outer_parameter(parameter, crossing, false)).collect()
    }

    /// `-> T`, unless the host's function returns nothing.
    fn host_result(&self, id: FunctionId) -> Option<TokenStream> {
        let crossing = self.result_crossing(id);
        let value = self.unit.host_types().owned(crossing);
        if self.unit.program.checked[id].qualifiers.is_fallible {
            let facade = &self.unit.facade;
            return Some(quote!(-> ::core::result::Result<#value, #facade::HostError>));
        }
        (*crossing.ty != Type::Void).then(|| quote!(-> #value))
    }

    /// The body of an `extern func`.
    pub fn host_call(&self, id: FunctionId) -> TokenStream {
        let function = &self.unit.program.checked[id];
        let boundary = if function.qualifiers.is_pure { quote!(pure_host.boundary) } else { quote!(host.boundary) };
        let host_types = self.unit.host_types();
        let mut exports = Vec::new();
        let mut arguments = Vec::new();
        for (parameter, crossing) in self.crossings(id) {
            let name = self.name(parameter.local);
            let value = self.borrowed(parameter.local);
            let ty = if parameter.is_property { host_types.property(crossing.ty) } else { host_types.owned(crossing) };
            exports.push(quote!(let #name: #ty = #boundary.export(#value)?;));
            arguments.push(if parameter.is_property { quote!(#name) } else { crossing.lent(name) });
        }
        let call = if function.qualifiers.is_pure {
            let field = &self.unit.names.functions[&id];
            quote!((pure_host.host.#field)(#(#arguments),*))
        } else {
            let method = names::method(self.unit.program, id);
            quote!(Host::#method(&mut host.host, #(#arguments),*))
        };
        let name = &function.name;
        let or_fail = function.qualifiers.is_fallible.then(|| quote!(.map_err(|error| rt::Fault::host(#name, error))?));
        let import =
            self.result_crossing(id).import(&boundary, &quote!(&#call #or_fail), self.function.result.is_unboxed);
        quote!(#(#exports)* #import)
    }
}
