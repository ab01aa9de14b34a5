//! Prints what a Rust host sees: `Program`, with a method for each function, and the trait `Host`.

use plog_front::checked::{self, FunctionId, Type};
use plog_front::effects::Access;
use plog_front::source::Sources;
use plog_plan::physical::{Parameter, State, is_copied, location};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::code::{Code, ident};
use crate::documentation::documentation;
use crate::function::{call, parameter_type, passed};
use crate::names::KEYWORDS;
use crate::printer::{Printer, Unit};
use crate::value::Value;
use crate::{SourceText, lints, types};

/// The names that `Program` has for itself, and those that Rust cannot write as raw.
const TAKEN_METHODS: &[&str] = &["new", "host", "host_mut", "self", "Self", "super", "crate"];

impl Unit<'_> {
    pub fn module(&self, sources: &Sources) -> TokenStream {
        let mut methods = Vec::new();
        let mut host_methods = Vec::new();
        for (id, function) in self.program.checked.all_functions().filter(|(_, function)| !function.is_library()) {
            let printer = self.printer_of(id);
            let (list, item) = match function.body {
                Some(_) => (&mut methods, printer.method_item(id)),
                None => (&mut host_methods, printer.host_method(id)),
            };
            let documentation = documentation(function);
            list.push(quote!(#documentation #item));
        }
        let has_host = !host_methods.is_empty();
        let host = has_host.then(|| {
            quote! {
                /// The functions that the PLOG program needs from Rust.
                pub trait Host { #(#host_methods)* }
            }
        });
        let program = self.program_type(has_host, &methods);
        let exported = if has_host { quote!({ Host, Program }) } else { quote!(Program) };
        let private = if has_host { quote!({ HasState, Hosted, State }) } else { quote!({ HasState, State }) };
        let lints = lints::allowed_in_a_host();
        let imports = self.imports(&quote!(::plog::__private::rt), &quote!(::plog::__private::files));
        let declarations = self.declarations(sources, SourceText::Omitted);
        let functions = self.functions();
        quote! {
            #[allow(unused_imports)]
            pub use self::plog_program::#exported;
            mod plog_program {
                #lints
                #imports
                use ::plog::__private::#private;
                #program
                #host
                #declarations
                #functions
            }
        }
    }

    /// The type `Program`, its constructor and its methods.
    fn program_type(&self, has_host: bool, methods: &[TokenStream]) -> TokenStream {
        let if_host = |tokens: TokenStream| has_host.then_some(tokens);
        let generic = if_host(quote!(<H>));
        let bounded = if_host(quote!(<H: Host>));
        let fields = [self.has_globals().then(|| quote!(globals: Globals,)), if_host(quote!(host: Hosted<H>,))];
        let constructor = self.constructor(has_host);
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

            impl #generic ::core::fmt::Debug for Program #generic {
                fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    formatter.debug_struct("Program").finish_non_exhaustive()
                }
            }
        }
    }

    fn constructor(&self, has_host: bool) -> TokenStream {
        let parameter = has_host.then(|| quote!(host: H));
        let graph_names = self.names.graphs.keys().map(|&graph| &self.program.checked[graph].name);
        let graphs = self.new_graphs();
        let props = self.new_properties();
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
            pub fn new(#parameter) -> ::core::result::Result<Self, ::plog::Error> {
                let state = State::new(SOURCES, &[#(#graph_names),*], #graphs, #props);
                #start
            }
        }
    }
}

