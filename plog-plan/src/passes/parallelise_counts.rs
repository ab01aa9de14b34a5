//! Shares a count that starts from all nodes among threads, each of which counts from a range of them. A count inside
//! another pattern's condition is left to the thread that asks for it.
//!
//! ```text
//! count(scan a; ...)   =>   the sum, over chunks, of count(scan a within the chunk; ...)
//! ```

use plog_front::checked::QueryKind;

use super::Context;
use crate::physical::{
    Block, Definition, Expr, ExprKind, LocalId, Locals, Node, NodeMut, Operator, Pipeline, Source, Subquery, Threads,
};

pub fn run(body: &mut Block, context: &mut Context<'_>) {
    outside_pipelines(NodeMut::Block(body), context.locals);
}

fn outside_pipelines(node: NodeMut<'_>, locals: &mut Locals) {
    match node {
        NodeMut::Expr(Expr { kind: ExprKind::Query(query), .. })
            if query.subquery.kind == QueryKind::Count && query.is_thread_safe =>
        {
            let mut shared_tables = Vec::new();
            share_parts(&mut query.subquery.pipeline, &mut shared_tables, locals);
            for operator in &mut query.subquery.pipeline {
                if let Operator::Define(table, Definition::Memo(graph)) = operator {
                    *graph = shared_tables.iter().find(|(shared, _)| shared == table).map(|&(_, graph)| graph);
                }
            }
        }
        NodeMut::Pipeline(_) => {}
        other => other.children(&mut |child| outside_pipelines(child, locals)),
    }
}

/// Shares the subqueries that lie outside all loops. Each memo that they use is added to `tables`, with its graph.
fn share_parts(pipeline: &mut Pipeline, tables: &mut Vec<(LocalId, LocalId)>, locals: &mut Locals) {
    for operator in pipeline.iter_mut().take_while(|operator| !matches!(operator, Operator::Scan(_))) {
        operator.branches_mut().into_iter().for_each(|branch| share_parts(branch, tables, locals));
        let Some(part) = operator.subquery_mut() else { continue };
        let Some(graph) = share(part, locals) else {
            share_parts(&mut part.pipeline, tables, locals);
            continue;
        };
        Node::Subquery(part).walk(&mut |node| {
            if let Node::Subquery(Subquery { memo: Some(memo), .. }) = node {
                tables.push((memo.table, graph));
            }
        });
    }
}

/// Gives the graph whose nodes are cut into chunks, if the count starts from them.
fn share(count: &mut Subquery, locals: &mut Locals) -> Option<LocalId> {
    let Some(Operator::Scan(scan)) = count.pipeline.first_mut() else { return None };
    let (graph, starts) = match &scan.source {
        Source::Nodes(graph) => (*graph, None),
        Source::Starts(hop) => (hop.link.graph, Some(hop.clone())),
        _ => return None,
    };
    let chunk = locals.temporary("chunk");
    scan.bounds.chunk = Some(chunk);
    count.threads = Some(Box::new(Threads { chunk, graph, starts }));
    Some(graph)
}
