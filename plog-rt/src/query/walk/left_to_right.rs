//! Finds all the cheapest walks to a bound right place, with their float costs added from the left.
//!
//! The order decides ties: `0.1 + 0.2 + 0.3` is more than `0.3 + 0.2 + 0.1`. So the search from the right only lists
//! the left ends. Each then has a search of its own, which the first one's totals confine to the walks that are
//! cheapest but for rounding.

use super::arrival::Arrival;
use super::search::Search;
use super::shape::{Request, Side, WalkMode, WalkShape};
use super::shortest::{Pruning, ShortestWalks};
use super::steps::{Measure, Steps, Total};
use crate::query::edge_set::EdgeSet;
use crate::{Edge, IdMap, Node, Result};

pub(super) struct LeftToRight<'a> {
    left_ends: ShortestWalks<'a>,
    least_totals: LeastTotals,
    /// The edges, from left to right.
    edges: EdgeSet<'a>,
    right: Node,
    shape: WalkShape,
    /// The current left end, and its walks.
    current: Option<(Node, ShortestWalks<'a>)>,
}

/// For each node, the total with which the search from the right first reached it.
struct LeastTotals(IdMap<Option<Total>>);

/// Admits the arrivals that may be on a walk of this total.
struct Corridor<'t> {
    least_totals: &'t LeastTotals,
    total: Total,
}

impl<'a> LeftToRight<'a> {
    /// For a request that starts at the right, and whose end is free.
    pub(super) fn new(request: Request<'a>) -> Self {
        let edges = request.edges.reversed();
        let right = request.start;
        let shape = WalkShape { starts_at: Side::Left, ..request.shape };
        let one_for_each_end = WalkShape { mode: WalkMode::Shortest, ..request.shape };
        let left_ends = ShortestWalks::new(Request { shape: one_for_each_end, ..request }, Measure::Float);
        LeftToRight { left_ends, least_totals: LeastTotals(IdMap::new()), edges, right, shape, current: None }
    }

    /// Goes to the next walk, and gives its left end.
    pub(super) fn next_end(&mut self, steps: &mut Steps<'_>) -> Result<Option<Node>> {
        loop {
            if let Some((left, walks)) = &mut self.current {
                let mut corridor = Corridor { least_totals: &self.least_totals, total: self.left_ends.total() };
                if walks.next_end(steps, &mut corridor)?.is_some() {
                    return Ok(Some(*left));
                }
            }
            self.current = None;
            let Some(left) = self.left_ends.next_end(steps, &mut self.least_totals)? else { return Ok(None) };
            let request = Request { edges: self.edges.clone(), start: left, end: Some(self.right), shape: self.shape };
            self.current = Some((left, ShortestWalks::new(request, Measure::Float)));
        }
    }

    pub(super) fn edges(&self) -> Vec<Edge> {
        self.current.as_ref().map_or_else(Vec::new, |(_, walks)| walks.edges())
    }
}

impl Pruning<'_> for LeastTotals {
    fn visit(&mut self, arrival: &Arrival, _: &Search<'_>, _: &mut Steps<'_>) -> bool {
        self.0.cell(arrival.node.id()).get_or_insert(arrival.total);
        true
    }
}

impl Pruning<'_> for Corridor<'_> {
    fn admits(&mut self, arrival: &Arrival) -> bool {
        // A node that has not been reached is no nearer than the current left end.
        let rest = self.least_totals.0.get(arrival.node.id()).unwrap_or(self.total);
        Measure::Float.add(arrival.total, rest) <= Measure::Float.in_any_order(self.total)
    }
}
