//! Holds the edges of a load by label, which is how a graph takes them in bulk.

use foldhash::HashMap;
use plog_rt::{Graph, Graphs, IdMap, Node, Result, Str};

use super::NameId;
use super::added::{Added, AddedGroup};

/// A label's position among those of one load.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct LabelId(pub(super) usize);

impl LabelId {
    /// The label that the program gave, else `link`.
    pub(crate) const DEFAULT: Self = Self(0);
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Directed,
    /// In a directed graph it is made both ways, with the same values.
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
    has_undirected: bool,
    /// Whether the graph's class was chosen to suit the repeats, so that the commit need not warn of them.
    pub(super) are_repeats_settled: bool,
}

/// A row that lists an edge again.
pub(super) struct RepeatedRow {
    pub(super) row: usize,
    /// The first row that lists the edge.
    pub(super) first_row: usize,
    /// Whether the graph is undirected, and this is the first row to list the edge the other way round.
    pub(super) is_mirror: bool,
}

/// One row's mention of an edge. Sorting brings those of one edge together, in the order of their rows.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Listing {
    /// The first end's id is in the upper half. In an undirected graph that is the lesser one.
    ends: u64,
    row: u32,
    is_reversed: bool,
}

impl Listing {
    fn new((source, target): (Node, Node), row: u32, is_undirected: bool) -> Self {
        let is_reversed = is_undirected && target < source;
        let (first, second) = if is_reversed { (target, source) } else { (source, target) };
        Self { ends: u64::from(first.id()) << 32 | u64::from(second.id()), row, is_reversed }
    }
}

fn first_end(ends: u64) -> u32 {
    (ends >> 32) as u32
}

/// The edges with one label.
struct Group {
    label: Str,
    /// An undirected row has two pairs. Until the nodes are made these hold [`NameId`]s, so that they need no copying.
    pairs: Vec<(Node, Node)>,
}

/// Rows that follow one another and are alike.
pub(super) struct Run {
    pub(super) label: LabelId,
    pub(super) direction: Direction,
    pub(super) length: u32,
}

impl Run {
    pub(super) fn pairs_in_row(&self) -> usize {
        1 + usize::from(self.direction == Direction::Undirected)
    }
}

