//! The heuristics that say which variable is best to bind next.

use std::cmp::Reverse;

use plog_front::checked::{Comparison, Expr, ExprKind, Link, Type, VariableId};

use crate::logical::{Binding, Condition, Cost, Estimate, Hop, JoinGraph, has_in_degrees, named_in, needs_an_edge};
use crate::physical::{Relation, Size};

/// Each further join order lengthens the build.
const MOST_ORDERS: usize = 6;
/// Another start must look this many times better than the one that the shape suggests.
const RIVAL_PENALTY: usize = 4;
/// About one node in this many is taken to pass a test for equality.
const SELECTIVITY: usize = 8;

/// How good a variable is to bind next. Earlier fields matter more.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    /// It has one candidate or two: an edge between bound ends, an end of a given edge, or a node equal to a known one.
    is_determined: bool,
    single_links_from_bound: usize,
    walks_from_bound: usize,
    has_equality_test: bool,
    is_projected: bool,
    range_predicates: usize,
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

pub(super) struct Chooser<'a> {
    pub(super) graph: &'a JoinGraph<'a>,
    /// Binding these first spares the work of dropping duplicates.
    pub(super) projected: Vec<VariableId>,
    pub(super) goal: Goal,
    /// Whether the pattern may have several join orders.
    pub(super) may_choose: bool,
}

