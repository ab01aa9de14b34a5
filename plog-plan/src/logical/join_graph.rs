//! A pattern as a hypergraph: which variables each link and each condition ties together.
//!
//! Most methods take the variables that are still `unbound`.

use std::collections::BTreeSet;

use plog_front::checked::visit::Part;
use plog_front::checked::{Expr, ExprKind, Link, VariableId};

use super::{Hop, Match, variables_of};

pub struct JoinGraph<'a> {
    pattern: &'a Match,
    pub variables: Vec<VariableId>,
    pub links: &'a [Link],
    pub conditions: Vec<Condition<'a>>,
}

pub struct Condition<'a> {
    pub expression: &'a Expr,
    /// It cannot be tested until these are bound.
    pub needs: BTreeSet<VariableId>,
    pub cost: Cost,
}

/// Cheap tests are tried first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cost {
    Simple,
    /// A test that two bound nodes are linked.
    Link,
    Query,
    /// It is tried only on whole matches.
    MayFail,
}

impl<'a> JoinGraph<'a> {
    pub fn new(pattern: &'a Match) -> JoinGraph<'a> {
        let variables = variables_of(&pattern.columns);
        let is_query = |part: Part<'_>| {
            matches!(part, Part::Expr(Expr { kind: ExprKind::Query(_) | ExprKind::Comprehension(_), .. }))
        };
        let condition = |expression: &'a Expr| {
            if expression.may_fail() {
                return Condition { expression, needs: variables.iter().copied().collect(), cost: Cost::MayFail };
            }
            let cost = if Part::Expr(expression).any(&is_query) { Cost::Query } else { Cost::Simple };
            Condition { expression, needs: named_in(expression, &variables), cost }
        };
        let conditions = pattern.conditions.iter().map(condition).collect();
        JoinGraph { pattern, variables, links: &pattern.links, conditions }
    }

    /// A link's edge variable or its walk's name, if it is one to bind.
    pub fn edge_to_bind(&self, link: usize) -> Option<VariableId> {
        self.links[link].edge.filter(|edge| self.variables.contains(edge))
    }

    /// A link's edge variable, if it is a list's element that is already known.
    pub fn given_edge(&self, link: usize) -> Option<VariableId> {
        self.links[link].edge.filter(|edge| !self.variables.contains(edge))
    }

    /// The position of the link that an edge variable names.
    pub fn link_named(&self, variable: VariableId) -> Option<usize> {
        self.links.iter().position(|link| link.edge == Some(variable))
    }

    /// Whether a variable can be bound next. An edge waits for its ends.
    pub fn is_ready(&self, variable: VariableId, unbound: &[VariableId]) -> bool {
        self.link_named(variable).is_none_or(|link| !self.ends(link).iter().any(|end| unbound.contains(end)))
    }

    pub fn ends(&self, link: usize) -> [VariableId; 2] {
        [self.links[link].left, self.links[link].right]
    }

    /// For each link and each condition, the unbound variables that it ties together.
    pub fn hyperedges(&self, unbound: &[VariableId]) -> Vec<Vec<VariableId>> {
        let of_links =
            (0..self.links.len()).map(|link| self.ends(link).into_iter().chain(self.edge_to_bind(link)).collect());
        let of_conditions = self.conditions.iter().map(|condition| condition.needs.iter().copied().collect());
        let mut hyperedges: Vec<Vec<VariableId>> = of_links.chain(of_conditions).collect();
        hyperedges.iter_mut().for_each(|hyperedge| hyperedge.retain(|variable| unbound.contains(variable)));
        hyperedges
    }

    /// The unbound variables, in groups that nothing ties to one another.
    pub fn components(&self, unbound: &[VariableId]) -> Vec<Vec<VariableId>> {
        crate::components::components(unbound, &self.hyperedges(unbound))
    }

    /// The hops that start from a variable.
    pub fn hops_from(&self, from: VariableId) -> Vec<Hop> {
        let followable = (0..self.links.len()).filter(|&link| self.given_edge(link).is_none());
        let touching = followable.filter(|&link| self.ends(link).contains(&from));
        touching.map(|link| Hop { link, from, is_forward: self.links[link].left == from }).collect()
    }

    /// The hops that lead to an unbound variable from one that is bound.
    pub fn hops_to(&self, variable: VariableId, unbound: &[VariableId]) -> Vec<Hop> {
        let reversed = |hop: Hop| {
            let [left, right] = self.ends(hop.link);
            Hop { link: hop.link, from: if hop.is_forward { right } else { left }, is_forward: !hop.is_forward }
        };
        self.hops_from(variable).into_iter().map(reversed).filter(|hop| !unbound.contains(&hop.from)).collect()
    }

    /// The given edge that a variable is an end of.
    pub fn given_edge_at(&self, variable: VariableId) -> Option<VariableId> {
        (0..self.links.len()).filter(|&link| self.ends(link).contains(&variable)).find_map(|link| self.given_edge(link))
    }

    /// The conditions that can be tested as soon as this variable is bound, and not before.
    pub fn conditions_on(&self, variable: VariableId, unbound: &[VariableId]) -> impl Iterator<Item = &Condition<'a>> {
        self.conditions.iter().filter(move |condition| {
            condition.needs.contains(&variable)
                && condition.needs.iter().all(|needed| *needed == variable || !unbound.contains(needed))
        })
    }

    /// These variables, and those that can have only one value once these are known, such as the ends of an edge.
    pub fn determined_by(&self, variables: &[VariableId]) -> Vec<VariableId> {
        let mut known = variables.to_vec();
        loop {
            let is_known = |variable: &VariableId| known.contains(variable) || !self.variables.contains(variable);
            let determined = self.links.iter().enumerate().find_map(|(position, link)| {
                let edge = self.edge_to_bind(position)?;
                let unknown_ends: Vec<_> = self.ends(position).into_iter().filter(|end| !is_known(end)).collect();
                let has_one_edge = link.walk.is_none() && !self.pattern.has_parallel_edges(link);
                // An empty walk could be at any node.
                let shows_its_ends =
                    |is_loop| needs_an_edge(link) && (!self.pattern.may_go_either_way(link) || is_loop);
                match unknown_ends[..] {
                    [] => (!is_known(&edge) && has_one_edge).then_some(edge),
                    [end] => is_known(&edge).then_some(end),
                    [end, other, ..] => {
                        (is_known(&edge) && shows_its_ends(end == other && link.walk.is_none())).then_some(end)
                    }
                }
            });
            match determined {
                Some(variable) => known.push(variable),
                None => return known,
            }
        }
    }
}

/// Those of `among` that an expression names.
pub fn named_in(expression: &Expr, among: &[VariableId]) -> BTreeSet<VariableId> {
    let mut named = BTreeSet::new();
    Part::Expr(expression).walk(&mut |part| match part {
        Part::Expr(Expr { kind: ExprKind::Variable(variable), .. }) => named.extend([variable]),
        // The node that `node:T` tests stands right in the links of its query.
        Part::Expr(Expr { kind: ExprKind::Query(query), .. }) => {
            named.extend(query.pattern.links.iter().flat_map(|link| [link.left, link.right]));
        }
        _ => {}
    });
    named.retain(|variable| among.contains(variable));
    named
}

/// Whether a graph's table of in-degrees can count the edges by which a link reaches its right end.
pub fn has_in_degrees(is_walk: bool, labels: usize, either_way: bool) -> bool {
    !is_walk && labels <= 1 && !either_way
}

/// Whether a link matches only where there is an edge. A walk that may be empty does not.
pub fn needs_an_edge(link: &Link) -> bool {
    link.repeat.is_none_or(|repeat| repeat.least > 0)
}
