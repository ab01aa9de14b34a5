//! Finds the nodes at the end of a walk of bounded or unbounded length.
//!
//! A walk of `least` to `most` edges is one of exactly `least`, and then a shortest path of up to the difference.

use std::ops::Range;

use super::marks::Marks;
use crate::graph::adjacency::{Adjacency, Entries};
use crate::{Bounds, Nil, Node, threshold};

pub(super) struct Walk<'a> {
    pub(super) steps: Vec<&'a Adjacency>,
    least: u64,
    most: Option<u64>,
}

impl<'a> Walk<'a> {
    pub(super) fn new(steps: Vec<&'a Adjacency>, least: u64, most: Option<u64>) -> Self {
        Walk { steps, least, most }
    }

    /// The ends of the walks from a node, each once, nearest first.
    pub(super) fn reach(&self, start: Node) -> Reach<'_> {
        let mut reach = Reach {
            steps: &self.steps,
            found: Marks::blank(),
            given: 0,
            sources: Vec::new(),
            expanded: 0,
            level_end: 0,
            levels_left: self.most.map_or(u64::MAX, |most| most - self.least),
            long_lists: Vec::new(),
            ends: Vec::new(),
        };
        match self.least {
            _ if start.is_nil() => {}
            0 => _ = reach.found.mark(start),
            // The last required step is taken lazily, like the optional ones, so that a search can stop early.
            least => reach.sources = self.after_exactly(start, least - 1),
        }
        reach
    }

    /// All the ends of the walks from a node, ascending.
    pub(super) fn ends(&self, start: Node) -> Vec<Node> {
        let mut reach = self.reach(start);
        while reach.advance().is_some() {}
        reach.found.ascending()
    }

    /// The nodes that are exactly this many edges away. Those sets repeat sooner or later, and Brent's method
    /// finds the period, so a huge count costs no more than a small one.
    fn after_exactly(&self, start: Node, mut remaining: u64) -> Vec<Node> {
        let mut level = vec![start];
        let mut checkpoint = Vec::new();
        let mut since = 0;
        let mut next_checkpoint = 1;
        while remaining > 0 && !level.is_empty() {
            let mut next = Marks::blank();
            for step in &self.steps {
                level.iter().for_each(|&node| next.mark_all(step.neighbours(node)));
            }
            level = next.marked().to_vec();
            remaining -= 1;
            since += 1;
            if checkpoint.len() == level.len() && checkpoint.iter().all(|&node| next.count(node) > 0) {
                remaining %= since;
            } else if since == next_checkpoint {
                checkpoint = level.clone();
                since = 0;
                next_checkpoint *= 2;
            }
        }
        level
    }
}

/// A list is taken this many entries at a time, so that a search that stops early does not pay for a whole hub.
const ENTRIES_AT_ONCE: usize = threshold(64, 2);

/// The most nodes that are stepped from in one go.
const NODES_AT_ONCE: usize = 256;

/// A breadth-first search that goes only a little further than it is asked to.
pub(super) struct Reach<'w> {
    steps: &'w [&'w Adjacency],
    /// The ends so far. They are also the search's queue.
    found: Marks,
    given: usize,
    /// Nodes to step from that are not ends themselves.
    sources: Vec<Node>,
    expanded: usize,
    level_end: usize,
    levels_left: u64,
    /// What is left of the lists of the nodes being stepped from.
    long_lists: Vec<Entries<'w>>,
    /// Room for the ends of a few edges.
    ends: Vec<Node>,
}

impl Reach<'_> {
    /// Looks at a few more edges; `None` if there are no more.
    fn advance(&mut self) -> Option<()> {
        self.ends.clear();
        if let Some(entries) = self.long_lists.last_mut() {
            self.ends.extend(entries.take(ENTRIES_AT_ONCE).map(|(end, _)| end));
            self.long_lists.pop_if(|_| self.ends.len() < ENTRIES_AT_ONCE);
        } else {
            let source = self.sources.pop();
            let positions = if source.is_some() { 0..0 } else { self.next_to_expand()? };
            let nodes = if source.is_some() { source.as_slice() } else { &self.found.marked()[positions] };
            for step in self.steps {
                for &node in nodes {
                    if step.degree(node) <= ENTRIES_AT_ONCE {
                        step.append_neighbours(node, &mut self.ends);
                    } else {
                        self.long_lists.push(step.entries(node, Bounds::ALL));
                    }
                }
            }
        }
        self.found.mark_all(&self.ends);
        Some(())
    }

    /// The positions of some ends that are all on one level, and not many more than have been stepped from so far.
    fn next_to_expand(&mut self) -> Option<Range<usize>> {
        let start = Some(self.expanded).filter(|&start| start < self.found.marked().len())?;
        if start == self.level_end {
            self.levels_left = self.levels_left.checked_sub(1)?;
            self.level_end = self.found.marked().len();
        }
        self.expanded = self.level_end.min(start + start.clamp(1, NODES_AT_ONCE));
        Some(start..self.expanded)
    }
}

impl Iterator for Reach<'_> {
    type Item = Node;

    #[inline]
    fn next(&mut self) -> Option<Node> {
        while self.given == self.found.marked().len() {
            self.advance()?;
        }
        self.given += 1;
        Some(self.found.marked()[self.given - 1])
    }
}
