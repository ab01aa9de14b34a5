//! The stack of a depth-first search: a simple walk or a trail, and the edges left to try after each of its hops.

use super::scratch::Scratch;
use super::shape::{Hop, Request, WalkMode};
use crate::graph::adjacency::Entries;
use crate::{Bounds, Edge, Node};

pub(super) struct Path<'a> {
    pub(super) request: Request<'a>,
    /// One for each prefix of the walk, from the one of no edges. There are none when the search is over.
    frames: Vec<Frame<'a>>,
    scratch: Scratch,
}

struct Frame<'a> {
    last: Hop,
    entries: Option<Entries<'a>>,
    /// The position of the adjacency to try when `entries` runs out.
    next_part: usize,
}

impl<'a> Path<'a> {
    /// The walk of no edges.
    pub(super) fn new(request: Request<'a>) -> Self {
        let mut path = Path { request, frames: Vec::new(), scratch: Scratch::new() };
        path.push_frame(Hop::none(path.request.start), false);
        path
    }

    /// How many prefixes the walk has, which is one more than its length.
    pub(super) fn prefix_count(&self) -> usize {
        self.frames.len()
    }

    /// The last hop of the prefix of this length.
    pub(super) fn last_hop(&self, length: usize) -> Hop {
        self.frames[length].last
    }

    /// The edges, from the start.
    pub(super) fn edges(&self) -> Vec<Edge> {
        self.frames.iter().skip(1).map(|frame| frame.last.edge).collect()
    }

    /// Backtracks to the longest prefix that has a hop left to try, and gives that hop.
    #[inline]
    pub(super) fn next_hop(&mut self) -> Option<Hop> {
        loop {
            let frame = self.frames.last_mut()?;
            let from = frame.last.to;
            if let Some((to, edge)) = frame.entries.as_mut().and_then(Iterator::next) {
                return Some(Hop { from, edge, to });
            }
            match self.request.edges.adjacencies().get(frame.next_part) {
                Some(adjacency) => {
                    frame.entries = Some(adjacency.entries(from, Bounds::ALL));
                    frame.next_part += 1;
                }
                None => self.keep_prefixes(self.frames.len() - 1),
            }
        }
    }

    /// Whether a walk that starts with the prefix of this length may go on to take an edge to a node.
    #[inline]
    pub(super) fn is_free_after(&self, length: usize, edge: Edge, node: Node) -> bool {
        let is_taken = self.scratch.depths.get(self.key(edge, node)).is_some_and(|depth| depth as usize <= length);
        let is_wrong_cycle = self.is_simple() && node == self.request.start && !self.request.may_end_at(node);
        !is_taken && !is_wrong_cycle
    }

    /// Adds a hop that is free.
    #[inline]
    pub(super) fn push(&mut self, hop: Hop) {
        let key = self.key(hop.edge, hop.to);
        self.scratch.depths.set(key, Some(self.frames.len() as u32));
        // A simple walk that went on from its end could not come back to it.
        let is_last = self.is_simple() && (hop.to == self.request.start || Some(hop.to) == self.request.end);
        self.push_frame(hop, is_last);
    }

    /// Backtracks until this many prefixes are left.
    #[inline]
    pub(super) fn keep_prefixes(&mut self, count: usize) {
        self.frames.truncate(count);
        self.scratch.depths.truncate(count.saturating_sub(1));
    }

    #[inline]
    fn push_frame(&mut self, last: Hop, is_last: bool) {
        let may_go_on = !is_last && self.request.shape.allows_more_than(self.frames.len() as u64);
        self.frames.push(Frame { last, entries: None, next_part: if may_go_on { 0 } else { usize::MAX } });
    }

    /// The id of what may not be taken twice.
    #[inline]
    fn key(&self, edge: Edge, node: Node) -> u32 {
        if self.is_simple() { node.id() } else { edge.id() }
    }

    #[inline]
    fn is_simple(&self) -> bool {
        self.request.shape.mode == WalkMode::AllSimple
    }
}
