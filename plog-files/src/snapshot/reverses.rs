//! Decides whether a directed graph's edges pair off with their reverses, so that it can be saved as undirected.

use plog_rt::{Edge, GraphClass, Nil, Node};

use super::{Item, Snapshot};

/// The ids of an edge's earlier end, its later end and its label. An edge and its reverse have the same key.
type Key = (u32, u32, u32);

impl Snapshot<'_> {
    /// Whether each edge has a reverse of its own, with the same values. A self-loop is its own reverse.
    pub(super) fn has_equal_reverses(&self) -> bool {
        match self.class() {
            GraphClass::Directed => self.topology.edges().all(|edge| self.has_equal_reverse(edge)),
            GraphClass::Multi => self.parallel_edges_pair_off(),
            GraphClass::Undirected | GraphClass::UndirectedMulti => false,
        }
    }

    fn has_equal_reverse(&self, edge: Edge) -> bool {
        let [source, target] = self.ends(edge);
        let reverse = self.topology.find_edge(target, self.graphs.label_of(edge), source);
        !reverse.is_nil() && self.have_equal_values(edge, reverse)
    }

    /// The second edge from `a` to `b` is matched with the second from `b` to `a`, as a load makes them.
    fn parallel_edges_pair_off(&self) -> bool {
        let forward = self.sorted_edges(|source, target| source < target);
        let backward = self.sorted_edges(|source, target| source > target);
        forward.len() == backward.len()
            && forward.into_iter().zip(backward).all(|((key, edge), (reverse_key, reverse))| {
                key == reverse_key && self.have_equal_values(edge, reverse)
            })
    }

    /// The edges whose ends pass a test, by key and then in the order made.
    fn sorted_edges(&self, is_wanted: fn(Node, Node) -> bool) -> Vec<(Key, Edge)> {
        let keyed = |edge| {
            let [source, target] = self.ends(edge);
            let key = (source.id().min(target.id()), source.id().max(target.id()), self.graphs.label_of(edge).id());
            is_wanted(source, target).then_some((key, edge))
        };
        let mut edges: Vec<_> = self.topology.edges().filter_map(keyed).collect();
        edges.sort_by_key(|&(key, _)| key);
        edges
    }

    fn have_equal_values(&self, one: Edge, other: Edge) -> bool {
        self.values(Item::Edge(one)).eq(self.values(Item::Edge(other)))
    }
}
