//! Tests whether an adjacency is its own reverse, which is several times quicker than building that.

use super::{Adjacency, ENTRIES_IN_A_CACHE_LINE};
use crate::memory::prefetch;
use crate::{Bounds, Node, parallel, threshold};

/// Nearly every graph that is not symmetric shows it within this many nodes.
const NODES_TO_SAMPLE: usize = threshold(16, 0);
/// Each piece searches all earlier lists for where it begins, so only a few large ones pay.
const MOST_PIECES: usize = 4;
const FEWEST_ENTRIES_IN_A_PIECE: usize = threshold(1 << 18, 8);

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
            && parallel::all(&self.pieces(), &|&later_ends| self.is_mirrored_within(later_ends))
    }

    /// Ranges of nodes that are the later ends of about equally many edges. If edges joined their ends at random, the
    /// lists that hold some share of the entries would hold both ends of the square of that share.
    fn pieces(&self) -> Vec<Bounds> {
        let mut count = MOST_PIECES.min(self.entry_count / FEWEST_ENTRIES_IN_A_PIECE);
        if count > 1 {
            count = count.min(rayon_core::current_num_threads());
        }
        let mut cuts = vec![0];
        let mut entries = 0;
        let mut starts = self.start_nodes(Bounds::ALL);
        for piece in 1..count {
            let wanted = (self.entry_count as f64 * (piece as f64 / count as f64).sqrt()) as usize;
            cuts.extend(starts.find_map(|start| {
                entries += self.degree(start);
                (entries > wanted).then_some(start.id())
            }));
        }
        cuts.push(u32::MAX);
        cuts.windows(2).map(|pair| Bounds { start: pair[0], end: pair[1] }).collect()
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
        // Later ends come in order, so each list is met in order. This is where each has been met up to.
        let mut met = vec![u32::MAX; (extent.end.min(later_ends.end) - extent.start) as usize];
        for start in self.start_nodes(Bounds { start: 0, end: later_ends.start }) {
            met[place(start)] = first_from(start, later_ends.start);
        }
        let all_are_met = self.start_nodes(later_ends).all(|start| {
            let list = self.neighbours(start);
            // No branch waits for a load, so that many can be under way at once.
            let mut is_mirrored = true;
            let mut earlier = 0;
            for &other in list.iter().take_while(|&&other| other < start) {
                let Some(position) = met.get_mut(place(other)) else { return false };
                prefetch(
                    self.neighbours.as_ptr().wrapping_add(*position as usize).wrapping_add(ENTRIES_IN_A_CACHE_LINE),
                );
                is_mirrored &= self.neighbours.get(*position as usize) == Some(&start);
                *position = position.saturating_add(1);
                earlier += 1;
            }
            let loops = list[earlier..].iter().take_while(|&&other| other == start).count();
            met[place(start)] = (self.spans.get(start.id()).start() + earlier + loops) as u32;
            is_mirrored
        });
        let is_used_up = |start: Node| match later_ends.end {
            u32::MAX => met[place(start)] as usize == self.spans.get(start.id()).range().end,
            end => met[place(start)] == first_from(start, end),
        };
        all_are_met && self.start_nodes(Bounds { start: 0, ..later_ends }).all(is_used_up)
    }

    fn start_nodes(&self, bounds: Bounds) -> impl Iterator<Item = Node> {
        self.starts(bounds).map(Node::from_id)
    }
}
