//! The iterators that links give: sorted slices, without their repeats, and merged.

use std::iter::Peekable;

use crate::{Bounds, Nil, Node};

/// An ascending list of nodes, which may have repeats.
pub trait SortedNodes {
    /// The part within the bounds.
    fn within(&self, bounds: Bounds) -> &[Node];
}

impl SortedNodes for [Node] {
    #[inline(always)]
    fn within(&self, bounds: Bounds) -> &[Node] {
        &self[bounds.positions(self)]
    }
}

/// Drops the repeats from ascending nodes.
pub(super) struct Distinct<I> {
    nodes: I,
    previous: Node,
}

impl<I> Distinct<I> {
    #[inline(always)]
    pub(super) fn new(nodes: I) -> Self {
        Distinct { nodes, previous: Node::NIL }
    }
}

impl<I: Iterator<Item = Node>> Iterator for Distinct<I> {
    type Item = Node;

    #[inline(always)]
    fn next(&mut self) -> Option<Node> {
        loop {
            let node = self.nodes.next()?;
            if std::mem::replace(&mut self.previous, node) != node {
                return Some(node);
            }
        }
    }
}

/// The slow path's iterator. It is type-erased, so its code is compiled once, in the runtime.
pub(super) type BoxedIterator<'a, T> = Box<dyn Iterator<Item = T> + 'a>;

/// Either a fast-path iterator, or an empty one followed by a slow-path iterator. A loop on the fast path therefore
/// checks for the slow path only once, when `fast` runs out.
pub(super) struct FastOrSlow<'a, I: Iterator> {
    pub(super) fast: I,
    pub(super) slow: Option<BoxedIterator<'a, I::Item>>,
}

impl<I: Iterator> Iterator for FastOrSlow<'_, I> {
    type Item = I::Item;

    #[inline(always)]
    fn next(&mut self) -> Option<I::Item> {
        match self.fast.next() {
            Some(item) => Some(item),
            None => self.slow.as_mut()?.next(),
        }
    }
}

/// Several ascending sequences as one.
pub(super) fn merged<I: Iterator<Item: Ord + Copy>>(
    sequences: impl Iterator<Item = I>,
) -> impl Iterator<Item = I::Item> {
    let mut sequences: Vec<Peekable<I>> = sequences.map(Iterator::peekable).collect();
    std::iter::from_fn(move || {
        let heads = sequences.iter_mut().filter_map(|sequence| Some((*sequence.peek()?, sequence)));
        heads.min_by_key(|(head, _)| *head)?.1.next()
    })
}
