//! One link of a pattern, followed in one direction: where it leads from each node.

use std::borrow::Cow;

use super::edge_set::EdgeSet;
use super::sequence::{BoxedIterator, Distinct, FastOrSlow, SortedNodes, merged};
use super::walk::Repeat;
use crate::STEPS_AHEAD;
use crate::graph::Views;
use crate::graph::adjacency::Adjacency;
use crate::{Bounds, Direction, Edge, MatchCount, Nil, Node, Upcoming, WalkShape, Walks};

/// The edges, or walks, that can stand for a link.
///
/// Nearly always it is one adjacency. Everything on that path is inlined, so generated loops run over plain slices.
pub struct Links<'a> {
    form: Form<'a>,
    /// The set of edges that it is one view of, if it is.
    views: Option<&'a Views>,
    direction: Direction,
}

enum Form<'a> {
    One(&'a Adjacency),
    /// Several labels, or several graphs.
    Union(EdgeSet<'a>),
    Walk(Repeat<'a>),
}

impl<'a> Links<'a> {
    #[inline(always)]
    pub(crate) fn in_direction(views: Option<&'a Views>, direction: Direction) -> Self {
        let adjacency = views.map_or(Adjacency::none(), |views| views.in_direction(direction));
        Links { form: Form::One(adjacency), views, direction }
    }

    /// The edges of several links, each of one adjacency and all in this direction.
    pub(crate) fn union(parts: impl Iterator<Item = Links<'a>>, direction: Direction) -> Self {
        let edges = EdgeSet::new(parts.filter_map(|part| part.views), direction);
        match *edges.views() {
            [only] => Links::in_direction(Some(only), direction),
            _ => Links { form: Form::Union(edges), views: None, direction },
        }
    }

    /// The ends of the walks along these edges, with a length within the bounds.
    pub fn repeated(self, least: u64, most: Option<u64>) -> Self {
        let repeat = Repeat::new(self.edge_set(self.direction), least, most);
        Links { form: Form::Walk(repeat), views: None, direction: self.direction }
    }

    /// The walks along these edges, which lead away from `start`. If `end` is given, only those that end there. A NIL
    /// start or end has none.
    pub fn walks(&self, start: Node, end: Option<Node>, shape: WalkShape) -> Walks<'a> {
        // Walks are told apart by their edges, even if the program never reads them.
        let direction = match self.direction {
            Direction::InToNodes => Direction::In,
            Direction::EitherToNodes => Direction::Either,
            exact => exact,
        };
        Walks::new(self.edge_set(direction), start, end, shape)
    }

    fn edge_set(&self, direction: Direction) -> EdgeSet<'a> {
        let views = match &self.form {
            Form::One(_) => self.views.as_slice(),
            Form::Union(edges) | Form::Walk(Repeat { edges, .. }) => edges.views(),
        };
        EdgeSet::new(views.iter().copied(), direction)
    }

    /// The nodes from which at least one edge leads on, ascending.
    #[inline]
    pub fn starts(&self, bounds: Bounds) -> impl Iterator<Item = Node> {
        match self.parts() {
            [only] => FastOrSlow { fast: only.starts(bounds).map(Node::from_id), slow: None },
            _ => FastOrSlow {
                fast: Adjacency::none().starts(bounds).map(Node::from_id),
                slow: Some(self.merged_starts(bounds)),
            },
        }
    }

    fn merged_starts(&self, bounds: Bounds) -> BoxedIterator<'_, Node> {
        Box::new(Distinct::new(merged(self.parts().iter().map(move |part| part.starts(bounds))).map(Node::from_id)))
    }

    /// How many nodes [`Links::starts`] gives, or a few more.
    pub fn start_count(&self) -> i64 {
        self.parts().iter().map(|part| part.start_count() as i64).sum()
    }

    /// Where it leads from a node: ascending, and once for each edge.
    #[inline(always)]
    pub fn neighbours(&self, node: Node) -> Cow<'a, [Node]> {
        match self.form {
            Form::One(adjacency) => Cow::Borrowed(adjacency.neighbours(node)),
            _ => Cow::Owned(self.collect_neighbours(node)),
        }
    }

    /// Where it leads from a node, within the bounds: ascending, and each once.
    #[inline(always)]
    pub fn distinct_neighbours(&self, node: Node, bounds: Bounds) -> Cow<'a, [Node]> {
        match self.form {
            Form::One(adjacency) if !adjacency.may_repeat => Cow::Borrowed(adjacency.neighbours(node).within(bounds)),
            _ => self.without_repeats(node, bounds),
        }
    }

    fn without_repeats(&self, node: Node, bounds: Bounds) -> Cow<'a, [Node]> {
        let mut nodes = match self.neighbours(node) {
            Cow::Borrowed(all) => Cow::Borrowed(all.within(bounds)),
            Cow::Owned(all) => Cow::Owned(all.within(bounds).to_vec()),
        };
        if nodes.windows(2).fold(false, |repeats, pair| repeats | (pair[0] == pair[1])) {
            nodes.to_mut().dedup();
        }
        nodes
    }

    fn collect_neighbours(&self, node: Node) -> Vec<Node> {
        if let Form::Walk(walk) = &self.form {
            return walk.ends(node);
        }
        let mut nodes: Vec<Node> = self.parts().iter().flat_map(|part| part.neighbours(node)).copied().collect();
        nodes.sort_unstable();
        nodes
    }

    /// A lazy iterator over a node's distinct neighbours within the bounds. They are ascending, unless the link is a
    /// walk.
    #[inline(always)]
    pub fn search(&self, node: Node, bounds: Bounds) -> impl Iterator<Item = Node> {
        match self.slice(node) {
            Some(list) => FastOrSlow { fast: Distinct::new(list.within(bounds).iter().copied()), slow: None },
            None => FastOrSlow { fast: Distinct::new([].iter().copied()), slow: Some(self.search_slow(node, bounds)) },
        }
    }

    fn search_slow(&self, node: Node, bounds: Bounds) -> BoxedIterator<'_, Node> {
        match &self.form {
            Form::Walk(walk) => Box::new(walk.reach(node).filter(move |&end| bounds.contains(end))),
            _ => Box::new(Distinct::new(self.entries(node, bounds).map(|(neighbour, _)| neighbour))),
        }
    }

    /// A lazy iterator over a node's neighbours within the bounds, each with the edge that leads there.
    #[inline(always)]
    pub fn edges(&self, node: Node, bounds: Bounds) -> impl Iterator<Item = (Node, Edge)> {
        match if let Form::One(adjacency) = self.form { adjacency.pooled_entries(node, bounds) } else { None } {
            Some(fast) => FastOrSlow { fast, slow: None },
            None => FastOrSlow { fast: Default::default(), slow: Some(self.entries(node, bounds)) },
        }
    }

    fn entries(&self, node: Node, bounds: Bounds) -> BoxedIterator<'_, (Node, Edge)> {
        match self.parts() {
            [only] => Box::new(only.entries(node, bounds)),
            parts => Box::new(merged(parts.iter().map(move |part| part.entries(node, bounds)))),
        }
    }

    /// A node's neighbours, if they lie in one pool.
    #[inline(always)]
    fn slice(&self, node: Node) -> Option<&'a [Node]> {
        if let Form::One(adjacency) = self.form { adjacency.pooled(node) } else { None }
    }

    /// The edges from one node to another.
    #[inline]
    pub fn between(&self, from: Node, to: Node) -> impl Iterator<Item = Edge> {
        self.edges(from, Bounds::ALL.only(to)).map(|(_, edge)| edge)
    }

    /// How many edges lead from one node to another. All walks count as one.
    #[inline]
    pub fn ways(&self, from: Node, to: Node) -> MatchCount {
        MatchCount::of(match &self.form {
            Form::One(adjacency) => adjacency.ways(from, to),
            Form::Union(edges) => edges.adjacencies().iter().map(|part| part.ways(from, to)).sum(),
            Form::Walk(walk) => usize::from(walk.connects(from, to)),
        })
    }

    /// Whether it leads from one node to another.
    #[inline]
    pub fn connects(&self, from: Node, to: Node) -> bool {
        match &self.form {
            Form::One(adjacency) => adjacency.connects(from, to),
            Form::Union(edges) => edges.adjacencies().iter().any(|part| part.connects(from, to)),
            Form::Walk(walk) => walk.connects(from, to),
        }
    }

    /// How many matches it has from a node, within the bounds.
    #[inline(always)]
    pub fn count(&self, node: Node, bounds: Bounds) -> MatchCount {
        match self.form {
            Form::One(adjacency) if bounds == Bounds::ALL => MatchCount::of(adjacency.degree(node)),
            _ => self.count_slow(node, bounds),
        }
    }

    fn count_slow(&self, node: Node, bounds: Bounds) -> MatchCount {
        MatchCount::of(match &self.form {
            Form::Walk(_) => self.search(node, bounds).count(),
            _ if bounds == Bounds::ALL => self.degree(node),
            _ => self.parts().iter().map(|part| part.neighbours(node).within(bounds).len()).sum(),
        })
    }

    /// How many edges lead on from a node; for a walk, how many first steps it has.
    #[inline]
    pub fn degree(&self, node: Node) -> usize {
        match self.form {
            Form::One(adjacency) => adjacency.degree(node),
            _ => self.parts().iter().map(|part| part.degree(node)).sum(),
        }
    }

    /// Iterates over nodes that this link is about to be followed from, and prefetches their neighbour lists.
    #[inline(always)]
    pub fn prefetching<'n>(&self, nodes: &'n [Node]) -> impl Iterator<Item = &'n Node> {
        if let Form::One(adjacency) = self.form {
            nodes.iter().take(STEPS_AHEAD).for_each(|&node| adjacency.prefetch(node));
        }
        nodes.iter().enumerate().map(move |(position, node)| {
            self.prefetch(Upcoming::in_list(nodes, position));
            node
        })
    }

    /// Prefetches the neighbour lists of nodes that this link will be followed from.
    #[inline(always)]
    pub fn prefetch(&self, nodes: Upcoming<Node>) {
        if let Form::One(adjacency) = self.form {
            adjacency.prefetch_span(nodes.later);
            adjacency.prefetch(nodes.soon);
        }
    }

    /// An edge that will probably be followed soon, or NIL, for prefetching its properties.
    #[inline(always)]
    pub fn likely_edge(&self, from: Upcoming<Node>) -> Edge {
        if let Form::One(adjacency) = self.form { adjacency.likely_edge(from.soon) } else { Edge::NIL }
    }

    /// A node's neighbours, if they are one slice and no more than this many.
    #[inline]
    pub(super) fn list_of_at_most(&self, node: Node, most: usize) -> Option<&'a [Node]> {
        self.slice(node).filter(|list| list.len() <= most)
    }

    /// A number that tells one view of a graph from the others, as long as the graph is borrowed.
    #[inline(always)]
    pub(super) fn identity(&self) -> Option<usize> {
        if let Form::One(adjacency) = self.form { Some(std::ptr::from_ref(adjacency).addr()) } else { None }
    }

    /// The same edges the other way round, if that needs no building.
    pub(super) fn opposite(&self) -> Option<&'a Adjacency> {
        if let Form::One(adjacency) = self.form { self.views?.opposite_of(adjacency) } else { None }
    }

    #[inline]
    pub(super) fn is_walk(&self) -> bool {
        matches!(self.form, Form::Walk(_))
    }

    #[inline]
    fn parts(&self) -> &[&'a Adjacency] {
        match &self.form {
            Form::One(adjacency) => std::slice::from_ref(adjacency),
            Form::Union(edges) | Form::Walk(Repeat { edges, .. }) => edges.adjacencies(),
        }
    }
}
