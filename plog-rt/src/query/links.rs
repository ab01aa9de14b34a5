//! One link of a pattern, followed in one direction: where it leads from each node.

use std::borrow::Cow;
use std::iter::Peekable;

use super::walk::{Reach, Walk};
use crate::graph::adjacency::{Adjacency, Entries};
use crate::ids::Ids;
use crate::{Bounds, Edge, Nil, Node, Tally};

const LISTS_FETCHED_AHEAD: usize = 8;

/// The edges, or walks, that can stand for a link.
///
/// Nearly always it is one adjacency. Everything on that path is inlined, so generated loops run over bare slices.
pub struct Links<'a>(Form<'a>);

enum Form<'a> {
    One(&'a Adjacency),
    /// Several labels, or several graphs. No two share an edge.
    Union(Vec<&'a Adjacency>),
    Walk(Walk<'a>),
}

impl<'a> Links<'a> {
    #[inline(always)]
    pub(crate) fn one(adjacency: &'a Adjacency) -> Self {
        Links(Form::One(adjacency))
    }

    pub(crate) fn union(adjacencies: impl Iterator<Item = &'a Adjacency>) -> Self {
        let mut parts: Vec<&Adjacency> = Vec::new();
        for adjacency in adjacencies {
            if adjacency.entry_count() > 0 && !parts.iter().any(|&part| std::ptr::eq(part, adjacency)) {
                parts.push(adjacency);
            }
        }
        if let [only] = parts[..] { Links::one(only) } else { Links(Form::Union(parts)) }
    }

    /// The walks along these edges, with a length within the bounds.
    pub fn repeated(self, least: u64, most: Option<u64>) -> Self {
        Links(Form::Walk(Walk::new(self.parts().to_vec(), least, most)))
    }

    /// The nodes from which at least one edge leads on, ascending.
    #[inline]
    pub fn starts(&self, bounds: Bounds) -> impl Iterator<Item = Node> {
        let ids: Merged<Ids<'_>> = Merged::of(self.parts(), |part| part.starts(bounds));
        Distinct::new(ids.map(Node::from_id))
    }

    /// Where it leads from a node: ascending, and once for each edge.
    #[inline(always)]
    pub fn neighbours(&self, node: Node) -> Cow<'a, [Node]> {
        match self.0 {
            Form::One(adjacency) => Cow::Borrowed(adjacency.neighbours(node)),
            _ => Cow::Owned(self.collect_neighbours(node)),
        }
    }

    fn collect_neighbours(&self, node: Node) -> Vec<Node> {
        let mut nodes: Vec<Node> = match &self.0 {
            Form::Walk(walk) => walk.reach(node).collect(),
            _ => self.parts().iter().flat_map(|part| part.neighbours(node)).copied().collect(),
        };
        nodes.sort_unstable();
        nodes
    }

    /// Where it leads from a node, each once, at the cost of only those that are taken.
    /// They are ascending, but for a walk's.
    #[inline]
    pub fn search(&self, node: Node, bounds: Bounds) -> impl Iterator<Item = Node> {
        match &self.0 {
            Form::Walk(walk) => Search::Walk(Box::new(walk.reach(node)), bounds),
            _ => Search::Edges(Distinct::new(self.search_edges(node, bounds).map(|(neighbour, _)| neighbour))),
        }
    }

    /// Each neighbour of a node with the edge that leads there, for a loop that takes them all.
    #[inline(always)]
    pub fn edges(&self, node: Node) -> impl Iterator<Item = (Node, Edge)> {
        match self.0 {
            Form::One(adjacency) => {
                let (neighbours, edges) = adjacency.lists(node);
                Merged::One(Entries::Listed(neighbours.iter().zip(edges)))
            }
            _ => Merged::of(self.parts(), |part| part.entries(node, Bounds::ALL)),
        }
    }

    /// [`Links::edges`], at the cost of only those that are taken.
    #[inline]
    pub fn search_edges(&self, node: Node, bounds: Bounds) -> impl Iterator<Item = (Node, Edge)> {
        Merged::of(self.parts(), |part| part.entries(node, bounds))
    }

    /// The edges from one node to another.
    #[inline]
    pub fn between(&self, from: Node, to: Node) -> impl Iterator<Item = Edge> {
        self.search_edges(from, Bounds::ALL.only(to)).map(|(_, edge)| edge)
    }

    /// How many edges lead from one node to another. All walks count as one.
    #[inline]
    pub fn ways(&self, from: Node, to: Node) -> Tally {
        Tally::of(match &self.0 {
            Form::One(adjacency) => adjacency.ways(from, to),
            Form::Union(parts) => parts.iter().map(|part| part.ways(from, to)).sum(),
            Form::Walk(walk) => usize::from(!to.is_nil() && walk.reach(from).any(|node| node == to)),
        })
    }

    /// Whether it leads from one node to another.
    #[inline]
    pub fn connects(&self, from: Node, to: Node) -> bool {
        match &self.0 {
            Form::One(adjacency) => adjacency.connects(from, to),
            Form::Union(parts) => parts.iter().any(|part| part.connects(from, to)),
            Form::Walk(_) => !self.ways(from, to).is_zero(),
        }
    }

    /// How many matches it has from a node, within the bounds.
    #[inline]
    pub fn count(&self, node: Node, bounds: Bounds) -> Tally {
        Tally::of(match &self.0 {
            Form::Walk(_) => self.search(node, bounds).count(),
            _ if bounds == Bounds::ALL => self.degree(node),
            _ => self.parts().iter().map(|part| part.neighbours(node).within(bounds).len()).sum(),
        })
    }

    /// How many edges lead on from a node; for a walk, how many first steps it has.
    #[inline]
    pub fn degree(&self, node: Node) -> usize {
        match self.0 {
            Form::One(adjacency) => adjacency.degree(node),
            _ => self.parts().iter().map(|part| part.degree(node)).sum(),
        }
    }

    /// Goes through some nodes, each of which this link is about to be followed from, and fetches their lists ahead.
    #[inline(always)]
    pub fn ahead_of<'n>(&self, nodes: &'n [Node]) -> impl Iterator<Item = &'n Node> {
        let adjacency = if let Form::One(adjacency) = self.0 { Some(adjacency) } else { None };
        let fetch = move |node: &Node| adjacency.into_iter().for_each(|adjacency| adjacency.prefetch(*node));
        let (first, later) = nodes.split_at(nodes.len().min(LISTS_FETCHED_AHEAD));
        first.iter().for_each(fetch);
        let mut later = later.iter();
        nodes.iter().inspect(move |_| later.next().into_iter().for_each(fetch))
    }

    /// A node's neighbours, if they are one slice and no more than this many.
    #[inline]
    pub(super) fn list_of_at_most(&self, node: Node, most: usize) -> Option<&'a [Node]> {
        let Form::One(adjacency) = self.0 else { return None };
        (adjacency.degree(node) <= most).then(|| adjacency.neighbours(node))
    }

    #[inline]
    pub(super) fn is_walk(&self) -> bool {
        matches!(self.0, Form::Walk(_))
    }

    #[inline]
    fn parts(&self) -> &[&'a Adjacency] {
        match &self.0 {
            Form::One(adjacency) => std::slice::from_ref(adjacency),
            Form::Union(parts) => parts,
            Form::Walk(walk) => &walk.steps,
        }
    }
}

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

