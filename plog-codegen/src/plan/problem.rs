//! A pattern as the planner sees it: which variables each link and condition needs, and what is still to do.

use std::collections::BTreeSet;

use plog_front::checked::visit::Part;
use plog_front::checked::{Comparison, Expr, ExprKind, Link, Pattern, Type, VariableId};

use super::{Cut, Hop, Relation};

/// The fixed facts about one pattern.
pub(super) struct Problem<'a> {
    pub(super) pattern: &'a Pattern,
    pub(super) conditions: Vec<Condition<'a>>,
    /// The variables to bind. An edge whose name nothing uses is not among them.
    pub(super) variables: Vec<VariableId>,
}

pub(super) struct Condition<'a> {
    pub(super) expression: &'a Expr,
    /// It cannot be tested until these are bound.
    pub(super) needs: BTreeSet<VariableId>,
    pub(super) cost: Cost,
}

/// Cheap conditions are tried first. One that can fail is tried only on whole matches.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Cost {
    Simple,
    Query,
    MayFail,
}

/// What remains of a pattern, or of one piece of it. Links and conditions are given by position.
#[derive(Clone, Default)]
pub(super) struct Work {
    pub(super) open: Vec<VariableId>,
    pub(super) links: Vec<usize>,
    pub(super) conditions: Vec<usize>,
}

impl Work {
    pub(super) fn is_open(&self, variable: VariableId) -> bool {
        self.open.contains(&variable)
    }

    pub(super) fn absorb(&mut self, other: Work) {
        self.open.extend(other.open);
        self.links.extend(other.links);
        self.conditions.extend(other.conditions);
    }
}

/// Whether a condition calls a function or indexes a collection. Nothing else in one can fail.
pub fn may_fail(condition: &Expr) -> bool {
    condition.may_fail()
}

fn has(expression: &Expr, test: fn(&ExprKind) -> bool) -> bool {
    Part::Expr(expression).any(&|part| matches!(part, Part::Expr(inner) if test(&inner.kind)))
}

/// Those of `among` that an expression names.
pub(super) fn named_in(expression: &Expr, among: &[VariableId]) -> BTreeSet<VariableId> {
    let mut named = BTreeSet::new();
    Part::Expr(expression).walk(&mut |part| match part {
        Part::Expr(Expr { kind: ExprKind::Variable(variable), .. }) => _ = named.insert(*variable),
        // The node that `node:T` tests stands right in the links of its query.
        Part::Expr(Expr { kind: ExprKind::Query(query), .. }) => {
            named.extend(query.pattern.links.iter().flat_map(|link| [link.left, link.right]));
        }
        _ => {}
    });
    named.retain(|variable| among.contains(variable));
    named
}

