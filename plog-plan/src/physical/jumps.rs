//! Gives `break` and `continue` labels, where one PLOG loop has become several loops or has work to do after its body.
//!
//! ```text
//! scan a; scan b; { break; }              =>   'rows: { scan a; scan b; { break 'rows; } }
//! limit 3 (scan a); { continue; }         =>   limit 3 (scan a); 'row: { break 'row; }
//! ```

use super::{Function, NodeMut, Operator, Pipeline, Stmt};

/// It runs after the last pass, when the loops have their final shapes.
pub(crate) fn label_jumps(Function { body, locals, .. }: &mut Function) {
    let Some(body) = body else { return };
    NodeMut::Block(body).rewrite(&mut |node| {
        let NodeMut::Stmt(Stmt::For(each)) = node else { return };
        let limit_exit = if let Some(Operator::Limit(limit)) = each.pipeline.last() { Some(limit.exit) } else { None };
        let has_limit = each.pipeline.iter().any(|operator| matches!(operator, Operator::Limit(_)));
        let is_nested = has_limit || depth(&each.pipeline) > 1;
        own_jumps(NodeMut::Block(&mut each.body), &mut |jump| match (&jump, limit_exit) {
            (Stmt::Break(None), Some(exit)) => *jump = Stmt::Break(Some(exit)),
            (Stmt::Break(None), None) if is_nested => {
                *jump = Stmt::Break(Some(*each.exit.get_or_insert_with(|| locals.temporary("matches"))));
            }
            // A limit counts each row once the body is done with it.
            (Stmt::Continue, _) if has_limit => {
                *jump = Stmt::Break(Some(*each.next.get_or_insert_with(|| locals.temporary("row"))))
            }
            _ => {}
        });
    });
}

/// How many loops lie around what comes after a pipeline, at most.
fn depth(pipeline: &Pipeline) -> usize {
    let of_operator = |operator: &Operator| match operator {
        Operator::Choose(alternatives) => {
            alternatives.iter().map(|alternative| depth(&alternative.pipeline)).max().unwrap_or(0)
        }
        other => usize::from(other.is_loop()),
    };
    pipeline.iter().map(of_operator).sum()
}

/// Calls `rewrite` on each `break` and `continue` that is in no inner loop.
fn own_jumps(node: NodeMut<'_>, rewrite: &mut dyn FnMut(&mut Stmt)) {
    match node {
        NodeMut::Stmt(jump @ (Stmt::Break(_) | Stmt::Continue)) => rewrite(jump),
        NodeMut::Stmt(Stmt::For(_) | Stmt::While(_)) => {}
        NodeMut::Block(_) | NodeMut::Stmt(_) => node.children(&mut |child| own_jumps(child, rewrite)),
        _ => {}
    }
}
