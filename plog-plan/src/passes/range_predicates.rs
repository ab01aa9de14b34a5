//! Turns a comparison of nodes into a range of a sorted list, which needs no test of each node.
//!
//! ```text
//! scan b from a; filter a < b   =>   scan b from a, starting after a
//! ```

use plog_front::checked::Type;

use super::Context;
use super::traverse::{each_pipeline, take_before_next_loop};
use crate::physical::{Block, Condition, Expr, ExprKind, LocalId, Node, Operator, RangePredicate, Relation, Test};

pub fn run(body: &mut Block, _: &mut Context<'_>) {
    each_pipeline(body, |pipeline| {
        let mut position = 0;
        while let Some(operator) = pipeline.get(position) {
            let outputs = operator.outputs();
            if matches!(operator, Operator::Scan(scan) if scan.takes_bounds()) {
                let predicates = take_before_next_loop(pipeline, position + 1, |operator| match operator {
                    Operator::Filter(Test::Condition(condition)) => as_range(condition, outputs[0]),
                    _ => None,
                });
                if let Operator::Scan(scan) = &mut pipeline[position] {
                    scan.bounds.predicates.extend(predicates);
                }
            }
            position += 1;
        }
    });
}

/// The condition as a range, if it compares the variable with a node that is cheap to find before the scan.
fn as_range(condition: &Condition, variable: LocalId) -> Option<RangePredicate> {
    let (ExprKind::Compare(comparison, left, right) | ExprKind::Order(comparison, _, left, right)) =
        &condition.expression.kind
    else {
        return None;
    };
    let is_left = left.as_local() == Some(variable);
    let (own, other) = if is_left { (left, right) } else { (right, left) };
    let is_unsuitable = |node: Node<'_>| {
        matches!(node, Node::Expr(Expr { kind: ExprKind::Query(_) | ExprKind::Comprehension(_), .. }))
            || matches!(node, Node::Use(local) if local == variable)
    };
    if condition.may_fail
        || own.as_local() != Some(variable)
        || own.ty != Type::Node
        || Node::Expr(other).any(is_unsuitable)
    {
        return None;
    }
    Some(RangePredicate {
        relation: Relation::of(*comparison, is_left)?,
        node: Expr::clone(other),
        text: condition.text.clone(),
    })
}
