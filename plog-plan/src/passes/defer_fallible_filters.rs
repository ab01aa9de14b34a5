//! Tries a condition that may fail once for each distinct row, if it needs only the loop's variables. Inside the pattern it
//! would be tried on every whole match, and would keep the other variables from stopping at their first.
//!
//! ```text
//! match a -> b where is_prime(a); distinct a   =>   match a -> b; distinct a; filter is_prime(a)
//! ```

use crate::logical::{Plan, Step, named_in, variables_of};

pub fn run(plan: &mut Plan) {
    let [Step::Match(pattern), Step::Distinct(columns), ..] = &mut plan.steps[..] else { return };
    let dropped: Vec<_> = pattern.columns.iter().filter(|column| !columns.contains(column)).cloned().collect();
    let dropped = variables_of(&dropped);
    // Those that may fail keep their written order, so only a closing run of them can move.
    let mut deferred = Vec::new();
    while let Some(last) = pattern.conditions.iter().rposition(|condition| condition.may_fail())
        && named_in(&pattern.conditions[last], &dropped).is_empty()
    {
        deferred.insert(0, Step::Filter(pattern.conditions.remove(last)));
    }
    plan.steps.splice(2..2, deferred);
}
