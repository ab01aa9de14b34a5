//! Lists simple walks or trails, one at a time, by backtracking.

use super::dead_ends::DeadEnds;
use super::distances::Distances;
use super::path::Path;
use super::shape::{Hop, Request, Side};
use super::steps::{Measure, Step, Steps, Total};
use crate::{Edge, Node, Result};

pub(super) struct DepthFirst<'a> {
    path: Path<'a>,
    /// Whether the walk of no edges is a match that is still to be given.
    has_empty_walk: bool,
    guide: Option<Guide<'a>>,
}

/// Keeps the search to the walks that can reach its bound end.
struct Guide<'a> {
    distances: Distances<'a>,
    dead_ends: DeadEnds,
    hops_tried: usize,
}

impl<'a> DepthFirst<'a> {
    pub(super) fn new(request: Request<'a>) -> Self {
        let has_empty_walk = request.shape.least == 0 && request.may_end_at(request.start);
        let distances = request.end.map(|end| Distances::new(&request, end, Measure::Length));
        let guide = distances.map(|distances| Guide { distances, dead_ends: DeadEnds::new(), hops_tried: 0 });
        DepthFirst { path: Path::new(request), has_empty_walk, guide }
    }

    /// Goes to the next walk, and gives its far end.
    pub(super) fn next_end(&mut self, steps: &mut Steps<'_>) -> Result<Option<Node>> {
        if std::mem::take(&mut self.has_empty_walk) {
            return Ok(Some(self.path.request.start));
        }
        let shape = self.path.request.shape;
        while let Some(hop) = self.next_free_hop(steps) {
            let length = self.path.prefix_count();
            if !passes(shape.step(self.path.last_hop(length - 1), hop), steps)? {
                continue;
            }
            self.path.push(hop);
            let may_end = length as u64 >= shape.least && self.path.request.may_end_at(hop.to);
            if may_end && passes(shape.closing_step(hop), steps)? {
                if let Some(guide) = &mut self.guide {
                    guide.dead_ends.note_match();
                }
                return Ok(Some(hop.to));
            }
        }
        Ok(None)
    }

    /// The current walk, from left to right.
    pub(super) fn edges(&self) -> Vec<Edge> {
        let mut edges = self.path.edges();
        if self.path.request.shape.starts_at == Side::Right {
            edges.reverse();
        }
        edges
    }

    /// The next hop that repeats nothing, and after which the end may be within reach.
    #[inline]
    fn next_free_hop(&mut self, steps: &mut Steps<'_>) -> Option<Hop> {
        loop {
            if let Some(guide) = &mut self.guide {
                guide.prepare(&mut self.path, steps);
            }
            let hop = self.path.next_hop()?;
            let length = self.path.prefix_count();
            let is_within_reach =
                |guide: &Guide<'_>| guide.distances.is_within_reach(hop.to, length as Total, longest(&self.path));
            if self.guide.as_ref().is_none_or(is_within_reach) && self.path.is_free_after(length, hop.edge, hop.to) {
                return Some(hop);
            }
        }
    }
}

impl<'a> Guide<'a> {
    /// Does the work that trying one more hop pays for.
    #[inline]
    fn prepare(&mut self, path: &mut Path<'a>, steps: &mut Steps<'_>) {
        self.hops_tried += 1;
        if self.distances.is_horizon_within_reach(1, longest(path)) {
            self.distances.advance(&path.request, self.hops_tried, steps, |_| {});
        }
        self.dead_ends.watch(path, steps);
    }
}

fn longest(path: &Path<'_>) -> Total {
    path.request.shape.most.unwrap_or(Total::MAX)
}

#[inline]
fn passes(step: Option<Step>, steps: &mut Steps<'_>) -> Result<bool> {
    step.map_or(Ok(true), |step| steps.allow(step))
}
