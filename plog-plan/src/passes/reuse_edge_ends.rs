//! Lets `source(e)` and `target(e)` be the nodes that a loop's pattern has already found, so that they cost no look-up.
//!
//! ```text
//! for edge e in a e:-> b in G { f(target(e)); }   =>   for edge e in a e:-> b in G { f(b); }
//! ```

use std::collections::BTreeMap;

use plog_front::builtins::Builtin;
use plog_front::checked::Type;

use super::Context;
use super::traverse::each_loop;
use crate::physical::{Block, Expr, ExprKind, LocalId, Loop, Node, NodeMut, Operator};

pub fn run(body: &mut Block, _: &mut Context<'_>) {
    each_loop(body, |each| {
        let ends = known_ends(each);
        if ends.is_empty() {
            return;
        }
        NodeMut::Block(&mut each.body).rewrite(&mut |node| {
            if let NodeMut::Expr(expression) = node
                && let ExprKind::Builtin(end, arguments, _) = &expression.kind
                && let Some(&node) = arguments.first().and_then(|edge| ends.get(&(*end, edge.as_local()?)))
            {
                *expression = Expr::local(node, Type::Node).never_nil_if(true);
            }
        });
    });
}

/// For `source` or `target` and an edge, the local that holds that end in the loop's body.
fn known_ends(each: &Loop) -> BTreeMap<(Builtin, LocalId), LocalId> {
    let pipeline = Node::Pipeline(&each.pipeline);
    let bound = pipeline.binds();
    let outputs: Vec<LocalId> = each.pipeline.iter().flat_map(Operator::outputs).collect();
    let mut ends = BTreeMap::new();
    pipeline.walk(&mut |node| {
        let Node::Hop(hop) = node else { return };
        let is_one_way = !hop.link.either_way && !hop.link.may_be_undirected;
        let Some(edge) = hop.link.edge.filter(|edge| outputs.contains(edge) && is_one_way) else { return };
        for (end, node) in [(Builtin::Source, hop.link.left), (Builtin::Target, hop.link.right)] {
            if outputs.contains(&node) || !bound.contains(&node) {
                ends.insert((end, edge), node);
            }
        }
    });
    ends
}
