//! Chooses the order in which a pattern's variables are bound, from its shape and never from how it is written.
//!
//! ```text
//! match a -> b -> "ann"   =>   match a -> b -> "ann", in the order b, a
//! ```
//!
//! After each binding the unbound variables fall into groups that nothing ties together. Those with a projected variable come
//! first, and each other group is then ordered by itself, so that `factorise` can give it a subquery of its own.
//! Where the best start depends on the data, there is an order for each of a few starts, and one is chosen at run time.

mod choose;

use choose::{Chooser, Goal};
use plog_front::checked::visit::Part;
use plog_front::checked::{Aggregate, AggregateFunction, Expr, ExprKind, Link, QueryKind, VariableId};

use crate::logical::{Binding, Join, JoinGraph, Plan, Step, projected_by};

pub fn run(plan: &mut Plan) {
    order(plan, false);
}

/// Each join order has its own copy of all that comes after it, so choices within choices would multiply the code. Only the
/// last pattern that could have a choice gets one.
fn order(plan: &mut Plan, mut has_later_choice: bool) {
    for step in plan.steps.iter_mut().rev() {
        if let Step::FlatMap(inner) = step {
            order(inner, has_later_choice);
            has_later_choice |= inner.matches().into_iter().any(|pattern| may_have_choice(&pattern.links));
        }
        // What follows a step that holds rows is not copied.
        if matches!(step, Step::Sort(_) | Step::Group { .. }) {
            has_later_choice = false;
        }
        has_later_choice |= step.row_expressions().into_iter().any(holds_choice);
    }
    plan.rewrite_matches(|pattern, later| {
        let graph = JoinGraph::new(pattern);
        let projected = graph.determined_by(&projected_by(later));
        let chooser = Chooser { graph: &graph, projected, goal: goal(later), may_choose: !has_later_choice };
        let (projected, free) = chooser.split(&graph.variables);
        // Choosing again further in would multiply the code at each level.
        let joins = [projected].into_iter().chain(free).filter_map(|group| chooser.join(&group)).collect();
        // The pattern of a `for` clause has been ordered with its header.
        if pattern.joins.is_empty() {
            pattern.joins = joins;
        }
    });
}

fn may_have_choice(links: &[Link]) -> bool {
    links.len() > 1
}

/// Whether an expression has a pattern that may get several join orders.
fn holds_choice(expression: &Expr) -> bool {
    Part::Expr(expression).any(&|part| match part {
        Part::Expr(Expr { kind: ExprKind::Query(query), .. }) => may_have_choice(&query.pattern.links),
        Part::Expr(Expr { kind: ExprKind::Comprehension(inner), .. }) => {
            let mut patterns = inner.header.generators().filter_map(|generator| generator.source.pattern());
            patterns.any(|pattern| may_have_choice(&pattern.links))
        }
        _ => false,
    })
}

fn goal(later: &[Step]) -> Goal {
    let is_row_by_row = |step: &&Step| {
        matches!(step, Step::Distinct(_) | Step::Filter(_) | Step::Extend(..) | Step::FlatMap(_) | Step::Skip(_))
    };
    match later.iter().find(|step| !is_row_by_row(step)) {
        Some(Step::Answer(QueryKind::Count) | Step::Weigh(_)) => Goal::Count,
        Some(Step::Limit(_) | Step::Aggregate(Aggregate { function: AggregateFunction::First, .. })) => Goal::FirstFew,
        _ => Goal::Matches,
    }
}

impl Chooser<'_> {
    /// The unbound variables that are tied to a projected one, and the groups of the others, smallest first.
    fn split(&self, unbound: &[VariableId]) -> (Vec<VariableId>, Vec<Vec<VariableId>>) {
        let has_projected = |group: &Vec<VariableId>| group.iter().any(|variable| self.projected.contains(variable));
        let (projected, mut free): (Vec<_>, Vec<_>) =
            self.graph.components(unbound).into_iter().partition(has_projected);
        free.sort_by_key(Vec::len);
        (projected.concat(), free)
    }

    fn join(&self, group: &[VariableId]) -> Option<Join> {
        let best = self.best(group)?;
        let starts = self.alternative_starts(group, best);
        if starts.len() < 2 {
            return Some(Join::Fixed(self.order(group, best)));
        }
        Some(Join::Adaptive(starts.into_iter().map(|(estimate, first)| (estimate, self.order(group, first))).collect()))
    }

    fn order(&self, unbound: &[VariableId], first: Binding) -> Vec<Binding> {
        let rest: Vec<VariableId> = unbound.iter().copied().filter(|&variable| variable != first.variable).collect();
        let (projected, free) = self.split(&rest);
        let groups = [projected].into_iter().chain(free);
        let orders = groups.filter_map(|group| Some(self.order(&group, self.best(&group)?)));
        [first].into_iter().chain(orders.flatten()).collect()
    }
}
