//! Keeps memory from holding a loop up: columns are looked up before it, and lists are fetched before they are needed.

use std::collections::BTreeMap;

use plog_front::builtins::Builtin;
use plog_front::checked::{Expr, ExprKind, PropertyId, Type, VariableId, VariableKind};
use plog_front::effects::{Access, Footprint};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::code::Code;
use super::{Emitter, types};

#[derive(Default)]
pub(super) struct Locality {
    /// Inside a loop that assigns no property: the columns that it reads, by property and by the type of their owners.
    columns: Option<BTreeMap<(PropertyId, Type), Column>>,
    /// For a node variable that is taken from a collection: an `Option<&Node>` that it will probably hold soon.
    pub(super) upcoming: Vec<(VariableId, TokenStream)>,
}

struct Column {
    name: Ident,
    is_read: bool,
}

impl Emitter<'_> {
    /// Emits a loop or a query. If it only reads properties, their columns are looked up once, before it.
    pub(super) fn with_columns(&mut self, footprint: &Footprint, emit: impl FnOnce(&mut Self) -> Code) -> Code {
        if footprint.properties != Access::Read || self.locality.columns.is_some() {
            return emit(self);
        }
        self.scoped(|emitter| {
            let sides =
                footprint.properties_read.iter().flat_map(|&property| [(property, Type::Node), (property, Type::Edge)]);
            let column = |(property, owner): (PropertyId, Type)| {
                let name = emitter.names.local(&format!("{owner}_{}", emitter.program[property].name));
                ((property, owner), Column { name, is_read: false })
            };
            emitter.locality.columns = Some(sides.map(column).collect());
            let code = emit(emitter);
            let read = emitter.locality.columns.take().into_iter().flatten().filter(|(_, column)| column.is_read);
            let lookups = read.map(|((property, owner), Column { name, .. })| {
                let (property, owner) = (emitter.property(property), types::stored(&owner));
                quote!(let #name = props.column::<_, #owner>(#property);)
            });
            code.after(lookups.collect())
        })
    }

    /// `owner.property`
    pub(super) fn property_of(&mut self, property: PropertyId, owner: &Code, ty: &Type) -> Code {
        let name = self.property(property);
        Code::atom(match self.locality.columns.as_mut().and_then(|columns| columns.get_mut(&(property, ty.clone()))) {
            Some(Column { name, is_read }) => {
                *is_read = true;
                quote!(#name.get(#owner))
            }
            None => quote!(props.get(#name, #owner)),
        })
    }

    /// Notes where a variable's next values lie, if it has just been given one out of a bare queue, list or heap.
    pub(super) fn note_source(&mut self, variable: VariableId, value: &Expr) {
        let bare = |collection: &Expr| {
            collection.as_variable().filter(|&holder| self.is_bare(holder)).map(|holder| self.name(holder))
        };
        let upcoming = match &value.kind {
            _ if value.ty != Type::Node => None,
            ExprKind::Builtin(Builtin::Pop, arguments) => match (bare(&arguments[0]), &arguments[0].ty) {
                (Some(queue), Type::Queue(_)) => Some(quote!(#queue.get(rt::STEPS_AHEAD))),
                (Some(heap), Type::Heap(..)) => Some(quote!(Some(&#heap.peek()))),
                _ => None,
            },
            ExprKind::Index(list, index) if matches!(list.ty, Type::List(_)) => {
                let index = index.as_variable().filter(|&index| self.program[index].kind != VariableKind::Global);
                bare(list)
                    .zip(index.map(|index| self.name(index)))
                    .map(|(list, index)| quote!(#list.get((#index as usize).wrapping_add(rt::STEPS_AHEAD))))
            }
            _ => None,
        };
        self.locality.upcoming.extend(upcoming.map(|upcoming| (variable, upcoming)));
    }

    /// What a bound place will probably be soon, if that is known and the place is that of an outermost loop.
    pub(super) fn upcoming(&self, place: VariableId) -> Option<TokenStream> {
        let variable = self.nest.outer_variable(place)?;
        self.locality.upcoming.iter().rev().find(|(known, _)| *known == variable).map(|(_, upcoming)| upcoming.clone())
    }
}
