//! An emitted PLOG value: its code, and how that code holds it.

use plog_front::checked::{PropertyId, Type};
use proc_macro2::Ident;
use quote::quote;

use super::code::{Code, Precedence};

/// What kind of Rust expression gives a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// The value itself: a temporary, or anything that is `Copy`.
    Owned,
    /// A variable that owns it, and must go on doing so.
    Place,
    /// A variable that holds a reference to it.
    Reference,
    /// A `&str` literal.
    Text,
}

/// Whether evaluating a value earlier or later could be noticed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Timing {
    /// A literal or a local variable: nothing in an expression can change it.
    Stable,
    /// It reads what another operand could change.
    Reads,
    /// It can also fail.
    Fails,
    /// It can also change something.
    Writes,
}

#[derive(Clone)]
pub(super) struct Value {
    pub(super) code: Code,
    pub(super) ty: Type,
    pub(super) form: Form,
    pub(super) timing: Timing,
    pub(super) never_nil: bool,
    /// Whether a `bool` is a Rust `bool` and no `Option`, and a collection is not `Shared`.
    pub(super) bare: bool,
    /// The property that it was read from, after which a `let` for it is named.
    pub(super) property: Option<PropertyId>,
}

impl Value {
    /// A local variable that owns its value, which came from outside the program and so is not NIL.
    pub(super) fn local(name: &Ident, ty: &Type, bare: bool) -> Value {
        let form = if is_copied(ty) { Form::Owned } else { Form::Place };
        Value {
            code: Code::atom(name),
            ty: ty.clone(),
            form,
            timing: Timing::Stable,
            never_nil: true,
            bare,
            property: None,
        }
    }

    pub(super) fn is_shared(&self) -> bool {
        self.ty.is_collection() && !self.bare
    }

    /// A value of its own, as it is held now.
    pub(super) fn owned(&self) -> Code {
        match self.form {
            Form::Owned | Form::Text => self.receiver(),
            Form::Place | Form::Reference => self.code.clone().then(quote!(.clone())),
        }
    }

    /// A value of its own, for a holder that is or is not bare.
    pub(super) fn held(&self, bare: bool) -> Code {
        let code = &self.code;
        match (&self.ty, self.bare, bare) {
            (Type::Bool, true, false) => Code::atom(quote!(Some(#code))),
            (Type::Bool, false, true) => {
                code.clone().binary(quote!(==), Precedence::Comparison, &Code::atom(quote!(Some(true))))
            }
            // A variable gets here only as a function's result, so it can be moved.
            (ty, true, false) if ty.is_collection() => Code::atom(quote!(Shared::new(#code))),
            (ty, true, true) if ty.is_collection() => code.clone(),
            _ => self.owned(),
        }
    }

    /// As a collection or a property holds it.
    pub(super) fn stored(&self) -> Code {
        self.held(false)
    }

    /// A reference to it as a collection would hold it, to look it up.
    pub(super) fn key(&self) -> Code {
        if self.bare { self.stored().prefixed(quote!(&)) } else { self.borrowed() }
    }

    pub(super) fn borrowed(&self) -> Code {
        if self.form == Form::Reference { self.code.clone() } else { self.receiver().prefixed(quote!(&)) }
    }

    pub(super) fn borrowed_mut(&self) -> Code {
        if self.form == Form::Reference { self.code.clone() } else { self.receiver().prefixed(quote!(&mut)) }
    }

    /// Something to call a method on.
    pub(super) fn receiver(&self) -> Code {
        let code = &self.code;
        if self.form == Form::Text { Code::atom(quote!(Str::from(#code))) } else { code.clone() }
    }

    /// An operand of Rust's `==` or `<`.
    pub(super) fn dereferenced(&self) -> Code {
        if self.form == Form::Reference { self.code.clone().prefixed(quote!(*)) } else { self.receiver() }
    }

    /// The way in which the runtime's functions take it: strings and graphs by reference, the rest by value.
    pub(super) fn argument(&self) -> Code {
        match (&self.ty, self.form) {
            (_, Form::Text) => self.code.clone(),
            (Type::String | Type::Graph, _) => self.borrowed(),
            (Type::Bool, _) => self.held(true),
            _ => self.code.clone(),
        }
    }
}

/// Whether a type's values are `Copy` in Rust.
pub(super) fn is_copied(ty: &Type) -> bool {
    matches!(ty, Type::Int | Type::Float | Type::Bool | Type::Node | Type::Edge)
}
