//! Prints the public struct by which a Rust host sees each record, and its conversions to and from the program's own.

use std::sync::Arc;

use plog_front::checked::{Record, Type};
use proc_macro2::TokenStream;
use quote::quote;

use crate::boundary::{Crossing, HostTypes};
use crate::printer::Unit;
use crate::{names, record};

impl Unit<'_> {
    /// The module `records`, and the conversions. The structs stand apart so that one may be called `Node` or `Vec`.
    pub fn public_records(&self) -> Option<TokenStream> {
        let records = &self.program.checked.records;
        let structs = records.iter().map(|record| self.public_struct(record));
        let conversions = records.iter().map(|record| self.conversions(record));
        (!records.is_empty()).then(|| quote!(pub mod records { #(#structs)* } #(#conversions)*))
    }

    fn public_struct(&self, record: &Arc<Record>) -> TokenStream {
        let host_types = HostTypes { is_beside_records: true, ..self.host_types() };
        let fields = record.fields.iter().zip(names::public_fields(record)).map(|(field, name)| {
            let documentation = format!(" The field `{}`.", field.name);
            let ty = host_types.owned(Crossing::new(&field.ty, &field.optional));
            quote!(#[doc = #documentation] pub #name: #ty)
        });
        let ty = Type::Record(record.clone());

        let key_traits = ty.is_key().then(|| quote!(, Eq, PartialOrd, Ord, Hash));
        let name = &self.names.public_records[record.position];
        let is_rusts_style = names::is_camel_case(&record.name) && *name == record.name;
        let lints = (!is_rusts_style).then(|| quote!(#[allow(non_camel_case_types, clippy::upper_case_acronyms)]));
        let documentation = format!(" The PLOG record `{}`.", record.name);
        quote! {
            #[doc = #documentation]
            #[derive(Clone, Debug, PartialEq #key_traits)]
            #lints
            pub struct #name { #(#fields),* }
        }
    }

    fn conversions(&self, record: &Record) -> TokenStream {
        let inner = names::record(record);
        let outer = &self.names.public_records[record.position];
        let outer_fields = names::public_fields(record);
        let imports = record.fields.iter().zip(&outer_fields).map(|(field, name)| {
            let crossing = Crossing::new(&field.ty, &field.optional);
            crossing.import(&quote!(boundary), &quote!(&self.#name), false).then(quote!(?))
        });
        let imported = record::literal(record, imports);
        let exports = record.fields.iter().zip(record::fields(record)).map(|(field, value)| {
            let text = &field.name;
            let value = value.borrowed();
            quote!(boundary.export_field(#value, #text)?)
        });
        quote! {
            impl Import<Option<#inner>> for records::#outer {
                fn import(&self, boundary: Boundary) -> Result<Option<#inner>> { Ok(#imported) }
            }

            impl Export<records::#outer> for Option<#inner> {
                fn export(&self, boundary: Boundary) -> Result<Option<records::#outer>> {
                    let Some(record) = self else { return Ok(None) };
                    Ok(Some(records::#outer { #(#outer_fields: #exports),* }))
                }
            }
        }
    }
}
