//! Fetches the lists of the nodes that come next, since a loop over a large graph mostly waits on memory.
//!
//! ```text
//! node n = pop(queue); scan m from n   =>   node n = pop(queue); prefetch from the queue's next nodes; scan m from n
//! scan b from a; scan c from b         =>   scan b from a, prefetching each b's list; scan c from b
//! ```

use std::collections::BTreeSet;

use plog_front::builtins::Builtin;
use plog_front::checked::Type;

use super::Context;
use super::traverse::each_pipeline;
use crate::physical::{
    Block, CollectionAccess, Count, Definition, Expr, ExprKind, Hop, LocalId, Locals, Loop, Node, NodeMut, Operator,
    Pipeline, Prefetch, PropertyRef, RowOrder, Scan, Source, Stmt, Test, Upcoming,
};

pub fn run(body: &mut Block, context: &mut Context<'_>) {
    each_pipeline(body, |pipeline| prefetch_within(pipeline));
    Prefetcher { locals: context.locals, upcoming: Vec::new() }.node(NodeMut::Block(body));
}

/// Lets each scan of neighbours fetch the lists that the loop inside it will read.
fn prefetch_within(mut operators: &mut [Operator]) {
    while let Some((operator, later)) = operators.split_first_mut() {
        if let Operator::Scan(Scan {
            variable,
            source: Source::Neighbours { edge: None, prefetch, .. },
            is_lazy: false,
            ..
        }) = operator
        {
            // The hop of a `for` clause may read a graph or a label that is not known yet.
            let defined_later: BTreeSet<LocalId> = later.iter().flat_map(Operator::outputs).collect();
            let is_ready = |hop: &&Hop| hop.from() == *variable && Node::Hop(hop).uses().is_disjoint(&defined_later);
            *prefetch = next_list(later).filter(is_ready).cloned().map(Box::new);
        }
        operators = later;
    }
}

/// The hop whose list these operators read first.
fn next_list(operators: &[Operator]) -> Option<&Hop> {
    for operator in operators {
        match operator {
            Operator::Scan(scan) => return scan.arriving_hops().first(),
            Operator::Define(_, Definition::Intersection(hops, _))
            | Operator::Multiply(Count::Intersection { hops, .. }) => return hops.first(),
            Operator::Define(_, Definition::Count(part)) | Operator::Multiply(Count::Subquery(part))
                if part.memo.is_none()
                    && let Some(hop) = next_list(&part.pipeline) =>
            {
                return Some(hop);
            }
            other if other.is_loop() => return None,
            _ => {}
        }
    }
    None
}

/// Follows where the values of variables come from, across statements.
struct Prefetcher<'a> {
    locals: &'a mut Locals,
    /// For the variables in scope whose next values can be guessed, where those lie.
    upcoming: Vec<(LocalId, Upcoming)>,
}