/// Statements that end in a call of `body` with the parts of a program's state that it uses.
fn with_state(program: &TokenStream, state: State, boundary: &TokenStream, body: &TokenStream) -> TokenStream {
    let globals = (state.globals != Access::None).then(|| quote!(let globals = &mut #program.globals;));
    let host = state.host.then(|| quote!(let host = &mut #program.host;));
    let parts = [
        (quote!(graphs), state.graphs != Access::None),
        (quote!(props), state.properties != Access::None),
        (quote!(io), state.input_output),
    ];
    let parts = parts.map(|(name, is_used)| if is_used { name } else { quote!(_) });
    quote!(#globals #host #program.state.call(|#boundary, #(#parts),*| #body))
}

impl Printer<'_> {
    fn method_item(&self, id: FunctionId) -> TokenStream {
        let checked = &self.unit.program.checked[id];
        let location = location(checked.span);
        let boundary = &self.names.outside;
        let mut parameters = Vec::new();
        let mut imports = TokenStream::new();
        let mut arguments = Vec::new();
        for parameter in &self.function.parameters {
            let name = self.name(parameter.local);
            let outer = outer_parameter(parameter, true);
            parameters.push(quote!(#name: #outer));
            let borrow = (!is_taken_by_reference(parameter)).then(|| quote!(&));
            let import = self.or_fail(Code::atom(quote!(#boundary.import(#borrow #name))), location);
            let mutable = self.function.locals[parameter.local].is_changed.then(|| quote!(mut));
            let inner = parameter_type(parameter);
            imports.extend(quote!(let #mutable #name: #inner = #import;));
            let value = Value::variable(Code::atom(name), &parameter.ty.ty, parameter.ty.is_unboxed);
            arguments.push(if parameter.is_property { value.code } else { passed(&value, parameter, self.function) });
        }
        for pair in &self.function.must_differ {
            let properties = pair.iter().map(|(property, _)| self.property(*property));
            let names = pair.iter().map(|(_, name)| name);
            let check = Code::atom(quote!(::plog::__private::keep_apart([#(#properties),*], [#(#names),*])));
            imports.extend(self.or_fail(check, location).into_statement());
        }
        let call = self.or_fail(call(&self.unit.names.functions[&id], self.function, &arguments), location);
        let export = self.located(Code::atom(quote!(#boundary.export_result(&#call))), location);
        let body = with_state(&quote!(self), self.function.state, &quote!(#boundary), &quote!({ #imports #export }));
        let method = self.method_name(checked);
        let result = outer_type(&checked.result);
        quote!(pub fn #method(&mut self, #(#parameters),*) -> ::core::result::Result<#result, ::plog::Error> { #body })
    }

    fn host_method(&self, id: FunctionId) -> TokenStream {
        let checked = &self.unit.program.checked[id];
        let names = self.function.parameters.iter().map(|parameter| self.name(parameter.local));
        let types = self.function.parameters.iter().map(|parameter| outer_parameter(parameter, false));
        let method = self.method_name(checked);
        let result = (checked.result != Type::Void).then(|| outer_type(&checked.result)).into_iter();
        quote!(fn #method(&mut self, #(#names: #types),*) #(-> #result)*;)
    }

    /// The body of an `extern func`.
    pub fn host_call(&self, id: FunctionId) -> TokenStream {
        let mut exports = Vec::new();
        let mut arguments = Vec::new();
        for parameter in &self.function.parameters {
            let name = self.name(parameter.local);
            let value = self.borrowed(parameter.local);
            let ty =
                if parameter.is_property { outer_parameter(parameter, false) } else { outer_type(&parameter.ty.ty) };
            exports.push(quote!(let #name: #ty = host.boundary.export(#value)?;));
            arguments.push(if is_taken_by_reference(parameter) { quote!(&#name) } else { quote!(#name) });
        }
        let method = self.method_name(&self.unit.program.checked[id]);
        quote!(#(#exports)* host.boundary.import(&Host::#method(&mut host.host, #(#arguments),*)))
    }

    /// A name that gains a `_` gains as many as it takes not to be another function's.
    fn method_name(&self, function: &checked::Function) -> Ident {
        let mut name = function.name.clone();
        if !TAKEN_METHODS.contains(&name.as_str()) {
            let is_keyword = KEYWORDS.contains(&name.as_str());
            return if is_keyword { Ident::new_raw(&name, proc_macro2::Span::call_site()) } else { ident(&name) };
        }
        while self.unit.program.checked.functions.iter().any(|other| other.name == name) {
            name.push('_');
        }
        ident(&name)
    }
}

fn is_taken_by_reference(parameter: &Parameter) -> bool {
    !parameter.is_property && !is_copied(&parameter.ty.ty)
}

/// A parameter's type as Rust sees it. If `takes_any_text`, a list of strings may be one of `String` or of `&str`.
fn outer_parameter(parameter: &Parameter, takes_any_text: bool) -> TokenStream {
    let ty = &parameter.ty.ty;
    let owned = outer_type(ty);
    match ty {
        _ if parameter.is_property => quote!(::plog::Property<#owned>),
        Type::String => quote!(&str),
        Type::List(element) if takes_any_text && **element == Type::String => quote!(&[impl AsRef<str>]),
        Type::List(_) | Type::Heap(..) => {
            let element = outer_element(ty);
            quote!(&[#element])
        }
        _ if is_taken_by_reference(parameter) => quote!(&#owned),
        _ => owned,
    }
}

/// The type of a value that Rust owns.
fn outer_type(ty: &Type) -> TokenStream {
    let element = ty.element().map(|_| outer_element(ty));
    match ty {
        Type::String => quote!(String),
        Type::Node => quote!(::plog::Node),
        Type::Edge => quote!(::plog::Edge),
        Type::Graph => quote!(::plog::Graph),
        Type::List(_) | Type::Heap(..) => quote!(Vec<#element>),
        Type::Queue(_) => quote!(VecDeque<#element>),
        Type::Set(_) => quote!(BTreeSet<#element>),
        Type::Map(_, value) => {
            let value = outer_type(value);
            quote!(BTreeMap<#element, #value>)
        }
        _ => types::held(ty, true),
    }
}

/// A heap crosses as a list of its items, each with its priority.
fn outer_element(collection: &Type) -> TokenStream {
    let element = collection.element().map(outer_type);
    let Type::Heap(_, priority) = collection else { return quote!(#element) };
    let priority = outer_type(priority);
    quote!((#element, #priority))
}
