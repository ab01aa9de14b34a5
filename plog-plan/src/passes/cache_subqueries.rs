//! Works out a query or an aggregate only once, if it has the same value for every row of the header that it stands in. That
//! happens where it is first needed, so any error in it comes no earlier than before.
//!
//! ```text
//! scan n; filter n.x > mean(scan m; m.x)   =>   define cache; scan n; filter n.x > cached(mean(scan m; m.x))
//! ```

use std::collections::BTreeSet;

use super::Context;
use crate::physical::{
    Block, Definition, Effect, Expr, ExprKind, LocalId, Locals, Node, NodeMut, Operator, Pipeline, Stmt,
};

pub fn run(body: &mut Block, context: &mut Context<'_>) {
    outermost_first(NodeMut::Block(body), context.locals);
}

fn outermost_first(mut node: NodeMut<'_>, locals: &mut Locals) {
    let pipeline = match &mut node {
        NodeMut::Stmt(Stmt::For(each)) => Some(&mut each.pipeline),
        NodeMut::Expr(Expr { kind: ExprKind::Query(query), .. }) => Some(&mut query.subquery.pipeline),
        NodeMut::Expr(Expr { kind: ExprKind::Comprehension(inner), .. }) => Some(&mut inner.aggregation.input),
        _ => None,
    };
    if let Some(pipeline) = pipeline {
        let mut search = Search { varying: varying(pipeline), is_in_loop: false, caches: Pipeline::new(), locals };
        search.node(NodeMut::Pipeline(pipeline));
        pipeline.splice(0..0, search.caches);
    }
    node.children(&mut |child| outermost_first(child, locals));
}

/// The locals that may differ from one row of a pipeline to the next.
fn varying(pipeline: &Pipeline) -> BTreeSet<LocalId> {
    let mut varying: BTreeSet<LocalId> = Node::Pipeline(pipeline).binds().into_iter().collect();
    Node::Pipeline(pipeline).walk(&mut |node| {
        if let Node::Operator(Operator::Define(local, definition)) = node
            && node.uses().is_disjoint(&varying)
            && is_fixed_by_its_operands(definition)
        {
            varying.remove(local);
        }
    });
    varying
}

fn is_fixed_by_its_operands(definition: &Definition) -> bool {
    match definition {
        Definition::Value(value) | Definition::Member(_, value) | Definition::Graph { handle: value, .. } => {
            value.effect < Effect::Writes
        }
        _ => false,
    }
}

struct Search<'a> {
    varying: BTreeSet<LocalId>,
    /// Whether a loop has come before the current part.
    is_in_loop: bool,
    caches: Pipeline,
    locals: &'a mut Locals,
}

impl Search<'_> {
    fn node(&mut self, node: NodeMut<'_>) {
        match node {
            NodeMut::Expr(_) if !self.is_in_loop => {}
            NodeMut::Expr(value) if let Some(text) = self.invariant_subquery(value) => {
                let cache = self.locals.temporary("cache");
                self.caches.push(Operator::Define(cache, Definition::Cache(text)));
                *value = value.clone().cached_in(cache);
            }
            // A fallible operation must stay right inside what handles its fault.
            NodeMut::Expr(Expr { kind: ExprKind::Try(operation, _) | ExprKind::OrNil(operation), .. }) => {
                NodeMut::Expr(operation).children(&mut |child| self.node(child));
            }
            NodeMut::Operator(operator) => {
                // The expressions of a walk's step are evaluated many times in one scan.
                self.is_in_loop |= matches!(operator, Operator::Scan(scan) if scan.walk_search().is_some());
                let is_loop = operator.is_loop();
                NodeMut::Operator(operator).children(&mut |child| self.node(child));
                self.is_in_loop |= is_loop;
            }
            other => other.children(&mut |child| self.node(child)),
        }
    }

    /// The heading of an expression's first subquery, if it has one and can be cached. A collection cannot, as each row must
    /// get its own, and nor can what a check for NIL only borrows.
    fn invariant_subquery(&self, value: &Expr) -> Option<String> {
        let is_borrowed = matches!(&value.kind, ExprKind::Try(check, _) if matches!(check.kind, ExprKind::NotNil(_)));
        if value.effect == Effect::Writes || value.ty.holds_collections() || is_borrowed {
            return None;
        }
        let mut heading = None;
        Node::Expr(value).walk(&mut |node| match node {
            Node::Expr(Expr { kind: ExprKind::Query(query), .. }) => heading = heading.or(query.heading.as_ref()),
            Node::Expr(Expr { kind: ExprKind::Comprehension(inner), .. }) => heading = heading.or(Some(&inner.heading)),
            _ => {}
        });
        let (_, text) = heading?;
        let own = Node::Expr(value).binds();
        let varies = Node::Expr(value).uses().iter().any(|local| self.varying.contains(local) && !own.contains(local));
        (!varies).then(|| text.clone())
    }
}
