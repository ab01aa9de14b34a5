//! A byte-sized counter for each node. The buffers are pooled, and cleared by resetting only the nodes that were
//! marked.

use std::cell::RefCell;

use crate::{IdMap, Nil, Node};

/// Deep recursion can hold any number of them at once; only a few are worth keeping afterwards.
const MOST_POOLED: usize = 16;

/// Sorting costs about as much for each node as scanning this many cells.
const CELLS_SCANNED_FOR_A_SORT: usize = 8;

thread_local! {
    static POOL: RefCell<Vec<MarkBuffer>> = const { RefCell::new(Vec::new()) };
}

#[derive(Clone, Copy)]
pub(super) struct Count(pub(super) u8);

impl Nil for Count {
    const NIL: Count = Count(0);

    fn is_nil(&self) -> bool {
        self.0 == 0
    }
}

#[derive(Default)]
struct MarkBuffer {
    counts: IdMap<Count>,
    marked: Vec<Node>,
}

/// How often each node has been marked, up to 255.
pub struct Marks(MarkBuffer);

impl Marks {
    /// Marks each node of a sorted list, unless one of them occurs too often to be counted.
    pub(super) fn of(nodes: &[Node]) -> Option<Marks> {
        let mut marks = Marks::blank();
        marks.mark_all(nodes);
        let most = usize::from(u8::MAX);
        nodes.windows(most + 1).all(|run| run[0] != run[most]).then_some(marks)
    }

    /// No node is marked.
    pub fn blank() -> Marks {
        Marks(POOL.try_with(|pool| pool.borrow_mut().pop()).ok().flatten().unwrap_or_default())
    }

    #[inline(always)]
    pub(super) fn count(&self, node: Node) -> u8 {
        self.0.counts.get(node.id()).0
    }

    /// All the counts, by id, if they are one array.
    #[inline(always)]
    pub(super) fn as_slice(&self) -> Option<&[Count]> {
        self.0.counts.as_slice()
    }

    /// Says whether this is the node's first mark.
    #[inline(always)]
    pub fn mark(&mut self, node: Node) -> bool {
        let count = self.0.counts.cell(node.id());
        let is_first = count.is_nil();
        count.0 = count.0.saturating_add(1);
        if is_first {
            self.0.marked.push(node);
        }
        is_first
    }

    /// Marks each of some nodes, with no branch on which of them are new.
    pub(super) fn mark_all(&mut self, nodes: &[Node]) {
        let MarkBuffer { counts, marked } = &mut self.0;
        let mut length = marked.len();
        marked.extend_from_slice(nodes);
        for &node in nodes {
            let count = counts.cell(node.id());
            marked[length] = node;
            length += usize::from(count.is_nil());
            count.0 = count.0.saturating_add(1);
        }
        marked.truncate(length);
    }

    /// The marked nodes, ascending.
    pub(super) fn ascending(&self) -> Vec<Node> {
        let mut nodes = self.0.marked.clone();
        match self.as_slice().filter(|counts| counts.len() <= CELLS_SCANNED_FOR_A_SORT * nodes.len()) {
            Some(counts) => {
                let mut position = 0;
                for (count, id) in counts.iter().zip(0..) {
                    let Some(next) = nodes.get_mut(position) else { break };
                    *next = Node::from_id(id);
                    position += usize::from(!count.is_nil());
                }
            }
            None => nodes.sort_unstable(),
        }
        nodes
    }

    /// The marked nodes, in the order of their first marks.
    #[inline]
    pub(super) fn marked(&self) -> &[Node] {
        &self.0.marked
    }
}

impl Drop for Marks {
    fn drop(&mut self) {
        let mut buffer = std::mem::take(&mut self.0);
        for node in buffer.marked.drain(..) {
            buffer.counts.set(node.id(), Count::NIL);
        }
        // A thread that is ending has no pool, and needs none.
        _ = POOL.try_with(|pool| {
            let mut pool = pool.borrow_mut();
            if pool.len() < MOST_POOLED {
                pool.push(buffer);
            }
        });
    }
}
