//! Builds a plan, one variable at a time.
//!
//! After each binding, the rest of the pattern is cut into pieces that share no open variable. A count multiplies the
//! pieces, and a search needs one match of each. So `count(a -> b -> c -> d -> e)` starts at `b`, where `a` is just a
//! degree. The piece after `c` depends on `c` alone and is remembered, and the piece after `d` is a degree again.

use std::collections::BTreeSet;

use plog_front::checked::{Expr, Loop, Pattern, QueryKind, VariableId};

use super::choose::{Chooser, Goal, Start};
use super::problem::{Cost, Problem, Work, is_simple, may_fail, named_in, needs_an_edge};
use super::{Binding, Candidates, Check, Choice, Level, Part, Rows, Step};
use crate::Optimisation;

/// Plans a `count`, an `exists`, or the test of a list's element.
pub fn plan_query(pattern: &Pattern, kind: QueryKind, optimisation: Optimisation) -> Level<'_> {
    let problem = Problem::new(pattern, &pattern.conditions.iter().collect::<Vec<_>>(), &[]);
    let goal = if kind == QueryKind::Count { Goal::Count } else { Goal::Matches };
    let chooser = Chooser { problem: &problem, wanted: &[], goal, optimises: optimisation == Optimisation::On };
    let planner = Planner { problem: &problem, chooser };
    planner.first_level().0
}

/// Plans a loop over a pattern's matches, with the conditions that trail it.
pub fn plan_rows<'a>(pattern: &'a Pattern, each: &'a Loop, optimisation: Optimisation) -> Rows<'a> {
    let mut conditions: Vec<&Expr> = each.all_conditions().collect();
    let on_loop_variables =
        |condition: &&Expr| named_in(condition, &pattern.variables).iter().all(|named| each.variables.contains(named));
    // Those that may fail keep their written order, so only a closing run of them can wait for the finished row.
    let mut last = Vec::new();
    while let Some(position) = conditions.iter().rposition(|condition| may_fail(condition))
        && on_loop_variables(&conditions[position])
    {
        last.insert(0, conditions.remove(position));
    }
    let problem = Problem::new(pattern, &conditions, &each.variables);
    let wanted = determined_by(&each.variables, &problem);
    let goal = if each.limit.is_some() && each.order.is_empty() { Goal::FirstFew } else { Goal::Matches };
    let planner = Planner {
        problem: &problem,
        chooser: Chooser { problem: &problem, wanted: &wanted, goal, optimises: optimisation == Optimisation::On },
    };
    let (start, work) = planner.first_level();
    let choice = |start: Start| Choice { estimate: start.estimate, plan: planner.steps(work.clone(), start) };
    Rows { start, choices: planner.chooser.starts(&work).into_iter().map(choice).collect(), last }
}

/// The loop's variables, and those that can have only one value once they are known. Binding these makes no repeats.
fn determined_by(variables: &[VariableId], problem: &Problem<'_>) -> Vec<VariableId> {
    let mut known = variables.to_vec();
    loop {
        let is_known = |variable: &VariableId| known.contains(variable) || !problem.variables.contains(variable);
        let implied = (0..problem.pattern.links.len()).find_map(|position| {
            let (link, edge) = (problem.link(position), problem.edge_of(position)?);
            let unknown_ends: Vec<_> = [link.left, link.right].into_iter().filter(|end| !is_known(end)).collect();
            match unknown_ends[..] {
                [] => (!is_known(&edge) && is_simple(link)).then_some(edge),
                [end] => is_known(&edge).then_some(end),
                [end, other, ..] => (is_known(&edge) && (!link.either_way || end == other)).then_some(end),
            }
        });
        match implied {
            Some(variable) => known.push(variable),
            None => return known,
        }
    }
}

struct Planner<'p, 'a> {
    problem: &'p Problem<'a>,
    chooser: Chooser<'p, 'a>,
}

