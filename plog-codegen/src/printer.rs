//! What printing needs to know. Nothing here changes while a program is printed: each part's tokens follow from that part.

use plog_front::checked::{FunctionId, KindId};
use plog_front::source::{Position, Span};
use plog_plan::physical::{Function, LabelRef, LocalId, Location, Operator, Program, PropertyRef, binds_for_each_row};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Lifetime;

use crate::code::{Code, number, tuple};
use crate::names::{ItemNames, LocalNames};

/// Prints the items of one program.
pub struct Unit<'a> {
    pub program: &'a Program<'a>,
    pub names: ItemNames,
    /// The path of the crate `plog`, which only a module uses.
    pub facade: TokenStream,
    pub locate: &'a dyn Fn(Span) -> Position,
}

/// Prints one function, and its wrappers.
pub struct Printer<'a> {
    pub unit: &'a Unit<'a>,
    pub function: &'a Function,
    pub names: LocalNames,
}

impl<'a> Unit<'a> {
    pub fn new(program: &'a Program<'a>, locate: &'a dyn Fn(Span) -> Position) -> Unit<'a> {
        Unit { program, names: ItemNames::new(program), facade: crate::default_facade(), locate }
    }

    pub fn printer(&'a self, function: &'a Function) -> Printer<'a> {
        Printer { unit: self, function, names: LocalNames::new(function, &self.names) }
    }

    pub fn printer_of(&'a self, id: FunctionId) -> Printer<'a> {
        self.printer(&self.program.functions[&id])
    }
}

impl Printer<'_> {
    pub fn name(&self, local: LocalId) -> &Ident {
        &self.names.locals[&local]
    }

    /// The label of a block.
    pub fn block_label(&self, local: LocalId) -> Lifetime {
        Lifetime::new(&format!("'{}", self.name(local)), proc_macro2::Span::call_site())
    }

    /// A local where it is bound, with `mut` if it needs that.
    pub fn binding(&self, local: LocalId) -> TokenStream {
        let name = self.name(local);
        let local = &self.function.locals[local];
        if local.is_assigned || local.is_changed { quote!(mut #name) } else { quote!(#name) }
    }

    /// A reference to a local.
    pub fn borrowed(&self, local: LocalId) -> TokenStream {
        let name = self.name(local);
        if self.function.locals[local].is_borrowed { quote!(#name) } else { quote!(&#name) }
    }

    /// Some locals as one value, or as the pattern that takes it apart again.
    pub fn row(&self, columns: &[LocalId]) -> TokenStream {
        tuple(&columns.iter().map(|&column| self.name(column)).collect::<Vec<_>>())
    }

    /// A column's value, for something that keeps it. It is cloned unless the pipeline has made it for this row alone.
    pub fn kept(&self, column: LocalId, pipeline: &[Operator]) -> TokenStream {
        let name = self.name(column);
        let must_clone = self.function.locals[column].is_cloned && !binds_for_each_row(pipeline, column);
        if must_clone { quote!(#name.clone()) } else { quote!(#name) }
    }

    /// [`Printer::kept`], for a whole row.
    pub fn kept_row(&self, columns: &[LocalId], pipeline: &[Operator]) -> TokenStream {
        tuple(&columns.iter().map(|&column| self.kept(column, pipeline)).collect::<Vec<_>>())
    }

    /// `&[PERSON, POST]`
    pub fn kind_list(&self, kinds: &[KindId]) -> TokenStream {
        let kinds = kinds.iter().map(|kind| &self.unit.names.kinds[kind.0]);
        quote!(&[#(#kinds),*])
    }

    pub fn property(&self, property: PropertyRef) -> &Ident {
        match property {
            PropertyRef::Global(id) => &self.unit.names.properties[&id],
            PropertyRef::Local(local) => self.name(local),
        }
    }

    pub fn label(&self, label: LabelRef) -> &Ident {
        match label {
            LabelRef::Literal(id) => &self.unit.names.labels[id.0],
            LabelRef::Local(local) => self.name(local),
        }
    }

    /// Gives the fault in a `Result` its position.
    pub fn located(&self, result: Code, location: Location) -> Code {
        let Some(span) = location else { return result };
        let Position { line, column } = (self.unit.locate)(span);
        let line = number(line);
        let column = number(column);
        let file = number(span.file.0);
        result.then(if span.file.0 == 0 {
            quote!(.at(#line, #column))
        } else {
            quote!(.at_included(#file, #line, #column))
        })
    }

    /// The value in a `Result`. A fault ends the function.
    pub fn or_fail(&self, result: Code, location: Location) -> Code {
        self.located(result, location).then(quote!(?))
    }
}
