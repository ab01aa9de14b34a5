//! Chooses which variable to bind next, from the pattern's shape and never from the order in which it is written.
//!
//! Where the best start depends on the data, it names a few, each with an estimate to compare at run time.

use std::cmp::Reverse;

use plog_front::checked::{Comparison, ExprKind, VariableId};

use super::problem::{Cost, Problem, Work, has_in_degrees, needs_an_edge};
use super::{Estimate, Hop, Relation, Size};

/// Each further plan lengthens the build.
const MOST_CHOICES: usize = 6;
/// Another start must look this many times better than the one that the shape suggests.
const DOUBT: usize = 4;
/// About one node in this many is taken to pass a test for equality.
const SELECTIVITY: usize = 8;

/// A variable to bind next.
#[derive(Clone, Copy)]
pub(super) struct Start {
    pub(super) variable: VariableId,
    /// For one that nothing bound leads to: the hop whose starts are its candidates.
    pub(super) scan: Option<Hop>,
    pub(super) estimate: Option<Estimate>,
}

/// How good a variable is to bind next. Earlier fields matter more.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    /// It has one candidate or two: an edge between bound ends, an end of a given edge, or a node equal to a known one.
    is_pinned_down: bool,
    single_links_from_bound: usize,
    walks_from_bound: usize,
    has_equality_test: bool,
    is_wanted: bool,
    cuts: usize,
    /// Following a link forwards needs no reverse index.
    forward_hops: usize,
    tests: usize,
    links: usize,
    position: Reverse<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Matches,
    /// Finding rows in order then matters more than filtering early.
    FirstFew,
    Count,
}

pub(super) struct Chooser<'p, 'a> {
    pub(super) problem: &'p Problem<'a>,
    /// Binding these first spares the work of dropping repeats.
    pub(super) wanted: &'p [VariableId],
    pub(super) goal: Goal,
    /// If not, it keeps to the order written.
    pub(super) optimises: bool,
}

impl Chooser<'_, '_> {
    /// The best variable to bind next, if any is open.
    pub(super) fn next(&self, work: &Work) -> Option<Start> {
        if !self.optimises {
            let ready = work.open.iter().filter(|&&variable| self.merit(work, variable).is_some());
            return ready.min().map(|&variable| Start { variable, scan: None, estimate: None });
        }
        let variable = self.best(work, work.open.iter().copied())?;
        let scannable = self.scannable_hops(work, variable).into_iter();
        let scan = scannable
            .max_by_key(|hop| (!self.problem.link(hop.link).labels.is_empty(), hop.forward, Reverse(hop.link)));
        Some(Start { variable, scan, estimate: None })
    }

    /// The best start, and the others that the data could make better.
    pub(super) fn starts(&self, work: &Work) -> Vec<Start> {
        let Some(best) = self.next(work) else { return Vec::new() };
        // Each plan has its own copy of the conditions, so choices within choices would multiply the code.
        let is_settled = !self.optimises
            || self.problem.has_nested_choices()
            || self.merit(work, best.variable).is_none_or(|merit| merit.is_pinned_down);
        let mut starts = if is_settled {
            Vec::new()
        } else if self.problem.hops_to(work, best.variable).is_empty() {
            self.starts_by_label(work, best)
        } else {
            self.starts_by_degree(work, best)
        };
        starts.truncate(MOST_CHOICES);
        if starts.len() > 1 { starts } else { vec![best] }
    }

    /// With nothing bound, begin at the rarest label.
    fn starts_by_label(&self, work: &Work, best: Start) -> Vec<Start> {
        let Some(first) = best.scan else { return Vec::new() };
        let labels = |hop: &Hop| &self.problem.link(hop.link).labels;
        let estimated = |hop: Hop, doubt: usize| {
            let weight = doubt * if self.has_equality_test(work, hop.from) { 1 } else { SELECTIVITY };
            Start {
                variable: hop.from,
                scan: Some(hop),
                estimate: Some(Estimate { size: Size::Edges(hop.link), weight }),
            }
        };
        let hops: Vec<Hop> = work.open.iter().flat_map(|&variable| self.scannable_hops(work, variable)).collect();
        let mut chosen = vec![first];
        for hop in &hops {
            if !labels(hop).is_empty() && chosen.iter().all(|other| labels(other) != labels(hop)) {
                let alike = hops.iter().filter(|other| labels(other) == labels(hop));
                chosen.extend(alike.max_by_key(|other| self.merit(work, other.from)));
            }
        }
        chosen.into_iter().map(|hop| estimated(hop, if hop == first { 1 } else { DOUBT })).collect()
    }

