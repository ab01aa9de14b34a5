//! Prints what each operator asks of the graph store and of collections: its definition, its values, its test or its count.

use plog_plan::physical::{
    Bounds, CollectionAccess, Count, Definition, Direction, Estimate, Expr, Hop, LabelRef, Link, LocalId, Location,
    Prefetch, Relation, Scan, Size, Source, Test, Upcoming, View, is_copied,
};
use proc_macro2::TokenStream;
use quote::quote;

use crate::code::{Code, Precedence, number};
use crate::printer::Printer;
use crate::types;

impl Printer<'_> {
    pub fn definition(&self, local: LocalId, definition: &Definition) -> TokenStream {
        let value = match definition {
            Definition::Value(value) => self.value(value).boxed(),
            Definition::Temporary(value) => self.value(value).owned(),
            Definition::Graph { handle, is_pinned } => {
                let handle = self.value(handle).borrowed();
                // The pin lives as long as the reference, and either way the local is a `&Topology`.
                Code::atom(if *is_pinned { quote!(&*graphs.pin(#handle)) } else { quote!(&graphs[#handle]) })
            }
            Definition::TopLevelGraphs => Code::atom(quote!(graphs.top_level())),
            Definition::Member(graph, place) => self.method(*graph, quote!(find), &[self.value(place).argument()]),
            Definition::View(view) => self.new_view(view),
            Definition::Probe { view, node } => self.method(*view, quote!(probe), &[self.local(*node)]),
            Definition::Column(property, owner) => {
                let property = self.property(*property);
                let owner = types::boxed(owner);
                Code::atom(quote!(props.column::<_, #owner>(#property)))
            }
            Definition::Intersection(hops, bounds) => self.intersection(quote!(common), hops, bounds, None),
            Definition::Count(subquery) => self.subquery(subquery),
            Definition::Memo(Some(graph)) => self.local(*graph).wrapped(|graph| quote!(parallel::Memo::of(#graph))),
            Definition::Memo(None) => Code::atom(quote!(Memo::default())),
            Definition::Cache(_) => Code::atom(quote!(Cache::default())),
            Definition::VisitedNodes => Code::atom(quote!(Marks::blank())),
            Definition::SeenRows => Code::atom(quote!(SeenRows::default())),
            Definition::Skip(rows) => self.code(rows).wrapped(|rows| quote!(Skip(#rows))),
        };
        let is_changed = matches!(
            definition,
            Definition::Memo(None) | Definition::VisitedNodes | Definition::SeenRows | Definition::Skip(_)
        );
        let mutable = is_changed.then(|| quote!(mut));
        let name = self.name(local);
        value.flattened(|value| quote!(let #mutable #name = #value;))
    }

    /// The pattern and the iterator of `for pattern in iterator`.
    pub fn scan_head(&self, scan: &Scan) -> (TokenStream, Code) {
        let name = self.name(scan.variable);
        let with_ways =
            |ways: &Option<LocalId>| ways.map_or(quote!((#name, _)), |ways| self.row(&[scan.variable, ways]));
        let bounds = self.bounds(&scan.bounds);
        let values = match &scan.source {
            Source::Range(range) => self.code(range),
            Source::Collection { collection, access, is_widened, location } => {
                let members = self.members(collection, *access, *location);
                if *is_widened { members.then(quote!(.map(float::from_int))) } else { members }
            }
            Source::Edges(graph) if scan.bounds.is_everything() => self.method(*graph, quote!(edges), &[]),
            Source::Edges(graph) => self.method(*graph, quote!(edges_within), &[bounds]),
            Source::Nodes(graph) => {
                let nodes = match scan.bounds.is_everything() {
                    true => self.method(*graph, quote!(nodes), &[]),
                    false => self.method(*graph, quote!(nodes_within), &[bounds]),
                };
                self.by_kinds(scan, *graph, self.method(*graph, quote!(node_count), &[]), nodes)
            }
            Source::Starts(hop) => {
                let starts = self.view(hop).then(quote!(.starts(#bounds)));
                self.by_kinds(scan, hop.link.graph, self.view(hop).then(quote!(.start_count())), starts)
            }
            Source::Neighbours { hop, edge: Some(edge), .. } => {
                return (self.row(&[scan.variable, *edge]), self.follow(hop, quote!(edges), &[bounds]));
            }
            Source::Neighbours { hop, .. } if scan.is_lazy => self.follow(hop, quote!(search), &[bounds]),
            Source::Neighbours { hop, is_per_edge, prefetch, .. } => {
                let list = self.neighbours(hop, *is_per_edge, &scan.bounds);
                let Some(onward) = prefetch else { return (quote!(&#name), list.then(quote!(.iter()))) };
                // Only a list that has been narrowed is a slice already.
                let is_slice = !scan.bounds.is_everything() && (*is_per_edge || !hop.link.has_parallel_edges);
                let list = if is_slice { list } else { list.prefixed(quote!(&)) };
                return (quote!(&#name), self.view(onward).then(quote!(.prefetching(#list))));
            }
            Source::Intersection { hops, .. } if scan.is_lazy => {
                let probes = hops[1..].iter().map(|hop| self.probe(hop));
                self.follow(&hops[0], quote!(search_common), &[bounds, Code::atom(quote!([#(&#probes),*]))])
            }
            Source::Intersection { hops, ways } => {
                return (with_ways(ways), self.intersection(quote!(common), hops, &scan.bounds, None));
            }
            Source::StoredIntersection { list, ways } => {
                let pattern = with_ways(ways);
                return (quote!(&#pattern), self.local(*list).prefixed(quote!(&)));
            }
            Source::EdgesBetween(hop) => self.follow(hop, quote!(between), &[self.local(hop.to())]),
            Source::WalkEnds(_) | Source::WalksBetween(_) => unreachable!("a search for walks is no iterator"),
            Source::Ends(edge) => {
                let edge = self.name(*edge);
                Code::atom(quote!([graphs.source(#edge), graphs.target(#edge)]))
            }
        };
        (quote!(#name), values)
    }

    /// Some of a graph's nodes, of which there are `count`; or the nodes of the scan's kinds, if those are far fewer.
    fn by_kinds(&self, scan: &Scan, graph: LocalId, count: Code, nodes: Code) -> Code {
        if scan.kinds.is_empty() {
            return nodes;
        }
        let kinds = self.kind_list(&scan.kinds);
        let bounds = self.bounds(&scan.bounds);
        let graph = self.name(graph);
        let node = self.name(scan.variable);
        Code::atom(quote!(props.kinds_or(#kinds, #bounds, |#node| #graph.has_node(#node), #count, #nodes)))
    }

    /// A collection's members; or with an index, the one there, as an `Option`.
    fn members(&self, collection: &Expr, access: CollectionAccess, location: Location) -> Code {
        let receiver = self.value(collection).receiver();
        match access {
            CollectionAccess::Borrow if collection.is_unboxed => receiver.then(quote!(.members())),
            CollectionAccess::Borrow => self.or_fail(receiver.then(quote!(.view())), location).then(quote!(.members())),
            CollectionAccess::Follow => self.or_fail(receiver.then(quote!(.follow())), location),
            CollectionAccess::Index(position) => {
                let position = self.name(position);
                let take = if collection.ty.element().is_some_and(is_copied) { quote!(copied) } else { quote!(cloned) };
                receiver.then(quote!(.get(#position).#take()))
            }
            CollectionAccess::Chunk(chunk) => {
                let list = self.value(collection).borrowed();
                let chunk = self.name(chunk);
                Code::atom(quote!(parallel::chunk_of(#list, #chunk)))
            }
        }
    }

    /// Where a hop leads, as a slice.
    fn neighbours(&self, hop: &Hop, is_per_edge: bool, bounds: &Bounds) -> Code {
        let within = self.bounds(bounds);
        if hop.link.has_parallel_edges && !is_per_edge {
            return self.follow(hop, quote!(distinct_neighbours), &[within]);
        }
        let all = self.follow(hop, quote!(neighbours), &[]);
        if bounds.is_everything() { all } else { all.then(quote!(.within(#within))) }
    }

    pub fn test(&self, test: &Test) -> Code {
        match test {
            Test::Condition(condition) => self.condition(&condition.expression),
            Test::Member { graph, node, .. } => self.method(*graph, quote!(has_node), &[self.local(*node)]),
            Test::Connected(hop) => self.between(hop, quote!(connects)),
            Test::Joins(link) => self.joins(link),
            Test::Exists(search) => self.subquery(search),
            Test::NonEmpty(scan) => self.scan_head(scan).1.then(quote!(.exists())),
            Test::NonZero(count) => self.method(*count, quote!(is_zero), &[]).prefixed(quote!(!)),
            Test::FirstVisit { visited, node } => self.method(*visited, quote!(mark), &[self.local(*node)]),
            Test::FirstOccurrence { seen, columns } => {
                self.method(*seen, quote!(insert), &[Code::atom(self.kept_row(columns, &[]))])
            }
            Test::IsPastSkipped(skip) => self.method(*skip, quote!(keeps_next), &[]),
        }
    }

    fn joins(&self, link: &Link) -> Code {
        let graph = self.name(link.graph);
        let left = self.name(link.left);
        let right = self.name(link.right);
        let edge = link.edge.map(|edge| self.name(edge));
        let labels = self.label_list(&link.labels);
        let either_way = match link.either_way {
            false if link.may_be_undirected => quote!(#graph.is_undirected_edge(#edge)),
            either_way => quote!(#either_way),
        };
        let fits = quote!(graphs.joins(#edge, #left, #labels, #right, #either_way));
        Code::new(Precedence::And, quote!(#fits && #graph.has_node(#left) && #graph.has_node(#right)))
    }

    /// A `MatchCount`.
    pub fn count(&self, count: &Count) -> Code {
        match count {
            Count::Local(local) => self.local(*local),
            Count::EdgesBetween(hop) => self.between(hop, quote!(ways)),
            Count::Nodes(graph) => {
                self.local(*graph).wrapped(|graph| quote!(MatchCount::of_nodes(#graph.node_count())))
            }
            Count::Neighbours(hop, bounds) => self.follow(hop, quote!(count), &[self.bounds(bounds)]),
            Count::InDegree(hop) => self.in_degree(hop).wrapped(|degree| quote!(MatchCount::of(#degree))),
            Count::Intersection { hops, bounds, among: None } => {
                self.intersection(quote!(count_common), hops, bounds, None)
            }
            Count::Intersection { hops, bounds, among } => self.intersection(quote!(count_among), hops, bounds, *among),
            Count::Subquery(subquery) => self.subquery(subquery),
        }
    }

    /// A `usize`.
    pub fn estimate(&self, Estimate { size, hop, weight }: &Estimate) -> TokenStream {
        let size = match size {
            Size::Edges => self.method(hop.link.graph, quote!(edges_among), &[self.label_list(&hop.link.labels)]),
            Size::Degree => self.follow(hop, quote!(degree), &[]),
            Size::InDegree => self.in_degree(hop),
        };
        let weight = (*weight > 1).then(|| number(*weight)).into_iter();
        quote!(#(#weight *)* #size)
    }

    pub fn prefetch(&self, prefetch: &Prefetch) -> TokenStream {
        match prefetch {
            Prefetch::Neighbours(hop, upcoming, properties) => {
                let view = self.view(hop);
                let upcoming = self.upcoming(*upcoming);
                let properties = properties.iter().map(|&property| self.property(property));
                quote!(#view.prefetch(#upcoming); #(props.prefetch(#properties, #view.likely_edge(#upcoming));)*)
            }
            Prefetch::Run(list, starts) => {
                let starts = self.upcoming(*starts);
                let list = self.borrowed(*list);
                quote!(#starts.prefetch_run(#list);)
            }
        }
    }

    fn upcoming(&self, upcoming: Upcoming) -> TokenStream {
        let borrowed = |collection| Code::atom(self.borrowed(collection));
        let (function, operands) = match upcoming {
            Upcoming::Queue(queue) => (quote!(in_queue), vec![borrowed(queue)]),
            Upcoming::Heap(heap) => (quote!(in_heap), vec![borrowed(heap)]),
            Upcoming::Index(list, index) => (quote!(after_index), vec![borrowed(list), self.local(index)]),
            Upcoming::Position(list, position) => (quote!(in_list), vec![borrowed(list), self.local(position)]),
            Upcoming::NodesAfter(node) => (quote!(after), vec![self.local(node)]),
        };
        quote!(Upcoming::#function(#(#operands),*))
    }

    fn local(&self, local: LocalId) -> Code {
        Code::atom(self.name(local))
    }

    fn method(&self, receiver: LocalId, method: TokenStream, operands: &[Code]) -> Code {
        self.local(receiver).then(quote!(.#method(#(#operands),*)))
    }

    /// `view.method(from, operands...)`
    fn follow(&self, hop: &Hop, method: TokenStream, operands: &[Code]) -> Code {
        let from = self.name(hop.from());
        self.view(hop).then(quote!(.#method(#from #(, #operands)*)))
    }

    /// Calls `connects` or `ways`, for a hop whose ends are both bound.
    fn between(&self, hop: &Hop, method: TokenStream) -> Code {
        let to = [self.local(hop.to())];
        match hop.probe {
            Some(probe) => self.method(probe, method, &to),
            None => self.follow(hop, method, &to),
        }
    }

    fn intersection(&self, method: TokenStream, hops: &[Hop], bounds: &Bounds, among: Option<LocalId>) -> Code {
        let probes = hops[1..].iter().map(|hop| self.probe(hop));
        let mut operands = vec![self.bounds(bounds), Code::atom(quote!(&[#(&#probes),*]))];
        operands.extend(among.map(|list| self.local(list).prefixed(quote!(&))));
        self.follow(&hops[0], method, &operands)
    }

    fn in_degree(&self, hop: &Hop) -> Code {
        let label = hop.link.labels.first().map(|&label| self.label(label));
        let label = label.map_or(quote!(None), |label| quote!(Some(#label)));
        self.method(hop.link.graph, quote!(edges_into), &[self.local(hop.from()), Code::atom(label)])
    }

    /// The `Links` that a hop follows.
    pub fn view(&self, hop: &Hop) -> Code {
        hop.view.map_or_else(|| self.new_view(&hop.wanted_view()), |view| self.local(view))
    }

    fn probe(&self, hop: &Hop) -> Code {
        hop.probe.map_or_else(|| self.follow(hop, quote!(probe), &[]), |probe| self.local(probe))
    }

    fn new_view(&self, view: &View) -> Code {
        let direction = Code::atom(match view.direction {
            Direction::Out => quote!(Direction::Out),
            Direction::In => quote!(Direction::In),
            Direction::InToNodes => quote!(Direction::InToNodes),
            Direction::Either => quote!(Direction::Either),
            Direction::EitherToNodes => quote!(Direction::EitherToNodes),
        });
        let links = match &view.labels[..] {
            [] => self.method(view.graph, quote!(all_links), &[direction]),
            [label] => self.method(view.graph, quote!(links), &[Code::atom(self.label(*label)), direction]),
            labels => self.method(view.graph, quote!(links_among), &[self.label_list(labels), direction]),
        };
        let Some(repeat) = view.repeat else { return links };
        let least = number(repeat.least);
        let most = repeat.most.map(number).map_or(quote!(None), |most| quote!(Some(#most)));
        links.then(quote!(.repeated(#least, #most)))
    }

    fn label_list(&self, labels: &[LabelRef]) -> Code {
        let labels = labels.iter().map(|&label| self.label(label));
        Code::new(Precedence::Prefix, quote!(&[#(#labels),*]))
    }

    fn bounds(&self, bounds: &Bounds) -> Code {
        let widest = bounds.chunk.map_or_else(|| Code::atom(quote!(Bounds::ALL)), |chunk| self.local(chunk));
        bounds.predicates.iter().fold(widest, |bounds, predicate| {
            let node = self.code(&predicate.node);
            bounds.then(match predicate.relation {
                Relation::Before => quote!(.before(#node)),
                Relation::UpTo => quote!(.up_to(#node)),
                Relation::Same => quote!(.only(#node)),
                Relation::From => quote!(.starting_at(#node)),
                Relation::After => quote!(.after(#node)),
            })
        })
    }
}
