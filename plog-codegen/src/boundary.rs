//! The types that a Rust host sees for PLOG's, and the code that takes a host's value into a program.

use plog_front::checked::{Optional, Type};
use plog_plan::physical::is_copied;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::code::{Code, ident};
use crate::types;

/// A type, or a part of one, with the `?`s that were written in it.
#[derive(Clone, Copy)]
pub struct Crossing<'a> {
    pub ty: &'a Type,
    optional: Option<&'a Optional>,
    /// How many lists are around this part.
    depth: usize,
}

impl<'a> Crossing<'a> {
    pub fn new(ty: &'a Type, optional: &'a Optional) -> Crossing<'a> {
        Crossing { ty, optional: Some(optional), depth: 0 }
    }

    /// A type that has no `?`.
    pub fn plain(ty: &'a Type) -> Crossing<'a> {
        Crossing { ty, optional: None, depth: 0 }
    }

    /// Whether the host sees an `Option`.
    fn is_optional(self) -> bool {
        self.optional.is_some_and(|optional| optional.0.contains(&self.depth))
    }

    /// A list's element, if there is a `?` on it or inside it.
    fn optional_element(self) -> Option<Crossing<'a>> {
        let Type::List(element) = self.ty else { return None };
        let depth = self.depth + 1;
        let optional = self.optional.filter(|optional| optional.0.range(depth..).next().is_some())?;
        Some(Crossing { ty: element, optional: Some(optional), depth })
    }

    /// What a host's function is given, for the variable `name` that owns such a value.
    pub fn lent(self, name: &Ident) -> TokenStream {
        match self.ty {
            ty if is_copied(ty) => quote!(#name),
            _ if !self.is_optional() => quote!(&#name),
            Type::String | Type::List(_) | Type::Heap(..) => quote!(#name.as_deref()),
            _ => quote!(#name.as_ref()),
        }
    }

    /// A `Result` of the program's copy of a host's value. `value` is a reference to that, or an `Option` of one.
    pub fn import(self, boundary: &TokenStream, value: &TokenStream, is_unboxed: bool) -> Code {
        if !self.is_optional() {
            return self.import_present(boundary, value, is_unboxed);
        }
        let present = self.import_present(boundary, &quote!(value), false);
        Code::atom(quote!(#boundary.import_option(#value, |value| #present)))
    }

    fn import_present(self, boundary: &TokenStream, value: &TokenStream, is_unboxed: bool) -> Code {
        let Some(element) = self.optional_element() else { return Code::atom(quote!(#boundary.import(#value))) };
        let element = element.import(boundary, &quote!(element), false);
        let list = Code::atom(quote!(#boundary.import_list(#value, |element| #element)));
        if is_unboxed { list } else { list.then(quote!(.map(Shared::new))) }
    }
}

/// Spells the host's types for one Rust module.
#[derive(Clone, Copy)]
pub struct HostTypes<'a> {
    /// The path of the crate `plog`.
    pub facade: &'a TokenStream,
    /// The name of each record's public struct.
    pub records: &'a [Ident],
    /// Whether this is the module `records`, which declares those structs.
    pub is_beside_records: bool,
}

impl HostTypes<'_> {
    /// The type of a value that Rust owns.
    pub fn owned(self, crossing: Crossing<'_>) -> TokenStream {
        self.optional(crossing, self.present(crossing))
    }

    /// The type of a parameter. If `takes_any_text`, a list of strings may be one of `String` or of `&str`. An optional list
    /// may not, because Rust could then infer no type for `None`.
    pub fn parameter(self, crossing: Crossing<'_>, takes_any_text: bool) -> TokenStream {
        let present = self.present(crossing);
        let is_plain = !crossing.is_optional() && crossing.optional_element().is_none();
        let borrowed = match crossing.ty {
            Type::String => quote!(&str),
            Type::List(element) if takes_any_text && is_plain && **element == Type::String => {
                quote!(&[impl AsRef<str>])
            }
            Type::List(_) | Type::Heap(..) => {
                let element = self.element(crossing);
                quote!(&[#element])
            }
            ty if is_copied(ty) => present,
            _ => quote!(&#present),
        };
        self.optional(crossing, borrowed)
    }

    /// The handle of a property whose values have this type.
    pub fn property(self, ty: &Type) -> TokenStream {
        let value = self.owned(Crossing::plain(ty));
        let facade = self.facade;
        quote!(#facade::Property<#value>)
    }

    fn optional(self, crossing: Crossing<'_>, present: TokenStream) -> TokenStream {
        let option = self.standard("option", "Option");
        if crossing.is_optional() { quote!(#option<#present>) } else { present }
    }

    /// The owned type, leaving aside a `?` on the whole of it.
    fn present(self, crossing: Crossing<'_>) -> TokenStream {
        let facade = self.facade;
        let collection = |module: &str, name: &str| {
            let name = self.standard(module, name);
            let element = self.element(crossing);
            quote!(#name<#element>)
        };
        match crossing.ty {
            Type::Int => self.standard("primitive", "i64"),
            Type::Float => self.standard("primitive", "f64"),
            Type::String => self.standard("string", "String"),
            Type::Node => quote!(#facade::Node),
            Type::Edge => quote!(#facade::Edge),
            Type::Graph => quote!(#facade::Graph),
            Type::List(_) | Type::Heap(..) => collection("vec", "Vec"),
            Type::Queue(_) => collection("collections", "VecDeque"),
            Type::Set(_) => collection("collections", "BTreeSet"),
            Type::Map(_, value) => {
                let map = self.standard("collections", "BTreeMap");
                let key = self.element(crossing);
                let value = self.owned(Crossing::plain(value));
                quote!(#map<#key, #value>)
            }
            Type::Record(record) => {
                let name = &self.records[record.position];
                if self.is_beside_records { quote!(#name) } else { quote!(records::#name) }
            }
            ty @ (Type::Bool | Type::Void | Type::Unknown) => types::held(ty, true),
        }
    }

    /// A heap crosses as a list of its items, each with its priority.
    fn element(self, collection: Crossing<'_>) -> TokenStream {
        let element = collection.optional_element().or(collection.ty.element().map(Crossing::plain));
        let element = element.map(|element| self.owned(element));
        let Type::Heap(_, priority) = collection.ty else { return quote!(#element) };
        let priority = self.owned(Crossing::plain(priority));
        quote!((#element, #priority))
    }

    /// A type of Rust's own. Beside the records it has its full path if it is not in Rust's prelude, or one has its name.
    fn standard(self, module: &str, name: &str) -> TokenStream {
        let is_hidden = module == "collections" || self.records.iter().any(|record| record == name);
        let module = ident(module);
        let name = ident(name);
        if self.is_beside_records && is_hidden { quote!(::std::#module::#name) } else { quote!(#name) }
    }
}
