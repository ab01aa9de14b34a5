//! Builds a whole adjacency at once, by a counting sort.

use super::hub::{Hub, pack, unpack};
use super::{Adjacency, Span};
use crate::{Bounds, Edge, Nil, Node};

/// Entries that can be iterated twice: once to count them, and once to place them.
pub(crate) trait EntrySource {
    /// About how many entries there are.
    fn size_hint(&self) -> usize;
    /// Calls `visit` with each entry's start, neighbour and edge.
    fn for_each(&self, visit: impl FnMut(Node, Node, Edge));
}

impl Adjacency {
    /// Builds an adjacency with no gaps between its lists.
    pub(crate) fn build(entries: impl EntrySource) -> Adjacency {
        Adjacency::build_keeping(entries, |_, _, edge, _| Some(edge))
    }

    /// Builds an adjacency of the entries for which `keep` returns an edge. `keep` is called on every entry in
    /// ascending order. Its last argument says whether the entry has the same ends as the previous one.
    pub(crate) fn build_keeping(
        entries: impl EntrySource,
        keep: impl FnMut(Node, Node, Edge, bool) -> Option<Edge>,
    ) -> Adjacency {
        let mut built = Adjacency::scattered(&entries);
        drop(entries);
        built.finish_lists(keep);
        built
    }

    /// [`Adjacency::build_keeping`], where the edges that are given are consecutive.
    pub(crate) fn build_numbered(
        rows: impl EntrySource,
        number: impl FnMut(Node, Node, Edge, bool) -> Option<Edge>,
    ) -> Adjacency {
        let built = Adjacency::build_keeping(rows, number);
        Adjacency { first_edge: built.edges.first().map(|edge| edge.id()), ..built }
    }

    /// Maps the edge ids of a newly built adjacency. Parallel edges must keep their order.
    pub(crate) fn renumber(&mut self, new: impl Fn(Edge) -> Edge) {
        self.edges.iter_mut().for_each(|edge| *edge = new(*edge));
        for hub in self.hubs.values_mut() {
            let (neighbours, edges): (Vec<Node>, Vec<Edge>) =
                hub.entries(Bounds::ALL).map(|(neighbour, edge)| (neighbour, new(edge))).unzip();
            *hub = Hub::new(&neighbours, &edges);
        }
    }

    /// Groups the entries by start. Until the lists are finished, a span holds only the position of its list's end.
    fn scattered(entries: &impl EntrySource) -> Adjacency {
        let mut built = Adjacency::new();
        built.spans.reserve(entries.size_hint() / 4);
        entries.for_each(|start, _, _| {
            let count = built.spans.cell(start.id());
            if count.is_nil() {
                built.starts.insert(start.id());
            }
            count.0 += 1;
        });
        let mut total = 0;
        for start in built.starts.within(Bounds::ALL) {
            total += std::mem::replace(&mut built.spans.cell(start).0, total);
        }
        built.neighbours = vec![Node::from_id(0); total as usize];
        built.edges = vec![Edge::from_id(0); total as usize];
        entries.for_each(|start, neighbour, edge| {
            let next = built.spans.cell(start.id());
            built.neighbours[next.0 as usize] = neighbour;
            built.edges[next.0 as usize] = edge;
            next.0 += 1;
        });
        built
    }

    /// Sorts each list, lets `keep` replace or drop each entry's edge, and closes the gaps.
    fn finish_lists(&mut self, mut keep: impl FnMut(Node, Node, Edge, bool) -> Option<Edge>) {
        let mut read = 0;
        let mut written = 0;
        let mut unsorted = Vec::new();
        let mut overlong = Vec::new();
        let mut emptied = Vec::new();
        for start in self.starts.within(Bounds::ALL).map(Node::from_id) {
            let first = written;
            let end = self.spans.get(start.id()).0 as usize;
            sort_entries(&mut self.neighbours[read..end], &mut self.edges[read..end], &mut unsorted);
            let mut previous = Node::NIL;
            for position in read..end {
                let neighbour = self.neighbours[position];
                if let Some(edge) = keep(start, neighbour, self.edges[position], neighbour == previous) {
                    self.neighbours[written] = neighbour;
                    self.edges[written] = edge;
                    written += 1;
                }
                previous = neighbour;
            }
            read = end;
            if written == first {
                self.spans.set(start.id(), Span::NIL);
                emptied.push(start);
            } else if written - first < Span::LONGEST {
                self.spans.set(start.id(), Span::new(first, written - first, false));
            } else {
                overlong.push((start, first..written));
            }
        }
        emptied.into_iter().for_each(|start| _ = self.starts.remove(start.id()));
        for (start, range) in overlong {
            self.spans.set(start.id(), Span::HUB);
            self.hubs.insert(start, Hub::new(&self.neighbours[range.clone()], &self.edges[range]));
        }
        self.neighbours.truncate(written);
        self.edges.truncate(written);
        self.neighbours.shrink_to_fit();
        self.edges.shrink_to_fit();
        self.entry_count = written;
    }
}

fn sort_entries(neighbours: &mut [Node], edges: &mut [Edge], buffer: &mut Vec<u64>) {
    if neighbours.is_sorted_by(|a, b| a < b) {
        return;
    }
    buffer.clear();
    buffer.extend(neighbours.iter().zip(&*edges).map(|(&node, &edge)| pack(node, edge)));
    buffer.sort_unstable();
    for ((node, edge), &packed) in neighbours.iter_mut().zip(edges).zip(&*buffer) {
        (*node, *edge) = unpack(packed);
    }
}