/// A walk over an ascending list of nodes.
pub trait SortedWalk<'n>: Iterator<Item = &'n Node> + Sized {
    /// Each node once.
    #[inline(always)]
    fn distinct(self) -> impl Iterator<Item = Node> {
        Distinct::new(self.copied())
    }
}

impl<'n, I: Iterator<Item = &'n Node>> SortedWalk<'n> for I {}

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

/// Several ascending sequences as one.
pub(super) enum Merged<I: Iterator> {
    One(I),
    Several(Vec<Peekable<I>>),
}

impl<I: Iterator> Merged<I> {
    #[inline]
    pub(super) fn of<'p, P>(parts: &'p [P], sequence: impl Fn(&'p P) -> I) -> Self {
        match parts {
            [only] => Merged::One(sequence(only)),
            _ => Merged::Several(parts.iter().map(|part| sequence(part).peekable()).collect()),
        }
    }
}

impl<I: Iterator<Item: Ord + Copy>> Iterator for Merged<I> {
    type Item = I::Item;

    #[inline(always)]
    fn next(&mut self) -> Option<I::Item> {
        match self {
            Merged::One(sequence) => sequence.next(),
            Merged::Several(sequences) => take_least(sequences),
        }
    }
}

#[inline(never)]
fn take_least<I: Iterator<Item: Ord + Copy>>(sequences: &mut [Peekable<I>]) -> Option<I::Item> {
    let heads = sequences.iter_mut().filter_map(|sequence| Some((*sequence.peek()?, sequence)));
    heads.min_by_key(|(head, _)| *head)?.1.next()
}

enum Search<'w, I> {
    Edges(I),
    Walk(Box<Reach<'w>>, Bounds),
}

impl<I: Iterator<Item = Node>> Iterator for Search<'_, I> {
    type Item = Node;

    #[inline]
    fn next(&mut self) -> Option<Node> {
        match self {
            Search::Edges(nodes) => nodes.next(),
            Search::Walk(reach, bounds) => reach.find(|&node| bounds.contains(node)),
        }
    }
}
