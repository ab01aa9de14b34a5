//! Emits the head of one loop: what it binds, and the values that it goes over.

use plog_front::checked::{Pattern, VariableId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emit::Emitter;
use crate::emit::code::Code;
use crate::plan::{Binding, Candidates, Cut, Hop, Relation};

/// What a loop needs of its candidates.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Need {
    /// Each once for every way in which it matches, in any order.
    Ways,
    /// Each once, ascending. It will take them all.
    All,
    /// Each once, ascending. It may stop early.
    FirstInOrder,
    /// Each once, in any order. It may stop early.
    Any,
}

/// What surrounds a loop.
#[derive(Clone, Copy)]
pub(super) struct Setting<'s> {
    pub(super) need: Need,
    /// The name of the `Bounds` that one thread keeps to.
    pub(super) piece: Option<&'s Ident>,
    /// The loop right inside it.
    pub(super) next: Option<&'s Binding<'s>>,
}

/// `for #binds in #values`
pub(super) struct Head {
    pub(super) binds: TokenStream,
    pub(super) values: Code,
    pub(super) variables: Vec<VariableId>,
    /// The `MatchCount` that each candidate comes with, if any does.
    pub(super) ways: Option<Ident>,
}

impl Emitter<'_> {
    /// The variables must have their names already.
    pub(super) fn head(&mut self, pattern: &Pattern, binding: &Binding<'_>, setting: Setting<'_>) -> Head {
        let Setting { need, piece, next } = setting;
        let (name, scene) = (self.name(binding.variable), self.scene());
        let (bounds, is_cut) = (self.narrowed(piece, &binding.cuts), piece.is_some() || !binding.cuts.is_empty());
        let mut head =
            Head { binds: quote!(#name), values: Code::atom(quote!()), variables: variables_of(binding), ways: None };
        let is_lazy = matches!(need, Need::FirstInOrder | Need::Any);
        let values = match &binding.candidates {
            Candidates::Nodes if is_cut => quote!(#scene.nodes_within(#bounds)),
            Candidates::Nodes => quote!(#scene.nodes()),
            Candidates::Starts(hop) => {
                let view = self.view(pattern, *hop);
                quote!(#view.starts(#bounds))
            }
            Candidates::Neighbours(hop, Some(edge)) if self.is_edge_wanted(Some(*edge)) => {
                let (view, from, edge) = (self.view(pattern, *hop), self.name(hop.from), self.name(*edge));
                head.binds = quote!((#name, #edge));
                quote!(#view.edges(#from, #bounds))
            }
            Candidates::Neighbours(hop, unread_edge) => {
                let (view, from) = (self.view(pattern, *hop), self.name(hop.from));
                // A walk finds its ends in no order, so they must all be found to be sorted.
                let is_walk = pattern.links[hop.link].repeat.is_some();
                if if is_walk { matches!(need, Need::Ways | Need::Any) } else { is_lazy } {
                    quote!(#view.search(#from, #bounds))
                } else {
                    let within = is_cut.then(|| quote!(.within(#bounds)));
                    let is_distinct = need != Need::Ways && unread_edge.is_none() && self.may_repeat(pattern, hop.link);
                    let list = if is_distinct {
                        quote!(#view.distinct_neighbours(#from, #bounds))
                    } else {
                        quote!(#view.neighbours(#from) #within)
                    };
                    head.binds = quote!(&#name);
                    match next.and_then(|next| list_read_from(binding.variable, next)) {
                        Some(onward) => {
                            let onward = self.view(pattern, onward);
                            quote!(#onward.prefetching(&#list))
                        }
                        None => quote!(#list.iter()),
                    }
                }
            }
            Candidates::Common { hops, weighted } => {
                let has_walk = hops.iter().any(|hop| pattern.links[hop.link].repeat.is_some());
                let (view, from, probes) = self.intersection(pattern, hops);
                if need == Need::Any || (need == Need::FirstInOrder && !has_walk) {
                    quote!(#view.search_common(#from, #bounds, [#(&#probes),*]))
                } else {
                    let is_weighted =
                        need == Need::Ways && *weighted && hops.iter().any(|hop| self.may_repeat(pattern, hop.link));
                    head.ways = is_weighted.then(|| self.names.local("ways"));
                    head.binds = head.ways.as_ref().map_or(quote!((#name, _)), |ways| quote!((#name, #ways)));
                    quote!(#view.common(#from, #bounds, &[#(&#probes),*]))
                }
            }
            Candidates::Edges(position) => {
                let link = &pattern.links[*position];
                let view = self.view(pattern, Hop { link: *position, from: link.left, forward: true });
                let (left, right) = (self.name(link.left), self.name(link.right));
                quote!(#view.between(#left, #right))
            }
            Candidates::Ends(edge) => {
                let edge = self.name(*edge);
                quote!([graphs.source(#edge), graphs.target(#edge)].into_iter())
            }
        };
        if let Candidates::Neighbours(hop, edge) = binding.candidates
            && let Some(upcoming) = self.upcoming(hop.from)
        {
            let view = self.view(pattern, hop);
            self.before_this_level(self.fetch_ahead(&view, &upcoming, edge));
        }
        Head { values: Code::atom(values), ..head }
    }

    /// The list to scan, as its view and its node, and the probes of the others.
    pub(super) fn intersection(&mut self, pattern: &Pattern, hops: &[Hop]) -> (Ident, Ident, Vec<Ident>) {
        let hops = self.innermost_first(hops);
        let probes = hops[1..].iter().map(|&hop| self.probe(pattern, hop)).collect();
        (self.view(pattern, hops[0]), self.name(hops[0].from), probes)
    }

    pub(super) fn bounds(&mut self, cuts: &[Cut<'_>]) -> TokenStream {
        self.narrowed(None, cuts)
    }

    fn narrowed(&mut self, piece: Option<&Ident>, cuts: &[Cut<'_>]) -> TokenStream {
        let mut bounds = piece.map_or(quote!(Bounds::ALL), |piece| quote!(#piece));
        for Cut { relation, node } in cuts {
            let node = self.expression(node).code;
            bounds.extend(match relation {
                Relation::Before => quote!(.before(#node)),
                Relation::UpTo => quote!(.up_to(#node)),
                Relation::From => quote!(.starting_at(#node)),
                Relation::Same => quote!(.only(#node)),
                Relation::After => quote!(.after(#node)),
            });
        }
        bounds
    }

    /// Names the variables of a binding.
    pub(super) fn declare_all(&mut self, binding: &Binding<'_>, except: &[VariableId]) {
        for variable in variables_of(binding).into_iter().filter(|variable| !except.contains(variable)) {
            self.declare(variable);
        }
    }
}

/// The hop by which a binding reads the list of a node's neighbours, if it does.
fn list_read_from(node: VariableId, binding: &Binding<'_>) -> Option<Hop> {
    let hop = match &binding.candidates {
        Candidates::Neighbours(hop, _) => hop,
        Candidates::Common { hops, .. } => &hops[0],
        _ => return None,
    };
    (hop.from == node).then_some(*hop)
}

fn variables_of(binding: &Binding<'_>) -> Vec<VariableId> {
    let edge = if let Candidates::Neighbours(_, edge) = binding.candidates { edge } else { None };
    [binding.variable].into_iter().chain(edge).collect()
}
