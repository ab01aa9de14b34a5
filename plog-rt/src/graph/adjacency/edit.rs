//! Adds and removes single entries, and compacts the pool when it is mostly gaps.

use super::{Adjacency, ENTRIES_IN_A_CACHE_LINE, Hub, Span};
use crate::memory::prefetch;
use crate::{Bounds, Edge, Nil, Node, threshold};

/// Up to this length, shifting a list in the pool is quicker than a tree.
const LONGEST_SHIFTED: usize = threshold(512, 3);

impl Adjacency {
    /// Adds an entry that is not there yet.
    pub(crate) fn insert(&mut self, from: Node, to: Node, edge: Edge) {
        self.entry_count += 1;
        self.first_edge = None;
        let mut span = self.spans.get(from.id());
        if span.len() >= LONGEST_SHIFTED {
            self.hub_mut(from, span).insert(to, edge);
            return;
        }
        if span.len() == 0 {
            self.starts.insert(from.id());
        }
        if !span.has_spare_capacity() || span.len().is_power_of_two() {
            span = self.moved_to_end(span);
        }
        let position = self.position(span, to, edge);
        let end = span.range().end;
        self.neighbours.copy_within(position..end, position + 1);
        self.edges.copy_within(position..end, position + 1);
        self.neighbours[position] = to;
        self.edges[position] = edge;
        self.spans.set(from.id(), Span::new(span.start(), span.len() + 1, true));
        self.compact_if_wasteful();
    }

    /// Removes an entry that is there.
    pub(crate) fn remove(&mut self, from: Node, to: Node, edge: Edge) {
        self.entry_count -= 1;
        self.first_edge = None;
        let span = self.spans.get(from.id());
        let remaining = if span.len() > LONGEST_SHIFTED {
            let hub = self.hub_mut(from, span);
            hub.remove(to, edge);
            hub.len()
        } else {
            let position = self.position(span, to, edge);
            let end = span.range().end;
            self.neighbours.copy_within(position + 1..end, position);
            self.edges.copy_within(position + 1..end, position);
            self.spans.set(from.id(), Span::new(span.start(), span.len() - 1, span.has_spare_capacity()));
            span.len() - 1
        };
        if remaining == 0 {
            self.hubs.remove(&from);
            self.spans.set(from.id(), Span::NIL);
            self.starts.remove(from.id());
        }
    }

    /// Prefetches the memory that an edit to a node's list will touch.
    #[inline]
    pub(crate) fn prefetch_for_edit(&self, node: Node) {
        let span = self.spans.get(node.id());
        if span.len() <= LONGEST_SHIFTED {
            for position in (span.start()..span.range().end + ENTRIES_IN_A_CACHE_LINE).step_by(ENTRIES_IN_A_CACHE_LINE)
            {
                prefetch(self.neighbours.as_ptr().wrapping_add(position));
                prefetch(self.edges.as_ptr().wrapping_add(position));
            }
        }
    }

    /// Where in the pool this entry is, or belongs.
    fn position(&self, span: Span, to: Node, edge: Edge) -> usize {
        let first = span.start() + self.neighbours[span.range()].partition_point(|&node| node < to);
        let is_before = |&position: &usize| self.neighbours[position] == to && self.edges[position] < edge;
        first + (first..span.range().end).take_while(is_before).count()
    }

    /// The node's hub, made from its list in the pool if it has none yet.
    fn hub_mut(&mut self, node: Node, span: Span) -> &mut Hub {
        self.spans.set(node.id(), Span::HUB);
        self.hubs.entry(node).or_insert_with(|| Hub::new(&self.neighbours[span.range()], &self.edges[span.range()]))
    }

    /// Copies a list to the end of the pool, with room for at least one more entry.
    fn moved_to_end(&mut self, span: Span) -> Span {
        let start = self.neighbours.len();
        let end = start + (span.len() + 1).next_power_of_two();
        self.neighbours.extend_from_within(span.range());
        self.neighbours.resize(end, Node::NIL);
        self.edges.extend_from_within(span.range());
        self.edges.resize(end, Edge::NIL);
        Span::new(start, span.len(), true)
    }

    /// Growth alone never wastes this much of the pool, so the cost of compacting is amortised over the edits.
    fn compact_if_wasteful(&mut self) {
        if self.neighbours.len() <= 5 * self.entry_count + 4 * LONGEST_SHIFTED {
            return;
        }
        let mut neighbours = Vec::new();
        let mut edges = Vec::new();
        for start in self.starts.within(Bounds::ALL) {
            let span = self.spans.get(start);
            if span != Span::HUB {
                self.spans.set(start, Span::new(neighbours.len(), span.len(), false));
                neighbours.extend_from_slice(&self.neighbours[span.range()]);
                edges.extend_from_slice(&self.edges[span.range()]);
            }
        }
        self.neighbours = neighbours;
        self.edges = edges;
    }
}
