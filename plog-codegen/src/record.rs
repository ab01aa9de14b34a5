//! Prints records: their structs, and the expressions that make one and read its fields.

use std::sync::Arc;

use plog_front::checked::{Record, Type};
use plog_plan::physical::Expr;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::code::Code;
use crate::printer::Printer;
use crate::value::Value;
use crate::{names, types};

/// A record's struct, with the operations that its fields allow.
pub fn items(record: &Arc<Record>) -> TokenStream {
    let name = names::record(record);
    let fields = names::fields(record);
    let field_types = record.fields.iter().map(|field| types::boxed(&field.ty));
    let ty = Type::Record(record.clone());
    let operations =
        [(quote!(Same), ty.is_comparable()), (quote!(Show), ty.is_printable()), (quote!(Ordered), ty.is_ordered())];
    let operations: Vec<TokenStream> =
        operations.into_iter().filter_map(|(operation, is_allowed)| is_allowed.then_some(operation)).collect();
    let text = &record.name;
    let implementations =
        (!operations.is_empty()).then(|| quote!(rt::record!(#name, #text, [#(#fields),*], [#(#operations),*]);));
    quote! {
        #[derive(Clone)]
        struct #name { #(#fields: #field_types),* }
        #implementations
    }
}

/// A record that is not NIL, with these boxed fields. Rust evaluates them in the order written.
pub fn literal(record: &Record, values: impl Iterator<Item = Code>) -> Code {
    let name = names::record(record);
    let fields = names::fields(record).into_iter().zip(values).map(|(field, value)| initialiser(&field, &value));
    Code::atom(quote!(Some(#name { #(#fields),* })))
}

/// `field: value`, or just `field` if the value is a variable of that name.
fn initialiser(field: &Ident, value: &Code) -> TokenStream {
    let mut tokens = value.to_token_stream().into_iter();
    match (tokens.next(), tokens.next()) {
        (Some(TokenTree::Ident(variable)), None) if variable == *field => quote!(#field),
        _ => quote!(#field: #value),
    }
}

/// Each field of the struct that the Rust variable `record` refers to.
pub fn fields(record: &Record) -> Vec<Value<'_>> {
    let fields = names::fields(record).into_iter().zip(&record.fields);
    fields.map(|(name, field)| Value::variable(Code::atom(quote!(record.#name)), &field.ty, false)).collect()
}

impl Printer<'_> {
    /// `Hit(name, score)`
    pub fn new_record(&self, record: &Record, fields: &[Expr]) -> Code {
        literal(record, fields.iter().map(|field| self.value(field).boxed()))
    }

    /// `hit.score`: a `Result` of an owned, boxed value.
    pub fn field(&self, record: &Expr, position: usize) -> Code {
        let Type::Record(declaration) = &record.ty else { unreachable!("only a record has fields") };
        let field = fields(declaration)[position].owned();
        self.value(record).receiver().then(quote!(.field(|record| #field)))
    }
}