    /// With several bound places, begin beside the one that has the fewest neighbours.
    fn starts_by_degree(&self, work: &Work, best: Start) -> Vec<Start> {
        let alike = |a: Hop, b: Hop| {
            let (one, other) = (self.problem.link(a.link), self.problem.link(b.link));
            let same_way = one.either_way == other.either_way && (one.either_way || a.forward == b.forward);
            a.from == b.from && one.labels == other.labels && same_way
        };
        let mut chosen: Vec<(VariableId, Hop)> = Vec::new();
        for variable in std::iter::once(best.variable).chain(work.open.iter().copied()) {
            let hops = self.problem.hops_to(work, variable);
            match hops[..] {
                [hop] if chosen.iter().any(|&(_, other)| alike(hop, other)) => {}
                [hop] if self.problem.link(hop.link).repeat.is_none() => chosen.push((variable, hop)),
                // An intersection already goes by its shortest list, and a walk has no cheap estimate.
                _ if variable == best.variable => return Vec::new(),
                _ => {}
            }
        }
        let start = |(variable, hop)| {
            let weight = if variable == best.variable { 1 } else { DOUBT };
            Start { variable, scan: None, estimate: Some(Estimate { size: Size::Degree(hop), weight }) }
        };
        chosen.into_iter().map(start).collect()
    }

    fn scannable_hops(&self, work: &Work, variable: VariableId) -> Vec<Hop> {
        let mut hops = self.problem.hops_from(work, variable);
        hops.retain(|hop| needs_an_edge(self.problem.link(hop.link)));
        hops
    }

    fn best(&self, work: &Work, among: impl Iterator<Item = VariableId>) -> Option<VariableId> {
        among.filter_map(|variable| Some((self.merit(work, variable)?, variable))).max().map(|(_, variable)| variable)
    }

    /// `None` for an edge whose ends are not yet bound.
    fn merit(&self, work: &Work, variable: VariableId) -> Option<Merit> {
        let problem = self.problem;
        let named = problem.link_named(variable).map(|position| problem.link(position));
        if named.is_some_and(|link| work.is_open(link.left) || work.is_open(link.right)) {
            return None;
        }
        let arriving = problem.hops_to(work, variable);
        let walks = arriving.iter().filter(|hop| problem.link(hop.link).repeat.is_some()).count();
        let cuts: Vec<_> =
            work.conditions.iter().filter_map(|&position| problem.cut(work, position, variable)).collect();
        let forward_hops = if arriving.is_empty() {
            // Two links can be counted in one pass from their first node, which no other start can better.
            let ahead = self.links_ahead(work, variable);
            ahead + if self.goal == Goal::Count && ahead >= 2 { self.leaves_behind(work, variable) } else { 0 }
        } else {
            arriving.iter().filter(|hop| hop.forward).count()
        };
        Some(Merit {
            is_pinned_down: named.is_some()
                || problem.given_edge_at(work, variable).is_some()
                || cuts.iter().any(|cut| cut.relation == Relation::Same),
            single_links_from_bound: arriving.len() - walks,
            walks_from_bound: walks,
            has_equality_test: self.goal != Goal::FirstFew && self.has_equality_test(work, variable),
            is_wanted: self.wanted.contains(&variable),
            cuts: cuts.len(),
            forward_hops,
            tests: problem.conditions_on(work, variable).len(),
            links: problem.hops_from(work, variable).len(),
            position: Reverse(variable.0),
        })
    }

    fn has_equality_test(&self, work: &Work, variable: VariableId) -> bool {
        self.problem.conditions_on(work, variable).iter().any(|condition| {
            condition.cost == Cost::Simple
                && matches!(condition.expression.kind, ExprKind::Compare(Comparison::Equal, ..))
        })
    }

    /// How many links lead to a variable from one that nothing else needs. To count those takes only a degree.
    fn leaves_behind(&self, work: &Work, variable: VariableId) -> usize {
        let ties = self.problem.ties(work);
        let is_leaf = |end| work.is_open(end) && ties.iter().filter(|tie| tie.contains(&end)).count() == 1;
        let plain = work.links.iter().filter(|&&link| self.problem.edge_of(link).is_none());
        let links = plain.map(|&link| self.problem.link(link));
        links.filter(|link| link.right == variable && has_in_degrees(link) && is_leaf(link.left)).count()
    }

    /// How many links can be reached from a variable without going against an arrow.
    fn links_ahead(&self, work: &Work, variable: VariableId) -> usize {
        let (mut reached, mut remaining) = (vec![variable], work.links.clone());
        while let Some(from) = reached.pop() {
            remaining.retain(|&position| {
                let link = self.problem.link(position);
                let leads_on = link.left == from || (link.either_way && link.right == from);
                if leads_on {
                    reached.extend([link.left, link.right]);
                }
                !leads_on
            });
        }
        work.links.len() - remaining.len()
    }
}
