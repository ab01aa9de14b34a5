//! Gives each distinct row as soon as it is found, in a pipeline that may stop early and whose order is unspecified.
//!
//! ```text
//! limit 3 (distinct a, c (scan b; scan a to b; scan c from b))
//!   =>   limit 3 (scan b; scan a to b; scan c from b; filter first occurrence of a, c)
//! ```

use super::Context;
use super::traverse::{each_branch, each_interruptible};
use crate::physical::{Block, Operator, RowOrder};

pub fn run(body: &mut Block, context: &mut Context<'_>) {
    each_interruptible(body, |pipeline, is_ordered| {
        if is_ordered {
            return;
        }
        each_branch(pipeline, &mut |branch| {
            for operator in std::mem::take(branch) {
                match operator {
                    Operator::Materialise(store) if matches!(store.order, RowOrder::Distinct) => {
                        branch.extend(store.into_streamed_distinct(context.locals));
                    }
                    other => branch.push(other),
                }
            }
        });
    });
}
