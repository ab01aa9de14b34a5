//! Holds the edges of a load by label, which is how a graph takes them in bulk.

use foldhash::HashMap;
use plog_rt::{Edge, Graph, Graphs, IdMap, Nil, Node, Result, Str};

use super::NameId;

/// A label's position among those of one load.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct LabelId(usize);

impl LabelId {
    /// The label that the program gave, else `link`.
    pub(crate) const DEFAULT: Self = Self(0);
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Directed,
    /// Made both ways, with the same values.
    Undirected,
}

/// The edges that have been listed. Each listing is a row, whatever the format.
pub(super) struct Edges {
    groups: Vec<Group>,
    label_ids: HashMap<Str, LabelId>,
    is_label_fixed: bool,
    /// Which group each row went to.
    runs: Vec<Run>,
    row_count: usize,
}

/// The edges with one label.
struct Group {
    label: Str,
    /// An undirected row has two pairs. Until the nodes are made these hold [`NameId`]s, so that they need no copying.
    pairs: Vec<(Node, Node)>,
}

/// Rows that follow one another and are alike.
struct Run {
    label: LabelId,
    direction: Direction,
    length: u32,
}

impl Edges {
    pub(super) fn new(fixed_label: Option<&str>) -> Self {
        let mut edges = Self {
            groups: Vec::new(),
            label_ids: HashMap::default(),
            is_label_fixed: fixed_label.is_some(),
            runs: Vec::new(),
            row_count: 0,
        };
        edges.add_group(fixed_label.unwrap_or("link"));
        edges
    }

    pub(super) fn row_count(&self) -> usize {
        self.row_count
    }

    pub(super) fn label(&mut self, text: &str) -> LabelId {
        if self.is_label_fixed {
            return LabelId::DEFAULT;
        }
        self.label_ids.get(text.as_bytes()).copied().unwrap_or_else(|| self.add_group(text))
    }

    #[inline]
    pub(super) fn push(&mut self, source: NameId, label: LabelId, target: NameId, direction: Direction) {
        let (source, target) = (Node::from_id(source.0), Node::from_id(target.0));
        let pairs = &mut self.groups[label.0].pairs;
        pairs.push((source, target));
        if direction == Direction::Undirected {
            pairs.push((target, source));
        }
        match self.runs.last_mut() {
            Some(run) if run.label == label && run.direction == direction && run.length < u32::MAX => run.length += 1,
            _ => self.runs.push(Run { label, direction, length: 1 }),
        }
        self.row_count += 1;
    }

    /// Makes the edges that the graph lacks. `nodes` has the member for each [`NameId`].
    pub(super) fn add_to(self, graph: &Graph, graphs: &mut Graphs, nodes: &[Node]) -> Result<RowEdges> {
        let count_before = graphs[graph].edge_count();
        let mut by_label = Vec::new();
        for Group { label, mut pairs } in self.groups {
            for (source, target) in &mut pairs {
                (*source, *target) = (nodes[source.id() as usize], nodes[target.id() as usize]);
            }
            let label = graphs.intern_label(&label)?;
            by_label.push(graphs.add_edges(graph, label, pairs)?);
        }
        let pair_count: usize = by_label.iter().map(Vec::len).sum();
        let are_all_new = graphs[graph].edge_count() - count_before == pair_count as i64;

        let has_undirected = pair_count > self.row_count;
        if has_undirected {
            graphs.mark_undirected(graph)?;
        }
        let (forward, backward) = match self.runs.as_slice() {
            [only] if !has_undirected => (by_label.swap_remove(only.label.0), Vec::new()),
            runs => in_row_order(runs, by_label),
        };
        Ok(RowEdges { forward, backward, are_all_new })
    }

    fn add_group(&mut self, text: &str) -> LabelId {
        let (id, label) = (LabelId(self.groups.len()), Str::from(text));
        self.label_ids.insert(label.clone(), id);
        self.groups.push(Group { label, pairs: Vec::new() });
        id
    }
}

/// Deals the edges of all labels back to their rows.
fn in_row_order(runs: &[Run], by_label: Vec<Vec<Edge>>) -> (Vec<Edge>, Vec<Edge>) {
    let mut by_label: Vec<_> = by_label.into_iter().map(Vec::into_iter).collect();
    let (mut forward, mut backward) = (Vec::new(), Vec::new());
    for run in runs {
        let edges = &mut by_label[run.label.0];
        for _ in 0..run.length {
            if run.direction == Direction::Undirected {
                backward.resize(forward.len(), Edge::NIL);
                forward.extend(edges.next());
                backward.extend(edges.next());
            } else {
                forward.extend(edges.next());
            }
        }
    }
    (forward, backward)
}

/// The graph's edges for each row.
pub(super) struct RowEdges {
    forward: Vec<Edge>,
    /// The reverse edge of each undirected row. It is NIL for other rows, and stops at the last undirected one.
    backward: Vec<Edge>,
    are_all_new: bool,
}

impl RowEdges {
    /// A row's edge, and its reverse if the row is undirected.
    pub(super) fn of_row(&self, row: usize) -> impl Iterator<Item = Edge> + use<> {
        let backward = self.backward.get(row).copied().filter(|edge| !edge.is_nil());
        std::iter::once(self.forward[row]).chain(backward)
    }

    /// The rows, in order, that list an edge which an earlier row has.
    pub(super) fn repeats(&self) -> impl Iterator<Item = usize> {
        let mut seen = IdMap::<Option<()>>::new();
        let suspects = if self.are_all_new { 0..0 } else { 0..self.forward.len() };
        suspects.filter(move |&row| {
            // Both are tested before either is marked, because an undirected loop has one edge twice.
            let is_repeat = self.of_row(row).any(|edge| seen.get(edge.id()).is_some());
            self.of_row(row).for_each(|edge| seen.set(edge.id(), Some(())));
            is_repeat
        })
    }
}
