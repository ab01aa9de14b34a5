//! Drops duplicates only where they can arise: from the first loop that binds a variable that is no column, up to where no
//! such variable is needed any longer. Every other loop gives each value once, in ascending order, and holds no rows.
//!
//! ```text
//! distinct a, c, d (scan a; scan b from a; scan c from b; scan d from c)
//!   =>   scan a; distinct c (scan b from a; scan c from b); scan d from c
//! ```

use super::Context;
use super::traverse::each_pipeline;
use crate::physical::{Block, LocalId, Locals, Materialise, Node, Operator, Pipeline, RowOrder};

pub fn run(body: &mut Block, context: &mut Context<'_>) {
    each_pipeline(body, |pipeline| {
        for operator in std::mem::take(pipeline) {
            match operator {
                Operator::Materialise(Materialise { input, columns, order: RowOrder::Distinct, .. }) => {
                    pipeline.extend(narrow(input, &columns, context.locals));
                }
                other => pipeline.push(other),
            }
        }
    });
}

fn narrow(mut operators: Pipeline, projected: &[LocalId], locals: &mut Locals) -> Pipeline {
    let mut pipeline = Pipeline::new();
    while !operators.is_empty() {
        let is_last = operators.len() == 1;
        match &mut operators[0] {
            Operator::Choose(alternatives) if is_last => {
                for alternative in alternatives {
                    alternative.pipeline = narrow(std::mem::take(&mut alternative.pipeline), projected, locals);
                }
            }
            Operator::Scan(scan) if scan.outputs().all(|local| projected.contains(&local)) => {}
            first if first.is_loop() => {
                let input: Pipeline = operators.drain(..extent(&operators, projected)).collect();
                let mut columns: Vec<LocalId> = input.iter().flat_map(Operator::outputs).collect();
                columns.retain(|column| projected.contains(column));
                pipeline.push(Operator::Materialise(Materialise::new(input, columns, RowOrder::Distinct, locals)));
                continue;
            }
            _ => {}
        }
        pipeline.push(operators.remove(0));
    }
    pipeline
}

/// How many operators it takes until the next is a loop, and none from there on uses an earlier local that is no column.
fn extent(operators: &[Operator], projected: &[LocalId]) -> usize {
    let is_end = |&end: &usize| {
        let (before, after) = operators.split_at(end);
        let dropped: Vec<LocalId> =
            before.iter().flat_map(Operator::outputs).filter(|local| !projected.contains(local)).collect();
        let uses_one = |node: Node<'_>| matches!(node, Node::Use(local) if dropped.contains(&local));
        after[0].is_loop() && !after.iter().any(|operator| Node::Operator(operator).any(uses_one))
    };
    (1..operators.len()).find(is_end).unwrap_or(operators.len())
}
