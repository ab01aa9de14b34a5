//! The Rust types of PLOG's.

use plog_front::checked::{GraphClass, Type};
use plog_plan::physical::ValueType;
use proc_macro2::TokenStream;
use quote::quote;

use crate::names;

pub fn of(ty: &ValueType) -> TokenStream {
    held(&ty.ty, ty.is_unboxed)
}

/// The type as a collection or a property holds it: one that can be NIL.
pub fn boxed(ty: &Type) -> TokenStream {
    held(ty, false)
}

/// If it is unboxed, a `bool` is no `Option` and a collection is not `Shared`.
pub fn held(ty: &Type, is_unboxed: bool) -> TokenStream {
    let collection = |name: TokenStream, parts: &[&Type]| {
        let parts = parts.iter().map(|part| boxed(part));
        if is_unboxed { quote!(#name<#(#parts),*>) } else { quote!(Shared<#name<#(#parts),*>>) }
    };
    match ty {
        Type::Int => quote!(i64),
        Type::Float => quote!(f64),
        Type::Bool if is_unboxed => quote!(bool),
        Type::Bool => quote!(Option<bool>),
        Type::String => quote!(Str),
        Type::Node => quote!(Node),
        Type::Edge => quote!(Edge),
        Type::Graph => quote!(Graph),
        Type::List(element) => collection(quote!(Vec), &[element]),
        Type::Queue(element) => collection(quote!(VecDeque), &[element]),
        Type::Set(element) => collection(quote!(BTreeSet), &[element]),
        Type::Map(key, value) => collection(quote!(BTreeMap), &[key, value]),
        Type::Heap(item, priority) => collection(quote!(Heap), &[item, priority]),
        Type::Record(record) => {
            let name = names::record(record);
            quote!(Option<#name>)
        }
        Type::Void | Type::Unknown => quote!(()),
    }
}

/// The NIL of a type, which is boxed.
pub fn nil(ty: &Type) -> TokenStream {
    match ty {
        Type::Int => quote!(int::NIL),
        Type::Float => quote!(float::NIL),
        Type::Bool => quote!(None::<bool>),
        Type::Record(record) => {
            let name = names::record(record);
            quote!(None::<#name>)
        }
        _ if ty.is_collection() => {
            let collection = held(ty, true);
            quote!(Shared::<#collection>::NIL)
        }
        _ => {
            let name = boxed(ty);
            quote!(#name::NIL)
        }
    }
}

/// A new, empty, unboxed collection, for a place whose type is written out.
pub fn empty(ty: &Type) -> TokenStream {
    match ty {
        Type::Queue(_) => quote!(VecDeque::new()),
        Type::Set(_) => quote!(BTreeSet::new()),
        Type::Map(..) => quote!(BTreeMap::new()),
        Type::Heap(..) => quote!(Heap::new()),
        _ => quote!(Vec::new()),
    }
}

/// The runtime's name for a class of graph.
pub fn graph_class(class: GraphClass) -> TokenStream {
    match (class.is_undirected, class.is_multi) {
        (false, false) => quote!(GraphClass::Directed),
        (false, true) => quote!(GraphClass::Multi),
        (true, false) => quote!(GraphClass::Undirected),
        (true, true) => quote!(GraphClass::UndirectedMulti),
    }
}
