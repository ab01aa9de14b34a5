//! Finds the nodes at the end of a walk of bounded or unbounded length.
//!
//! A walk of `least` to `most` edges is one of exactly `least`, and then a shortest path of up to the difference.

use super::marks::Marks;
use crate::graph::adjacency::{Adjacency, Entries};
use crate::{Bounds, Nil, Node};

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
            sources: Vec::new(),
            expanded: 0,
            level_end: 0,
            levels_left: self.most.map_or(u64::MAX, |most| most - self.least),
            first: None,
            current: Node::NIL,
            step: self.steps.len(),
            entries: None,
        };
        if start.is_nil() {
        } else if self.least == 0 {
            reach.found.mark(start);
            reach.first = Some(start);
        } else {
            // The last required step is taken lazily, like the optional ones, so that a search can stop early.
            reach.sources = self.after_exactly(start, self.least - 1);
        }
        reach
    }

    /// The nodes that are exactly this many edges away. Those sets repeat sooner or later, and Brent's method
    /// finds the period, so a huge count costs no more than a small one.
    fn after_exactly(&self, start: Node, mut remaining: u64) -> Vec<Node> {
        let mut level = vec![start];
        let (mut checkpoint, mut since, mut next_checkpoint) = (Vec::new(), 0, 1);
        while remaining > 0 && !level.is_empty() {
            let mut next = Marks::blank();
            for step in &self.steps {
                level.iter().flat_map(|&node| step.neighbours(node)).for_each(|&node| _ = next.mark(node));
            }
            level = next.marked().to_vec();
            (remaining, since) = (remaining - 1, since + 1);
            if checkpoint.len() == level.len() && checkpoint.iter().all(|&node| next.count(node) > 0) {
                remaining %= since;
            } else if since == next_checkpoint {
                (checkpoint, since, next_checkpoint) = (level.clone(), 0, next_checkpoint * 2);
            }
        }
        level
    }
}

/// A breadth-first search that goes only as far as it is asked to.
pub(super) struct Reach<'w> {
    steps: &'w [&'w Adjacency],
    /// What has been given out. It is also the search's queue.
    found: Marks,
    /// Nodes to step from that are not ends themselves.
    sources: Vec<Node>,
    expanded: usize,
    level_end: usize,
    levels_left: u64,
    first: Option<Node>,
    current: Node,
    step: usize,
    entries: Option<Entries<'w>>,
}

impl Reach<'_> {
    fn next_to_expand(&mut self) -> Option<Node> {
        if let Some(source) = self.sources.pop() {
            return Some(source);
        }
        let node = *self.found.marked().get(self.expanded)?;
        if self.expanded == self.level_end {
            self.levels_left = self.levels_left.checked_sub(1)?;
            self.level_end = self.found.marked().len();
        }
        self.expanded += 1;
        Some(node)
    }
}

impl Iterator for Reach<'_> {
    type Item = Node;

    fn next(&mut self) -> Option<Node> {
        if let Some(start) = self.first.take() {
            return Some(start);
        }
        loop {
            if let Some(entries) = &mut self.entries
                && let Some((node, _)) = entries.find(|entry| self.found.mark(entry.0))
            {
                return Some(node);
            }
            if self.step == self.steps.len() {
                (self.current, self.step) = (self.next_to_expand()?, 0);
            }
            self.entries = Some(self.steps.get(self.step)?.entries(self.current, Bounds::ALL));
            self.step += 1;
        }
    }
}
