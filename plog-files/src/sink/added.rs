//! The edges that a load added. The graph reports them by label, but values and warnings need them by row.

use plog_rt::{Edge, Nil};

use super::edges::{Direction, Run};

/// The result of adding one label's pairs.
pub(super) struct AddedGroup {
    /// Each pair's edge, if those were wanted.
    pub(super) edges: Vec<Edge>,
    /// The pairs, ascending, that repeat an earlier one.
    pub(super) repeats: Vec<u32>,
}

/// The result of adding the rows.
#[derive(Default)]
pub(super) struct Added {
    /// Each row's edge, if those were wanted.
    forward: Vec<Edge>,
    /// The reverse edge of each undirected row. It is NIL for other rows, and stops at the last undirected one.
    backward: Vec<Edge>,
    /// The rows, ascending, that list an edge which an earlier row has.
    pub(super) repeats: Vec<usize>,
}

impl Added {
    /// Maps the results, which are grouped by label, back to the rows.
    pub(super) fn new(runs: &[Run], groups: Vec<AddedGroup>) -> Self {
        let mut groups: Vec<_> = groups
            .into_iter()
            .map(|group| (0, group.edges.into_iter(), group.repeats.into_iter().peekable()))
            .collect();
        let mut added = Self::default();
        let mut first_row = 0;
        for run in runs {
            let (first_pair, edges, repeats) = &mut groups[run.label.0];
            let rows = run.length as usize;
            let pairs_in_row = run.pairs_in_row();
            let end = *first_pair + rows * pairs_in_row;
            while let Some(pair) = repeats.next_if(|&pair| (pair as usize) < end) {
                added.repeats.push(first_row + (pair as usize - *first_pair) / pairs_in_row);
            }
            if run.direction == Direction::Directed {
                added.forward.extend(edges.take(rows));
            } else {
                added.backward.resize(added.forward.len(), Edge::NIL);
                for _ in 0..rows {
                    added.forward.extend(edges.next());
                    added.backward.extend(edges.next());
                }
            }
            *first_pair = end;
            first_row += rows;
        }
        added.repeats.dedup();
        added
    }

    /// A row's edge, and its reverse if the row is undirected.
    #[inline]
    pub(super) fn edges_of(&self, row: usize) -> (Edge, Option<Edge>) {
        (self.forward[row], self.backward.get(row).copied().filter(|edge| !edge.is_nil()))
    }
}
