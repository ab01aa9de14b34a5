//! Looks up each property's column once, before a loop, a query or an aggregate that assigns no property.
//!
//! ```text
//! scan n; body with n.rank   =>   define ranks = the column of rank; scan n; body with ranks[n]
//! ```

use std::collections::BTreeMap;

use plog_front::effects::Access;

use super::Context;
use crate::physical::{Block, Definition, Expr, ExprKind, NodeMut, Operator, Pipeline, PropertyRef, Stmt};

pub fn run(body: &mut Block, context: &mut Context<'_>) {
    outermost_readers(NodeMut::Block(body), context);
}

fn outermost_readers(node: NodeMut<'_>, context: &mut Context<'_>) {
    match node {
        NodeMut::Stmt(Stmt::For(each)) if each.facts.properties == Access::Read => {
            let columns =
                read_from_columns([NodeMut::Pipeline(&mut each.pipeline), NodeMut::Block(&mut each.body)], context);
            each.pipeline.splice(0..0, columns);
        }
        NodeMut::Expr(Expr { kind: ExprKind::Query(query), .. }) if query.properties == Access::Read => {
            let columns = read_from_columns([NodeMut::Pipeline(&mut query.subquery.pipeline)], context);
            query.subquery.pipeline.splice(0..0, columns);
        }
        NodeMut::Expr(Expr { kind: ExprKind::Comprehension(inner), .. }) if inner.properties == Access::Read => {
            let columns = read_from_columns([NodeMut::Pipeline(&mut inner.aggregation.input)], context);
            inner.aggregation.input.splice(0..0, columns);
        }
        other => other.children(&mut |child| outermost_readers(child, context)),
    }
}

/// Rewrites each read of a property in some parts, and gives the definitions of the columns that they then use.
fn read_from_columns<'a>(parts: impl IntoIterator<Item = NodeMut<'a>>, context: &mut Context<'_>) -> Pipeline {
    let mut columns = BTreeMap::new();
    for part in parts {
        part.rewrite(&mut |node| {
            let NodeMut::Expr(expression) = node else { return };
            let ExprKind::Property(owner, property) = &expression.kind else { return };
            let column = *columns.entry((*property, owner.ty.clone())).or_insert_with(|| {
                let name = match *property {
                    PropertyRef::Global(property) => &context.checked.program[property].name,
                    PropertyRef::Local(property) => &context.locals[property].name,
                };
                context.locals.temporary(&format!("{}_{name}", owner.ty))
            });
            expression.kind = ExprKind::Column(owner.clone(), column);
        });
    }
    columns
        .into_iter()
        .map(|((property, owner), column)| Operator::Define(column, Definition::Column(property, owner)))
        .collect()
}
