//! A memo table that the threads of one count share.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::{MatchCount, Node, Topology, threshold};

/// Pages are made when they are first written, so a count that touches few nodes pays for few.
const NODES_IN_A_PAGE: usize = threshold(512, 4);

/// [`Memo`](crate::Memo), for several threads. Two may work out the same answer at once, which does no harm.
pub struct Memo {
    first_id: u32,
    /// Each answer plus one; 0 where it is unknown.
    pages: Vec<OnceLock<Box<[AtomicU64; NODES_IN_A_PAGE]>>>,
}

impl Memo {
    /// One for the members of a graph.
    pub fn of(graph: &Topology) -> Memo {
        let extent = graph.extent();
        let pages = ((extent.end - extent.start) as usize).div_ceil(NODES_IN_A_PAGE);
        Memo { first_id: extent.start, pages: (0..pages).map(|_| OnceLock::new()).collect() }
    }

    /// The memoised result, if there is one.
    #[inline(always)]
    pub fn get(&self, node: Node) -> Option<MatchCount> {
        let position = node.id().wrapping_sub(self.first_id) as usize;
        let page = self.pages.get(position / NODES_IN_A_PAGE)?.get()?;
        page[position % NODES_IN_A_PAGE].load(Ordering::Relaxed).checked_sub(1).map(MatchCount)
    }

    /// Memoises a result, and returns it.
    pub fn insert(&self, node: Node, answer: MatchCount) -> MatchCount {
        let position = node.id().wrapping_sub(self.first_id) as usize;
        if let Some(page) = self.pages.get(position / NODES_IN_A_PAGE) {
            let page = page.get_or_init(|| Box::new([const { AtomicU64::new(0) }; NODES_IN_A_PAGE]));
            page[position % NODES_IN_A_PAGE].store(answer.0.saturating_add(1), Ordering::Relaxed);
        }
        answer
    }
}
