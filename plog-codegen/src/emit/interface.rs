//! Emits what a Rust host sees: `Program`, with a method for each function, and the trait `Host`.

use plog_front::checked::{Function, FunctionId, Parameter, Type, VariableKind};
use plog_front::source::Sources;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::code::{Code, ident};
use super::documentation::documentation;
use super::function::state_arguments;
use super::items::{Items, Start, allowed_lints};
use super::names::{KEYWORDS, Symbol};
use super::value::Value;
use super::{Emitter, types};
use crate::SourceText;

/// The names that `Program` has for itself, and those that Rust cannot write as raw.
const TAKEN_METHODS: &[&str] = &["new", "host", "host_mut", "self", "Self", "super", "crate"];

impl Emitter<'_> {
    pub(crate) fn module(&mut self, sources: &Sources) -> TokenStream {
        let Items { declarations, functions, start } = self.items(sources, SourceText::Omitted);
        let (mut methods, mut host_methods) = (Vec::new(), Vec::new());
        for (id, function) in self.program.all_functions().filter(|(_, function)| !function.is_library()) {
            let (list, item) = match function.body {
                Some(_) => (&mut methods, self.scoped(|emitter| emitter.method(id))),
                None => (&mut host_methods, self.scoped(|emitter| emitter.host_method(id))),
            };
            let documentation = documentation(function);
            list.push(quote!(#documentation #item));
        }
        let host = (!host_methods.is_empty()).then(|| {
            quote! {
                /// The functions that the PLOG program needs from Rust.
                pub trait Host { #(#host_methods)* }
            }
        });
        let graphs = self.program.variables.iter().filter(|variable| variable.kind == VariableKind::Graph);
        let graph_names: Vec<&str> = graphs.map(|graph| graph.name.as_str()).collect();
        let program = program_type(start, &graph_names, host.is_some(), &methods);
        let exported = if host.is_some() { quote!({ Host, Program }) } else { quote!(Program) };
        let (lints, imports) = (allowed_lints(), self.imports());
        quote! {
            #[allow(unused_imports)]
            pub use self::plog_program::#exported;
            mod plog_program {
                #lints
                #![allow(non_snake_case, unreachable_pub)]
                #imports
                use ::plog::__private::{HasState, Hosted, State};
                #program
                #host
                #declarations
                #functions
            }
        }
    }

    fn method(&mut self, id: FunctionId) -> TokenStream {
        let function = &self.program[id];
        let boundary = self.names.local("boundary");
        let (mut parameters, mut imports, mut passed) = (Vec::new(), Vec::new(), Vec::new());
        for &parameter in &function.parameters {
            let (name, outer) = (self.declare_parameter(parameter), self.outer_parameter(parameter, true));
            let (inner, argument) = match parameter {
                Parameter::Value(variable) => {
                    let (ty, bare) = (&self.program[variable].ty, self.is_bare(variable));
                    (types::held(ty, bare), self.passed(variable, &Value::local(&name, ty, bare)))
                }
                Parameter::Property(property) => {
                    let ty = types::stored(&self.program[property].ty);
                    (quote!(Property<#ty>), Code::atom(&name))
                }
            };
            let borrow = (!self.is_taken_by_reference(parameter)).then(|| quote!(&));
            let import = self.or_fail(Code::atom(quote!(#boundary.import(#borrow #name))), function.span);
            parameters.push(quote!(#name: #outer));
            imports.push(quote!(let mut #name: #inner = #import;));
            passed.push(argument);
        }
        for pair in self.effects.must_differ(id) {
            let [assigned, read] = pair.map(|property| &self.program[property]);
            // A host cannot pass an int property for a float one.
            if assigned.ty == read.ty {
                let ([one, other], names) =
                    (pair.map(|property| self.property(property)), [&assigned.name, &read.name]);
                let check = Code::atom(quote!(::plog::__private::keep_apart([#one, #other], [#(#names),*])));
                imports.push(self.or_fail(check, function.span).into_statement());
            }
        }
        let footprint = self.effects.of_function(id);
        let (name, state) = (self.names.of(Symbol::Function(id)), state_arguments(footprint));
        let globals =
            (footprint.globals != plog_front::effects::Access::None).then(|| quote!(let globals = &mut self.globals;));
        let host = footprint.host.then(|| quote!(let host = &mut self.host;));
        let call = self.or_fail(Code::atom(quote!(#name(#(#passed,)* #(#state),*))), function.span);
        let export = self.located(Code::atom(quote!(#boundary.export_result(&#call))), function.span);
        let (method, result) = (self.method_name(function), outer_type(&function.result));
        quote! {
            pub fn #method(&mut self, #(#parameters),*) -> ::core::result::Result<#result, ::plog::Error> {
                #globals
                #host
                self.state.call(|#boundary, graphs, props, io| { #(#imports)* #export })
            }
        }
    }

    fn host_method(&mut self, id: FunctionId) -> TokenStream {
        let function = &self.program[id];
        let parameters: Vec<TokenStream> = (function.parameters.iter())
            .map(|&parameter| {
                let (name, ty) = (self.declare_parameter(parameter), self.outer_parameter(parameter, false));
                quote!(#name: #ty)
            })
            .collect();
        let (name, result) = (
            self.method_name(function),
            (function.result != Type::Void).then(|| outer_type(&function.result)).into_iter(),
        );
        quote!(fn #name(&mut self, #(#parameters),*) #(-> #result)*;)
    }

    /// The body of an `extern func`.
    pub(super) fn host_call(&mut self, id: FunctionId) -> TokenStream {
        let function = &self.program[id];
        let (mut exports, mut passed) = (Vec::new(), Vec::new());
        for &parameter in &function.parameters {
            let (name, value, ty) = match parameter {
                Parameter::Value(variable) => {
                    (self.name(variable), self.variable(variable).borrowed(), outer_type(&self.program[variable].ty))
                }
                Parameter::Property(property) => {
                    let name = self.property(property);
                    (name.clone(), Code::atom(quote!(&#name)), self.outer_parameter(parameter, false))
                }
            };
            let borrow = self.is_taken_by_reference(parameter).then(|| quote!(&));
            exports.push(quote!(let #name: #ty = host.boundary.export(#value)?;));
            passed.push(quote!(#borrow #name));
        }
        let method = self.method_name(function);
        quote!(#(#exports)* host.boundary.import(&Host::#method(&mut host.host, #(#passed),*)))
    }

    fn declare_parameter(&mut self, parameter: Parameter) -> Ident {
        match parameter {
            Parameter::Value(variable) => self.declare(variable),
            Parameter::Property(property) => self.declare_property(property),
        }
    }

    fn is_taken_by_reference(&self, parameter: Parameter) -> bool {
        matches!(parameter, Parameter::Value(variable) if !super::value::is_copied(&self.program[variable].ty))
    }

    /// A parameter's type as Rust sees it. If `lenient`, a list of strings may be one of `String` or of `&str`.
    fn outer_parameter(&self, parameter: Parameter, lenient: bool) -> TokenStream {
        let ty = match parameter {
            Parameter::Value(variable) => &self.program[variable].ty,
            Parameter::Property(property) => {
                let ty = outer_type(&self.program[property].ty);
                return quote!(::plog::Property<#ty>);
            }
        };
        let owned = outer_type(ty);
        match ty {
            Type::String => quote!(&str),
            Type::List(element) if lenient && **element == Type::String => quote!(&[impl AsRef<str>]),
            Type::List(_) | Type::Heap(..) => {
                let element = outer_element(ty);
                quote!(&[#element])
            }
            _ if self.is_taken_by_reference(parameter) => quote!(&#owned),
            _ => owned,
        }
    }

    /// A name that gains a `_` gains as many as it takes not to be another function's.
    fn method_name(&self, function: &Function) -> Ident {
        let mut name = function.name.clone();
        if !TAKEN_METHODS.contains(&name.as_str()) {
            return if KEYWORDS.contains(&name.as_str()) {
                Ident::new_raw(&name, proc_macro2::Span::call_site())
            } else {
                ident(&name)
            };
        }
        while self.program.functions.iter().any(|other| other.name == name) {
            name.push('_');
        }
        ident(&name)
    }
}

/// The type `Program`, its constructor and its methods.
fn program_type(
    Start { graphs, props, globals, setup }: Start,
    graph_names: &[&str],
    has_host: bool,
    methods: &[TokenStream],
) -> TokenStream {
    let if_host = |tokens: TokenStream| has_host.then_some(tokens);
    let if_globals = |tokens: TokenStream| globals.as_ref().map(|_| tokens);
    let (generic, bounded) = (if_host(quote!(<H>)), if_host(quote!(<H: Host>)));
    let fields = [if_globals(quote!(globals: Globals,)), if_host(quote!(host: Hosted<H>,))];
    let values =
        [if_globals(quote!(globals: #globals,)), if_host(quote!(host: Hosted { boundary: state.boundary(), host },))];
    let borrows =
        [if_globals(quote!(let globals = &mut program.globals;)), if_host(quote!(let host = &mut program.host;))];
    let setup = setup.map(|setup| quote!(#(#borrows)* program.state.call(|_, graphs, props, io| #setup)?;));
    let parameter = if_host(quote!(host: H));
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
            /// Starts the program: sets its globals, and builds its top-level graphs.
            pub fn new(#parameter) -> ::core::result::Result<Self, ::plog::Error> {
                let state = State::new(SOURCES, &[#(#graph_names),*], #graphs, #props);
                let mut program = Program { #(#values)* state };
                #setup
                Ok(program)
            }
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
