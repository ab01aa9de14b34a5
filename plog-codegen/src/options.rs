//! Prints the options of a call that reads or writes a file, as a chain of a builder's methods.

use plog_front::builtins::{Builtin, OptionSet};
use plog_front::checked::Type;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::code::{Code, ident};
use crate::value::{Form, Value};

/// `files::LoadOptions::new().source("payer")`, if a call has any options.
#[derive(Default)]
pub struct Options(Option<TokenStream>);

impl Options {
    /// None of the values is NIL.
    pub fn new(builtin: Builtin, names: &[&str], values: &[Value<'_>]) -> Options {
        Options(builtin.row().options.filter(|_| !names.is_empty()).map(|set| {
            let builder = match set {
                OptionSet::Load => quote!(LoadOptions),
                OptionSet::Save => quote!(SaveOptions),
            };
            let methods = names.iter().map(|name| ident(name));
            let arguments = values.iter().map(argument);
            quote!(files::#builder::new() #(.#methods(#arguments))*)
        }))
    }

    /// `files::function(before after)`, or `files::function_with(before &options, after)`. `before` ends in a comma.
    pub fn call(&self, function: &str, before: &TokenStream, after: &TokenStream) -> Code {
        let function = if self.0.is_some() { format_ident!("{function}_with") } else { ident(function) };
        let options = self.0.iter();
        Code::atom(quote!(files::#function(#before #(&#options,)* #after)))
    }
}

/// A builder takes Rust's strings, and not the runtime's.
fn argument(value: &Value<'_>) -> Code {
    if *value.ty == Type::String && value.form != Form::Text {
        value.receiver().then(quote!(.to_string()))
    } else {
        value.argument()
    }
}
