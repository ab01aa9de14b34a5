//! A printed value, and the ways to own, borrow or box it.

use plog_front::checked::Type;
use plog_plan::physical::is_copied;
use quote::quote;

use crate::code::{Code, Precedence};

/// What kind of Rust expression gives a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// The value itself: a temporary, or anything that is `Copy`.
    Owned,
    /// A variable that owns it, and must go on doing so.
    Place,
    /// A reference to it.
    Reference,
    /// A `&str` literal.
    Text,
}

#[derive(Clone)]
pub struct Value<'a> {
    pub code: Code,
    pub ty: &'a Type,
    pub form: Form,
    /// Whether a `bool` is a Rust `bool` and no `Option`, and a collection is not `Shared`.
    pub is_unboxed: bool,
}

impl<'a> Value<'a> {
    /// A variable that owns its value.
    pub fn variable(code: Code, ty: &'a Type, is_unboxed: bool) -> Value<'a> {
        Value { code, ty, form: if is_copied(ty) { Form::Owned } else { Form::Place }, is_unboxed }
    }

    /// A value of its own, boxed or not as it is now.
    pub fn owned(&self) -> Code {
        match self.form {
            Form::Owned | Form::Text => self.receiver(),
            Form::Place | Form::Reference => self.code.clone().then(quote!(.clone())),
        }
    }

    /// A value of its own, for a holder that is or is not unboxed.
    pub fn held(&self, is_unboxed: bool) -> Code {
        let code = self.code.clone();
        match (self.ty, self.is_unboxed, is_unboxed) {
            (Type::Bool, true, false) => code.wrapped(|test| quote!(Some(#test))),
            (Type::Bool, false, true) => {
                code.binary(quote!(==), Precedence::Comparison, &Code::atom(quote!(Some(true))))
            }
            // A variable gets here only at its last use, so it can be moved.
            (ty, true, false) if ty.is_collection() => code.wrapped(|collection| quote!(Shared::new(#collection))),
            (ty, true, true) if ty.is_collection() => code,
            _ => self.owned(),
        }
    }

    /// As a collection or a property holds it.
    pub fn boxed(&self) -> Code {
        self.held(false)
    }

    /// A reference to it as a collection would hold it, to look it up.
    pub fn key(&self) -> Code {
        if self.is_unboxed { self.boxed().prefixed(quote!(&)) } else { self.borrowed() }
    }

    pub fn borrowed(&self) -> Code {
        if self.form == Form::Reference { self.code.clone() } else { self.receiver().prefixed(quote!(&)) }
    }

    pub fn borrowed_mut(&self) -> Code {
        if self.form == Form::Reference { self.code.clone() } else { self.receiver().prefixed(quote!(&mut)) }
    }

    /// Something to call a method on.
    pub fn receiver(&self) -> Code {
        let code = &self.code;
        if self.form == Form::Text { Code::atom(quote!(Str::from(#code))) } else { code.clone() }
    }

    /// An operand of Rust's `==` or `<`.
    pub fn dereferenced(&self) -> Code {
        if self.form == Form::Reference { self.code.clone().prefixed(quote!(*)) } else { self.receiver() }
    }

    /// The way in which the runtime's functions take it: strings, graphs and collections by reference, the rest by value.
    pub fn argument(&self) -> Code {
        match (self.ty, self.form) {
            (_, Form::Text) => self.code.clone(),
            (Type::Bool, _) => self.held(true),
            (ty, _) if is_copied(ty) => self.code.clone(),
            _ => self.borrowed(),
        }
    }

    /// Something that Rust can display.
    pub fn shown(&self) -> Code {
        self.receiver().enclosed().then(if self.ty.shows_names() {
            quote!(.shown_in(graphs))
        } else {
            quote!(.shown())
        })
    }
}
