//! Moves a loop's trailing `where` into its pattern, where each condition is tested as soon as its variables are bound.
//!
//! ```text
//! match a -> b; distinct a, b; filter a.age > 17   =>   match a -> b where a.age > 17; distinct a, b
//! ```

use crate::logical::{Plan, Step};

pub fn run(plan: &mut Plan) {
    while let [Step::Match(pattern), Step::Distinct(_), Step::Filter(condition), ..] = &mut plan.steps[..] {
        pattern.conditions.push(condition.clone());
        plan.steps.remove(2);
    }
}
