//! The neighbours of each node along one kind of link, as sorted slices of one pooled array.
//!
//! After a load the layout is compressed sparse row (CSR), with no gaps. A short list is edited in the pool. A long one
//! moves to a [`Hub`] when it is edited. Reading never moves the pool, so it takes `&self`.

mod build;
mod edit;
mod hub;
mod symmetry;

use std::collections::BTreeMap;
use std::ops::Range;

pub(crate) use build::EntrySource;
use hub::Hub;

use crate::ids::{IdSet, Ids};
use crate::memory::prefetch;
use crate::{Bounds, Edge, IdMap, Nil, Node, threshold};

const ENTRIES_IN_A_CACHE_LINE: usize = 16;
/// The end of a longer run of parallel edges is found by binary search.
const MOST_REPEATS_SCANNED: usize = threshold(8, 2);

/// For each node, its entries: a neighbour and the edge that leads there, sorted in that order.
/// A neighbour has several entries only if `may_repeat` says so.
#[derive(Clone, Debug, Default)]
pub(crate) struct Adjacency {
    spans: IdMap<Span>,
    neighbours: Vec<Node>,
    /// The edge of each entry in `neighbours`. Most traversals never read it.
    edges: Vec<Edge>,
    hubs: BTreeMap<Node, Hub>,
    /// The nodes that have an entry.
    starts: IdSet,
    entry_count: usize,
    /// The first edge's id, while ids are consecutive in pool order. The edge at position `i` is then `first_edge + i`,
    /// and `edges` need not be read.
    first_edge: Option<u32>,
    /// Whether it lists a multigraph's edges, several labels, or directed edges in both directions.
    pub(crate) may_repeat: bool,
}

/// Where a node's list lies in the pool: 36 bits of start, 27 of length, and whether it has spare capacity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Span(u64);

impl Span {
    const LONGEST: usize = (1 << 27) - 1;
    /// A sentinel that is out of bounds for any pool, so the slice's own bounds check also detects a hub.
    const HUB: Span = Span(u64::MAX);

    #[inline(always)]
    fn new(start: usize, length: usize, spare_capacity: bool) -> Span {
        Span((start as u64) << 28 | u64::from(spare_capacity) << 27 | length as u64)
    }

    #[inline(always)]
    fn start(self) -> usize {
        usize::try_from(self.0 >> 28).unwrap_or(usize::MAX - Span::LONGEST)
    }

    #[inline(always)]
    fn len(self) -> usize {
        self.0 as usize & Span::LONGEST
    }

    /// Whether the list has reserved pool space up to the next power of two, as a `Vec` does.
    fn has_spare_capacity(self) -> bool {
        self.0 >> 27 & 1 == 1
    }

    #[inline(always)]
    fn range(self) -> Range<usize> {
        self.start()..self.start() + self.len()
    }
}

impl Nil for Span {
    const NIL: Span = Span(0);

    fn is_nil(&self) -> bool {
        self.0 == 0
    }
}

