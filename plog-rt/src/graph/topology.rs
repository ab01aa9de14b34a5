//! One graph: its members, and its edges by label.

use std::sync::OnceLock;

use super::adjacency::Adjacency;
use super::members::MemberSet;
use super::views::{Change, Views};
use crate::ids::IdSet;
use crate::{Bounds, Direction, Edge, GraphClass, IdMap, Label, Links, Nil, Node, Place, threshold};

/// Below this many edits, a counting sort costs more than it saves.
const FEWEST_IN_BULK: usize = threshold(32, 2);
/// One edit costs about as much as building this many entries.
const ENTRIES_BUILT_FOR_AN_EDIT: usize = 4;

/// The shape of one graph. Properties, names and the ends of edges are kept apart from it.
#[derive(Clone, Debug, Default)]
pub struct Topology {
    pub(super) members: MemberSet,
    pub(super) edges: IdSet,
    by_label: Vec<Views>,
    /// Each label's position in `by_label`.
    positions: IdMap<Option<u32>>,
    /// The edges of all labels together, built on first use if there are several.
    all_labels: OnceLock<Box<Views>>,
    class: GraphClass,
    pub(super) was_undirected: bool,
}

impl Topology {
    /// The class that it was made with.
    #[inline]
    pub fn class(&self) -> GraphClass {
        self.class
    }

    /// Whether its edges have no direction. Every [`Direction`] then follows them both ways.
    #[inline]
    pub fn is_undirected(&self) -> bool {
        self.class.is_undirected()
    }

    /// Whether it may have parallel edges.
    #[inline]
    pub fn is_multi(&self) -> bool {
        self.class.is_multi()
    }

    /// Whether this is one of its edges, and has no direction.
    #[inline]
    pub fn is_undirected_edge(&self, edge: Edge) -> bool {
        self.is_undirected() && self.has_edge(edge)
    }

    /// `node_count(G)`
    #[inline]
    pub fn node_count(&self) -> i64 {
        self.members.len() as i64
    }

    /// `edge_count(G)`
    #[inline]
    pub fn edge_count(&self) -> i64 {
        self.edges.len() as i64
    }

    /// The members, in the order made.
    #[inline]
    pub fn nodes(&self) -> impl Iterator<Item = Node> {
        self.nodes_within(Bounds::ALL)
    }

    /// The members within the bounds, in the order made.
    #[inline]
    pub fn nodes_within(&self, bounds: Bounds) -> impl Iterator<Item = Node> {
        self.members.within(bounds).map(Node::from_id)
    }