impl Edges {
    pub(super) fn new(fixed_label: Option<&str>) -> Self {
        let mut edges = Self {
            groups: Vec::new(),
            label_ids: HashMap::default(),
            is_label_fixed: fixed_label.is_some(),
            runs: Vec::new(),
            row_count: 0,
            has_undirected: false,
            are_repeats_settled: false,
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

    /// The text of each [`LabelId`], in order.
    pub(super) fn labels(&self) -> impl Iterator<Item = &str> {
        self.groups.iter().map(|group| &*group.label)
    }

    #[inline(always)]
    pub(super) fn push(&mut self, source: NameId, label: LabelId, target: NameId, direction: Direction) {
        let source = Node::from_id(source.0);
        let target = Node::from_id(target.0);
        self.has_undirected |= direction == Direction::Undirected;
        // A loop is its own reverse, and must not count as a repeat of itself.
        let direction = if source == target { Direction::Directed } else { direction };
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

    /// The rows, ascending, that list an edge which an earlier row has.
    pub(super) fn repeated_rows(&self, is_undirected: bool) -> Vec<RepeatedRow> {
        let mut repeats = Vec::new();
        for mut listings in self.listings_of_repeats(is_undirected) {
            listings.sort_unstable();
            for of_one_edge in listings.chunk_by(|one, other| one.ends == other.ends) {
                let first = of_one_edge[0];
                let mirror = of_one_edge.iter().find(|listing| listing.is_reversed != first.is_reversed);
                repeats.extend(of_one_edge[1..].iter().map(|listing| RepeatedRow {
                    row: listing.row as usize,
                    first_row: first.row as usize,
                    is_mirror: Some(listing) == mirror,
                }));
            }
        }
        // In a directed graph, both pairs of an undirected row may be repeats.
        repeats.sort_unstable_by_key(|repeat| (repeat.row, repeat.first_row));
        repeats.dedup_by_key(|repeat| repeat.row);
        repeats
    }

    /// For each label, the listings of all edges whose first end is that of a repeated edge.
    ///
    /// Most files have few repeats or none, and to sort bare ends is the quickest way to learn that.
    fn listings_of_repeats(&self, is_undirected: bool) -> Vec<Vec<Listing>> {
        let pairs_in_edge = if is_undirected { 1 } else { 2 };
        let listings = || {
            self.rows().zip(0..).flat_map(move |((label, pairs), row)| {
                pairs.iter().take(pairs_in_edge).map(move |&pair| (label, Listing::new(pair, row, is_undirected)))
            })
        };
        let mut ends_by_label = vec![Vec::new(); self.groups.len()];
        listings().for_each(|(label, listing)| ends_by_label[label.0].push(listing.ends));
        let mut first_ends = IdMap::<Option<()>>::new();
        let mut has_repeats = false;
        for mut ends in ends_by_label {
            ends.sort_unstable();
            for equal in ends.windows(2).filter(|neighbours| neighbours[0] == neighbours[1]) {
                first_ends.set(first_end(equal[0]), Some(()));
                has_repeats = true;
            }
        }
        let mut by_label = vec![Vec::new(); self.groups.len()];
        if has_repeats {
            let suspects = listings().filter(|(_, listing)| first_ends.get(first_end(listing.ends)).is_some());
            suspects.for_each(|(label, listing)| by_label[label.0].push(listing));
        }
        by_label
    }

    /// For each row, whether its target was named before its source. Two rows with the same ends differ in this just
    /// if they list them in opposite orders.
    pub(super) fn orientations(&self) -> Vec<bool> {
        self.rows().map(|(_, pairs)| pairs[0].1 < pairs[0].0).collect()
    }

    /// Leaves one pair for each row, as an undirected graph needs.
    pub(super) fn drop_reverses(&mut self) {
        if !std::mem::take(&mut self.has_undirected) {
            return;
        }
        let mut kept = vec![Vec::new(); self.groups.len()];
        self.rows().for_each(|(label, pairs)| kept[label.0].push(pairs[0]));
        self.groups.iter_mut().zip(kept).for_each(|(group, pairs)| group.pairs = pairs);
        self.runs.iter_mut().for_each(|run| run.direction = Direction::Directed);
    }

    /// Each row's label, and its pair or pairs.
    pub(super) fn rows(&self) -> impl Iterator<Item = (LabelId, &[(Node, Node)])> {
        let mut unread: Vec<&[(Node, Node)]> = self.groups.iter().map(|group| &*group.pairs).collect();
        self.runs.iter().flat_map(move |run| {
            let (pairs, rest) = unread[run.label.0].split_at(run.length as usize * run.pairs_in_row());
            unread[run.label.0] = rest;
            pairs.chunks(run.pairs_in_row()).map(|row| (run.label, row))
        })
    }

    /// Adds the pairs to a graph, whose class decides which are new edges. `members` has the node for each [`NameId`].
    pub(super) fn add_to(
        self,
        graph: &Graph,
        graphs: &mut Graphs,
        members: &[Node],
        wants_edges: bool,
    ) -> Result<Added> {
        // This holds whenever a program starts by loading a graph.
        let ids_are_members = members.iter().zip(0..).all(|(node, id)| node.id() == id);
        let mut groups = Vec::new();
        for Group { label, mut pairs } in self.groups {
            if !ids_are_members {
                for (source, target) in &mut pairs {
                    *source = members[source.id() as usize];
                    *target = members[target.id() as usize];
                }
            }
            let label = graphs.intern_label(&label)?;
            let mut edges = Vec::new();
            let repeats = graphs.add_edges(graph, label, pairs, wants_edges.then_some(&mut edges))?;
            groups.push(AddedGroup { edges, repeats });
        }
        if self.has_undirected {
            graphs.mark_undirected(graph)?;
        }
        Ok(Added::new(&self.runs, groups))
    }

    fn add_group(&mut self, text: &str) -> LabelId {
        let id = LabelId(self.groups.len());
        let label = Str::from(text);
        self.label_ids.insert(label.clone(), id);
        self.groups.push(Group { label, pairs: Vec::new() });
        id
    }
}
