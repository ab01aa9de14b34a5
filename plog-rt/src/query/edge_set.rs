//! The edges of any number of labels and graphs, followed in one direction.

use crate::graph::Views;
use crate::graph::adjacency::Adjacency;
use crate::{Direction, Node};

/// Several adjacencies, no two of which share an edge, and the way to their other directions.
#[derive(Clone)]
pub(super) struct EdgeSet<'a> {
    /// What each adjacency is a view of.
    views: Vec<&'a Views>,
    adjacencies: Vec<&'a Adjacency>,
    direction: Direction,
}

impl<'a> EdgeSet<'a> {
    /// Leaves out those that are empty or repeated.
    pub(super) fn new(all: impl IntoIterator<Item = &'a Views>, direction: Direction) -> Self {
        let mut set = EdgeSet { views: Vec::new(), adjacencies: Vec::new(), direction };
        for views in all {
            let adjacency = views.in_direction(direction);
            if adjacency.entry_count() > 0 && !set.views.iter().any(|&other| std::ptr::eq(other, views)) {
                set.views.push(views);
                set.adjacencies.push(adjacency);
            }
        }
        set
    }

    pub(super) fn views(&self) -> &[&'a Views] {
        &self.views
    }

    #[inline]
    pub(super) fn adjacencies(&self) -> &[&'a Adjacency] {
        &self.adjacencies
    }

    pub(super) fn degree(&self, node: Node) -> usize {
        self.adjacencies.iter().map(|adjacency| adjacency.degree(node)).sum()
    }

    pub(super) fn entry_count(&self) -> usize {
        self.adjacencies.iter().map(|adjacency| adjacency.entry_count()).sum()
    }

    /// How many nodes have an edge that leads on, or a few more.
    pub(super) fn start_count(&self) -> usize {
        self.adjacencies.iter().map(|adjacency| adjacency.start_count()).sum()
    }

    /// Whether [`EdgeSet::reversed_to_nodes`] has nothing to build.
    pub(super) fn has_reverse(&self) -> bool {
        self.views.iter().zip(&self.adjacencies).all(|(views, adjacency)| views.opposite_of(adjacency).is_some())
    }

    /// The same edges the other way round. Their reverse index is built if need be.
    pub(super) fn reversed(&self) -> Self {
        let direction = match self.direction {
            Direction::Out => Direction::In,
            Direction::In | Direction::InToNodes => Direction::Out,
            Direction::Either | Direction::EitherToNodes => Direction::Either,
        };
        EdgeSet::new(self.views.iter().copied(), direction)
    }

    /// [`EdgeSet::reversed`], for a search that never asks which edge it took.
    pub(super) fn reversed_to_nodes(&self) -> Vec<&'a Adjacency> {
        let parts = self.views.iter().zip(&self.adjacencies);
        // Only the reverse of the forward index can be missing.
        let build = |views: &'a Views| views.in_direction(Direction::InToNodes);
        parts.map(|(views, adjacency)| views.opposite_of(adjacency).unwrap_or_else(|| build(views))).collect()
    }
}