impl Adjacency {
    /// An adjacency with no entries.
    pub(crate) fn none() -> &'static Adjacency {
        static NONE: Adjacency = Adjacency::new();
        &NONE
    }

    const fn new() -> Adjacency {
        Adjacency {
            spans: IdMap::new(),
            neighbours: Vec::new(),
            edges: Vec::new(),
            hubs: BTreeMap::new(),
            starts: IdSet::new(),
            entry_count: 0,
            first_edge: None,
            may_repeat: false,
        }
    }

    #[inline]
    pub(crate) fn entry_count(&self) -> usize {
        self.entry_count
    }

    pub(crate) fn start_count(&self) -> usize {
        self.starts.len()
    }

    /// The nodes that have an entry, ascending.
    #[inline]
    pub(crate) fn starts(&self, bounds: Bounds) -> Ids<'_> {
        self.starts.within(bounds)
    }

    #[inline]
    pub(crate) fn degree(&self, node: Node) -> usize {
        match self.spans.get(node.id()) {
            Span::HUB => self.hub(node).len(),
            span => span.len(),
        }
    }

    /// A node's whole list of neighbours.
    #[inline(always)]
    pub(crate) fn neighbours(&self, node: Node) -> &[Node] {
        self.pooled(node).unwrap_or_else(|| self.hub(node).neighbours())
    }

    /// Adds a node's list to the end of another.
    #[inline(always)]
    pub(crate) fn append_neighbours(&self, node: Node, nodes: &mut Vec<Node>) {
        const COPIED_AT_ONCE: usize = 8;
        let span = self.spans.get(node.id());
        // Copying a fixed length and then truncating avoids an unpredictable branch on the list's length.
        match self.neighbours.get(span.start()..span.start() + COPIED_AT_ONCE) {
            Some(more) if span.len() <= COPIED_AT_ONCE => {
                nodes.extend_from_slice(more);
                nodes.truncate(nodes.len() - COPIED_AT_ONCE + span.len());
            }
            _ => nodes.extend_from_slice(self.neighbours(node)),
        }
    }

    /// Prefetches a node's [`Span`].
    #[inline(always)]
    pub(crate) fn prefetch_span(&self, node: Node) {
        self.spans.prefetch(node.id());
    }

    /// Prefetches both ends of a node's list.
    #[inline(always)]
    pub(crate) fn prefetch(&self, node: Node) {
        if let Some(span) = self.spans.dense().get(node.id() as usize) {
            prefetch(self.neighbours.as_ptr().wrapping_add(span.start()));
            prefetch(self.neighbours.as_ptr().wrapping_add(span.range().end).wrapping_sub(1));
        }
    }

    /// A guess at a node's first edge that reads nothing from the pool: NIL, unless edges are numbered as they lie.
    #[inline(always)]
    pub(crate) fn likely_edge(&self, node: Node) -> Edge {
        let known = self.first_edge.zip(self.spans.dense().get(node.id() as usize));
        known.map_or(Edge::NIL, |(first, span)| Edge::from_id(first.wrapping_add(span.start() as u32)))
    }

    /// [`Adjacency::neighbours`], unless the node is a hub.
    #[inline(always)]
    pub(crate) fn pooled(&self, node: Node) -> Option<&[Node]> {
        self.neighbours.get(self.spans.get(node.id()).range())
    }

    /// Some of a node's entries; `None` if it is a hub.
    #[inline(always)]
    pub(crate) fn pooled_entries(&self, node: Node, bounds: Bounds) -> Option<PooledEntries<'_>> {
        let span = self.spans.get(node.id());
        let positions = bounds.positions(self.neighbours.get(span.range())?);
        let positions = span.start() + positions.start..span.start() + positions.end;
        Some(PooledEntries {
            neighbours: self.neighbours[positions.clone()].iter(),
            position: positions.start,
            edges: &self.edges,
            first_edge: self.first_edge,
        })
    }

    /// A node's entries within the bounds. The iterator is lazy, even for a hub that was just edited.
    #[inline]
    pub(crate) fn entries(&self, node: Node, bounds: Bounds) -> Entries<'_> {
        self.pooled_entries(node, bounds).map_or_else(|| Entries::Hub(self.hub(node).entries(bounds)), Entries::Pooled)
    }

    /// How many entries lead from one node to another.
    #[inline]
    pub(crate) fn ways(&self, from: Node, to: Node) -> usize {
        match self.pooled(from) {
            Some(list) => occurrences(list, to),
            None => self.hub(from).ways(to),
        }
    }

    /// Whether any entry leads from one node to another.
    #[inline]
    pub(crate) fn connects(&self, from: Node, to: Node) -> bool {
        match self.pooled(from) {
            Some(list) => list.binary_search(&to).is_ok(),
            None => !self.edge(from, to).is_nil(),
        }
    }

    /// The first edge from one node to another, or NIL.
    #[inline]
    pub(crate) fn edge(&self, from: Node, to: Node) -> Edge {
        let from_there = Bounds { start: to.id(), ..Bounds::ALL };
        self.entries(from, from_there).next().filter(|entry| entry.0 == to).map_or(Edge::NIL, |entry| entry.1)
    }

    /// Calls `visit` with the start, the neighbour and the edge of every entry, ascending.
    #[inline]
    pub(crate) fn for_each(&self, mut visit: impl FnMut(Node, Node, Edge)) {
        for start in self.starts(Bounds::ALL).map(Node::from_id) {
            match self.entries(start, Bounds::ALL) {
                Entries::Pooled(entries) => entries.for_each(|(neighbour, edge)| visit(start, neighbour, edge)),
                Entries::Hub(entries) => entries.for_each(|(neighbour, edge)| visit(start, neighbour, edge)),
            }
        }
    }

    #[cold]
    fn hub(&self, node: Node) -> &Hub {
        &self.hubs[&node]
    }
}

/// How often a node occurs in a sorted list.
#[inline]
fn occurrences(list: &[Node], node: Node) -> usize {
    let from_first = &list[list.partition_point(|&other| other < node)..];
    if from_first.get(MOST_REPEATS_SCANNED) == Some(&node) {
        return from_first.partition_point(|&other| other == node);
    }
    from_first.iter().take_while(|&&other| other == node).count()
}

/// An iterator over some of a node's entries.
pub(crate) enum Entries<'a> {
    Pooled(PooledEntries<'a>),
    Hub(hub::HubEntries<'a>),
}

impl Iterator for Entries<'_> {
    type Item = (Node, Edge);

    #[inline]
    fn next(&mut self) -> Option<(Node, Edge)> {
        match self {
            Entries::Pooled(entries) => entries.next(),
            Entries::Hub(entries) => entries.next(),
        }
    }
}

/// An iterator over entries in the pool.
#[derive(Default)]
pub(crate) struct PooledEntries<'a> {
    neighbours: std::slice::Iter<'a, Node>,
    position: usize,
    edges: &'a [Edge],
    first_edge: Option<u32>,
}

impl Iterator for PooledEntries<'_> {
    type Item = (Node, Edge);

    #[inline(always)]
    fn next(&mut self) -> Option<(Node, Edge)> {
        let neighbour = *self.neighbours.next()?;
        let position = self.position;
        self.position += 1;
        Some((
            neighbour,
            self.first_edge.map_or_else(|| self.edges[position], |first| Edge::from_id(first + position as u32)),
        ))
    }
}
