//! Prints `parallel for`: the body becomes a closure that runs one chunk of the rows, and gives that chunk's sums.

use plog_plan::physical::{LocalId, Operator, Parallel, ParallelMode, Sum, SumTarget};
use proc_macro2::TokenStream;
use quote::quote;

use crate::code::{Code, pairs};
use crate::printer::Printer;
use crate::statement::pending_sum;

impl Printer<'_> {
    pub fn parallel_loop(&self, pipeline: &[Operator], parallel: &Parallel, body: &TokenStream) -> TokenStream {
        let chunk = self.name(parallel.chunk);
        let (fill, positions, head) = match pipeline.last() {
            Some(Operator::Scan(range)) => {
                let (variable, positions) = self.scan_head(range);
                (TokenStream::new(), positions, quote!(#variable in #chunk))
            }
            Some(Operator::Materialise(store)) => {
                let rows = self.name(store.rows);
                let row = self.row(&store.columns);
                let head = quote!(#row in parallel::chunk_of(&#rows, #chunk));
                (self.materialise(store), Code::block(quote!(0..#rows.length())), head)
            }
            _ => unreachable!("the planner gives a parallel loop a range or stored rows"),
        };
        let own_globals = parallel.copies_globals.then(|| quote!(let globals = &mut Globals::clone(globals);));
        let (starts, ends): (TokenStream, TokenStream) = parallel.sums.iter().map(|sum| self.partial_sum(sum)).unzip();
        let partial_sums = self.pairs(&parallel.sums, |sum| sum.partial);
        let chunk_body = quote!({ #own_globals #starts for #head { #body } #ends Ok(#partial_sums) });
        let run = positions.wrapped(|positions| match parallel.mode {
            ParallelMode::Reading => quote!(parallel::reading(#positions, |#chunk| #chunk_body)?),
            ParallelMode::Writing => quote!(parallel::writing(#positions, props, |#chunk, props| #chunk_body)?),
            ParallelMode::Sequential => quote!(parallel::in_order(#positions, |#chunk| #chunk_body)?),
        });
        let totals = self.pairs(&parallel.sums, |sum| sum.total);
        let run = if parallel.sums.is_empty() {
            run.into_statement()
        } else {
            run.flattened(|run| quote!(let #totals = #run;))
        };
        self.pipeline(&pipeline[..pipeline.len() - 1], &[], &|_| quote!(#fill #run))
    }

    /// The statements that start a chunk's sum, and those that complete it. A function that the body calls adds to the chunk's
    /// own copy of a global.
    fn partial_sum(&self, sum: &Sum) -> (TokenStream, TokenStream) {
        let partial = self.name(sum.partial);
        match sum.target {
            SumTarget::Int => (quote!(let mut #partial = IntSum::ZERO;), TokenStream::new()),
            SumTarget::Float => (quote!(let mut #partial = f64::ZERO;), TokenStream::new()),
            SumTarget::IntGlobal(slot) => {
                let pending = pending_sum(slot);
                let start = quote!(let mut #partial = IntSum::ZERO; #pending = Some(IntSum::ZERO););
                (start, quote!(#partial = #pending.into_iter().fold(#partial, IntSum::merge);))
            }
            SumTarget::FloatGlobal(global) => {
                let field = &self.unit.names.globals[&global];
                (quote!(let mut #partial = f64::ZERO; globals.#field = f64::ZERO;), quote!(#partial += globals.#field;))
            }
        }
    }

    /// One local of each sum, as one value that is made of pairs.
    fn pairs(&self, sums: &[Sum], local: fn(&Sum) -> LocalId) -> TokenStream {
        pairs(&sums.iter().map(|sum| self.name(local(sum))).collect::<Vec<_>>())
    }
}
