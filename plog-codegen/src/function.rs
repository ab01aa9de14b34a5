//! Prints functions and calls. Each function takes only the parts of the program's state that it uses, as `&` or `&mut`.

use plog_front::checked::{self, FunctionId};
use plog_front::effects::Access;
use plog_plan::physical::{Argument, Function, Parameter, State};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::code::{Code, ident};
use crate::printer::Printer;
use crate::types;
use crate::value::Value;

/// The parts of the state that some code needs: each one's name, type and access.
fn state_parts(state: State) -> impl Iterator<Item = (Ident, TokenStream, Access)> {
    let whole = |is_used: bool| if is_used { Access::Write } else { Access::None };
    let parts = [
        ("graphs", quote!(Graphs), state.graphs),
        ("props", quote!(Properties), state.properties),
        ("globals", quote!(Globals), state.globals),
        ("io", quote!(Io), whole(state.input_output)),
        ("host", quote!(Hosted<dyn Host + '_>), whole(state.host)),
        ("pure_host", quote!(Hosted<PureFunctions>), if state.pure_host { Access::Read } else { Access::None }),
    ];
    parts.into_iter().filter(|(.., access)| *access != Access::None).map(|(name, ty, access)| (ident(name), ty, access))
}

/// A call, which is a `Result`. The state comes last, so that it is borrowed only when the other arguments are done with it.
pub fn call(name: &Ident, callee: &Function, arguments: &[Code]) -> Code {
    let state = state_parts(callee.state).map(|(name, ..)| name);
    Code::atom(quote!(#name(#(#arguments,)* #(#state),*)))
}

/// A value, in the form that a parameter takes.
pub fn passed(value: &Value<'_>, parameter: &Parameter, callee: &Function) -> Code {
    let local = &callee.locals[parameter.local];
    if !local.is_borrowed {
        value.held(parameter.ty.is_unboxed)
    } else if value.is_unboxed && !parameter.ty.is_unboxed {
        value.boxed().prefixed(quote!(&))
    } else if local.is_changed {
        value.borrowed_mut()
    } else {
        value.borrowed()
    }
}

impl Printer<'_> {
    /// `body` is the inside of the function's block.
    pub fn item(&self, name: &Ident, mut body: TokenStream) -> TokenStream {
        let function = self.function;
        let parameters = function.parameters.iter().map(|parameter| self.parameter(parameter));
        let state = state_parts(function.state).map(|(name, ty, access)| {
            if access == Access::Write { quote!(#name: &mut #ty) } else { quote!(#name: &#ty) }
        });
        if function.is_recursive {
            body = quote!(rt::recurse(move || { #body }));
        }
        let result = types::of(&function.result);
        quote!(fn #name(#(#parameters,)* #(#state),*) -> Result<#result> { #body })
    }

    fn parameter(&self, parameter: &Parameter) -> TokenStream {
        let local = &self.function.locals[parameter.local];
        let name = self.name(parameter.local);
        let binding = self.binding(parameter.local);
        let ty = parameter_type(parameter);
        match (local.is_borrowed, local.is_changed) {
            (true, true) => quote!(#name: &mut #ty),
            (true, false) => quote!(#name: &#ty),
            (false, _) => quote!(#binding: #ty),
        }
    }

    /// The variable that a parameter declares, unless it is a property.
    pub fn variable(&self, parameter: &checked::Parameter) -> Option<&checked::Variable> {
        match *parameter {
            checked::Parameter::Value(id) => Some(&self.unit.program.checked[id]),
            checked::Parameter::Property(_) => None,
        }
    }

    pub fn call(&self, id: FunctionId, arguments: &[Argument]) -> Code {
        let callee = &self.unit.program.functions[&id];
        let arguments = arguments.iter().zip(&callee.parameters).map(|(argument, parameter)| match argument {
            Argument::Value(value) => passed(&self.value(value), parameter, callee),
            Argument::Property(property) => Code::atom(self.property(*property)),
            Argument::WidenedProperty(property) => Code::atom(self.property(*property)).then(quote!(.widened())),
        });
        call(&self.unit.names.functions[&id], callee, &arguments.collect::<Vec<_>>())
    }
}

/// The type of what a parameter owns or borrows.
pub fn parameter_type(parameter: &Parameter) -> TokenStream {
    let ty = types::of(&parameter.ty);
    if parameter.is_property { quote!(Property<#ty>) } else { ty }
}
