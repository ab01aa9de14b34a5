//! Does not bind a loop variable that no key and no aggregate reads. Its values are only counted, as a `count` does it, or
//! not even that if repeats cannot change the aggregates.
//!
//! ```text
//! match a -> b -> c; distinct a, b, c; sum(a.x)   =>   match a -> b -> c; weigh a; sum(a.x)
//! match a -> b -> c; distinct a, b, c; max(a.x)   =>   match a -> b -> c; distinct a; max(a.x)
//! ```

use plog_front::checked::{Aggregate, AggregateFunction, VariableId};

use crate::logical::{JoinGraph, Plan, Step, named_in, variables_of};

pub fn run(plan: &mut Plan) {
    let [Step::Match(pattern), Step::Distinct(columns), later @ ..] = &mut plan.steps[..] else { return };
    let row_by_row = later.iter().take_while(|step| matches!(step, Step::Extend(..) | Step::Filter(_))).count();
    let variables = variables_of(columns);
    match later.get_mut(row_by_row) {
        Some(Step::Group { aggregates, .. }) => {
            aggregates.iter_mut().for_each(|(_, each)| count_rows(each, &variables))
        }
        Some(Step::Aggregate(aggregate)) => count_rows(aggregate, &variables),
        _ => return,
    }
    let expressions = later[..=row_by_row].iter().flat_map(Step::row_expressions);
    let read: Vec<VariableId> = expressions.flat_map(|expression| named_in(expression, &variables)).collect();
    let needed: Vec<_> = columns.iter().filter(|column| read.contains(&column.variable)).cloned().collect();
    let aggregates = later[row_by_row].aggregates();
    if needed.len() == columns.len() {
        return;
    }
    if aggregates.iter().all(|aggregate| ignores_repeats(aggregate)) && !needed.is_empty() {
        *columns = needed;
        return;
    }
    let graph = JoinGraph::new(pattern);
    let is_one_match_for_each_row = graph.determined_by(&variables).len() == graph.variables.len();
    if is_one_match_for_each_row && aggregates.iter().all(|each| ignores_repeats(each) || takes_weights(each)) {
        let is_in_row = |position: &usize| pattern.links[*position].edge.is_some_and(|edge| variables.contains(&edge));
        pattern.counted_links = (0..pattern.links.len()).filter(is_in_row).collect();
        plan.steps[1] = Step::Weigh(needed);
    }
}

/// A pattern's variable is never NIL, so `count(b)` is `count()`.
fn count_rows(aggregate: &mut Aggregate, variables: &[VariableId]) {
    if aggregate.function == AggregateFunction::Count && !aggregate.is_distinct {
        aggregate.value.take_if(|value| value.as_variable().is_some_and(|variable| variables.contains(&variable)));
    }
}

/// Whether it depends only on which values there are, and not on their order or how often each comes.
fn ignores_repeats(aggregate: &Aggregate) -> bool {
    use AggregateFunction::{Collect, Count, First, List, Max, Mean, Median, Min, Sum};
    match aggregate.function {
        Min | Max => true,
        Count | Sum | Mean | Median => aggregate.is_distinct,
        First | Collect | List => false,
    }
}

fn takes_weights(aggregate: &Aggregate) -> bool {
    matches!(aggregate.function, AggregateFunction::Count | AggregateFunction::Sum | AggregateFunction::Mean)
}
