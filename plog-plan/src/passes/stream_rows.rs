//! Runs a loop's body as each row is found, and stores none, unless the body could tell the difference. A later clause
//! never can, so the rows that a `limit` kept go straight on to that.
//!
//! ```text
//! store (scan a; scan b from a); body   =>   scan a; scan b from a; body
//! ```

use plog_front::checked;
use plog_front::effects::Access;

use super::Context;
use super::traverse::{each_loop, each_pipeline};
use crate::physical::{Block, Effect, Loop, Materialise, Node, Operator, Pipeline, RowOrder, Stmt, StoreReason};

/// Each join order of a streamed loop has its own copy of the body. No statement is copied more often than this.
const MOST_COPIES: usize = 16;

pub fn run(body: &mut Block, context: &mut Context<'_>) {
    each_loop(body, |each| {
        let obstacle = obstacle(each, &context.checked.program);
        let Some(store) = each.store_mut() else { return };
        let RowOrder::Arrival(reason) = &mut store.order else { return };
        match obstacle {
            Some(obstacle) => *reason = obstacle,
            None => each.pipeline = std::mem::take(&mut store.input),
        }
    });
    // Each store that a loop still needs has been given another reason, or still has its limit to apply.
    each_pipeline(body, |pipeline| {
        for operator in std::mem::take(pipeline) {
            match operator {
                Operator::Materialise(Materialise {
                    input,
                    order: RowOrder::Arrival(StoreReason::NotOptimised),
                    limit: None,
                    ..
                }) => pipeline.extend(input),
                other => pipeline.push(other),
            }
        }
    });
}

/// Why a stored loop must stay so.
fn obstacle(each: &Loop, program: &checked::Program) -> Option<StoreReason> {
    let [Operator::Materialise(store)] = &each.pipeline[..] else { return None };
    let facts = &each.facts;
    if each.parallel.is_some() {
        Some(StoreReason::Parallel)
    } else if facts.body.disturbs(&facts.header, program) {
        Some(StoreReason::Disturbed)
    } else if facts.may_fail && !program.answers_question() {
        Some(StoreReason::MayFail)
    } else if let Some(limit) = &store.limit {
        Some(if limit.effect == Effect::None { StoreReason::NotOptimised } else { StoreReason::HeaderWrites })
    } else if facts.header.graphs == Access::Write {
        Some(StoreReason::HeaderWrites)
    } else {
        (orders(&store.input) * copies(Node::Block(&each.body)) > MOST_COPIES).then_some(StoreReason::TooManyCopies)
    }
}

/// How many copies a pipeline makes of what comes after it.
fn orders(pipeline: &Pipeline) -> usize {
    let of_operator = |operator: &Operator| match operator {
        Operator::Choose(alternatives) => alternatives.iter().map(|alternative| orders(&alternative.pipeline)).sum(),
        Operator::Limit(limit) => orders(&limit.input),
        Operator::Materialise(store) if matches!(store.order, RowOrder::Arrival(StoreReason::NotOptimised)) => {
            orders(&store.input)
        }
        _ => 1,
    };
    pipeline.iter().map(of_operator).product()
}

/// The most copies that are made of any statement inside this part.
fn copies(node: Node<'_>) -> usize {
    let mut most = 1;
    node.children(&mut |child| {
        if matches!(child, Node::Block(_) | Node::Stmt(_)) {
            most = most.max(copies(child));
        }
    });
    if let Node::Stmt(Stmt::For(each)) = node { orders(&each.pipeline) * most } else { most }
}
