//! Walks a physical program. Only this file knows what lies inside each form, and which locals it binds and uses.

use std::collections::BTreeSet;
use std::ops::Deref;

use super::{
    Aggregation, Alternative, Argument, Block, Bounds, CollectionAccess, Count, Definition, Expr, ExprKind, Hop,
    Intrinsic, Items, LabelRef, Let, Link, LocalId, Loop, Operator, Piece, Pipeline, Prefetch, PropertyRef, RowOrder,
    Scan, Size, Source, Stmt, Subquery, Test, Threads, Upcoming, WalkSearch,
};

/// Defines a view of any part of a function, by `&` or by `&mut`.
macro_rules! node {
    ($(#[$attribute:meta])* $node:ident, $module:ident $(, $mutable:tt)?) => {
        $(#[$attribute])*
        pub(crate) enum $node<'a> {
            Block(&'a $($mutable)? Block),
            Stmt(&'a $($mutable)? Stmt),
            Expr(&'a $($mutable)? Expr),
            Pipeline(&'a $($mutable)? Pipeline),
            Operator(&'a $($mutable)? Operator),
            Subquery(&'a $($mutable)? Subquery),
            Hop(&'a $($mutable)? Hop),
            /// A local comes into scope.
            Bind(LocalId),
            /// A local is read, changed or jumped to.
            Use(LocalId),
        }

        impl<'a> $node<'a> {
            /// Calls `visit` on the parts directly inside this one, in an order in which each local is bound before its uses.
            pub(crate) fn children(self, visit: &mut dyn FnMut($node<'a>)) {
                match self {
                    $node::Block(block) => block.into_iter().map($node::Stmt).for_each(visit),
                    $node::Stmt(statement) => $module::statement(statement, visit),
                    $node::Expr(expression) => $module::expression(expression, visit),
                    $node::Pipeline(pipeline) => pipeline.into_iter().map($node::Operator).for_each(visit),
                    $node::Operator(operator) => $module::operator(operator, visit),
                    $node::Subquery(subquery) => $module::subquery(subquery, visit),
                    $node::Hop(hop) => $module::hop(hop, visit),
                    $node::Bind(_) | $node::Use(_) => {}
                }
            }
        }

        mod $module {
            use super::{$node as N, *};

            type Visit<'v, 'a> = &'v mut dyn FnMut(N<'a>);

            fn binds<'a>(local: impl Deref<Target = LocalId>) -> N<'a> {
                N::Bind(*local)
            }

            fn uses<'a>(local: impl Deref<Target = LocalId>) -> N<'a> {
                N::Use(*local)
            }

            pub(super) fn statement<'a>(statement: &'a $($mutable)? Stmt, visit: Visit<'_, 'a>) {
                match statement {
                    Stmt::Let(temporary) => binding(temporary, visit),
                    Stmt::Declare(local, _, value) => {
                        value.into_iter().map(N::Expr).chain([binds(local)]).for_each(visit);
                    }
                    Stmt::DeclareProperty { property, guard, .. } => [property, guard].into_iter().map(binds).for_each(visit),
                    Stmt::Assign(target, value) | Stmt::Update(target, _, value) => {
                        [value, target].into_iter().map(N::Expr).for_each(visit);
                    }
                    Stmt::AddToPendingSum { sum, if_pending, otherwise, .. } => {
                        [N::Block(otherwise), binds(sum), N::Block(if_pending)].into_iter().for_each(visit);
                    }
                    Stmt::Evaluate(value) | Stmt::Raise(value, _) | Stmt::Return(Some(value)) => visit(N::Expr(value)),
                    Stmt::If(branches, otherwise) => {
                        for branch in branches {
                            visit(N::Expr(&$($mutable)? branch.condition));
                            visit(N::Block(&$($mutable)? branch.body));
                        }
                        otherwise.into_iter().map(N::Block).for_each(visit);
                    }
                    Stmt::While(branch) => {
                        visit(N::Expr(&$($mutable)? branch.condition));
                        visit(N::Block(&$($mutable)? branch.body));
                    }
                    Stmt::For(each) => {
                        let Loop { pipeline, body, exit, next, parallel, .. } = &$($mutable)? **each;
                        exit.into_iter().chain(next).map(binds).for_each(&mut *visit);
                        visit(N::Pipeline(pipeline));
                        if let Some(parallel) = parallel {
                            visit(binds(&parallel.chunk));
                            for sum in &parallel.sums {
                                visit(binds(&sum.total));
                                visit(binds(&sum.partial));
                            }
                        }
                        visit(N::Block(body));
                    }
                    Stmt::Batch(each) => visit(N::Stmt(each)),
                    Stmt::Break(Some(label)) => visit(uses(label)),
                    Stmt::Block(block) => visit(N::Block(block)),
                    Stmt::Break(None) | Stmt::Continue | Stmt::Return(None) => {}
                }
            }

            fn binding<'a>(Let { local, value }: &'a $($mutable)? Let, visit: Visit<'_, 'a>) {
                visit(N::Expr(value));
                visit(binds(local));
            }

            pub(super) fn expression<'a>(expression: &'a $($mutable)? Expr, visit: Visit<'_, 'a>) {
                match &$($mutable)? expression.kind {
                    ExprKind::Constant(_) | ExprKind::Label(_) | ExprKind::Global(_) | ExprKind::Graph(_) => {}
                    ExprKind::Local(local) => visit(uses(local)),
                    ExprKind::Let(temporaries, value) => {
                        temporaries.into_iter().for_each(|temporary| binding(temporary, visit));
                        visit(N::Expr(value));
                    }
                    ExprKind::Try(operand, _)
                    | ExprKind::OrNil(operand)
                    | ExprKind::NotNil(operand)
                    | ExprKind::IsNil(operand)
                    | ExprKind::Widen(operand)
                    | ExprKind::Negate(operand)
                    | ExprKind::Field(operand, _)
                    | ExprKind::HasKind(operand, _)
                    | ExprKind::Not(operand) => visit(N::Expr(operand)),
                    ExprKind::NilIfAny(operands, value) => {
                        operands.into_iter().map(N::Expr).chain([N::Expr(value)]).for_each(visit);
                    }
                    ExprKind::And(left, right)
                    | ExprKind::Or(left, right)
                    | ExprKind::Arithmetic(_, left, right)
                    | ExprKind::Compare(_, left, right)
                    | ExprKind::Order(_, _, left, right)
                    | ExprKind::Fallback(left, right)
                    | ExprKind::Index(left, right) => [N::Expr(left), N::Expr(right)].into_iter().for_each(visit),
                    ExprKind::Property(owner, name) => {
                        visit(N::Expr(owner));
                        property(name, visit);
                    }
                    ExprKind::Cached(cache, value) => [uses(cache), N::Expr(value)].into_iter().for_each(visit),
                    ExprKind::Column(owner, column) => [N::Expr(owner), uses(column)].into_iter().for_each(visit),
                    ExprKind::Choice(parts) => (&$($mutable)? **parts).into_iter().map(N::Expr).for_each(visit),
                    ExprKind::List(operands) | ExprKind::Record(operands) | ExprKind::Builtin(_, operands, _) => {
                        operands.into_iter().map(N::Expr).for_each(visit);
                    }
                    ExprKind::Intrinsic(intrinsic, operands) => {
                        if let Intrinsic::SetProperty(name) | Intrinsic::AppendToProperty(name) = intrinsic {
                            property(name, visit);
                        }
                        operands.into_iter().map(N::Expr).for_each(visit);
                    }
                    ExprKind::Call(_, arguments) => arguments.into_iter().for_each(|argument| match argument {
                        Argument::Value(value) => visit(N::Expr(value)),
                        Argument::Property(name) | Argument::WidenedProperty(name) => property(name, visit),
                    }),
                    ExprKind::Format(_, pieces) => pieces.into_iter().for_each(|piece| match piece {
                        Piece::Value(value, _) => visit(N::Expr(value)),
                        Piece::Text(_) => {}
                    }),
                    ExprKind::Query(query) => visit(N::Subquery(&$($mutable)? query.subquery)),
                    ExprKind::Comprehension(inner) => aggregation(&$($mutable)? inner.aggregation, visit),
                }
            }

            fn property(property: &PropertyRef, visit: Visit<'_, '_>) {
                if let PropertyRef::Local(local) = property {
                    visit(uses(local));
                }
            }

            pub(super) fn operator<'a>(operator: &'a $($mutable)? Operator, visit: Visit<'_, 'a>) {
                match operator {
                    Operator::Define(local, defined) => {
                        definition(defined, visit);
                        visit(binds(local));
                    }
                    Operator::Scan(each) => scan(each, visit),
                    Operator::Filter(tested) => test(tested, visit),
                    Operator::Multiply(factor) => count(factor, visit),
                    Operator::Choose(alternatives) => {
                        for Alternative { estimate, pipeline } in alternatives {
                            match estimate.size {
                                Size::Edges => visit(N::Hop(&$($mutable)? estimate.hop)),
                                Size::Degree | Size::InDegree => follow(&$($mutable)? estimate.hop, visit),
                            }
                            visit(N::Pipeline(pipeline));
                        }
                    }
                    Operator::Limit(limit) => {
                        visit(N::Expr(&$($mutable)? limit.most));
                        visit(binds(&limit.remaining));
                        visit(binds(&limit.exit));
                        visit(N::Pipeline(&$($mutable)? limit.input));
                    }
                    Operator::Materialise(store) => {
                        visit(binds(&store.rows));
                        (&$($mutable)? store.limit).into_iter().map(N::Expr).for_each(&mut *visit);
                        visit(N::Pipeline(&$($mutable)? store.input));
                        store.columns.iter().map(uses).for_each(&mut *visit);
                        if let RowOrder::Sorted { keys, top } = &$($mutable)? store.order {
                            keys.into_iter().for_each(|key| visit(uses(&key.value)));
                            top.into_iter().map(N::Expr).for_each(visit);
                        }
                    }
                    Operator::Group(group) => aggregation(group, visit),
                    Operator::Weigh(weigh) => {
                        visit(N::Pipeline(&$($mutable)? weigh.input));
                        weigh.projected.iter().map(uses).chain([binds(&weigh.weight)]).for_each(visit);
                    }
                    Operator::Split(split) => {
                        visit(match &$($mutable)? split.items {
                            Items::Nodes(graph) | Items::Edges(graph) => uses(graph),
                            Items::Range(items) | Items::Positions(items) => N::Expr(items),
                        });
                        visit(binds(&split.chunk));
                    }
                    Operator::Prefetch(Prefetch::Neighbours(hop, nodes, properties)) => {
                        visit(N::Hop(hop));
                        upcoming(nodes, visit);
                        properties.into_iter().for_each(|name| property(name, visit));
                    }
                    Operator::Prefetch(Prefetch::Run(list, starts)) => {
                        visit(uses(list));
                        upcoming(starts, visit);
                    }
                }
            }

            fn aggregation<'a>(aggregation: &'a $($mutable)? Aggregation, visit: Visit<'_, 'a>) {
                let Aggregation { input, keys, accumulators, weight, table, .. } = aggregation;
                visit(binds(&*table));
                visit(N::Pipeline(input));
                keys.iter().chain(weight.iter()).map(uses).for_each(&mut *visit);
                for accumulator in accumulators.iter() {
                    accumulator.value.iter().for_each(|(value, _)| visit(uses(value)));
                    if accumulator.state != *table {
                        visit(binds(&accumulator.state));
                    }
                }
            }

            fn upcoming(upcoming: &Upcoming, visit: Visit<'_, '_>) {
                match upcoming {
                    Upcoming::Queue(local) | Upcoming::Heap(local) | Upcoming::NodesAfter(local) => visit(uses(local)),
                    Upcoming::Index(list, index) | Upcoming::Position(list, index) => {
                        [list, index].into_iter().map(uses).for_each(visit);
                    }
                }
            }

            fn definition<'a>(definition: &'a $($mutable)? Definition, visit: Visit<'_, 'a>) {
                match definition {
                    Definition::Value(value)
                    | Definition::Temporary(value)
                    | Definition::Skip(value)
                    | Definition::Graph { handle: value, .. } => visit(N::Expr(value)),
                    Definition::Member(graph, place) => [uses(graph), N::Expr(place)].into_iter().for_each(visit),
                    Definition::View(view) => {
                        visit(uses(&view.graph));
                        labels(&view.labels, visit);
                    }
                    Definition::Probe { view, node } => [view, node].into_iter().map(uses).for_each(visit),
                    Definition::Column(name, _) => property(name, visit),
                    Definition::Intersection(hops, within) => {
                        hops.into_iter().for_each(|hop| follow(hop, visit));
                        bounds(within, visit);
                    }
                    Definition::Count(subquery) => visit(N::Subquery(subquery)),
                    Definition::Memo(graph) => graph.into_iter().map(uses).for_each(visit),
                    Definition::TopLevelGraphs | Definition::Cache(_) | Definition::VisitedNodes | Definition::SeenRows => {}
                }
            }

            fn scan<'a>(scan: &'a $($mutable)? Scan, visit: Visit<'_, 'a>) {
                let outputs = scan.outputs();
                bounds(&$($mutable)? scan.bounds, visit);
                match &$($mutable)? scan.source {
                    Source::Range(range) => visit(N::Expr(range)),
                    Source::Collection { collection, access, .. } => {
                        if let CollectionAccess::Chunk(chunk) = access {
                            visit(uses(chunk));
                        }
                        visit(N::Expr(collection));
                    }
                    Source::Edges(local) | Source::Nodes(local) | Source::Ends(local) => visit(uses(local)),
                    Source::Starts(hop) => visit(N::Hop(hop)),
                    Source::Neighbours { hop, prefetch, .. } => {
                        follow(hop, visit);
                        prefetch.into_iter().for_each(|onward| visit(N::Hop(onward)));
                    }
                    Source::Intersection { hops, .. } => hops.into_iter().for_each(|hop| follow(hop, visit)),
                    Source::StoredIntersection { list, .. } => visit(uses(list)),
                    Source::EdgesBetween(hop) => between(hop, visit),
                    Source::WalkEnds(search) => walk_search(search, visit),
                    Source::WalksBetween(search) => {
                        visit(N::Use(search.hop.to()));
                        walk_search(search, visit);
                    }
                }
                outputs.map(N::Bind).for_each(visit);
            }

            fn walk_search<'a>(search: &'a $($mutable)? WalkSearch, visit: Visit<'_, 'a>) {
                follow(&$($mutable)? search.hop, visit);
                visit(binds(&search.state));
                let Some(step) = &$($mutable)? search.step else { return };
                step.locals().map(N::Bind).for_each(&mut *visit);
                for condition in &$($mutable)? step.conditions {
                    visit(N::Expr(&$($mutable)? condition.expression));
                }
                if let Some(cost) = &$($mutable)? step.cost {
                    visit(N::Expr(&$($mutable)? cost.value));
                }
            }

            /// A hop whose start is bound.
            fn follow<'a>(hop: &'a $($mutable)? Hop, visit: Visit<'_, 'a>) {
                visit(N::Use(hop.from()));
                visit(N::Hop(hop));
            }

            /// A hop whose ends are both bound.
            fn between<'a>(hop: &'a $($mutable)? Hop, visit: Visit<'_, 'a>) {
                visit(N::Use(hop.to()));
                follow(hop, visit);
            }

            fn bounds<'a>(bounds: &'a $($mutable)? Bounds, visit: Visit<'_, 'a>) {
                bounds.chunk.iter().map(uses).for_each(&mut *visit);
                for predicate in &$($mutable)? bounds.predicates {
                    visit(N::Expr(&$($mutable)? predicate.node));
                }
            }

            fn test<'a>(test: &'a $($mutable)? Test, visit: Visit<'_, 'a>) {
                match test {
                    Test::Condition(condition) => visit(N::Expr(&$($mutable)? condition.expression)),
                    Test::Member { graph: set, node, .. } | Test::FirstVisit { visited: set, node } => {
                        [set, node].into_iter().map(uses).for_each(visit);
                    }
                    Test::Connected(hop) => between(hop, visit),
                    Test::Joins(Link { graph, left, right, edge, labels: names, .. }) => {
                        [graph, left, right].into_iter().chain(edge).map(uses).for_each(&mut *visit);
                        labels(names, visit);
                    }
                    Test::Exists(subquery) => visit(N::Subquery(subquery)),
                    Test::NonEmpty(each) => scan(each, visit),
                    Test::NonZero(count) | Test::IsPastSkipped(count) => visit(uses(count)),
                    Test::FirstOccurrence { seen, columns } => [seen].into_iter().chain(columns).map(uses).for_each(visit),
                }
            }

            fn count<'a>(count: &'a $($mutable)? Count, visit: Visit<'_, 'a>) {
                match count {
                    Count::Local(local) | Count::Nodes(local) => visit(uses(local)),
                    Count::EdgesBetween(hop) => between(hop, visit),
                    Count::InDegree(hop) => follow(hop, visit),
                    Count::Neighbours(hop, within) => {
                        follow(hop, visit);
                        bounds(within, visit);
                    }
                    Count::Intersection { hops, bounds: within, among } => {
                        hops.into_iter().for_each(|hop| follow(hop, visit));
                        among.iter().map(uses).for_each(&mut *visit);
                        bounds(within, visit);
                    }
                    Count::Subquery(subquery) => visit(N::Subquery(subquery)),
                }
            }

            pub(super) fn subquery<'a>(subquery: &'a $($mutable)? Subquery, visit: Visit<'_, 'a>) {
                if let Some(memo) = &subquery.memo {
                    visit(uses(&memo.table));
                    visit(uses(&memo.key));
                }
                if let Some(threads) = &$($mutable)? subquery.threads {
                    let Threads { chunk, graph, starts } = &$($mutable)? **threads;
                    starts.into_iter().map(N::Hop).chain([uses(graph), binds(chunk)]).for_each(&mut *visit);
                }
                if subquery.pipeline.iter().any(Operator::is_loop) {
                    visit(binds(&subquery.result));
                }
                visit(N::Pipeline(&$($mutable)? subquery.pipeline));
            }

            pub(super) fn hop(hop: &Hop, visit: Visit<'_, '_>) {
                [hop.link.graph].iter().chain(&hop.view).chain(&hop.probe).map(uses).for_each(&mut *visit);
                labels(&hop.link.labels, visit);
            }

            fn labels(labels: &[LabelRef], visit: Visit<'_, '_>) {
                for label in labels {
                    if let LabelRef::Local(local) = label {
                        visit(uses(local));
                    }
                }
            }
        }
    };
}

