//! A long list of neighbours that has been edited.

use std::collections::{BTreeMap, btree_map};
use std::ops::Bound;
use std::sync::OnceLock;

use crate::{Bounds, Edge, Node, threshold};

/// A block that reaches this length is split in two.
const LONGEST_BLOCK: usize = threshold(128, 4);

/// Edits, lookups and searches for a first match use a B-tree of short sorted blocks. Iterating over all neighbours
/// needs one slice, which is materialised on demand and cached in `merged` until the next edit.
#[derive(Clone, Debug)]
pub(super) struct Hub {
    /// Each block, under a key that is above all its entries and not above any of the next block's.
    blocks: BTreeMap<u64, Vec<u64>>,
    length: usize,
    merged: OnceLock<Vec<Node>>,
}

/// An entry as one number, which is ordered as entries are.
#[inline]
pub(super) fn pack(node: Node, edge: Edge) -> u64 {
    u64::from(node.id()) << 32 | u64::from(edge.id())
}

#[inline]
pub(super) fn unpack(entry: u64) -> (Node, Edge) {
    (Node::from_id((entry >> 32) as u32), Edge::from_id(entry as u32))
}

impl Hub {
    pub(super) fn new(neighbours: &[Node], edges: &[Edge]) -> Hub {
        let blocks = neighbours.chunks(LONGEST_BLOCK / 2).zip(edges.chunks(LONGEST_BLOCK / 2)).map(|(nodes, edges)| {
            let block: Vec<u64> = nodes.iter().zip(edges).map(|(&node, &edge)| pack(node, edge)).collect();
            (block[block.len() - 1] + 1, block)
        });
        Hub { blocks: blocks.collect(), length: neighbours.len(), merged: OnceLock::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.length
    }

    pub(super) fn neighbours(&self) -> &[Node] {
        self.merged.get_or_init(|| self.blocks.values().flatten().map(|&entry| unpack(entry).0).collect())
    }

    /// The entries within the bounds.
    pub(super) fn entries(&self, bounds: Bounds) -> HubEntries<'_> {
        let first = u64::from(bounds.start) << 32;
        let end = u64::from(bounds.end) << 32;
        let mut later = self.blocks.range((Bound::Excluded(first), Bound::Unbounded));
        let block = later.next().map_or(&[][..], |(_, block)| &block[block.partition_point(|&entry| entry < first)..]);
        HubEntries { block: block.iter(), later, end }
    }

    /// How many entries lead to a node. It takes a block of parallel edges in one step.
    pub(super) fn ways(&self, to: Node) -> usize {
        let first = pack(to, Edge::from_id(0));
        let mut ways = 0;
        for (_, block) in self.blocks.range((Bound::Excluded(first), Bound::Unbounded)) {
            let positions = Bounds::ALL.only(to).positions_by(block, |&entry| unpack(entry).0);
            ways += positions.len();
            if positions.end < block.len() {
                break;
            }
        }
        ways
    }

    pub(super) fn insert(&mut self, node: Node, edge: Edge) {
        self.merged.take();
        self.length += 1;
        let entry = pack(node, edge);
        let Some((_, block)) = self.blocks.range_mut(entry + 1..).next() else {
            self.blocks.insert(u64::MAX, vec![entry]);
            return;
        };
        block.insert(block.partition_point(|&other| other < entry), entry);
        if block.len() == LONGEST_BLOCK {
            let lower = block.drain(..LONGEST_BLOCK / 2).collect();
            let key = block[0];
            self.blocks.insert(key, lower);
        }
    }

    pub(super) fn remove(&mut self, node: Node, edge: Edge) {
        let entry = pack(node, edge);
        let Some((&key, block)) = self.blocks.range_mut(entry + 1..).next() else { return };
        let Ok(position) = block.binary_search(&entry) else { return };
        block.remove(position);
        if block.is_empty() {
            self.blocks.remove(&key);
        }
        self.merged.take();
        self.length -= 1;
    }
}

/// An iterator over some of a hub's entries.
pub(crate) struct HubEntries<'a> {
    block: std::slice::Iter<'a, u64>,
    later: btree_map::Range<'a, u64, Vec<u64>>,
    end: u64,
}

impl Iterator for HubEntries<'_> {
    type Item = (Node, Edge);

    fn next(&mut self) -> Option<(Node, Edge)> {
        if self.block.len() == 0 {
            self.block = self.later.next()?.1.iter();
        }
        self.block.next().filter(|&&entry| entry < self.end).map(|&entry| unpack(entry))
    }
}