    /// The edges, in the order made.
    #[inline]
    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        self.edges_within(Bounds::ALL)
    }

    /// Those of [`Topology::edges`] whose ids are within the bounds.
    #[inline]
    pub fn edges_within(&self, bounds: Bounds) -> impl Iterator<Item = Edge> {
        self.edges.within(bounds).map(Edge::from_id)
    }

    /// A copy of [`Topology::nodes`].
    pub fn node_list(&self) -> Vec<Node> {
        self.members.list()
    }

    /// A copy of [`Topology::edges`].
    pub fn edge_list(&self) -> Vec<Edge> {
        self.edges.list(Edge::from_id)
    }

    /// `contains(node, G)`
    #[inline]
    pub fn has_node(&self, node: Node) -> bool {
        self.members.contains(node)
    }

    /// `contains(edge, G)`
    #[inline]
    pub fn has_edge(&self, edge: Edge) -> bool {
        self.edges.contains(edge.id())
    }

    /// `G:(place)`
    #[inline]
    pub fn find(&self, place: impl Place) -> Node {
        place.find_among(&self.members)
    }

    /// `G:(source label-> target)`: of parallel edges, the earliest made.
    #[inline]
    pub fn find_edge(&self, source: impl Place, label: Label, target: impl Place) -> Edge {
        self.first_edge(self.find(source), label, self.find(target))
    }

    /// `out_degree(node, G)`
    #[inline]
    pub fn out_degree(&self, node: Node) -> i64 {
        self.unlabelled(Direction::Out).degree(node) as i64
    }

    /// `in_degree(node, G)`
    #[inline]
    pub fn in_degree(&self, node: Node) -> i64 {
        self.edges_into(node, None) as i64
    }

    /// How many edges with a label, or with any, lead to a node. In a directed graph, it builds no reverse index.
    #[inline]
    pub fn edges_into(&self, node: Node, label: Option<Label>) -> usize {
        label.map_or_else(|| self.all_views(), |label| self.views(label)).map_or(0, |views| views.in_degree(node))
    }

    /// The edges with one label.
    #[inline(always)]
    pub fn links(&self, label: Label, direction: Direction) -> Links<'_> {
        Links::in_direction(self.views(label), direction)
    }

    /// The edges with any label.
    #[inline(always)]
    pub fn all_links(&self, direction: Direction) -> Links<'_> {
        Links::in_direction(self.all_views(), direction)
    }

    /// The edges with one of these labels.
    pub fn links_among(&self, labels: &[Label], direction: Direction) -> Links<'_> {
        Links::union(labels.iter().map(|&label| self.links(label, direction)), direction)
    }

    /// How many edges have one of these labels; with none, how many there are. It builds no index.
    pub fn edges_among(&self, labels: &[Label]) -> usize {
        let labelled = labels.iter().map(|&label| self.stored(label).entry_count());
        if labels.is_empty() { self.edges.len() } else { labelled.sum() }
    }

    /// Whether an undirected edge was ever loaded into it.
    pub fn was_undirected(&self) -> bool {
        self.was_undirected
    }

    /// Bounds that hold all the members.
    pub(crate) fn extent(&self) -> Bounds {
        self.members.extent()
    }

    pub(crate) fn edge_extent(&self) -> Bounds {
        self.edges.extent()
    }

    #[inline]
    pub(crate) fn unlabelled(&self, direction: Direction) -> &Adjacency {
        self.all_views().map_or(Adjacency::none(), |views| views.in_direction(direction))
    }

    /// The edges with one label, each once, under its [canonical](GraphClass::canonical) ends.
    #[inline]
    pub(super) fn stored(&self, label: Label) -> &Adjacency {
        self.views(label).map_or(Adjacency::none(), |views| &views.stored)
    }

    /// The earliest made of the edges with these ends and this label, or NIL. It builds no index.
    #[inline]
    pub(super) fn first_edge(&self, source: Node, label: Label, target: Node) -> Edge {
        let (from, to) = self.class.canonical(source, target);
        self.stored(label).edge(from, to)
    }

    /// The views of each label hold a copy of the class, so it is too late once there are any.
    pub(super) fn set_class(&mut self, class: GraphClass) {
        if self.by_label.is_empty() {
            self.class = class;
        }
    }

    #[inline]
    fn views(&self, label: Label) -> Option<&Views> {
        self.positions.get(label.id()).map(|position| &self.by_label[position as usize])
    }

    #[inline]
    fn all_views(&self) -> Option<&Views> {
        match self.by_label.as_slice() {
            several @ [_, _, ..] => Some(self.all_labels.get_or_init(|| Box::new(Views::merged(several, self.class)))),
            at_most_one => at_most_one.first(),
        }
    }

    pub(super) fn insert_edge(&mut self, source: Node, label: Label, target: Node, edge: Edge) {
        self.edges.insert(edge.id());
        self.edit(source, label, target, edge, Change::Insert);
    }

    pub(super) fn remove_edge(&mut self, source: Node, label: Label, target: Node, edge: Edge) {
        if !edge.is_nil() && self.edges.remove(edge.id()) {
            self.edit(source, label, target, edge, Change::Remove);
        }
    }

    /// Whether it costs less to build a label's edges anew than to make this many edits to them.
    pub(super) fn prefers_rebuilding(&self, label: Label, edits: usize) -> bool {
        let kept = self.stored(label).entry_count();
        let rebuilt = if self.all_labels.get().is_some() { self.edges.len() } else { kept };
        edits >= FEWEST_IN_BULK && edits >= rebuilt / ENTRIES_BUILT_FOR_AN_EDIT
    }

    /// Takes away the edges of a label, until others are installed.
    pub(super) fn uninstall(&mut self, label: Label) -> Adjacency {
        let empty = Views::new(Adjacency::default(), self.class);
        std::mem::replace(self.views_mut(label), empty).stored
    }

    /// Gives its edges to a label that has none. The caller keeps `edges` in step.
    pub(super) fn install(&mut self, label: Label, stored: Adjacency) {
        *self.views_mut(label) = Views::new(stored, self.class);
        self.all_labels.take();
    }

    #[inline]
    fn edit(&mut self, source: Node, label: Label, target: Node, edge: Edge, change: Change) {
        let (from, to) = self.class.canonical(source, target);
        self.views_mut(label).edit(from, to, edge, change);
        if let Some(all) = self.all_labels.get_mut() {
            all.edit(from, to, edge, change);
        }
    }

    fn views_mut(&mut self, label: Label) -> &mut Views {
        let position = self.positions.get(label.id()).unwrap_or_else(|| {
            let position = self.by_label.len() as u32;
            // Most graphs have one label, and many graphs are small.
            self.by_label.reserve_exact(usize::from(position == 0));
            self.by_label.push(Views::new(Adjacency::default(), self.class));
            self.positions.set(label.id(), Some(position));
            position
        });
        &mut self.by_label[position as usize]
    }
}
