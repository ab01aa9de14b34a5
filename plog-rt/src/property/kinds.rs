//! An index of the nodes of each kind, kept in step with the property `kind`.
//!
//! A node's kinds are the parts of that property between `;`s. So `"Person;Admin"` has two, `"Person;"` has `Person`
//! and the empty one, and NIL has none. Only the kinds that a program names are indexed.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::pending::PendingWrites;
use crate::ids::IdSet;
use crate::{Bounds, Nil, Node, Properties, Property, Str, threshold};

const SEPARATOR: char = ';';

/// A kind of node that the program names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kind(u32);

impl Kind {
    /// The kind at this position among the names given to [`Properties::index_kinds`].
    pub const fn from_id(id: u32) -> Kind {
        Kind(id)
    }

    #[inline(always)]
    fn position(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug)]
pub(super) struct KindIndex {
    /// A slot that no property has, if the program names no kind.
    property: Property<Str>,
    /// Each kind's name.
    names: Arc<[Str]>,
    /// The kinds, sorted by name.
    by_name: Arc<[Kind]>,
    /// Each kind's nodes. A fork shares them, and never changes them.
    nodes: Arc<[IdSet]>,
    is_fork: bool,
    /// The last node whose kinds a fork assigned, or NIL. As in [`PendingWrites`], no earlier one is read again.
    assigned: Node,
}

impl Default for KindIndex {
    fn default() -> KindIndex {
        KindIndex {
            property: Property::new(usize::MAX),
            names: Arc::default(),
            by_name: Arc::default(),
            nodes: Arc::default(),
            is_fork: false,
            assigned: Node::NIL,
        }
    }
}

impl KindIndex {
    /// Whether this slot, among the string properties, is the indexed one.
    #[inline(always)]
    pub(super) fn covers(&self, slot: usize) -> bool {
        self.property.slot == slot
    }

    pub(super) fn fork(&self) -> KindIndex {
        KindIndex {
            property: self.property,
            names: Arc::clone(&self.names),
            by_name: Arc::clone(&self.by_name),
            nodes: Arc::clone(&self.nodes),
            is_fork: true,
            assigned: Node::NIL,
        }
    }

    /// An index of the same kinds, with no nodes.
    pub(super) fn emptied(&self) -> KindIndex {
        KindIndex { nodes: vec![IdSet::new(); self.names.len()].into(), is_fork: false, ..self.fork() }
    }

    /// Calls `edit` on the node's entry in the set of each kind that `text` lists.
    fn edit(&mut self, node: Node, text: &Str, edit: fn(&mut IdSet, u32) -> bool) {
        if self.is_fork {
            self.assigned = node;
            return;
        }
        let name = |kind: &Kind| self.names[kind.position()].bytes();
        for part in parts(text) {
            let first = self.by_name.partition_point(|kind| name(kind) < part);
            for kind in self.by_name[first..].iter().take_while(|kind| name(kind) == part) {
                edit(&mut Arc::make_mut(&mut self.nodes)[kind.position()], node.id());
            }
        }
    }
}

/// A scan starts from the index if that has fewer than one in this many of the nodes that it would try otherwise.
const RARE_KIND: usize = threshold(4, 1);

impl Properties {
    /// Starts to index a global property that no node has yet. The names get their positions as ids.
    pub fn index_kinds(&mut self, property: Property<Str>, names: &[&str]) {
        let mut by_name: Vec<Kind> = (0..names.len() as u32).map(Kind).collect();
        by_name.sort_by_key(|kind| names[kind.position()]);
        self.kinds = KindIndex {
            property,
            names: names.iter().copied().map(Str::from).collect(),
            by_name: by_name.into(),
            nodes: vec![IdSet::new(); names.len()].into(),
            ..KindIndex::default()
        };
    }

    /// `node:kind` in a pattern. NIL is of no kind.
    #[inline]
    pub fn is_of_kind(&self, node: Node, kind: Kind) -> bool {
        if node == self.kinds.assigned {
            return self.lists_kind(node, kind);
        }
        self.kinds.nodes[kind.position()].contains(node.id())
    }

    /// The nodes, of any graph or none, that are of one of these kinds: ascending, and each once.
    pub fn nodes_of_kinds(&self, kinds: &[Kind], bounds: Bounds) -> Vec<Node> {
        let mut nodes = Vec::new();
        for kind in kinds {
            nodes.extend(self.kinds.nodes[kind.position()].within(bounds).map(Node::from_id));
        }
        let assigned = self.kinds.assigned;
        if bounds.contains(assigned) {
            nodes.retain(|&node| node != assigned);
            nodes.extend(kinds.iter().any(|&kind| self.lists_kind(assigned, kind)).then_some(assigned));
        } else if kinds.len() == 1 {
            return nodes;
        }
        // The stable sort merges the sorted runs that it finds.
        nodes.sort();
        nodes.dedup();
        nodes
    }