impl Prefetcher<'_> {
    fn node(&mut self, node: NodeMut<'_>) {
        match node {
            NodeMut::Block(block) => {
                let outer = self.upcoming.len();
                for statement in block {
                    self.node(NodeMut::Stmt(statement));
                    self.upcoming.extend(taken_from_collection(statement));
                }
                self.upcoming.truncate(outer);
            }
            NodeMut::Stmt(Stmt::For(each)) => self.for_loop(each),
            NodeMut::Expr(Expr { kind: ExprKind::Query(query), .. }) => {
                self.first_scans(&mut query.subquery.pipeline, &Block::new())
            }
            // An earlier argument may have borrowed the collection that the next values lie in.
            NodeMut::Expr(Expr {
                kind: ExprKind::Call(..) | ExprKind::Builtin(..) | ExprKind::Intrinsic(..), ..
            }) => {}
            other => other.children(&mut |child| self.node(child)),
        }
    }

    fn for_loop(&mut self, each: &mut Loop) {
        self.first_scans(&mut each.pipeline, &each.body);
        self.runs(each);
        let outer = self.upcoming.len();
        let own = self.next_rows(&each.pipeline);
        self.upcoming.extend(own);
        self.node(NodeMut::Block(&mut each.body));
        self.upcoming.truncate(outer);
        // To look ahead in its list, a loop needs its position there.
        if let Some((_, Upcoming::Position(_, position))) = own
            && let [Operator::Scan(Scan { source: Source::Collection { access, .. }, .. })] = &mut each.pipeline[..]
            && Node::Block(&each.body).uses().contains(&position)
        {
            *access = CollectionAccess::Index(position);
        }
    }

    fn upcoming(&self, variable: LocalId) -> Option<Upcoming> {
        self.upcoming.iter().rev().find(|(known, _)| *known == variable).map(|&(_, upcoming)| upcoming)
    }

    /// A loop's variable and where its next values lie, if it goes through an unboxed list or through all nodes.
    fn next_rows(&mut self, pipeline: &Pipeline) -> Option<(LocalId, Upcoming)> {
        if let [
            Operator::Scan(Scan {
                variable,
                source: Source::Collection { collection, access, is_widened: false, .. },
                ..
            }),
        ] = &pipeline[..]
        {
            let holds_nodes_or_ints =
                matches!(&collection.ty, Type::List(element) if matches!(**element, Type::Node | Type::Int));
            let list = unboxed_local(collection).filter(|_| holds_nodes_or_ints)?;
            let position = if let CollectionAccess::Index(position) = access {
                *position
            } else {
                self.locals.temporary("position")
            };
            return Some((*variable, Upcoming::Position(list, position)));
        }
        match pipeline.iter().filter(|operator| operator.is_loop()).collect::<Vec<_>>()[..] {
            [Operator::Scan(Scan { variable, source: Source::Nodes(_), .. })] => {
                Some((*variable, Upcoming::NodesAfter(*variable)))
            }
            [Operator::Materialise(store)] if matches!(store.order, RowOrder::Arrival(_)) => {
                self.next_rows(&store.input).filter(|(_, upcoming)| matches!(upcoming, Upcoming::NodesAfter(_)))
            }
            _ => None,
        }
    }

    /// Prefetches for each outermost scan of a pipeline that starts from a variable with upcoming values.
    fn first_scans(&self, pipeline: &mut Pipeline, body: &Block) {
        let outermost = pipeline.iter().position(Operator::is_loop).map_or(pipeline.len(), |first| first + 1);
        for position in (0..outermost).rev() {
            let operator = &mut pipeline[position];
            operator.branches_mut().into_iter().for_each(|branch| self.first_scans(branch, body));
            operator.subquery_mut().into_iter().for_each(|part| self.first_scans(&mut part.pipeline, body));
            match operator {
                Operator::Materialise(store) => self.first_scans(&mut store.input, body),
                Operator::Scan(scan) | Operator::Filter(Test::NonEmpty(scan)) => {
                    if let Source::Neighbours { hop, edge, .. } = &scan.source
                        && let Some(upcoming) = self.upcoming(hop.from())
                    {
                        let properties = edge.map(|edge| properties_read(edge, body)).unwrap_or_default();
                        let prefetch = Prefetch::Neighbours(Box::new(hop.clone()), upcoming, properties);
                        pipeline.insert(position, Operator::Prefetch(prefetch));
                    }
                }
                _ => {}
            }
        }
    }

    /// For a loop over a range whose start has upcoming values: prefetches the lists that its variable indexes.
    fn runs(&self, each: &mut Loop) {
        let [Operator::Scan(Scan { variable, source: Source::Range(range), .. })] = &each.pipeline[..] else { return };
        let ExprKind::Intrinsic(_, ends) = &without_try(range).kind else { return };
        let Some(starts) = ends[0].as_local().and_then(|start| self.upcoming(start)) else { return };
        let declared = Node::Block(&each.body).binds();
        let mut lists = BTreeSet::new();
        Node::Block(&each.body).walk(&mut |node| {
            if let Node::Expr(Expr { kind: ExprKind::Index(list, index), .. }) = node
                && matches!(list.ty, Type::List(_))
                && index.as_local() == Some(*variable)
            {
                lists.extend(
                    unboxed_local(list).filter(|list| !declared.contains(list) && !self.locals[*list].is_assigned),
                );
            }
        });
        each.pipeline.splice(0..0, lists.into_iter().map(|list| Operator::Prefetch(Prefetch::Run(list, starts))));
    }
}

/// The node variable that a statement gives a value out of an unboxed queue, heap or list, and where its next values lie.
fn taken_from_collection(statement: &Stmt) -> Option<(LocalId, Upcoming)> {
    let (variable, value) = match statement {
        Stmt::Declare(variable, _, Some(value)) => (*variable, value),
        Stmt::Assign(variable, value) => (variable.as_local()?, value),
        _ => return None,
    };
    let upcoming = match &without_try(value).kind {
        _ if value.ty != Type::Node => return None,
        ExprKind::Builtin(Builtin::PopQueue, queue, _) => Upcoming::Queue(unboxed_local(&queue[0])?),
        ExprKind::Builtin(Builtin::PopHeap, heap, _) => Upcoming::Heap(unboxed_local(&heap[0])?),
        ExprKind::Index(list, index) if matches!(list.ty, Type::List(_)) => {
            Upcoming::Index(unboxed_local(list)?, index.as_local()?)
        }
        _ => return None,
    };
    Some((variable, upcoming))
}

/// The properties from outside a loop that its body reads of an edge.
fn properties_read(edge: LocalId, body: &Block) -> Vec<PropertyRef> {
    let declared = Node::Block(body).binds();
    let mut read = BTreeSet::new();
    Node::Block(body).walk(&mut |node| match node {
        Node::Expr(Expr { kind: ExprKind::Property(owner, property), .. }) if owner.as_local() == Some(edge) => {
            read.extend([*property])
        }
        _ => {}
    });
    read.into_iter()
        .filter(|property| !matches!(property, PropertyRef::Local(local) if declared.contains(local)))
        .collect()
}

fn unboxed_local(collection: &Expr) -> Option<LocalId> {
    collection.as_local().filter(|_| collection.is_unboxed)
}

fn without_try(expression: &Expr) -> &Expr {
    if let ExprKind::Try(operation, _) = &expression.kind { operation } else { expression }
}
