//! Intersects lists of neighbours: the step of a worst-case optimal join (Ngo, Ré and Rudra, "Skew Strikes Back").
//!
//! An intersection costs about the length of its shortest list. A list that is invariant in an inner loop is a
//! [`Probe`]. It starts with binary search, and builds a byte-per-node lookup table once its searches have cost as
//! much.

use std::cell::{Cell, OnceCell};

use super::marks::{Count, Marks};
use super::two_hops::TwoHopCounts;
use crate::{Bounds, Links, MatchCount, Node, SortedNodes, threshold};

/// A binary search costs about as much as this many steps of a scan.
const STEPS_IN_A_SEARCH: usize = threshold(8, 2);

/// The neighbours of one node, ready to be tested many times.
pub struct Probe<'a> {
    links: &'a Links<'a>,
    node: Node,
    /// The length of its list. A walk's is unknown, and taken to be long.
    length: usize,
    searches: Cell<usize>,
    /// `None` once it is known that some neighbour has too many edges to count in a byte.
    marks: OnceCell<Option<Marks>>,
    two_hops: TwoHopCounts,
}

impl<'a> Probe<'a> {
    /// How many edges lead to this node.
    #[inline(always)]
    pub fn ways(&self, to: Node) -> MatchCount {
        match self.marks() {
            Some(marks) => MatchCount::of(marks.count(to).into()),
            None => self.search(to),
        }
    }

    /// Whether an edge leads to this node.
    #[inline(always)]
    pub fn connects(&self, to: Node) -> bool {
        match self.marks() {
            Some(marks) => marks.count(to) > 0,
            None => self.search_for_any(to),
        }
    }

    #[inline(always)]
    fn marks(&self) -> Option<&Marks> {
        self.marks.get()?.as_ref()
    }

    /// Its marks, if they are one array.
    #[inline(always)]
    fn counts(&self) -> Option<&[Count]> {
        self.marks()?.as_slice()
    }

    #[inline(never)]
    fn search(&self, to: Node) -> MatchCount {
        self.prepare_for(1);
        self.marks().map_or_else(|| self.links.ways(self.node, to), |marks| MatchCount::of(marks.count(to).into()))
    }

    #[inline(never)]
    fn search_for_any(&self, to: Node) -> bool {
        self.prepare_for(1);
        self.marks().map_or_else(|| self.links.connects(self.node, to), |marks| marks.count(to) > 0)
    }

    /// Counts `searches` more lookups, and builds the lookup table once all of them together would cost as much as
    /// that.
    #[inline(always)]
    fn prepare_for(&self, searches: usize) {
        if self.marks.get().is_none() {
            let searches = self.searches.replace(self.searches.get() + searches) + searches;
            // Each test of a walk is a search of the graph, so the second one already pays.
            if searches * STEPS_IN_A_SEARCH >= self.length || (self.links.is_walk() && searches > 1) {
                self.mark();
            }
        }
    }

    #[inline(never)]
    fn mark(&self) {
        self.marks.get_or_init(|| Marks::of(&self.links.neighbours(self.node)));
    }
}

