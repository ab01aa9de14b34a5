//! The handles that programs hold: nodes, edges, labels and graphs.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex, PoisonError};

use crate::Nil;

macro_rules! id {
    ($(#[$doc:meta])* $name:ident, $noun:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// The one with this number.
            #[inline(always)]
            pub const fn from_id(id: u32) -> $name {
                $name(id)
            }

            /// Its number. They are given out from 0, and never given again.
            #[inline(always)]
            pub const fn id(self) -> u32 {
                self.0
            }
        }

        impl Nil for $name {
            const NIL: $name = $name(u32::MAX);
            const NOUN: &'static str = $noun;

            #[inline(always)]
            fn is_nil(&self) -> bool {
                self.0 == u32::MAX
            }
        }
    };
}

id!(
    /// A node. Nodes are ordered by when they were made.
    Node,
    "the node"
);
id!(
    /// An edge. Edges are ordered by when they were made.
    Edge,
    "the edge"
);
id!(
    /// An edge's label. NIL is a label that no edge in a graph has.
    Label,
    "the label"
);

/// A reference-counted handle to a graph, whose contents are in [`Graphs`](crate::Graphs).
#[derive(Clone, Debug)]
pub struct Graph {
    pub(super) slot: usize,
    /// Releases the slot when the last handle is dropped. A top-level graph is never freed, and has no guard.
    _guard: Option<Arc<SlotGuard>>,
}

/// The slots of the graphs whose last handle has been dropped.
pub(super) type DroppedSlots = Arc<Mutex<Vec<usize>>>;

#[derive(Debug)]
struct SlotGuard {
    slot: usize,
    dropped: DroppedSlots,
}

impl Graph {
    /// The top-level graph at this position in the program.
    pub const fn top_level(position: usize) -> Graph {
        Graph { slot: position + 1, _guard: None }
    }

    pub(super) fn reference_counted(slot: usize, dropped: &DroppedSlots) -> Graph {
        Graph { slot, _guard: Some(Arc::new(SlotGuard { slot, dropped: Arc::clone(dropped) })) }
    }
}

impl Drop for SlotGuard {
    fn drop(&mut self) {
        self.dropped.lock().unwrap_or_else(PoisonError::into_inner).push(self.slot);
    }
}

impl PartialEq for Graph {
    #[inline]
    fn eq(&self, other: &Graph) -> bool {
        self.slot == other.slot
    }
}

impl Hash for Graph {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.slot.hash(hasher);
    }
}

impl Nil for Graph {
    /// Slot 0 holds a graph that stays empty, so looking into a NIL graph finds nothing.
    const NIL: Graph = Graph { slot: 0, _guard: None };
    const NOUN: &'static str = "the graph";

    #[inline]
    fn is_nil(&self) -> bool {
        self.slot == 0
    }
}
