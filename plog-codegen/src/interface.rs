//! Prints what a Rust host sees: `Program`, with a method for each function, and the module around it.

use plog_front::checked::{FunctionId, GraphClass};
use plog_front::effects::Access;
use plog_front::source::Sources;
use plog_plan::physical::{Parameter, State, is_copied, location};
use proc_macro2::TokenStream;
use quote::quote;

use crate::boundary::{Crossing, HostTypes};
use crate::code::Code;
use crate::documentation::documentation;
use crate::function::{call, parameter_type, passed};
use crate::printer::{Printer, Unit};
use crate::value::Value;
use crate::{SourceText, lints, names, types};

impl Unit<'_> {
    pub fn module(&self, sources: &Sources) -> TokenStream {
        let facade = &self.facade;
        let functions = self.program.checked.all_functions();
        let own_functions = functions.filter(|(_, function)| !function.is_library() && function.body.is_some());
        let methods = own_functions.map(|(id, function)| {
            let documentation = documentation(function);
            let item = self.printer_of(id).method_item(id);
            quote!(#documentation #item)
        });
        let methods: Vec<TokenStream> = methods.collect();
        let host = self.host_items();
        let has_host = host.is_some();
        let program = self.program_type(has_host, &methods);
        let exported = if has_host { quote!({ Host, Program }) } else { quote!(Program) };
        let private = if has_host {
            quote!({ GlobalCell, HasGlobals, HasState, Hosted, State })
        } else {
            quote!({ GlobalCell, HasGlobals, HasState, State })
        };
        let records = self.public_records();
        let record_names = &self.names.public_records;
        let exported_records = records.is_some().then(|| {
            quote! {
                #[allow(unused_imports)]
                pub use self::plog_program::records::{#(#record_names),*};
            }
        });
        let conversions = records.is_some().then(|| {
            quote!(
                use #facade::__private::{Boundary, Export, Import};
            )
        });
        let lints = lints::allowed_in_a_host();
        let imports = self.imports(&quote!(#facade::__private::rt), &quote!(#facade::__private::files));
        let declarations = self.declarations(sources, SourceText::Omitted);
        let functions = self.functions();
        quote! {
            #[allow(unused_imports)]
            pub use self::plog_program::#exported;
            #exported_records
            mod plog_program {
                #lints
                #imports
                use #facade::__private::#private;
                #conversions
                #program
                #host
                #records
                #declarations
                #functions
            }
        }
    }

    /// Spells the host's types outside the module `records`.
    pub fn host_types(&self) -> HostTypes<'_> {
        HostTypes { facade: &self.facade, records: &self.names.public_records, is_beside_records: false }
    }

    /// The type `Program`, its constructor and its methods.
    fn program_type(&self, has_host: bool, methods: &[TokenStream]) -> TokenStream {
        let if_host = |tokens: TokenStream| has_host.then_some(tokens);
        let generic = if_host(quote!(<H>));
        let bounded = if_host(quote!(<H: Host>));
        let fields = [self.has_globals().then(|| quote!(globals: Globals,)), if_host(quote!(host: Hosted<H>,))];
        let constructor = self.constructor(has_host);
        let cells = self.names.globals.iter().map(|(id, field)| {
            let name = &self.program.checked[*id].name;
            let is_assigned = self.program.assigned_globals.binary_search(id).is_ok();
            let constructor = if is_assigned { quote!(assigned) } else { quote!(constant) };
            quote!(GlobalCell::#constructor(#name, &mut self.globals.#field))
        });
        let accessors = if_host(quote! {
            /// The host that was given to `new`.
            pub fn host(&self) -> &H { &self.host.host }
            /// The host that was given to `new`, to change.
            pub fn host_mut(&mut self) -> &mut H { &mut self.host.host }
        });
        quote! {
            /// A PLOG program, with its own graphs, properties and globals. `plog::Store` reaches those from Rust.
            pub struct Program #generic { #(#fields)* state: State }

            impl #bounded Program #generic {
                #constructor
                #accessors
                #(#methods)*
            }

            impl #generic HasState for Program #generic {
                fn plog_state(&mut self) -> &mut State { &mut self.state }
            }

            impl #generic HasGlobals for Program #generic {
                fn plog_globals(&mut self) -> Vec<GlobalCell<'_>> { Vec::from([#(#cells),*]) }
            }

            impl #generic ::core::fmt::Debug for Program #generic {
                fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    formatter.debug_struct("Program").finish_non_exhaustive()
                }
            }
        }
    }

    fn constructor(&self, has_host: bool) -> TokenStream {
        let facade = &self.facade;
        let parameter = has_host.then(|| quote!(host: H));
        let graph_names = self.names.graphs.keys().map(|&graph| &self.program.checked[graph].name);
        let graphs = self.new_graphs();
        let props = self.new_properties();
        let classes = self.program.checked.graph_classes;
        let classes = (classes != GraphClass::default()).then(|| types::graph_class(classes)).into_iter();
        let globals = self.has_globals().then(|| self.new_globals()).into_iter();
        let host = has_host.then(|| quote!(host: Hosted { boundary: state.boundary(), host },));
        let program = quote!(Program { #(globals: #globals,)* #host state });
        let start = match self.program.setup.as_ref().zip(self.setup_call()) {
            Some((setup, call)) => {
                let call = with_state(&quote!(program), setup.state, &quote!(_), &quote!(#call));
                quote!(let mut program = #program; #call?; Ok(program))
            }
            None => quote!(Ok(#program)),
        };
        quote! {
            /// Starts the program: sets its globals, and builds its top-level graphs.
            pub fn new(#parameter) -> ::core::result::Result<Self, #facade::Error> {
                let state = State::new(SOURCES, &[#(#graph_names),*], #graphs, #props) #(.allowing(#classes))*;
                #start
            }
        }
    }
}

/// Statements that end in a call of `body` with the parts of a program's state that it uses.
fn with_state(program: &TokenStream, state: State, boundary: &TokenStream, body: &TokenStream) -> TokenStream {
    let globals = (state.globals != Access::None).then(|| quote!(let globals = &mut #program.globals;));
    let host = state.host.then(|| quote!(let host = #program.host.at(#program.state.boundary());));
    let pure_host =
        state.pure_host.then(|| quote!(let pure_host = &PureFunctions::of::<H>(#program.state.boundary());));
    let parts = [
        (quote!(graphs), state.graphs != Access::None),
        (quote!(props), state.properties != Access::None),
        (quote!(io), state.input_output),
    ];
    let parts = parts.map(|(name, is_used)| if is_used { name } else { quote!(_) });
    quote!(#globals #host #pure_host #program.state.call(|#boundary, #(#parts),*| #body))
}

impl Printer<'_> {
    fn method_item(&self, id: FunctionId) -> TokenStream {
        let checked = &self.unit.program.checked[id];
        let location = location(checked.span);
        let facade = &self.unit.facade;
        let boundary = &self.names.outside;
        let mut parameters = Vec::new();
        let mut imports = TokenStream::new();
        let mut arguments = Vec::new();
        for (parameter, crossing) in self.crossings(id) {
            let name = self.name(parameter.local);
            let outer = self.outer_parameter(parameter, crossing, true);
            parameters.push(quote!(#name: #outer));
            let borrow = (!is_taken_by_reference(parameter)).then(|| quote!(&));
            let import = crossing.import(&quote!(#boundary), &quote!(#borrow #name), parameter.ty.is_unboxed);
            let import = self.or_fail(import, location);
            let mutable = self.function.locals[parameter.local].is_changed.then(|| quote!(mut));
            let inner = parameter_type(parameter);
            imports.extend(quote!(let #mutable #name: #inner = #import;));
            let value = Value::variable(Code::atom(name), &parameter.ty.ty, parameter.ty.is_unboxed);
            arguments.push(if parameter.is_property { value.code } else { passed(&value, parameter, self.function) });
        }
        for pair in &self.function.must_differ {
            let properties = pair.iter().map(|(property, _)| self.property(*property));
            let names = pair.iter().map(|(_, name)| name);
            let check = Code::atom(quote!(#facade::__private::keep_apart([#(#properties),*], [#(#names),*])));
            imports.extend(self.or_fail(check, location).into_statement());
        }
        let call = self.or_fail(call(&self.unit.names.functions[&id], self.function, &arguments), location);
        let export = self.located(Code::atom(quote!(#boundary.export_result(&#call))), location);
        let body = with_state(&quote!(self), self.function.state, &quote!(#boundary), &quote!({ #imports #export }));
        let method = names::method(self.unit.program, id);
        let result = self.unit.host_types().owned(self.result_crossing(id));
        quote!(pub fn #method(&mut self, #(#parameters),*) -> ::core::result::Result<#result, #facade::Error> { #body })
    }

    /// Each parameter, with its type as it was declared.
    pub fn crossings(&self, id: FunctionId) -> impl Iterator<Item = (&Parameter, Crossing<'_>)> {
        let declarations = &self.unit.program.checked[id].parameters;
        self.function.parameters.iter().zip(declarations).map(|(parameter, declared)| {
            let crossing = self.variable(declared).map(|variable| Crossing::new(&variable.ty, &variable.optional));
            (parameter, crossing.unwrap_or(Crossing::plain(&parameter.ty.ty)))
        })
    }

    pub fn result_crossing(&self, id: FunctionId) -> Crossing<'_> {
        let function = &self.unit.program.checked[id];
        Crossing::new(&function.result, &function.optional_result)
    }

    pub fn outer_parameter(&self, parameter: &Parameter, crossing: Crossing<'_>, takes_any_text: bool) -> TokenStream {
        let host_types = self.unit.host_types();
        if parameter.is_property {
            host_types.property(crossing.ty)
        } else {
            host_types.parameter(crossing, takes_any_text)
        }
    }
}

fn is_taken_by_reference(parameter: &Parameter) -> bool {
    !parameter.is_property && !is_copied(&parameter.ty.ty)
}