impl<'a> Links<'a> {
    /// Prepares a node's neighbours for intersections.
    #[inline]
    pub fn probe(&'a self, node: Node) -> Probe<'a> {
        let length = if self.is_walk() { usize::MAX } else { self.degree(node) };
        Probe {
            links: self,
            node,
            length,
            searches: Cell::new(0),
            marks: OnceCell::new(),
            two_hops: TwoHopCounts::new(length),
        }
    }

    /// The neighbours of `node` that all the probes have too: ascending, each with its number of combinations of edges.
    #[inline]
    pub fn common(&self, node: Node, bounds: Bounds, probes: &[&Probe<'_>]) -> Vec<(Node, MatchCount)> {
        let Some((list, counts)) = self.list_and_marks(node, probes) else {
            return self.common_slow(node, bounds, probes);
        };
        let mut found = Vec::new();
        // Whether a candidate passes is unpredictable, so they are filtered without a branch, into a bit mask.
        for candidates in list.within(bounds).chunks(u64::BITS as usize) {
            let mut passed =
                candidates.iter().rev().fold(0, |bits: u64, &node| bits << 1 | u64::from(count(counts, node) > 0));
            found.reserve(passed.count_ones() as usize);
            while passed != 0 {
                let neighbour = candidates[passed.trailing_zeros() as usize];
                keep(&mut found, neighbour, MatchCount::of(count(counts, neighbour)));
                passed &= passed - 1;
            }
        }
        found
    }

    fn common_slow(&self, node: Node, bounds: Bounds, probes: &[&Probe<'_>]) -> Vec<(Node, MatchCount)> {
        let mut found = Vec::new();
        self.intersect(node, bounds, probes, |neighbour, ways| {
            if !ways.is_zero() {
                keep(&mut found, neighbour, ways);
            }
        });
        found
    }

    /// The sum of what [`Links::common`] would give.
    #[inline]
    pub fn count_common(&self, node: Node, bounds: Bounds, probes: &[&Probe<'_>]) -> MatchCount {
        if let [only] = probes
            && bounds == Bounds::ALL
        {
            if let Some(known) = only.two_hops.lookup(self, node) {
                return known;
            }
            let steps = self.degree(node).min(only.length.saturating_mul(STEPS_IN_A_SEARCH));
            only.two_hops.record_cost(steps, only.links, only.node, self);
        }
        if let Some((list, counts)) = self.list_and_marks(node, probes) {
            return MatchCount::of(from_the_back(list, bounds).map(|node| count(counts, node)).sum());
        }
        self.count_common_slow(node, bounds, probes)
    }

    /// The fast path: a list that is not too long to scan, and the marks of a single probe.
    #[inline(always)]
    fn list_and_marks<'p>(&self, node: Node, probes: &[&'p Probe<'_>]) -> Option<(&'a [Node], &'p [Count])> {
        let [only] = probes else { return None };
        let counts = only.counts()?;
        Some((self.list_of_at_most(node, only.length.saturating_mul(STEPS_IN_A_SEARCH))?, counts))
    }

    /// [`Links::count_common`], where an outer loop has already intersected the probes. In a clique, that is nearly
    /// always the shortest list of all.
    #[inline]
    pub fn count_among(
        &self,
        node: Node,
        bounds: Bounds,
        probes: &[&Probe<'_>],
        common: &[(Node, MatchCount)],
    ) -> MatchCount {
        let common = &common[bounds.positions_by(common, |entry| entry.0)];
        if self.is_walk() || (common.len() > STEPS_IN_A_SEARCH && common.len() * STEPS_IN_A_SEARCH > self.degree(node))
        {
            return self.count_common(node, bounds, probes);
        }
        let mut total = MatchCount::ZERO;
        common.iter().for_each(|&(other, ways)| total += ways * self.ways(node, other));
        total
    }

    #[inline(never)]
    fn count_common_slow(&self, node: Node, bounds: Bounds, probes: &[&Probe<'_>]) -> MatchCount {
        let mut total = MatchCount::ZERO;
        self.intersect(node, bounds, probes, |_, ways| total += ways);
        total
    }

    /// The nodes of [`Links::common`], for a search that may stop at the first.
    pub fn search_common<'s, const N: usize>(
        &'s self,
        node: Node,
        bounds: Bounds,
        probes: [&'s Probe<'s>; N],
    ) -> impl Iterator<Item = Node> {
        let own = self.probe(node);
        let shortest = (0..N)
            .filter(|&position| probes[position].length < own.length)
            .min_by_key(|&position| probes[position].length);
        let (links, start) = shortest.map_or((self, node), |position| (probes[position].links, probes[position].node));
        links.search(start, bounds).filter(move |&candidate| {
            (0..N).all(|position| shortest == Some(position) || probes[position].connects(candidate))
                && (shortest.is_none() || own.connects(candidate))
        })
    }

    /// Calls `visit` for each entry of one list, with the number of combinations that the other lists give it.
    #[inline(always)]
    fn intersect(&self, node: Node, bounds: Bounds, probes: &[&Probe<'_>], mut visit: impl FnMut(Node, MatchCount)) {
        let shortest = probes.iter().enumerate().min_by_key(|(_, probe)| probe.length);
        if let Some((position, shortest)) = shortest
            && !self.is_walk()
            && shortest.length.saturating_mul(STEPS_IN_A_SEARCH) < self.degree(node)
        {
            for &candidate in shortest.links.neighbours(shortest.node).within(bounds) {
                let others = probes.iter().enumerate().filter(|&(other, _)| other != position).map(|(_, probe)| probe);
                visit(candidate, others.fold(self.ways(node, candidate), |ways, probe| ways * probe.ways(candidate)));
            }
            return;
        }
        let list = self.neighbours(node);
        let candidates = list.within(bounds);
        probes.iter().for_each(|probe| probe.prepare_for(candidates.len()));
        match (
            probes.first().and_then(|probe| probe.counts()),
            probes.get(1).and_then(|probe| probe.counts()),
            probes.len(),
        ) {
            (Some(only), _, 1) => candidates.iter().for_each(|&node| visit(node, MatchCount::of(count(only, node)))),
            (Some(one), Some(other), 2) => {
                candidates.iter().for_each(|&node| visit(node, MatchCount::of(count(one, node) * count(other, node))))
            }
            _ => candidates.iter().for_each(|&candidate| {
                visit(candidate, probes.iter().fold(MatchCount::ONE, |ways, probe| ways * probe.ways(candidate)));
            }),
        }
    }
}

#[inline(always)]
fn count(counts: &[Count], node: Node) -> usize {
    counts.get(node.id() as usize).map_or(0, |count| count.0.into())
}

/// Adds a neighbour to an ascending list, in which each stands once.
#[inline(always)]
fn keep(found: &mut Vec<(Node, MatchCount)>, neighbour: Node, ways: MatchCount) {
    match found.last_mut() {
        Some(last) if last.0 == neighbour => last.1 += ways,
        _ => found.push((neighbour, ways)),
    }
}

/// The nodes of a sorted list within the bounds, in reverse. Scanning down to the lower bound saves a binary search.
#[inline(always)]
fn from_the_back(list: &[Node], bounds: Bounds) -> impl Iterator<Item = Node> {
    let from_first = list.within(Bounds { start: 0, ..bounds });
    from_first.iter().rev().copied().take_while(move |node| node.id() >= bounds.start)
}
