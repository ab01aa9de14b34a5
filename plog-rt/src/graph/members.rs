//! The nodes of one graph, with an index by name.

use std::collections::BTreeMap;

use super::{Name, Place};
use crate::ids::{IdSet, Ids};
use crate::{Bounds, HashMap, IdMap, Nil, Node, Str};

/// A graph's members.
#[derive(Clone, Debug, Default)]
pub struct MemberSet {
    nodes: IdSet,
    by_small_number: IdMap<Node>,
    by_other_number: HashMap<i64, Node>,
    by_text: HashMap<Str, Node>,
    duplicates: Option<Box<DuplicateNames>>,
}

/// Members whose name another member already had. They queue by name, in the order added: when the node that a name
/// resolves to is deleted, the name resolves to the first in its queue.
#[derive(Clone, Debug, Default)]
struct DuplicateNames {
    queues: HashMap<Name, BTreeMap<u64, Node>>,
    sequence_numbers: HashMap<Node, u64>,
    last_sequence_number: u64,
}

impl MemberSet {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub(super) fn contains(&self, node: Node) -> bool {
        self.nodes.contains(node.id())
    }

    pub(super) fn extent(&self) -> Bounds {
        self.nodes.extent()
    }

    #[inline]
    pub(super) fn within(&self, bounds: Bounds) -> Ids<'_> {
        self.nodes.within(bounds)
    }

    pub(super) fn list(&self) -> Vec<Node> {
        self.nodes.list(Node::from_id)
    }

    /// The members in an order in which to insert them, so that each name has the same node and the same queue.
    pub(super) fn in_joining_order(&self) -> Vec<Node> {
        let mut nodes = self.list();
        if let Some(duplicates) = &self.duplicates {
            // The sort is stable, and a node that is in no queue has the least key.
            nodes.sort_by_key(|node| duplicates.sequence_numbers.get(node));
        }
        nodes
    }

    #[inline(always)]
    pub(super) fn by_number(&self, number: i64) -> Node {
        match u32::try_from(number) {
            Ok(small) => self.by_small_number.get(small),
            Err(_) => self.by_large_number(number),
        }
    }

    #[inline(never)]
    fn by_large_number(&self, number: i64) -> Node {
        self.by_other_number.get(&number).copied().unwrap_or(Node::NIL)
    }

    pub(super) fn by_text(&self, text: &[u8]) -> Node {
        self.by_text.get(text).copied().unwrap_or(Node::NIL)
    }

    pub(super) fn insert(&mut self, node: Node, name: &Name) {
        if !self.nodes.insert(node.id()) || *name == Name::NONE {
            return;
        }
        if name.find_among(self).is_nil() {
            return self.index_name(name, node);
        }
        let duplicates = self.duplicates.get_or_insert_default();
        duplicates.last_sequence_number += 1;
        duplicates.sequence_numbers.insert(node, duplicates.last_sequence_number);
        duplicates.queues.entry(name.clone()).or_default().insert(duplicates.last_sequence_number, node);
    }

    pub(super) fn remove(&mut self, node: Node, name: &Name) {
        self.nodes.remove(node.id());
        if name.find_among(self) == node {
            let next = self.duplicates.as_ref().and_then(|duplicates| duplicates.queues.get(name)?.values().next());
            let next = next.copied().unwrap_or(Node::NIL);
            self.index_name(name, next);
            self.dequeue(next, name);
        } else {
            self.dequeue(node, name);
        }
    }

    fn dequeue(&mut self, node: Node, name: &Name) {
        if let Some(duplicates) = &mut self.duplicates
            && let Some(number) = duplicates.sequence_numbers.remove(&node)
            && let Some(queue) = duplicates.queues.get_mut(name)
        {
            queue.remove(&number);
        }
    }

    /// Makes `name` resolve to `node`, or removes the name from the index if `node` is NIL.
    fn index_name(&mut self, name: &Name, node: Node) {
        match name {
            Name::Number(number) => match u32::try_from(*number) {
                Ok(small) => self.by_small_number.set(small, node),
                Err(_) if node.is_nil() => _ = self.by_other_number.remove(number),
                Err(_) => _ = self.by_other_number.insert(*number, node),
            },
            Name::Text(text) if node.is_nil() => _ = self.by_text.remove(text),
            Name::Text(text) => _ = self.by_text.insert(text.clone(), node),
        }
    }
}