    /// About how many nodes [`Properties::nodes_of_kinds`] gives: one that is of two of the kinds counts twice.
    pub fn kind_count(&self, kinds: &[Kind]) -> usize {
        kinds.iter().map(|kind| self.kinds.nodes[kind.position()].len()).sum()
    }

    /// The nodes that a scan must try, if only those of some kinds can match: ascending, and within the bounds. They are those
    /// of the kinds that pass `is_member`, if the index has far fewer than the `count` that `all` gives, and else `all`.
    #[inline]
    pub fn kinds_or<I: Iterator<Item = Node>, M: Fn(Node) -> bool>(
        &self,
        kinds: &[Kind],
        bounds: Bounds,
        is_member: M,
        count: i64,
        all: I,
    ) -> impl Iterator<Item = Node> + use<I, M> {
        let is_rare = self.kind_count(kinds).saturating_mul(RARE_KIND) < count as usize;
        let indexed = if is_rare { self.nodes_of_kinds(kinds, bounds) } else { Vec::new() };
        indexed.into_iter().filter(move |&node| is_member(node)).chain((!is_rare).then_some(all).into_iter().flatten())
    }

    /// [`Properties::add_kind`], for each of a place's kinds. It gives the node back.
    pub fn with_kinds(&mut self, node: Node, kinds: &[Kind]) -> Node {
        kinds.iter().for_each(|&kind| self.add_kind(node, kind));
        node
    }

    /// `node:kind` in a graph block: adds the kind after the node's others, unless it has it already.
    pub fn add_kind(&mut self, node: Node, kind: Kind) {
        if node.is_nil() || self.is_of_kind(node, kind) {
            return;
        }
        let others = self.get(self.kinds.property, node);
        let name = &self.kinds.names[kind.position()];
        let all = if others.is_empty() { name.clone() } else { format!("{}{SEPARATOR}{}", &*others, &**name).into() };
        self.set(self.kinds.property, node, all);
    }

    /// Whether any node was ever of a kind that the program names.
    pub(crate) fn was_kind_given(&self, name: &str) -> bool {
        self.kinds.names.iter().zip(&*self.kinds.nodes).any(|(kind, nodes)| *kind == name && !nodes.is_untouched())
    }

    /// All the kinds that these nodes have, whether the program names them or not. It must name some.
    pub(crate) fn kinds_among(&self, nodes: impl Iterator<Item = Node>) -> BTreeSet<String> {
        let mut texts = BTreeSet::new();
        for node in nodes {
            texts.insert(self.get(self.kinds.property, node));
        }
        texts.iter().flat_map(|text| text.split(SEPARATOR)).filter(|kind| !kind.is_empty()).map(str::to_owned).collect()
    }

    /// Takes a node out of the index, before its kinds change.
    #[inline(never)]
    pub(super) fn unindex_node(&mut self, node: Node) {
        let text = self.get(self.kinds.property, node);
        self.kinds.edit(node, &text, IdSet::remove);
    }

    /// Puts a node into the index, after its kinds have changed.
    #[inline(never)]
    pub(super) fn index_node(&mut self, node: Node) {
        let text = self.get(self.kinds.property, node);
        self.kinds.edit(node, &text, IdSet::insert);
    }

    /// Takes the kinds out of a fork's assignments to strings, and assigns them one by one, through the index.
    pub(super) fn apply_kinds(&mut self, strings: &mut Vec<PendingWrites<Str>>) {
        let Some(position) = strings.iter().position(|pending| self.kinds.covers(pending.slot)) else { return };
        for (first, texts) in strings.swap_remove(position).runs() {
            for (text, id) in texts.iter().zip(first..) {
                self.set(self.kinds.property, Node::from_id(id), text.clone());
            }
        }
    }

    /// [`Properties::is_of_kind`], from the property itself.
    #[cold]
    fn lists_kind(&self, node: Node, kind: Kind) -> bool {
        let name = self.kinds.names[kind.position()].bytes();
        parts(&self.get(self.kinds.property, node)).any(|part| part == name)
    }
}

fn parts(text: &Str) -> impl Iterator<Item = &[u8]> {
    text.bytes().split(|&byte| byte == SEPARATOR as u8).filter(|_| !text.is_nil())
}
