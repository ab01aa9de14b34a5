//! Keeps memory from holding a loop up: columns are looked up before it, and lists are fetched before they are needed.

use std::collections::{BTreeMap, BTreeSet};

use plog_front::builtins::Builtin;
use plog_front::checked::visit::{Part, walk_block};
use plog_front::checked::{Expr, ExprKind, Loop, PropertyId, Source, Stmt, StmtKind, Type, VariableId, VariableKind};
use plog_front::effects::{Access, Footprint};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::code::Code;
use super::{Emitter, types};

#[derive(Default)]
pub(super) struct Locality {
    /// Inside a loop that assigns no property: the columns that it reads, by property and by the type of their owners.
    columns: Option<BTreeMap<(PropertyId, Type), Column>>,
    /// For a variable that is taken from a collection: the `Upcoming` values that it will probably hold.
    pub(super) upcoming: Vec<(VariableId, TokenStream)>,
    /// The properties that the current loop's body reads of its edges.
    pub(super) edge_properties: BTreeSet<(VariableId, PropertyId)>,
}

struct Column {
    name: Ident,
    is_read: bool,
}

impl Emitter<'_> {
    /// Emits a loop or a query. If it only reads properties, their columns are looked up once, before it.
    pub(super) fn with_columns(&mut self, footprint: &Footprint, emit: impl FnOnce(&mut Self) -> Code) -> Code {
        if footprint.properties != Access::Read || self.locality.columns.is_some() || !self.analysis.optimises() {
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
                (Some(queue), Type::Queue(_)) => Some(quote!(Upcoming::in_queue(&#queue))),
                (Some(heap), Type::Heap(..)) => Some(quote!(Upcoming::in_heap(&#heap))),
                _ => None,
            },
            ExprKind::Index(list, index) if matches!(list.ty, Type::List(_)) => {
                let index = index.as_variable().filter(|&index| self.program[index].kind != VariableKind::Global);
                bare(list)
                    .zip(index.map(|index| self.name(index)))
                    .map(|(list, index)| quote!(Upcoming::in_list(&#list, #index as usize)))
            }
            _ => None,
        };
        self.locality.upcoming.extend(upcoming.map(|upcoming| (variable, upcoming)));
    }

    /// Notes which properties of a loop's edges are worth fetching with their lists.
    pub(super) fn note_edge_properties(&mut self, each: &Loop) {
        let mut read = BTreeSet::new();
        let mut declared = Vec::new();
        walk_block(&each.body, &mut |part| match part {
            Part::Stmt(Stmt { kind: StmtKind::DeclareProperty(property), .. }) => declared.push(*property),
            Part::Expr(Expr { kind: ExprKind::Property(owner, property), .. }) if !declared.contains(property) => {
                read.extend(owner.as_variable().map(|edge| (edge, *property)));
            }
            _ => {}
        });
        self.locality.edge_properties = read;
    }

    /// The statements that start to fetch what a loop will want when it next goes along `view`.
    pub(super) fn fetch_ahead(&self, view: &Ident, upcoming: &TokenStream, edge: Option<VariableId>) -> TokenStream {
        let read = self.locality.edge_properties.iter().filter(|(owner, _)| Some(*owner) == edge);
        let properties = read.map(|&(_, property)| self.property(property));
        quote!(#view.prefetch(#upcoming); #(props.prefetch(#properties, #view.likely_edge(#upcoming));)*)
    }

    /// What a bound place will probably be soon, if that is known and the place is that of an outermost loop.
    pub(super) fn upcoming(&self, place: VariableId) -> Option<TokenStream> {
        self.upcoming_of(self.nest.outer_variable(place)?)
    }

    /// For a loop over a range whose start is taken from a list: the statements that fetch what its next runs will index.
    pub(super) fn fetch_next_runs(&self, each: &Loop) -> TokenStream {
        let Source::Range(start, _) = &each.source else { return TokenStream::new() };
        let Some(starts) = start.as_variable().and_then(|start| self.upcoming_of(start)) else {
            return TokenStream::new();
        };
        let (mut lists, mut declared) = (BTreeSet::new(), Vec::new());
        walk_block(&each.body, &mut |part| match part {
            Part::Stmt(Stmt { kind: StmtKind::Declare(variable, _), .. }) => declared.push(*variable),
            Part::Stmt(Stmt { kind: StmtKind::For(inner), .. }) => declared.extend(&inner.variables),
            Part::Expr(Expr { kind: ExprKind::Index(list, index), .. })
                if matches!(list.ty, Type::List(_)) && index.as_variable() == Some(each.variables[0]) =>
            {
                lists.extend(list.as_variable().filter(|list| !declared.contains(list)));
            }
            _ => {}
        });
        let lists = lists.into_iter().filter(|&list| self.is_bare(list) && !self.analysis.is_assigned(list));
        lists.map(|list| self.name(list)).map(|list| quote!(#starts.prefetch_run(&#list);)).collect()
    }

    fn upcoming_of(&self, variable: VariableId) -> Option<TokenStream> {
        self.locality.upcoming.iter().rev().find(|(known, _)| *known == variable).map(|(_, upcoming)| upcoming.clone())
    }
}