impl<'a> Planner<'_, 'a> {
    fn is_wanted(&self, variable: VariableId) -> bool {
        self.chooser.wanted.contains(&variable)
    }

    fn first_level(&self) -> (Level<'a>, Work) {
        let (mut level, rest) = self.level(&self.problem.all_work(), &[]);
        level.checks.splice(0..0, self.unvouched_places().into_iter().map(Check::Member));
        (level, rest)
    }

    /// The known nodes that would match even if the graph lacked them, unless that is tested.
    fn unvouched_places(&self) -> BTreeSet<VariableId> {
        let pattern = self.problem.pattern;
        let links_at =
            |place: VariableId| pattern.links.iter().filter(move |link| link.left == place || link.right == place);
        let is_label = |input: VariableId| {
            pattern.links.iter().any(|link| link.labels.contains(&plog_front::checked::Label::Input(input)))
        };
        let inputs = pattern.inputs.iter().map(|input| input.variable).filter(|&input| !is_label(input));
        // A list's element need not be in a graph, but what an empty walk takes it to must be.
        let walks = pattern.links.iter().filter(|link| link.left != link.right);
        let walked_from = walks.flat_map(|link| [link.left, link.right]).filter(|end| !pattern.variables.contains(end));
        inputs.chain(walked_from).filter(|&place| !links_at(place).any(needs_an_edge)).collect()
    }

    /// What can be settled now, and the work that is left because it binds wanted variables.
    fn level(&self, work: &Work, bound: &[VariableId]) -> (Level<'a>, Work) {
        let (ready, pieces) = self.problem.split(work);
        let mut checks: Vec<(Cost, usize, Check<'a>)> = Vec::new();
        for &position in &ready.conditions {
            let condition = &self.problem.conditions[position];
            checks.push((condition.cost, position + 1, Check::Condition(condition.expression)));
        }
        for &link in &ready.links {
            let check =
                if self.problem.given_edge_of(link).is_some() { Check::Joins(link) } else { Check::Connected(link) };
            checks.push((Cost::Query, 0, check));
        }
        checks.sort_by_key(|&(cost, position, _)| (cost, position));

        let (wanted, mut free): (Vec<Work>, Vec<Work>) =
            pieces.into_iter().partition(|piece| piece.open.iter().any(|&variable| self.is_wanted(variable)));
        free.sort_by_key(|piece| piece.open.len());
        let mut rest = Work::default();
        wanted.into_iter().for_each(|piece| rest.absorb(piece));
        let parts = free.iter().map(|piece| self.part(piece, bound)).collect();
        (Level { checks: checks.into_iter().map(|(.., check)| check).collect(), parts }, rest)
    }

    fn part(&self, work: &Work, bound: &[VariableId]) -> Part<'a> {
        // Choosing again for every candidate would multiply the code at each level.
        let starts = if bound.is_empty() { self.chooser.starts(work) } else { Vec::from_iter(self.chooser.next(work)) };
        let choice = |start: Start| Choice {
            estimate: start.estimate,
            plan: self.bind(work.clone(), start, &mut bound.to_vec(), None).0,
        };
        let choices: Vec<_> = starts.into_iter().map(choice).collect();
        let is_quick = |binding: &Binding<'_>| {
            binding.then.is_empty()
                && matches!(binding.candidates, Candidates::Neighbours(hop, _) if self.problem.link(hop.link).repeat.is_none())
        };
        let remembered_by = match self.still_needed(work, bound)[..] {
            _ if !self.chooser.optimises => None,
            [node] if bound.len() > 1 && self.problem.link_named(node).is_none() && !is_quick(&choices[0].plan) => {
                Some(node)
            }
            _ => None,
        };
        Part { choices, remembered_by }
    }

    /// Those of the bound variables that the remaining work depends on.
    fn still_needed(&self, work: &Work, bound: &[VariableId]) -> Vec<VariableId> {
        let ties = self.problem.ties(work);
        bound.iter().copied().filter(|variable| ties.iter().any(|tie| tie.contains(variable))).collect()
    }

    /// Binds wanted variables for as long as that is the best step. From the first that is not, repeats are dropped.
    fn steps(&self, mut work: Work, first: Start) -> Vec<Step<'a>> {
        let (mut bound, mut outer, mut inner) = (Vec::new(), Vec::new(), Vec::new());
        let mut distinct_from = None;
        let mut next = Some(first);
        while let Some(start) = next {
            if !self.is_wanted(start.variable) {
                distinct_from.get_or_insert(bound.len());
            }
            let (binding, rest) = self.bind(work, start, &mut bound, distinct_from);
            if distinct_from.is_some() { &mut inner } else { &mut outer }.push(Step::Bind(binding));
            work = rest;
            next = self.chooser.next(&work);
        }
        if let Some(from) = distinct_from {
            outer.push(Step::Distinct(
                bound[from..].iter().copied().filter(|&variable| self.is_wanted(variable)).collect(),
                inner,
            ));
        }
        outer
    }

    /// `distinct_from` is the position in `bound` from which variables are inside a [`Step::Distinct`].
    fn bind(
        &self,
        mut work: Work,
        start: Start,
        bound: &mut Vec<VariableId>,
        distinct_from: Option<usize>,
    ) -> (Binding<'a>, Work) {
        let variable = start.variable;
        let candidates = self.candidates(&mut work, start, bound, distinct_from.is_some());
        let mut cuts = Vec::new();
        if self.chooser.optimises && !matches!(candidates, Candidates::Edges(_) | Candidates::Ends(_)) {
            let before = work.clone();
            work.conditions
                .retain(|&position| self.problem.cut(&before, position, variable).map(|cut| cuts.push(cut)).is_none());
        }
        let edge = if let Candidates::Neighbours(_, edge) = candidates { edge } else { None };
        bound.extend([variable].into_iter().chain(edge));
        work.open.retain(|open| !bound.contains(open));
        let first_visit_only = distinct_from.filter(|_| self.chooser.optimises).is_some_and(|from| {
            let others: Vec<_> = bound[from..].iter().copied().filter(|&other| other != variable).collect();
            let others_matter =
                others.iter().any(|&other| self.is_wanted(other)) || !self.still_needed(&work, &others).is_empty();
            !others.is_empty() && !others_matter && self.problem.link_named(variable).is_none()
        });
        let (then, rest) = self.level(&work, bound);
        (Binding { variable, candidates, cuts, first_visit_only, then }, rest)
    }

    /// Where a variable's values come from. The links that this settles leave the work.
    fn candidates(&self, work: &mut Work, start: Start, bound: &[VariableId], may_repeat: bool) -> Candidates {
        let problem = self.problem;
        let mut hops = problem.hops_to(work, start.variable);
        hops.sort_by_key(|hop| std::cmp::Reverse(bound.iter().position(|&variable| variable == hop.from)));
        // The links that are left out are then tested one by one.
        hops.truncate(if self.chooser.optimises { hops.len() } else { 1 });
        let (candidates, settled) = if let Some(link) = problem.link_named(start.variable) {
            (Candidates::Edges(link), vec![link])
        } else if let Some(edge) = problem.given_edge_at(work, start.variable) {
            (Candidates::Ends(edge), Vec::new())
        } else if let [hop] = hops[..] {
            // A wanted node must come up once, not once for each of its edges, unless the edge is wanted too.
            let edge = problem.edge_of(hop.link);
            let together = edge.filter(|&edge| may_repeat || self.is_wanted(edge) || !self.is_wanted(start.variable));
            (Candidates::Neighbours(hop, together), if edge == together { vec![hop.link] } else { Vec::new() })
        } else if hops.is_empty() {
            (start.scan.map_or(Candidates::Nodes, Candidates::Starts), Vec::new())
        } else {
            let weighted = hops.iter().all(|hop| problem.edge_of(hop.link).is_none());
            let settled = hops.iter().map(|hop| hop.link).filter(|_| weighted).collect();
            (Candidates::Common { hops, weighted }, settled)
        };
        work.links.retain(|link| !settled.contains(link));
        candidates
    }
}
