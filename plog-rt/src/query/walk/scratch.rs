//! The memory of a search. It is pooled, and cleared by undoing only what was written, so a search costs what it
//! touches.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::{Deref, DerefMut};

use super::arrival::{ArrivalId, Arrivals};
use crate::{Edge, HashMap, IdMap, Nil, Node};

/// Nested searches can hold any number of them at once; only a few are worth keeping afterwards.
const MOST_POOLED: usize = 8;

/// The room for arrivals that is kept after a large search.
const MOST_ARRIVALS_KEPT: usize = 1 << 20;

thread_local! {
    static POOL: RefCell<Vec<Buffers>> = const { RefCell::new(Vec::new()) };
}

/// A map from ids, with an undo log.
pub(super) struct Table<T> {
    values: IdMap<T>,
    written: Vec<u32>,
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Table { values: IdMap::new(), written: Vec::new() }
    }
}

impl<T: Nil + Copy> Table<T> {
    #[inline(always)]
    pub(super) fn get(&self, id: u32) -> T {
        self.values.get(id)
    }

    #[inline(always)]
    pub(super) fn set(&mut self, id: u32, value: T) {
        if std::mem::replace(self.values.cell(id), value).is_nil() {
            self.written.push(id);
        }
    }

    /// Keeps only this many ids: those that were set first.
    #[inline]
    pub(super) fn truncate(&mut self, count: usize) {
        for id in self.written.drain(count..) {
            self.values.set(id, T::NIL);
        }
    }
}

/// All that decides how a walk can go on. Of the arrivals in one state, only the best are worth expanding.
#[derive(Clone, Copy)]
pub(super) enum State {
    /// At a node.
    Node(Node),
    /// Just past an edge, which the next step may ask about. The flag tells its two ends apart.
    Edge(Edge, bool),
    /// Either of those, with a length that is still less than the least allowed.
    Short(Node, Edge, u32),
}

/// For each state, the first of its best arrivals.
#[derive(Default)]
pub(super) struct States {
    by_node: Table<ArrivalId>,
    by_edge: [Table<ArrivalId>; 2],
    short: HashMap<(Node, Edge, u32), ArrivalId>,
}

impl States {
    #[inline(always)]
    pub(super) fn get(&self, state: State) -> ArrivalId {
        match state {
            State::Node(node) => self.by_node.get(node.id()),
            State::Edge(edge, end) => self.by_edge[usize::from(end)].get(edge.id()),
            State::Short(node, edge, length) => self.get_short((node, edge, length)),
        }
    }

    #[inline(always)]
    pub(super) fn set(&mut self, state: State, id: ArrivalId) {
        match state {
            State::Node(node) => self.by_node.set(node.id(), id),
            State::Edge(edge, end) => self.by_edge[usize::from(end)].set(edge.id(), id),
            State::Short(node, edge, length) => self.set_short((node, edge, length), id),
        }
    }

    pub(super) fn short_count(&self) -> usize {
        self.short.len()
    }

    #[inline(never)]
    fn get_short(&self, key: (Node, Edge, u32)) -> ArrivalId {
        self.short.get(&key).copied().unwrap_or(ArrivalId::NIL)
    }

    #[inline(never)]
    fn set_short(&mut self, key: (Node, Edge, u32), id: ArrivalId) {
        self.short.insert(key, id);
    }
}

/// What a [`Scratch`] holds.
#[derive(Default)]
pub(super) struct Buffers {
    pub(super) arrivals: Arrivals,
    pub(super) states: States,
    /// A total in the high half and an arrival in the low one, so that equal totals leave in the order found.
    pub(super) heap: BinaryHeap<Reverse<u128>>,
    /// For each node, the first walk that was found to end there.
    pub(super) matches: Table<ArrivalId>,
    /// For each node or edge of a depth-first search's path, the length of the path up to it.
    pub(super) depths: Table<Option<u32>>,
}

impl Buffers {
    fn clear(&mut self) {
        self.arrivals.0.clear();
        self.arrivals.0.shrink_to(MOST_ARRIVALS_KEPT);
        self.states.by_node.truncate(0);
        self.states.by_edge.iter_mut().for_each(|table| table.truncate(0));
        // Clearing a hash table costs its capacity, which a later small search should not pay.
        self.states.short = HashMap::default();
        self.heap.clear();
        self.matches.truncate(0);
        self.depths.truncate(0);
    }
}

/// Empty buffers, which go back to the thread's pool when they are dropped.
pub(super) struct Scratch(Buffers);

impl Scratch {
    pub(super) fn new() -> Scratch {
        Scratch(POOL.try_with(|pool| pool.borrow_mut().pop()).ok().flatten().unwrap_or_default())
    }
}

impl Deref for Scratch {
    type Target = Buffers;

    #[inline(always)]
    fn deref(&self) -> &Buffers {
        &self.0
    }
}

impl DerefMut for Scratch {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Buffers {
        &mut self.0
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        // A thread that is ending has no pool, and needs none.
        _ = POOL.try_with(|pool| {
            let mut pool = pool.borrow_mut();
            if pool.len() < MOST_POOLED {
                self.0.clear();
                pool.push(std::mem::take(&mut self.0));
            }
        });
    }
}
