//! Tests whether an adjacency is its own reverse, which is several times quicker than building that.

use super::{Adjacency, ENTRIES_IN_A_CACHE_LINE};
use crate::memory::prefetch;
use crate::{Bounds, Node};

/// Nearly every graph that is not symmetric shows it within this many nodes.
const NODES_TO_SAMPLE: usize = 16;

impl Adjacency {
    /// True only if each node's neighbours have it as a neighbour too, as often. Where that is costly to tell, false.
    pub(crate) fn is_symmetric(&self) -> bool {
        let extent = self.starts.extent();
        let size = (extent.end - extent.start) as usize;
        let is_costly = !self.hubs.is_empty() || size > 16 * self.entry_count + 128;
        let starts = || self.starts(Bounds::ALL).map(Node::from_id);
        let has_a_way_back = |start| self.neighbours(start).last().is_none_or(|&other| self.connects(other, start));
        if is_costly
            || u32::try_from(self.neighbours.len()).is_err()
            || !starts().take(NODES_TO_SAMPLE).all(has_a_way_back)
        {
            return false;
        }
        // Each edge is checked from its later end, as hubs tend to be made early, and their lists then stay in the cache.
        // Later ends come in order, so each list is met in order. This is where each has been met up to.
        let mut met = vec![u32::MAX; size];
        let place = |node: Node| node.id().wrapping_sub(extent.start) as usize;
        let all_are_met = starts().all(|start| {
            let list = self.neighbours(start);
            // No branch waits for a load, so that many can be under way at once.
            let (mut is_mirrored, mut earlier) = (true, 0);
            for &other in list.iter().take_while(|&&other| other < start) {
                let Some(position) = met.get_mut(place(other)) else { return false };
                prefetch(self.neighbours.as_ptr().wrapping_add(*position as usize + ENTRIES_IN_A_CACHE_LINE));
                is_mirrored &= self.neighbours.get(*position as usize) == Some(&start);
                (*position, earlier) = (position.saturating_add(1), earlier + 1);
            }
            let loops = list[earlier..].iter().take_while(|&&other| other == start).count();
            met[place(start)] = (self.spans.get(start.id()).start() + earlier + loops) as u32;
            is_mirrored
        });
        all_are_met && starts().all(|start| met[place(start)] as usize == self.spans.get(start.id()).range().end)
    }
}
