//! Tests whether an adjacency is its own reverse, which is several times quicker than building that.

use super::{Adjacency, ENTRIES_IN_A_CACHE_LINE};
use crate::memory::prefetch;
use crate::{Bounds, Node, parallel, threshold};

/// Nearly every graph that is not symmetric shows it within this many nodes.
const NODES_TO_SAMPLE: usize = threshold(16, 0);
/// Each chunk starts with a binary search of every earlier list, so only a few large chunks are worthwhile.
const MAX_CHUNKS: usize = 4;
const MIN_CHUNK_ENTRIES: usize = threshold(1 << 18, 8);

impl Adjacency {
    /// True only if each node's neighbours have it as a neighbour too, as often. Where that is costly to tell, false.
    pub(crate) fn is_symmetric(&self) -> bool {
        let extent = self.starts.extent();
        let is_sparse = (extent.end - extent.start) as usize > 16 * self.entry_count + 128;
        if is_sparse || !self.hubs.is_empty() || u32::try_from(self.neighbours.len()).is_err() {
            return false;
        }
        let has_a_way_back = |start| self.neighbours(start).last().is_none_or(|&other| self.connects(other, start));
        self.start_nodes(Bounds::ALL).take(NODES_TO_SAMPLE).all(has_a_way_back)
            && parallel::all(&self.chunks(), &|&later_ends| self.is_mirrored_within(later_ends))
    }

    /// Splits the nodes into ranges of about equal work. An edge is checked from its later end, the one with the
    /// greater id. In a random graph, the first lists that hold a fraction `f` of the entries hold both ends of `f * f`
    /// of the edges, so the boundaries follow a square root.
    fn chunks(&self) -> Vec<Bounds> {
        let mut count = MAX_CHUNKS.min(self.entry_count / MIN_CHUNK_ENTRIES);
        if count > 1 {
            count = count.min(rayon_core::current_num_threads());
        }
        let mut boundaries = vec![0];
        let mut entries = 0;
        let mut starts = self.start_nodes(Bounds::ALL);
        for chunk in 1..count {
            let wanted = (self.entry_count as f64 * (chunk as f64 / count as f64).sqrt()) as usize;
            boundaries.extend(starts.find_map(|start| {
                entries += self.degree(start);
                (entries > wanted).then_some(start.id())
            }));
        }
        boundaries.push(u32::MAX);
        boundaries.windows(2).map(|pair| Bounds { start: pair[0], end: pair[1] }).collect()
    }

    /// Checks the edges whose later ends lie within the bounds, from those ends: hubs tend to be made early, and their
    /// lists then stay in the cache.
    fn is_mirrored_within(&self, later_ends: Bounds) -> bool {
        let extent = self.starts.extent();
        let place = |node: Node| node.id().wrapping_sub(extent.start) as usize;
        let first_from = |start: Node, id: u32| {
            let bounds = Bounds { start: id, ..Bounds::ALL };
            (self.spans.get(start.id()).start() + bounds.positions(self.neighbours(start)).start) as u32
        };
        // Later ends are visited in ascending order, so each list is read in order. This is each list's read position.
        let mut cursors = vec![u32::MAX; (extent.end.min(later_ends.end) - extent.start) as usize];
        for start in self.start_nodes(Bounds { start: 0, end: later_ends.start }) {
            cursors[place(start)] = first_from(start, later_ends.start);
        }
        let all_are_mirrored = self.start_nodes(later_ends).all(|start| {
            let list = self.neighbours(start);
            // No branch depends on a load, so the processor can overlap many cache misses.
            let mut is_mirrored = true;
            let mut earlier = 0;
            for &other in list.iter().take_while(|&&other| other < start) {
                let Some(position) = cursors.get_mut(place(other)) else { return false };
                prefetch(
                    self.neighbours.as_ptr().wrapping_add(*position as usize).wrapping_add(ENTRIES_IN_A_CACHE_LINE),
                );
                is_mirrored &= self.neighbours.get(*position as usize) == Some(&start);
                *position = position.saturating_add(1);
                earlier += 1;
            }
            let loops = list[earlier..].iter().take_while(|&&other| other == start).count();
            cursors[place(start)] = (self.spans.get(start.id()).start() + earlier + loops) as u32;
            is_mirrored
        });
        let is_exhausted = |start: Node| match later_ends.end {
            u32::MAX => cursors[place(start)] as usize == self.spans.get(start.id()).range().end,
            end => cursors[place(start)] == first_from(start, end),
        };
        all_are_mirrored && self.start_nodes(Bounds { start: 0, ..later_ends }).all(is_exhausted)
    }

    fn start_nodes(&self, bounds: Bounds) -> impl Iterator<Item = Node> {
        self.starts(bounds).map(Node::from_id)
    }
}
