//! Gives each distinct row as soon as it is found, in a loop that may stop early and whose order is unspecified.
//!
//! ```text
//! limit 3 (distinct a, c (scan b; scan a to b; scan c from b))
//!   =>   limit 3 (scan b; scan a to b; scan c from b; filter first occurrence of a, c)
//! ```

use super::Context;
use super::traverse::{each_branch, each_loop};
use crate::physical::{Block, Definition, Materialise, Operator, RowOrder, Test};

pub fn run(body: &mut Block, context: &mut Context<'_>) {
    each_loop(body, |each| {
        let is_ordered = each.facts.is_ordered;
        let Some(pipeline) = each.interruptible_pipeline().filter(|_| !is_ordered) else { return };
        each_branch(pipeline, &mut |branch| {
            for operator in std::mem::take(branch) {
                let Operator::Materialise(Materialise { input, columns, order: RowOrder::Distinct, .. }) = operator
                else {
                    branch.push(operator);
                    continue;
                };
                let seen = context.locals.temporary("seen");
                branch.push(Operator::Define(seen, Definition::SeenRows));
                branch.extend(input);
                branch.push(Operator::Filter(Test::FirstOccurrence { seen, columns }));
            }
        });
    });
}
