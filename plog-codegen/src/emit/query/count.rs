//! Emits the code that counts a pattern's matches: sums over candidates, and products over independent parts.

use plog_front::checked::{Pattern, VariableId};
use proc_macro2::Ident;
use quote::quote;

use super::candidates::{Head, Need, Setting};
use super::nest::Intersection;
use crate::emit::Emitter;
use crate::emit::call::writes;
use crate::emit::code::{Code, Precedence, guarded};
use crate::emit::value::Timing;
use crate::plan::{Binding, Candidates, Check, Level, Part};

impl Emitter<'_> {
    /// A `MatchCount`.
    pub(super) fn count_level(&mut self, pattern: &Pattern, level: &Level<'_>) -> Code {
        let (test, product) = self.test_and_product(pattern, level, None);
        let Some(test) = test else { return product };
        let product = product.into_body();
        Code::block(quote!(if #test { #product } else { MatchCount::ZERO }))
    }

    /// Whether there can be any match at this level, and if so how many there are.
    fn test_and_product(&mut self, pattern: &Pattern, level: &Level<'_>, ways: Option<Code>) -> (Option<Code>, Code) {
        let test = Code::all(self.checks(pattern, &level.checks));
        let mut factors = Vec::from_iter(ways);
        for check in &level.checks {
            if let Check::Connected(link) = *check
                && self.may_repeat(pattern, link)
            {
                factors.push(self.between_ends(pattern, link, quote!(ways)));
            }
        }
        let (quick, slow): (Vec<_>, Vec<_>) = level.parts.iter().partition(|part| is_one_call(part));
        factors.extend(quick.into_iter().chain(slow.first().copied()).map(|part| self.count_part(pattern, part)));
        let first = factors.into_iter().reduce(|left, right| left.binary(quote!(*), Precedence::Product, &right));
        let first = first.unwrap_or_else(|| Code::atom(quote!(MatchCount::ONE)));
        if slow.len() < 2 {
            return (test, first);
        }
        let product = self.names.local("product");
        let later: Vec<Code> = slow[1..].iter().map(|part| self.count_part(pattern, part)).collect();
        let statements = quote!(let mut #product = #first; #(if !#product.is_zero() { #product *= #later; })*);
        (test, Code::atom(product).after(statements))
    }

    fn count_part(&mut self, pattern: &Pattern, part: &Part<'_>) -> Code {
        let count = self.choose(pattern, &part.choices, |emitter, binding| emitter.count_binding(pattern, binding));
        self.remembered(part, count)
    }

    /// Looks a part's answer up before it is worked out, if the plan says to.
    pub(super) fn remembered(&mut self, part: &Part<'_>, answer: Code) -> Code {
        let Some(node) = part.remembered_by else { return answer };
        let node = self.name(node);
        let (memo, known) = (self.names.local(&format!("known_for_{node}")), self.names.local("answer"));
        let scene = self.scene();
        self.once_for_the_query(if self.is_on_each_thread() {
            quote!(let #memo = parallel::Memo::of(#scene);)
        } else {
            quote!(let mut #memo = Memo::default();)
        });
        let work = answer.flattened(|answer| quote!(let #known = #answer;));
        Code::block(
            quote!(match #memo.get(#node) { Some(#known) => #known, None => { #work #memo.insert(#node, #known) } }),
        )
    }

    fn count_binding(&mut self, pattern: &Pattern, binding: &Binding<'_>) -> Code {
        if let Some(count) = self.count_at_once(pattern, binding) {
            return count;
        }
        if !self.is_worth_sharing(pattern, binding) {
            return self.count_each(pattern, binding, None);
        }
        let (scene, piece) = (self.scene(), self.names.local("piece"));
        let body = self.on_each_thread(|emitter| emitter.count_each(pattern, binding, Some(&piece)));
        let body = body.flattened(|total| quote!(Ok(#total)));
        self.note(Timing::Fails);
        let starts = match binding.candidates {
            Candidates::Starts(hop) => Code::atom(self.view(pattern, hop)).then(quote!(.start_count())),
            _ => Code::atom(quote!(#scene.node_count())),
        };
        Code::atom(quote!(parallel::count(#scene, #starts, |#piece| { #body })?))
    }

    /// Whether a count starts from all nodes, and its threads would have nothing to change.
    fn is_worth_sharing(&self, pattern: &Pattern, binding: &Binding<'_>) -> bool {
        let footprint = self.effects.of_exprs(self.program, &pattern.conditions);
        let is_counted = |&variable: &VariableId| self.analysis.ownership.is_counted_anywhere(variable, self.program);
        matches!(binding.candidates, Candidates::Nodes | Candidates::Starts(_))
            && self.analysis.optimises()
            && self.is_at_the_top()
            && !writes(&footprint)
            && !footprint.variables_read.iter().any(is_counted)
    }

    fn count_each(&mut self, pattern: &Pattern, binding: &Binding<'_>, piece: Option<&Ident>) -> Code {
        self.declare_all(binding, &[]);
        let slow = binding.then.parts.iter().find(|part| !is_one_call(part) && part.remembered_by.is_none());
        let setting = Setting { need: Need::Ways, piece, next: slow.map(|part| &part.choices[0].plan) };
        let Head { binds, mut values, variables, ways } = self.head(pattern, binding, setting);
        let total = self.names.local("total");
        let intersection = self.intersection_to_keep(pattern, binding);
        let mut kept = None;
        if let Some(Intersection { name, .. }) = &intersection {
            kept = Some(quote!(let #name = #values;));
            values = Code::atom(quote!(#name.iter().copied()));
        }
        let body = self.framed(&variables, |emitter| {
            emitter.note_intersection(intersection);
            let (test, product) = emitter.test_and_product(pattern, &binding.then, ways.map(Code::atom));
            Code::block(guarded(test, product.flattened(|product| quote!(#total += #product;))))
        });
        let body = body.into_body();
        Code::atom(&total).after(quote!(#kept let mut #total = MatchCount::ZERO; for #binds in #values { #body }))
    }

    /// Names a binding's candidates, if they are an intersection of which a later one may be a part.
    fn intersection_to_keep(&mut self, pattern: &Pattern, binding: &Binding<'_>) -> Option<Intersection> {
        let Candidates::Common { hops, .. } = &binding.candidates else { return None };
        let is_larger = |part: &Part<'_>| matches!(&part.choices[0].plan.candidates, Candidates::Common { hops: more, .. } if more.len() == hops.len() + 1);
        let side = binding.cuts.first().map(|cut| cut.relation);
        let is_kept =
            binding.then.parts.iter().any(is_larger) && binding.cuts.iter().all(|cut| Some(cut.relation) == side);
        is_kept.then(|| Intersection {
            name: self.names.local(&format!("every_{}", self.name(binding.variable))),
            lists: self.lists(pattern, hops),
            whole: side.map(|side| (side, binding.variable)),
        })
    }

    /// The count of a variable that nothing else depends on, which needs no loop here.
    fn count_at_once(&mut self, pattern: &Pattern, binding: &Binding<'_>) -> Option<Code> {
        if !binding.then.is_empty() {
            return None;
        }
        Some(Code::atom(match &binding.candidates {
            Candidates::Nodes if binding.cuts.is_empty() => {
                let scene = self.scene();
                quote!(MatchCount::of(#scene.node_count() as usize))
            }
            Candidates::Neighbours(hop, _)
                if binding.cuts.is_empty()
                    && let Some(degree) = self.in_degree(pattern, *hop) =>
            {
                quote!(MatchCount::of(#degree))
            }
            Candidates::Neighbours(hop, _) => {
                let (view, from, bounds) = (self.view(pattern, *hop), self.name(hop.from), self.bounds(&binding.cuts));
                quote!(#view.count(#from, #bounds))
            }
            Candidates::Common { hops, .. } => {
                let ((view, from, probes), bounds) = (self.intersection(pattern, hops), self.bounds(&binding.cuts));
                let probed = self.lists(pattern, &self.innermost_first(hops)[1..]);
                match self.known_intersection(&probed, &binding.cuts) {
                    Some(known) => quote!(#view.count_among(#from, #bounds, &[#(&#probes),*], &#known)),
                    None => quote!(#view.count_common(#from, #bounds, &[#(&#probes),*])),
                }
            }
            _ => return None,
        }))
    }
}

fn is_one_call(part: &Part<'_>) -> bool {
    matches!(&part.choices[..], [only] if only.plan.then.is_empty() && matches!(only.plan.candidates, Candidates::Neighbours(..)))
}
