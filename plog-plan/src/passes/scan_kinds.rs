//! Lets a scan of a whole graph start from the index of kinds, if its node must be of one. When it runs, it does so if that is
//! much the shorter list.
//!
//! ```text
//! scan a among all nodes; filter a:Robot   =>   scan a among the robots, or else all nodes; filter a:Robot
//! ```

use super::Context;
use super::traverse::each_pipeline;
use crate::physical::{Block, ExprKind, Operator, Scan, Source, Test};

pub fn run(body: &mut Block, _: &mut Context<'_>) {
    each_pipeline(body, |pipeline| {
        let mut operators = pipeline.as_mut_slice();
        while let Some((operator, later)) = operators.split_first_mut() {
            if let Operator::Scan(Scan { variable, source: Source::Nodes(_) | Source::Starts(_), kinds, .. }) = operator
            {
                let tests = later.iter().map_while(|next| match next {
                    Operator::Filter(Test::Condition(test)) if !test.may_fail => Some(&test.expression.kind),
                    _ => None,
                });
                for test in tests {
                    if let ExprKind::HasKind(node, wanted) = test
                        && node.as_local() == Some(*variable)
                    {
                        kinds.clone_from(wanted);
                    }
                }
            }
            operators = later;
        }
    });
}
