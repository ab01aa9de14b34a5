//! The nodes of one graph, and which of them each name finds.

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
    namesakes: Option<Box<Namesakes>>,
}

/// Members that joined with a name that was taken. Each waits its turn to be the one that the name finds.
#[derive(Clone, Debug, Default)]
struct Namesakes {
    waiting: HashMap<Name, BTreeMap<u64, Node>>,
    tickets: HashMap<Node, u64>,
    next_ticket: u64,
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
            return self.point(name, node);
        }
        let namesakes = self.namesakes.get_or_insert_default();
        namesakes.next_ticket += 1;
        namesakes.tickets.insert(node, namesakes.next_ticket);
        namesakes.waiting.entry(name.clone()).or_default().insert(namesakes.next_ticket, node);
    }

    pub(super) fn remove(&mut self, node: Node, name: &Name) {
        self.nodes.remove(node.id());
        if name.find_among(self) == node {
            let next = self.namesakes.as_ref().and_then(|namesakes| namesakes.waiting.get(name)?.values().next());
            let next = next.copied().unwrap_or(Node::NIL);
            self.point(name, next);
            self.stop_waiting(next, name);
        } else {
            self.stop_waiting(node, name);
        }
    }

    fn stop_waiting(&mut self, node: Node, name: &Name) {
        if let Some(namesakes) = &mut self.namesakes
            && let Some(ticket) = namesakes.tickets.remove(&node)
            && let Some(line) = namesakes.waiting.get_mut(name)
        {
            line.remove(&ticket);
        }
    }

    /// Makes the name find this node, or nothing if it is NIL.
    fn point(&mut self, name: &Name, node: Node) {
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
