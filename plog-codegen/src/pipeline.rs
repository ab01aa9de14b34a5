//! The one walker of pipelines. Rows, counts and searches differ only in what is done at the innermost point.

use plog_front::checked::QueryKind;
use plog_plan::physical::{
    Alternative, BulkCopy, CollectionAccess, Count, Limit, Materialise, Operator, RowOrder, Scan, Source, Subquery,
    Threads, Weigh,
};
use proc_macro2::TokenStream;
use quote::quote;

use crate::code::{Code, Precedence, number, tuple};
use crate::printer::Printer;

/// Gives the statements for one row, from the factors that the row has been multiplied by.
pub type Consumer<'c, 'p> = &'c dyn Fn(&[&'p Count]) -> TokenStream;

impl Printer<'_> {
    /// The nested loops of some operators, with the consumer's statements inside them.
    pub fn pipeline<'p>(
        &self,
        operators: &'p [Operator],
        factors: &[&'p Count],
        consumer: Consumer<'_, 'p>,
    ) -> TokenStream {
        let mut factors = factors.to_vec();
        let (mut tokens, test, rest) = self.straight_line(operators, &mut factors);
        let Some((first, later)) = rest.split_first() else {
            tokens.extend(self.guarded(test, consumer(&factors)));
            return tokens;
        };
        let onward = |factors: &[&'p Count]| self.pipeline(later, factors, consumer);
        let inner = match first {
            Operator::Scan(scan) if let Some(search) = scan.walk_search() => {
                let (before, after) = later.split_at(search.operators_before_listing(later));
                let listed = |factors: &[&'p Count]| {
                    let listing = self.walk_listing(search);
                    let rest = self.pipeline(after, factors, consumer);
                    quote!(#listing #rest)
                };
                self.walks(scan, search, &self.pipeline(before, &factors, &listed))
            }
            Operator::Scan(scan) => self.scan(scan, &onward(&factors)),
            Operator::Choose(alternatives) => {
                self.choose(alternatives, |branch| self.pipeline(branch, &factors, &onward))
            }
            Operator::Limit(limit) => self.limit(limit, &onward(&factors)),
            Operator::Materialise(store) => {
                let fill = self.materialise(store);
                let rows = self.name(store.rows);
                let row = self.row(&store.columns);
                let inner = onward(&factors);
                quote!(#fill for #row in #rows { #inner })
            }
            Operator::Group(group) => self.groups(group, &onward(&factors)),
            Operator::Weigh(weigh) => self.weigh(weigh, &onward(&factors)),
            Operator::Split(_) => unreachable!("an aggregation takes its input apart at a split"),
            Operator::Define(..) | Operator::Prefetch(_) | Operator::Filter(_) | Operator::Multiply(_) => {
                self.pipeline(rest, &factors, consumer)
            }
        };
        tokens.extend(self.guarded(test, inner));
        tokens
    }

    /// The statements that some operators start with, the tests that follow those, and the operators that are left.
    fn straight_line<'p>(
        &self,
        operators: &'p [Operator],
        factors: &mut Vec<&'p Count>,
    ) -> (TokenStream, Option<Code>, &'p [Operator]) {
        let mut statements = TokenStream::new();
        let mut tests = Vec::new();
        let mut rest = operators;
        while let Some((operator, later)) = rest.split_first() {
            match operator {
                Operator::Define(local, definition) if tests.is_empty() => {
                    statements.extend(self.definition(*local, definition))
                }
                Operator::Prefetch(prefetch) if tests.is_empty() => statements.extend(self.prefetch(prefetch)),
                Operator::Filter(test) => tests.push(self.test(test)),
                Operator::Multiply(factor) => factors.push(factor),
                _ => break,
            }
            rest = later;
        }
        (statements, Code::all(tests), rest)
    }

    fn scan(&self, scan: &Scan, inner: &TokenStream) -> TokenStream {
        let (pattern, values) = self.scan_head(scan);
        if let Source::Collection { access: CollectionAccess::Index(position), .. } = scan.source {
            let position = self.name(position);
            return quote!(for #position in 0.. { let Some(#pattern) = #values else { break }; #inner });
        }
        values.flattened(|values| quote!(for #pattern in #values { #inner }))
    }

    fn choose<'p>(
        &self,
        alternatives: &'p [Alternative],
        branch: impl Fn(&'p [Operator]) -> TokenStream,
    ) -> TokenStream {
        let estimates = alternatives.iter().map(|alternative| self.estimate(&alternative.estimate));
        let arms = alternatives.iter().enumerate().map(|(position, alternative)| {
            let loops = branch(&alternative.pipeline);
            let is_last = position + 1 == alternatives.len();
            let position = number(position);
            if is_last { quote!(_ => { #loops }) } else { quote!(#position => { #loops }) }
        });
        quote!(match rt::cheapest([#(#estimates),*]) { #(#arms)* })
    }

    fn limit(&self, limit: &Limit, inner: &TokenStream) -> TokenStream {
        let remaining = self.name(limit.remaining);
        let exit = self.block_label(limit.exit);
        let most = self.code(&limit.most);
        let loops =
            self.pipeline(&limit.input, &[], &|_| quote!(#inner #remaining -= 1; if #remaining == 0 { break #exit; }));
        quote!(let mut #remaining: usize = #most; if #remaining > 0 { #exit: { #loops } })
    }

    fn weigh(&self, weigh: &Weigh, inner: &TokenStream) -> TokenStream {
        let weight = self.name(weigh.weight);
        self.pipeline(&weigh.input, &[], &|factors| {
            self.product(factors).flattened(|product| quote!(let #weight = #product; if !#weight.is_zero() { #inner }))
        })
    }

    /// The statements that fill a store's list of rows.
    pub fn materialise(&self, store: &Materialise) -> TokenStream {
        let rows = self.name(store.rows);
        let row = self.kept_row(&store.columns, &store.input);
        let fill = |push: TokenStream| self.pipeline(&store.input, &[], &|_| push.clone());
        let truncate =
            store.limit.as_ref().map(|most| self.code(most).flattened(|most| quote!(#rows.truncate(#most);)));
        let mutable = truncate.as_ref().map(|_| quote!(mut));
        let statements = match &store.order {
            RowOrder::Arrival(_) if let Some(copy) = store.bulk_copy.as_ref().map(|copy| self.bulk_copy(copy)) => {
                quote!(let #mutable #rows = #copy;)
            }
            RowOrder::Arrival(_) => {
                let loops = fill(quote!(#rows.push(#row);));
                quote!(let mut #rows = Vec::new(); { #loops })
            }
            RowOrder::Distinct => {
                let loops = fill(quote!(#rows.push_distinct(#row);));
                quote!(let mut #rows = Vec::new(); { #loops } #rows.sort_distinct();)
            }
            RowOrder::Sorted { keys, top } => {
                let keys = keys.iter().map(|key| {
                    let value = self.name(key.value);
                    if key.is_descending { quote!(Descending(#value)) } else { quote!(Ascending(#value)) }
                });
                let key = tuple(&keys.collect::<Vec<_>>());
                let loops = fill(quote!(#rows.push(#key, #row);));
                let most = top.as_ref().map_or_else(|| Code::atom(quote!(usize::MAX)), |most| self.code(most));
                quote!(let mut #rows = Ranking::new(#most); { #loops } let #mutable #rows = #rows.finish();)
            }
        };
        quote!(#statements #truncate)
    }

    fn bulk_copy(&self, copy: &BulkCopy) -> TokenStream {
        let (graph, method) = match copy {
            BulkCopy::Nodes(graph) => (graph, quote!(node_list)),
            BulkCopy::Edges(graph) => (graph, quote!(edge_list)),
        };
        let graph = self.value(graph).borrowed();
        quote!(graphs[#graph].#method())
    }

    /// A `MatchCount` or a `bool`.
    pub fn subquery(&self, subquery: &Subquery) -> Code {
        let mut answer = self.aggregate(subquery);
        if holds_resources(&subquery.pipeline) && subquery.threads.is_none() {
            answer = answer.enclosed();
        }
        if let Some(threads) = &subquery.threads {
            answer = self.on_threads(threads, answer);
        }
        let Some(memo) = subquery.memo else { return answer };
        let table = self.name(memo.table);
        let key = self.name(memo.key);
        let known = &self.names.known;
        let work = answer.flattened(|answer| quote!(#table.insert(#key, #answer)));
        Code::block(quote!(match #table.get(#key) { Some(#known) => #known, None => { #work } }))
    }

    fn aggregate(&self, subquery: &Subquery) -> Code {
        if !subquery.pipeline.iter().any(Operator::is_loop) {
            return self.single_row(&subquery.pipeline, subquery.kind, Vec::new());
        }
        match subquery.kind {
            QueryKind::Count => {
                let total = self.name(subquery.result);
                let add = |factors: &[&Count]| self.product(factors).flattened(|product| quote!(#total += #product;));
                let loops = self.pipeline(&subquery.pipeline, &[], &add);
                Code::atom(total).after(quote!(let mut #total = MatchCount::ZERO; #loops))
            }
            QueryKind::Exists => {
                let found = self.block_label(subquery.result);
                let loops = self.pipeline(&subquery.pipeline, &[], &|_| quote!(break #found true;));
                Code::block(quote!(#found: { #loops false }))
            }
        }
    }

    /// The aggregate of operators that have no loop, which needs no variable to add up in.
    fn single_row<'p>(&self, operators: &'p [Operator], kind: QueryKind, mut factors: Vec<&'p Count>) -> Code {
        let (statements, test, rest) = self.straight_line(operators, &mut factors);
        let inner = match (rest.is_empty(), kind) {
            (false, _) => Some(self.single_row(rest, kind, factors)),
            (true, QueryKind::Count) => Some(self.product(&factors)),
            (true, QueryKind::Exists) => None,
        };
        let answer = match (test, inner) {
            (Some(test), Some(count)) if kind == QueryKind::Count => {
                let count = count.into_body();
                test.extended(Precedence::Block, |test| quote!(if #test { #count } else { MatchCount::ZERO }))
            }
            (test, inner) => Code::all(test.into_iter().chain(inner)).unwrap_or_else(|| Code::atom(true)),
        };
        answer.after(statements)
    }

    fn product(&self, factors: &[&Count]) -> Code {
        let factors = factors.iter().map(|factor| self.count(factor));
        let product = factors.reduce(|left, right| left.binary(quote!(*), Precedence::Product, &right));
        product.unwrap_or_else(|| Code::atom(quote!(MatchCount::ONE)))
    }

    fn on_threads(&self, threads: &Threads, count: Code) -> Code {
        let graph = self.name(threads.graph);
        let chunk = self.name(threads.chunk);
        let starts = match &threads.starts {
            Some(hop) => self.view(hop).then(quote!(.start_count())),
            None => Code::atom(quote!(#graph.node_count())),
        };
        let count = count.flattened(|count| quote!(Ok(#count)));
        Code::atom(quote!(parallel::count(#graph, #starts, |#chunk| { #count })?))
    }
}

/// Whether a pipeline, outside its loops, binds something that must be dropped when it ends.
pub fn holds_resources(pipeline: &[Operator]) -> bool {
    let mut outermost = pipeline.iter().take_while(|operator| !operator.is_loop());
    outermost.any(|operator| matches!(operator, Operator::Define(_, definition) if definition.holds_resources()))
}