impl Chooser<'_> {
    /// The best variable to bind next, if any is unbound.
    pub(super) fn best(&self, unbound: &[VariableId]) -> Option<Binding> {
        let ready = unbound.iter().copied().filter(|&variable| self.graph.is_ready(variable, unbound));
        let variable = ready.max_by_key(|&variable| self.score(unbound, variable))?;
        let scannable = self.scannable_hops(variable).into_iter();
        let scan = scannable.max_by_key(|hop| (!self.link(*hop).labels.is_empty(), hop.is_forward, Reverse(hop.link)));
        Some(Binding { variable, scan })
    }

    /// The best start and those that the data could make better, each with its estimate.
    pub(super) fn alternative_starts(&self, unbound: &[VariableId], best: Binding) -> Vec<(Estimate, Binding)> {
        let mut starts = if !self.may_choose || self.score(unbound, best.variable).is_determined {
            Vec::new()
        } else if self.graph.hops_to(best.variable, unbound).is_empty() {
            self.starts_by_label(unbound, best)
        } else {
            self.starts_by_degree(unbound, best)
        };
        starts.truncate(MOST_ORDERS);
        starts
    }

    /// With nothing bound, begin at the rarest label.
    fn starts_by_label(&self, unbound: &[VariableId], best: Binding) -> Vec<(Estimate, Binding)> {
        let Some(first) = best.scan else { return Vec::new() };
        let labels = |hop: &Hop| &self.link(*hop).labels;
        let hops: Vec<Hop> = unbound.iter().flat_map(|&variable| self.scannable_hops(variable)).collect();
        let mut chosen = vec![first];
        for hop in &hops {
            if !labels(hop).is_empty() && chosen.iter().all(|other| labels(other) != labels(hop)) {
                let alike = hops.iter().filter(|other| labels(other) == labels(hop));
                chosen.extend(alike.max_by_key(|other| self.score(unbound, other.from)));
            }
        }
        let estimated = |hop: Hop| {
            let penalty = if hop == first { 1 } else { RIVAL_PENALTY };
            let weight = penalty * if self.has_equality_test(unbound, hop.from) { 1 } else { SELECTIVITY };
            (Estimate { size: Size::Edges, hop, weight }, Binding { variable: hop.from, scan: Some(hop) })
        };
        chosen.into_iter().map(estimated).collect()
    }

    /// With several bound places, begin beside the one that has the fewest neighbours.
    fn starts_by_degree(&self, unbound: &[VariableId], best: Binding) -> Vec<(Estimate, Binding)> {
        let are_alike = |one_hop: Hop, other_hop: Hop| {
            let one = self.link(one_hop);
            let other = self.link(other_hop);
            let same_way =
                one.either_way == other.either_way && (one.either_way || one_hop.is_forward == other_hop.is_forward);
            one_hop.from == other_hop.from && one.labels == other.labels && same_way
        };
        let mut chosen: Vec<(VariableId, Hop)> = Vec::new();
        for variable in [best.variable].into_iter().chain(unbound.iter().copied()) {
            match self.graph.hops_to(variable, unbound)[..] {
                [hop] if chosen.iter().any(|&(_, other)| are_alike(hop, other)) => {}
                [hop] if self.link(hop).repeat.is_none() => chosen.push((variable, hop)),
                // An intersection already goes by its shortest list, and a walk has no cheap estimate.
                _ if variable == best.variable => return Vec::new(),
                _ => {}
            }
        }
        let estimated = |(variable, hop)| {
            let weight = if variable == best.variable { 1 } else { RIVAL_PENALTY };
            (Estimate { size: Size::Degree, hop, weight }, Binding { variable, scan: None })
        };
        chosen.into_iter().map(estimated).collect()
    }

    fn link(&self, hop: Hop) -> &Link {
        &self.graph.links[hop.link]
    }

    fn scannable_hops(&self, variable: VariableId) -> Vec<Hop> {
        let mut hops = self.graph.hops_from(variable);
        hops.retain(|hop| needs_an_edge(self.link(*hop)));
        hops
    }

    fn score(&self, unbound: &[VariableId], variable: VariableId) -> Score {
        let graph = self.graph;
        let arriving = graph.hops_to(variable, unbound);
        let walks = arriving.iter().filter(|hop| self.link(**hop).repeat.is_some()).count();
        let relations = self.range_predicates(unbound, variable);
        let forward_hops = if arriving.is_empty() {
            // Two links can be counted in one pass from their first node, which no other start can better.
            let ahead = self.links_ahead(unbound, variable);
            ahead + if self.goal == Goal::Count && ahead >= 2 { self.leaves_behind(unbound, variable) } else { 0 }
        } else {
            arriving.iter().filter(|hop| hop.is_forward).count()
        };
        Score {
            is_determined: graph.link_named(variable).is_some()
                || graph.given_edge_at(variable).is_some()
                || relations.contains(&Relation::Same),
            single_links_from_bound: arriving.len() - walks,
            walks_from_bound: walks,
            has_equality_test: self.goal != Goal::FirstFew && self.has_equality_test(unbound, variable),
            is_projected: self.projected.contains(&variable),
            range_predicates: relations.len(),
            forward_hops,
            tests: graph.conditions_on(variable, unbound).count(),
            links: graph.hops_from(variable).len(),
            position: Reverse(variable.0),
        }
    }

    /// The cheap comparisons that could be tested as soon as a variable is bound.
    fn comparisons_on(
        &self,
        unbound: &[VariableId],
        variable: VariableId,
    ) -> impl Iterator<Item = (Comparison, &Expr, &Expr)> {
        self.graph.conditions_on(variable, unbound).filter_map(|condition| match &condition.expression.kind {
            ExprKind::Compare(comparison, left, right) if condition.cost == Cost::Simple => {
                Some((*comparison, &**left, &**right))
            }
            _ => None,
        })
    }

    /// A test of its kind counts as one.
    fn has_equality_test(&self, unbound: &[VariableId], variable: VariableId) -> bool {
        let is_kind_test = |condition: &Condition<'_>| matches!(condition.expression.kind, ExprKind::HasKind(..));
        self.comparisons_on(unbound, variable).any(|(comparison, ..)| comparison == Comparison::Equal)
            || self.graph.conditions_on(variable, unbound).any(is_kind_test)
    }

    /// How a variable must stand to each known node that it is compared with.
    fn range_predicates(&self, unbound: &[VariableId], variable: VariableId) -> Vec<Relation> {
        let relation = |(comparison, left, right): (Comparison, &Expr, &Expr)| {
            let is_left = left.as_variable() == Some(variable);
            let (own, other) = if is_left { (left, right) } else { (right, left) };
            let is_range =
                own.as_variable() == Some(variable) && own.ty == Type::Node && named_in(other, unbound).is_empty();
            Relation::of(comparison, is_left).filter(|_| is_range)
        };
        self.comparisons_on(unbound, variable).filter_map(relation).collect()
    }

    /// How many links lead to a variable from one that nothing else needs. To count those takes only a degree.
    fn leaves_behind(&self, unbound: &[VariableId], variable: VariableId) -> usize {
        let hyperedges = self.graph.hyperedges(unbound);
        let is_leaf = |end| hyperedges.iter().filter(|hyperedge| hyperedge.contains(&end)).count() == 1;
        let counts_by_degree = |link: &Link| {
            link.edge.is_none() && has_in_degrees(link.repeat.is_some(), link.labels.len(), link.either_way)
        };
        self.graph
            .links
            .iter()
            .filter(|link| link.right == variable && counts_by_degree(link) && is_leaf(link.left))
            .count()
    }

    /// How many of the remaining links can be reached from a variable without going against an arrow.
    fn links_ahead(&self, unbound: &[VariableId], variable: VariableId) -> usize {
        let is_remaining = |link: &&Link| {
            [Some(link.left), Some(link.right), link.edge].iter().flatten().any(|end| unbound.contains(end))
        };
        let mut unreached: Vec<&Link> = self.graph.links.iter().filter(is_remaining).collect();
        let remaining = unreached.len();
        let mut frontier = vec![variable];
        while let Some(from) = frontier.pop() {
            let leads_on = |link: &mut &Link| link.left == from || (link.either_way && link.right == from);
            frontier.extend(unreached.extract_if(.., leads_on).flat_map(|link| [link.left, link.right]));
        }
        remaining - unreached.len()
    }
}
