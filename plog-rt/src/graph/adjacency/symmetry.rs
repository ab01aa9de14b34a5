//! Tests whether an adjacency is its own reverse, which is several times quicker than building that.

use super::Adjacency;
use crate::{Bounds, Node};

impl Adjacency {
    /// True only if each node's neighbours have it as a neighbour too, as often. Where that is costly to tell, false.
    pub(crate) fn is_symmetric(&self) -> bool {
        let extent = self.starts.extent();
        let size = (extent.end - extent.start) as usize;
        if !self.hubs.is_empty() || size > 16 * self.entry_count + 128 {
            return false;
        }
        // Starts come in order, so each list must be met from its beginning. This is where each has been met up to.
        let mut met = vec![usize::MAX; size];
        let place = |node: u32| node.wrapping_sub(extent.start) as usize;
        self.starts(Bounds::ALL).for_each(|start| met[place(start)] = self.spans.get(start).start());
        self.starts(Bounds::ALL).map(Node::from_id).all(|start| {
            let Some(rest) = self.neighbours.get(met[place(start.id())]..self.spans.get(start.id()).range().end) else {
                return false;
            };
            let mut is_mirrored = rest.first().is_none_or(|&first| first >= start);
            // No branch waits for a load, so that many can be under way at once.
            for other in rest.iter().filter(|&&other| other != start) {
                let Some(position) = met.get_mut(place(other.id())) else { return false };
                is_mirrored &= self.neighbours.get(*position) == Some(&start);
                *position = position.saturating_add(1);
            }
            is_mirrored
        })
    }
}