node! {
    /// Any part of a function.
    #[derive(Clone, Copy)]
    Node, shared
}

node! {
    /// Any part of a function, to change.
    NodeMut, mutable, mut
}

impl<'a> Node<'a> {
    /// Calls `visit` on this part, and then on everything inside it.
    pub(crate) fn walk(self, visit: &mut dyn FnMut(Node<'a>)) {
        visit(self);
        self.children(&mut |child| child.walk(visit));
    }

    /// Whether the test holds for this part, or for anything inside it.
    pub(crate) fn any(self, test: impl Fn(Node<'a>) -> bool) -> bool {
        let mut holds = false;
        self.walk(&mut |node| holds = holds || test(node));
        holds
    }

    /// The locals that it uses, at any depth.
    pub(crate) fn uses(self) -> BTreeSet<LocalId> {
        let mut used = BTreeSet::new();
        self.walk(&mut |node| used.extend(if let Node::Use(local) = node { Some(local) } else { None }));
        used
    }

    /// The locals that it binds, at any depth.
    pub(crate) fn binds(self) -> Vec<LocalId> {
        let mut bound = Vec::new();
        self.walk(&mut |node| bound.extend(if let Node::Bind(local) = node { Some(local) } else { None }));
        bound
    }
}

impl NodeMut<'_> {
    /// Calls `rewrite` on everything inside this part, and then on the part itself.
    pub(crate) fn rewrite(mut self, rewrite: &mut dyn FnMut(NodeMut<'_>)) {
        self.reborrow().children(&mut |child| child.rewrite(rewrite));
        rewrite(self);
    }

    fn reborrow(&mut self) -> NodeMut<'_> {
        match self {
            NodeMut::Block(block) => NodeMut::Block(block),
            NodeMut::Stmt(statement) => NodeMut::Stmt(statement),
            NodeMut::Expr(expression) => NodeMut::Expr(expression),
            NodeMut::Pipeline(pipeline) => NodeMut::Pipeline(pipeline),
            NodeMut::Operator(operator) => NodeMut::Operator(operator),
            NodeMut::Subquery(subquery) => NodeMut::Subquery(subquery),
            NodeMut::Hop(hop) => NodeMut::Hop(hop),
            NodeMut::Bind(local) => NodeMut::Bind(*local),
            NodeMut::Use(local) => NodeMut::Use(*local),
        }
    }
}
