//! Prints a search for a link's walks: a loop that asks the runtime for one at a time, and a closure for their steps.

use plog_front::checked::{Type, WalkMode};
use plog_plan::physical::{LocalId, Scan, Source, WalkSearch, WalkStep};
use proc_macro2::TokenStream;
use quote::quote;

use crate::code::{Code, number};
use crate::printer::Printer;

impl Printer<'_> {
    /// Runs `inner` for each walk.
    pub fn walks(&self, scan: &Scan, search: &WalkSearch, inner: &TokenStream) -> TokenStream {
        let state = self.name(search.state);
        let start = self.name(search.hop.from());
        let end = self.name(search.hop.to());
        let shape = shape(search);
        let steps = search.step.as_ref().map_or(quote!(Steps::Any), |step| self.steps(step));
        let location = search.step.as_ref().and_then(|step| step.cost.as_ref()?.location);
        let next = self.or_fail(Code::atom(quote!(#state.next_end(#steps))), location);
        let (bound_end, condition) = match scan.source {
            Source::WalksBetween(_) => (quote!(Some(#end)), quote!(#next.is_some())),
            _ => (quote!(None), quote!(let Some(#end) = #next)),
        };
        let links = self.view(&search.hop);
        quote!({ let mut #state = #links.walks(#start, #bound_end, #shape); while #condition { #inner } })
    }

    /// Binds the walk's name to the edges of the current walk, if anything reads it.
    pub fn walk_listing(&self, search: &WalkSearch) -> Option<TokenStream> {
        let name = self.name(search.hop.link.edge.filter(|_| search.lists_edges)?);
        let state = self.name(search.state);
        Some(quote!(let #name = Shared::new(#state.edges());))
    }

    fn steps(&self, step: &WalkStep) -> TokenStream {
        let parameter = |local: Option<LocalId>| local.map_or(quote!(_), |local| self.row(&[local]));
        let parameters = [step.previous, Some(step.edge), step.node].map(parameter);
        let test = Code::all(step.conditions.iter().map(|condition| self.condition(&condition.expression)));
        let ok = |answer: Code| answer.wrapped(|answer| quote!(Ok(#answer)));
        let (variant, result) = match (&step.cost, &step.conditions[..]) {
            (None, [only]) => (quote!(Where), self.in_result(&only.expression, true)),
            (None, _) => (quote!(Where), ok(test.unwrap_or_else(|| Code::atom(true)))),
            (Some(cost), _) => {
                let variant = if cost.value.ty == Type::Int { quote!(IntCost) } else { quote!(FloatCost) };
                let mut answer = self.code(&cost.value).wrapped(|cost| quote!(Some(#cost)));
                if let Some(test) = test {
                    let cost = answer.into_body();
                    answer = test.wrapped(|test| quote!(if #test { #cost } else { None }));
                }
                (variant, ok(answer))
            }
        };
        quote!(Steps::#variant(&mut |#(#parameters),*| #result))
    }
}

fn shape(search: &WalkSearch) -> TokenStream {
    let mode = match search.mode {
        WalkMode::Shortest => quote!(Shortest),
        WalkMode::AllShortest => quote!(AllShortest),
        WalkMode::AllSimple => quote!(AllSimple),
        WalkMode::AllTrails => quote!(AllTrails),
    };
    let repeat = search.hop.link.repeat;
    let least = number(repeat.map_or(1, |repeat| repeat.least));
    let most = repeat.and_then(|repeat| repeat.most).map(number).map_or(quote!(None), |most| quote!(Some(#most)));
    let side = if search.hop.is_forward { quote!(Left) } else { quote!(Right) };
    let uses_previous = search.step.as_ref().is_some_and(|step| step.previous.is_some());
    quote!(WalkShape {
        mode: WalkMode::#mode,
        least: #least,
        most: #most,
        starts_at: Side::#side,
        uses_previous: #uses_previous
    })
}
