//! Tests each condition as early as it can be: before the `let`s, `for`s and sorts that it does not need, and inside the
//! pattern that it follows, where it is tested as soon as its variables are bound.
//!
//! ```text
//! match a -> b; distinct a, b; let d = f(b); filter a.age > 17
//!   =>   match a -> b where a.age > 17; distinct a, b; let d = f(b)
//! ```

use plog_front::checked::Expr;

use crate::logical::{Plan, Step, named_in};

pub fn run(plan: &mut Plan) {
    for step in std::mem::take(&mut plan.steps) {
        let Step::Filter(condition) = step else {
            plan.steps.push(step);
            continue;
        };
        let position = earliest_position(&condition, &plan.steps);
        match &mut plan.steps[..position] {
            [Step::Match(pattern), Step::Distinct(_)] => pattern.conditions.push(condition),
            [.., Step::FlatMap(inner)] => inner.steps.push(Step::Filter(condition)),
            _ => plan.steps.insert(position, Step::Filter(condition)),
        }
    }
}

/// How many of the steps before a condition must stay before it. Conditions that end up together keep their order.
fn earliest_position(condition: &Expr, before: &[Step]) -> usize {
    // One that may fail must not see a row that it did not see before.
    if condition.may_fail() {
        return before.len();
    }
    let can_pass = |step: &Step| match step {
        Step::Filter(_) | Step::Sort(_) => true,
        Step::Extend(..) | Step::FlatMap(_) => named_in(condition, &step.binds()).is_empty(),
        _ => false,
    };
    let needed = before.iter().rposition(|step| !can_pass(step)).map_or(0, |last| last + 1);
    needed + before[needed..].iter().take_while(|step| matches!(step, Step::Filter(_))).count()
}
