//! Prints groups, list expressions and aggregates: loops that feed accumulators, on one thread or on all.

use plog_front::checked::{AggregateFunction, Type};
use plog_plan::physical::{Accumulator, Aggregation, Items, Operator, Split};
use proc_macro2::TokenStream;
use quote::quote;

use crate::code::{Code, pairs, tuple};
use crate::printer::Printer;
use crate::types;

impl Printer<'_> {
    /// What the one accumulator comes to.
    pub fn comprehension(&self, aggregation: &Aggregation) -> Code {
        let table = self.name(aggregation.table);
        Code::atom(quote!(#table.finish())).after(self.fill(aggregation))
    }

    /// Runs `inner` for each group.
    pub fn groups(&self, group: &Aggregation, inner: &TokenStream) -> TokenStream {
        let fill = self.fill(group);
        let table = self.name(group.table);
        let key = key(group.keys.iter().map(|&key| self.name(key)));
        let states = self.states(group);
        quote!(#fill for (#key, #states) in #table.sorted() { #inner })
    }

    /// The statements that make the table, and feed it all the rows.
    fn fill(&self, aggregation: &Aggregation) -> TokenStream {
        let table = self.name(aggregation.table);
        let accumulators = pairs(&aggregation.accumulators.iter().map(accumulator_type).collect::<Vec<_>>());
        let ty = if aggregation.keys.is_empty() { accumulators } else { quote!(Groups::<_, #accumulators>) };
        let start = quote!(let mut #table = #ty::default(););
        let feed = self.feed(aggregation);
        let input = &aggregation.input;
        let split = input.iter().enumerate().find_map(|(position, operator)| match operator {
            Operator::Split(split) => Some((&input[..position], split, &input[position + 1..])),
            _ => None,
        });
        let loops = match split {
            None => self.pipeline(input, &[], &|_| feed.clone()),
            Some((shared, split, own)) => {
                let loops = self.pipeline(own, &[], &|_| feed.clone());
                let total = self.in_chunks(split, &quote!(#start #loops Ok(#table)));
                self.pipeline(shared, &[], &|_| quote!(#table.absorb(#total);))
            }
        };
        quote!(#start { #loops })
    }

    /// The statements that give one row to its accumulators.
    fn feed(&self, aggregation: &Aggregation) -> TokenStream {
        let weight = aggregation.weight.map(|weight| self.name(weight));
        let additions = aggregation.accumulators.iter().map(|accumulator| {
            let state = self.name(accumulator.state);
            match (accumulator.value.as_ref().map(|(value, _)| self.name(*value)), weight) {
                (None, None) => quote!(#state.add(MatchCount::ONE);),
                (None, Some(weight)) => quote!(#state.add(#weight);),
                (Some(value), Some(weight)) if accumulator.takes_weights() => {
                    quote!(#state.add_times(#value, #weight);)
                }
                (Some(value), _) => quote!(#state.add(#value);),
            }
        });
        let table = self.name(aggregation.table);
        let key = key(aggregation.keys.iter().map(|&key| self.kept(key, &aggregation.input)));
        let states = self.states(aggregation);
        match (&aggregation.keys[..], &aggregation.accumulators[..]) {
            ([], _) => quote!(#(#additions)*),
            (_, []) => quote!(#table.of(#key);),
            _ => quote!(let #states = #table.of(#key); #(#additions)*),
        }
    }

    /// The tables that `body` makes of each chunk, as one.
    fn in_chunks(&self, split: &Split, body: &TokenStream) -> TokenStream {
        let chunk = self.name(split.chunk);
        let (function, items) = match &split.items {
            Items::Nodes(graph) => (quote!(over_nodes), Code::atom(self.name(*graph))),
            Items::Edges(graph) => (quote!(over_edges), Code::atom(self.name(*graph))),
            Items::Range(range) => (quote!(over_range), self.code(range)),
            Items::Positions(list) => {
                let list = self.code(list);
                (quote!(over_range), Code::block(quote!(0..#list.length())))
            }
        };
        quote!(parallel::#function(#items, |#chunk| { #body })?)
    }

    fn states(&self, aggregation: &Aggregation) -> TokenStream {
        pairs(&aggregation.states().map(|state| self.name(state)).collect::<Vec<_>>())
    }
}

/// A group's key, or the pattern that takes it apart.
fn key(parts: impl Iterator<Item = impl quote::ToTokens>) -> TokenStream {
    tuple(&parts.map(|part| quote!(Key(#part))).collect::<Vec<_>>())
}

/// It has `::` before each `<`, so that it can stand in an expression.
fn accumulator_type(accumulator: &Accumulator) -> TokenStream {
    let Some((_, ty)) = &accumulator.value else { return quote!(aggregate::RowCount) };
    let value = types::boxed(ty);
    let plain = match (accumulator.function, ty) {
        (AggregateFunction::Count, _) => quote!(aggregate::Count::<#value>),
        (AggregateFunction::Sum, Type::Int) => quote!(aggregate::IntSum),
        (AggregateFunction::Sum, _) => quote!(aggregate::FloatSum),
        (AggregateFunction::Mean, Type::Int) => quote!(aggregate::IntMean),
        (AggregateFunction::Mean, _) => quote!(aggregate::FloatMean),
        (AggregateFunction::Median, _) => quote!(aggregate::Median::<#value>),
        (AggregateFunction::Min, _) => quote!(aggregate::Min::<#value>),
        (AggregateFunction::Max, _) => quote!(aggregate::Max::<#value>),
        (AggregateFunction::First, _) => quote!(aggregate::First::<#value>),
        (AggregateFunction::Collect, _) => quote!(aggregate::Collect::<#value>),
        (AggregateFunction::List, _) => quote!(aggregate::List::<#value>),
    };
    if accumulator.is_distinct { quote!(aggregate::Distinct::<#plain>) } else { plain }
}
