//! Emits functions. Each takes only the parts of the program's state that it uses, as `&` or `&mut`.

use plog_front::checked::{Function, FunctionId, Parameter, Stmt, StmtKind, Type};
use plog_front::effects::{Access, Footprint};
use plog_front::library::Algorithm;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::code::ident;
use super::names::Symbol;
use super::statement::reachable;
use super::value::Form;
use super::{Emitter, types};

/// The parts of the state that some code needs: each one's name, type and access.
fn state(footprint: &Footprint) -> impl Iterator<Item = (Ident, TokenStream, Access)> {
    let whole = |is_used: bool| if is_used { Access::Write } else { Access::None };
    let parts = [
        ("graphs", quote!(Graphs), footprint.graphs),
        ("props", quote!(Properties), footprint.properties),
        ("globals", quote!(Globals), footprint.globals),
        ("io", quote!(Io), whole(footprint.input_output)),
        ("host", quote!(Hosted<dyn Host + '_>), whole(footprint.host)),
    ];
    parts.into_iter().filter(|part| part.2 != Access::None).map(|(name, ty, access)| (ident(name), ty, access))
}

pub(super) fn state_arguments(footprint: &Footprint) -> Vec<Ident> {
    state(footprint).map(|(name, ..)| name).collect()
}

pub(super) fn state_parameters(footprint: &Footprint) -> Vec<TokenStream> {
    let parameter =
        |(name, ty, access)| if access == Access::Write { quote!(#name: &mut #ty) } else { quote!(#name: &#ty) };
    state(footprint).map(parameter).collect()
}

impl Emitter<'_> {
    pub(super) fn function(&mut self, id: FunctionId) -> TokenStream {
        let function = &self.program[id];
        self.function = Some(id);
        self.names.start_function();
        self.scoped(|emitter| {
            let parameters: Vec<TokenStream> =
                function.parameters.iter().map(|&parameter| emitter.parameter(parameter)).collect();
            let mut body = match &function.body {
                Some(body) => emitter.function_body(body, &function.result),
                None => emitter.host_call(id),
            };
            if Algorithm::declared_at(function.span).is_some() {
                let checks = emitter.nil_argument_checks(function);
                body = quote!(#checks #body);
            }
            if emitter.effects.is_recursive(id) {
                body = quote!(rt::recurse(move || { #body }));
            }
            let (name, state) =
                (emitter.names.of(Symbol::Function(id)), state_parameters(emitter.effects.of_function(id)));
            let result = types::held(&function.result, emitter.result_is_bare(id));
            quote!(fn #name(#(#parameters,)* #(#state),*) -> Result<#result> { #body })
        })
    }

    /// Like any built-in function, an algorithm refuses NIL.
    fn nil_argument_checks(&self, function: &Function) -> TokenStream {
        let checks = function.parameters.iter().filter_map(|parameter| match *parameter {
            Parameter::Value(variable) if !self.analysis.nils.variable_is_never_nil(variable) => {
                let name = self.name(variable);
                let what = format!("the argument `{}` of `{}`", self.program[variable].name, function.name);
                Some(quote!(if #name.is_nil() { return Err(rt::Fault::nil(#what)); }))
            }
            _ => None,
        });
        checks.collect()
    }

    fn parameter(&mut self, parameter: Parameter) -> TokenStream {
        match parameter {
            Parameter::Property(property) => {
                let (name, ty) = (self.declare_property(property), types::stored(&self.program[property].ty));
                quote!(#name: Property<#ty>)
            }
            Parameter::Value(variable) => {
                let (name, ty) =
                    (self.declare(variable), types::held(&self.program[variable].ty, self.is_bare(variable)));
                match self.form_of(variable) {
                    Form::Reference if self.is_changed_in_place(variable) => quote!(#name: &mut #ty),
                    Form::Reference => quote!(#name: &#ty),
                    _ if self.analysis.is_assigned(variable) => quote!(mut #name: #ty),
                    _ => quote!(#name: #ty),
                }
            }
        }
    }

    /// A closing `return` becomes the block's value.
    pub(super) fn function_body(&mut self, body: &[Stmt], result: &Type) -> TokenStream {
        let body = reachable(body);
        let (statements, value) = match body {
            [statements @ .., Stmt { kind: StmtKind::Return(value), .. }] => (statements, Some(value.as_ref())),
            _ => (body, (*result == Type::Void).then_some(None)),
        };
        let mut tokens = self.statements(statements);
        tokens.extend(value.map(|value| self.result(value).into_body()));
        tokens
    }
}
