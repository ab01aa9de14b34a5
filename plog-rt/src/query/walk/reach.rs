//! Finds the nodes at the end of a walk of bounded or unbounded length.
//!
//! A walk of `least` to `most` edges is one of exactly `least`, and then a shortest path of up to the difference.

use std::ops::Range;

use crate::graph::adjacency::{Adjacency, Entries};
use crate::{Bounds, Marks, Nil, Node, threshold};

/// A list is taken this many entries at a time, so that a search that stops early does not pay for a whole hub.
const ENTRIES_AT_ONCE: usize = threshold(64, 2);

/// The most nodes that are stepped from in one go.
const NODES_AT_ONCE: usize = 256;

/// A breadth-first search that goes only a little further than it is asked to.
pub(in crate::query) struct Reach<'w> {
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
    work: usize,
}

impl<'w> Reach<'w> {
    /// The ends of the walks from a node, each once, nearest first.
    pub(super) fn new(steps: &'w [&'w Adjacency], start: Node, least: u64, most: Option<u64>) -> Self {
        let mut reach = Reach {
            steps,
            found: Marks::blank(),
            given: 0,
            sources: Vec::new(),
            expanded: 0,
            level_end: 0,
            levels_left: most.map_or(u64::MAX, |most| most - least),
            long_lists: Vec::new(),
            ends: Vec::new(),
            work: 0,
        };
        match least {
            _ if start.is_nil() => {}
            0 => _ = reach.found.mark(start),
            // The last required step is taken lazily, like the optional ones, so that a search can stop early.
            _ => (reach.sources, reach.work) = after_exactly(steps, start, least - 1),
        }
        reach
    }

    /// About how many edges it has looked at.
    pub(super) fn work(&self) -> usize {
        self.work
    }

    /// All the ends.
    pub(super) fn finish(mut self) -> Marks {
        while self.advance().is_some() {}
        self.found
    }

    /// Whether one of its ends is the start of `backward`, a search of any length along the reversed edges. The one
    /// that has done less work goes next, and each level that either of them begins is one fewer for both.
    pub(super) fn meets(&mut self, backward: &mut Reach<'_>) -> bool {
        let mut is_forward_over = false;
        let mut is_backward_over = false;
        loop {
            if self.has_new_end_in(&backward.found) || backward.has_new_end_in(&self.found) {
                return true;
            }
            if !is_forward_over && (is_backward_over || self.work <= backward.work) {
                is_forward_over = self.advance().is_none();
                if is_forward_over && self.is_exhausted() {
                    return false;
                }
            } else if !is_backward_over {
                backward.levels_left = self.levels_left;
                is_backward_over = backward.advance().is_none();
                self.levels_left = backward.levels_left;
            } else {
                return false;
            }
            // All that leads to the far end is known, and none of it is on the first level of this search.
            if is_backward_over && backward.is_exhausted() && self.expanded > 0 {
                return false;
            }
        }
    }

    /// Whether one of the ends found since the last call is among these nodes.
    fn has_new_end_in(&mut self, nodes: &Marks) -> bool {
        let given = std::mem::replace(&mut self.given, self.found.marked().len());
        self.found.marked()[given..].iter().any(|&end| nodes.count(end) > 0)
    }

    /// Whether a search that is over ran out of nodes, and not of levels.
    fn is_exhausted(&self) -> bool {
        self.expanded == self.found.marked().len()
    }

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
        self.work += 1 + self.ends.len();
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

/// The nodes that are exactly this many edges away, and the work done. Those sets repeat sooner or later, and Brent's
/// method finds the period, so a huge count costs no more than a small one.
fn after_exactly(steps: &[&Adjacency], start: Node, mut remaining: u64) -> (Vec<Node>, usize) {
    let mut level = vec![start];
    let mut checkpoint = Vec::new();
    let mut since = 0;
    let mut next_checkpoint = 1;
    let mut work = 0;
    while remaining > 0 && !level.is_empty() {
        let mut next = Marks::blank();
        for step in steps {
            level.iter().for_each(|&node| next.mark_all(step.neighbours(node)));
        }
        level = next.marked().to_vec();
        work += level.len();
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
    (level, work)
}
