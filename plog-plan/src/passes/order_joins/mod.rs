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
use plog_front::checked::{QueryKind, VariableId};

use crate::logical::{Binding, Join, JoinGraph, Plan, Step, projected_by};

pub fn run(plan: &mut Plan) {
    plan.rewrite_matches(|pattern, later| {
        let graph = JoinGraph::new(pattern);
        let chooser =
            Chooser { graph: &graph, projected: graph.determined_by(&projected_by(later)), goal: goal(later) };
        let (projected, free) = chooser.split(&graph.variables);
        // Choosing again further in would multiply the code at each level.
        let joins = [projected].into_iter().chain(free).filter_map(|group| chooser.join(&group)).collect();
        pattern.joins = joins;
    });
}

fn goal(later: &[Step]) -> Goal {
    match later.iter().find(|step| matches!(step, Step::Aggregate(_) | Step::Sort(_) | Step::Limit(_))) {
        Some(Step::Aggregate(QueryKind::Count)) => Goal::Count,
        Some(Step::Limit(_)) => Goal::FirstFew,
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