impl<'a> Problem<'a> {
    /// `wanted` are the variables whose values the caller needs.
    pub(super) fn new(pattern: &'a Pattern, conditions: &[&'a Expr], wanted: &[VariableId]) -> Self {
        let mut conditions: Vec<Condition<'a>> = conditions
            .iter()
            .map(|&expression| Condition {
                expression,
                needs: named_in(expression, &pattern.variables),
                cost: match (may_fail(expression), has(expression, |kind| matches!(kind, ExprKind::Query(_)))) {
                    (true, _) => Cost::MayFail,
                    (false, true) => Cost::Query,
                    (false, false) => Cost::Simple,
                },
            })
            .collect();
        let is_needed = |variable: &VariableId| {
            pattern.links.iter().all(|link| link.edge != Some(*variable))
                || wanted.contains(variable)
                || conditions.iter().any(|condition| condition.needs.contains(variable))
        };
        let variables: Vec<VariableId> = pattern.variables.iter().copied().filter(is_needed).collect();
        for condition in conditions.iter_mut().filter(|condition| condition.cost == Cost::MayFail) {
            condition.needs.extend(&variables);
        }
        Problem { pattern, conditions, variables }
    }

    /// Whether a condition holds a query that may have several plans of its own.
    pub(super) fn has_nested_choices(&self) -> bool {
        let may_choose = |kind: &ExprKind| matches!(kind, ExprKind::Query(query) if query.pattern.links.len() > 1);
        self.conditions.iter().any(|condition| has(condition.expression, may_choose))
    }

    pub(super) fn all_work(&self) -> Work {
        Work {
            open: self.variables.clone(),
            links: (0..self.pattern.links.len()).collect(),
            conditions: (0..self.conditions.len()).collect(),
        }
    }

    pub(super) fn link(&self, position: usize) -> &'a Link {
        &self.pattern.links[position]
    }

    /// A link's edge variable, if it is one to bind.
    pub(super) fn edge_of(&self, position: usize) -> Option<VariableId> {
        self.link(position).edge.filter(|edge| self.variables.contains(edge))
    }

    /// A link's edge variable, if it is a list's element that is already known.
    pub(super) fn given_edge_of(&self, position: usize) -> Option<VariableId> {
        self.link(position).edge.filter(|edge| !self.pattern.variables.contains(edge))
    }

    /// The link that an edge variable names.
    pub(super) fn link_named(&self, variable: VariableId) -> Option<usize> {
        self.pattern.links.iter().position(|link| link.edge == Some(variable))
    }

    /// The variables that each link and each condition of some work ties together.
    pub(super) fn ties(&self, work: &Work) -> Vec<Vec<VariableId>> {
        let of_link = |&position: &usize| {
            let link = self.link(position);
            [link.left, link.right].into_iter().chain(self.edge_of(position)).collect()
        };
        let of_condition = |&position: &usize| self.conditions[position].needs.iter().copied().collect();
        work.links.iter().map(of_link).chain(work.conditions.iter().map(of_condition)).collect()
    }

    /// Cuts work into what has no open variable, and the pieces that share none.
    pub(super) fn split(&self, work: &Work) -> (Work, Vec<Work>) {
        let ties = self.ties(work);
        let open_positions = |tie: &[VariableId]| -> Vec<usize> {
            tie.iter().filter_map(|variable| work.open.iter().position(|open| open == variable)).collect()
        };
        let mut piece_of: Vec<usize> = (0..work.open.len()).collect();
        for tie in &ties {
            let joined: Vec<usize> = open_positions(tie).into_iter().map(|position| piece_of[position]).collect();
            let Some(&first) = joined.iter().min() else { continue };
            piece_of.iter_mut().filter(|piece| joined.contains(piece)).for_each(|piece| *piece = first);
        }
        let (mut ready, mut pieces) = (Work::default(), vec![Work::default(); work.open.len()]);
        for (&variable, &piece) in work.open.iter().zip(&piece_of) {
            pieces[piece].open.push(variable);
        }
        for (position, tie) in ties.iter().enumerate() {
            let home = open_positions(tie).first().map_or(&mut ready, |&open| &mut pieces[piece_of[open]]);
            match position.checked_sub(work.links.len()) {
                None => home.links.push(work.links[position]),
                Some(position) => home.conditions.push(work.conditions[position]),
            }
        }
        pieces.retain(|piece| !piece.open.is_empty());
        (ready, pieces)
    }

    /// The hops that start from a variable.
    pub(super) fn hops_from(&self, work: &Work, from: VariableId) -> Vec<Hop> {
        let followable = work.links.iter().filter(|&&link| self.given_edge_of(link).is_none());
        let touching = followable.filter(|&&link| [self.link(link).left, self.link(link).right].contains(&from));
        touching.map(|&link| Hop { link, from, forward: self.link(link).left == from }).collect()
    }

    /// The hops that lead to a variable from one that is bound.
    pub(super) fn hops_to(&self, work: &Work, variable: VariableId) -> Vec<Hop> {
        let turn = |hop: Hop| {
            let link = self.link(hop.link);
            Hop { link: hop.link, from: if hop.forward { link.right } else { link.left }, forward: !hop.forward }
        };
        self.hops_from(work, variable).into_iter().map(turn).filter(|hop| !work.is_open(hop.from)).collect()
    }

    /// The given edge that a variable is an end of.
    pub(super) fn given_edge_at(&self, work: &Work, variable: VariableId) -> Option<VariableId> {
        let mut touching =
            work.links.iter().filter(|&&link| [self.link(link).left, self.link(link).right].contains(&variable));
        touching.find_map(|&link| self.given_edge_of(link))
    }

    /// The condition at this position as a cut, if it compares the variable with a node that is known.
    pub(super) fn cut(&self, work: &Work, position: usize, variable: VariableId) -> Option<Cut<'a>> {
        let condition = &self.conditions[position];
        let ExprKind::Compare(comparison, left, right) = &condition.expression.kind else { return None };
        if condition.cost != Cost::Simple || left.ty != Type::Node {
            return None;
        }
        let is_variable = |side: &Expr| side.as_variable() == Some(variable);
        let (node, flipped) =
            if is_variable(left) { (&**right, false) } else { (&**left, is_variable(right).then_some(true)?) };
        let relation = match (comparison, flipped) {
            (Comparison::Equal, _) => Relation::Same,
            (Comparison::Less, false) | (Comparison::Greater, true) => Relation::Before,
            (Comparison::Greater, false) | (Comparison::Less, true) => Relation::After,
            (Comparison::LessOrEqual, false) | (Comparison::GreaterOrEqual, true) => Relation::UpTo,
            (Comparison::GreaterOrEqual, false) | (Comparison::LessOrEqual, true) => Relation::From,
            (Comparison::NotEqual, _) => return None,
        };
        named_in(node, &work.open).is_empty().then_some(Cut { relation, node })
    }

    /// The conditions that could be tested as soon as this variable is bound.
    pub(super) fn conditions_on(&self, work: &Work, variable: VariableId) -> Vec<&Condition<'a>> {
        let all = work.conditions.iter().map(|&position| &self.conditions[position]);
        all.filter(|condition| condition.needs.iter().all(|&needed| needed == variable || !work.is_open(needed)))
            .collect()
    }
}

/// Whether two nodes can be joined by a link in at most one way.
pub fn is_simple(link: &Link) -> bool {
    link.repeat.is_some() || (link.labels.len() == 1 && !link.either_way)
}

/// Whether the edges by which a link reaches a node can be counted without following any backwards.
pub fn has_in_degrees(link: &Link) -> bool {
    link.repeat.is_none() && link.labels.len() <= 1 && !link.either_way
}

/// Whether a link matches only where there is an edge. A walk that may be empty does not.
pub(super) fn needs_an_edge(link: &Link) -> bool {
    link.repeat.is_none_or(|repeat| repeat.least > 0)
}
