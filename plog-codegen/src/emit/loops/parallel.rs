//! Emits `parallel for`: the body becomes a closure that runs one piece of the items, and gives that piece's sums.

use plog_front::checked::visit::{Part, walk_block};
use plog_front::checked::{Source, Stmt, StmtKind, Target, Type, VariableId, VariableKind};
use plog_front::effects::{Access, Footprint};
use plog_front::source::Span;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{Header, Limit};
use crate::emit::Emitter;
use crate::emit::code::Code;

impl Emitter<'_> {
    pub(super) fn parallel_loop(&mut self, header: &Header<'_>, limit: Option<Limit>, body: &Footprint) -> TokenStream {
        let (each, piece) = (header.each, self.names.local("piece"));
        let row = self.row(&each.variables);
        let is_plain = each.conditions.is_empty() && each.order.is_empty() && limit.is_none();
        let (gather, items, head) = if is_plain && matches!(each.source, Source::Range(..)) {
            (TokenStream::new(), self.range(&header.values[0], &header.values[1], header.span), quote!(#row in #piece))
        } else {
            let (rows, gather) = self.gathered(header, limit);
            (
                gather,
                Code::block(quote!(0..#rows.length())),
                quote!(&#row in &#rows[#piece.start as usize..#piece.end as usize]),
            )
        };
        let sums: Vec<(VariableId, Ident)> = (self.effects.parallel_sums(self.program, each).into_iter())
            .map(|variable| (variable, self.names.local(&format!("{}_sum", self.program[variable].name))))
            .collect();
        let all_sums = pairs(&sums);
        let piece_body = self.piece(header, &head, &sums, body);
        let run = match (body.graphs, body.properties) {
            (Access::Write, _) => quote!(parallel::in_order(#items, |#piece| { #piece_body Ok(#all_sums) })),
            (_, Access::Write) => {
                quote!(parallel::writing(#items, props, |#piece, props| { #piece_body Ok(#all_sums) }))
            }
            _ => quote!(parallel::reading(#items, |#piece| { #piece_body Ok(#all_sums) })),
        };
        let mut statements =
            if sums.is_empty() { quote!(#gather #run?;) } else { quote!(#gather let #all_sums = #run?;) };
        for (variable, sum) in &sums {
            statements.extend(self.add_sum(*variable, sum, header));
        }
        statements
    }

    /// The statements that run one piece.
    fn piece(
        &mut self,
        header: &Header<'_>,
        head: &TokenStream,
        sums: &[(VariableId, Ident)],
        body: &Footprint,
    ) -> TokenStream {
        let (mut before, mut after) = (TokenStream::new(), TokenStream::new());
        if body.globals == Access::Write {
            before.extend(quote!(let globals = &mut Globals::clone(globals);));
        }
        for (variable, sum) in sums {
            let (is_int, place) = (self.program[*variable].ty == Type::Int, self.variable(*variable).code);
            before.extend(if is_int {
                quote!(let mut #sum = IntSum::ZERO;)
            } else {
                quote!(let mut #sum = f64::ZERO;)
            });
            // A function that the body calls adds to the piece's own copy of a global.
            if let Some(pending) = self.pending_sum(*variable) {
                before.extend(quote!(#pending = Some(IntSum::ZERO);));
                after.extend(quote!(#sum = #pending.into_iter().fold(#sum, IntSum::merge);));
            } else if self.program[*variable].kind == VariableKind::Global {
                before.extend(quote!(#place = f64::ZERO;));
                after.extend(quote!(#sum += #place;));
            }
        }
        let outer = std::mem::replace(&mut self.nest.sums, sums.iter().cloned().collect());
        let body = self.for_body(header, None);
        self.nest.sums = outer;
        quote!(#before for #head { #body } #after)
    }

    /// Adds a loop's sum to its variable, or to the sum that stands for that in an outer parallel loop.
    fn add_sum(&mut self, variable: VariableId, sum: &Ident, header: &Header<'_>) -> TokenStream {
        if let Some(outer) = self.nest.sums.get(&variable) {
            return quote!(#outer = #outer.merge(#sum););
        }
        let place = self.variable(variable).code;
        if self.program[variable].ty == Type::Float {
            return quote!(#place += #sum;);
        }
        let total = self.or_fail(Code::atom(quote!(#sum.added_to(#place))), first_addition(header, variable));
        match self.pending_sum(variable) {
            Some(pending) => {
                let outer = self.names.local("outer");
                quote!(if let Some(#outer) = #pending { #pending = Some(#outer.merge(#sum)); } else { #place = #total; })
            }
            None => quote!(#place = #total;),
        }
    }

    /// Where what is added to an `int` global waits while a `parallel for` runs, so that overflow is judged on the total.
    pub(in crate::emit) fn pending_sum(&self, variable: VariableId) -> Option<TokenStream> {
        let position = self.effects.summed_globals().iter().position(|&summed| summed == variable)?;
        let position = proc_macro2::Literal::usize_unsuffixed(position);
        Some(quote!(globals.pending_sums[#position]))
    }
}

/// Where a total that is too large points: at the body's first `+=` to it, or at the loop if only a callee has one.
fn first_addition(header: &Header<'_>, variable: VariableId) -> Span {
    let mut first = None;
    walk_block(&header.each.body, &mut |part| {
        if let Part::Stmt(Stmt { kind: StmtKind::Assign(Target::Variable(target), ..), span }) = part
            && *target == variable
        {
            first.get_or_insert(*span);
        }
    });
    first.unwrap_or(header.span)
}

/// The sums as one value, which is made of pairs.
fn pairs(sums: &[(VariableId, Ident)]) -> TokenStream {
    match sums {
        [] => quote!(()),
        [(_, only)] => quote!(#only),
        _ => {
            let (first, second) = sums.split_at(sums.len() / 2);
            let (first, second) = (pairs(first), pairs(second));
            quote!((#first, #second))
        }
    }
}
