//! What `plog inspect` needs to know of the rows, which a graph no longer tells apart.

use plog_rt::Node;

use super::Sink;

/// The rows of edges in a load.
pub(crate) struct EdgeRows {
    pub(crate) count: usize,
    /// How many are undirected, and no self-loop.
    pub(crate) undirected: usize,
    pub(crate) self_loops: usize,
    /// Each label that some row has, and how many do.
    pub(crate) labels: Vec<(String, usize)>,
    /// The source, label and target of the first few. The nodes are those that a commit makes in a program with none.
    pub(crate) first: Vec<(Node, String, Node)>,
}

impl Sink {
    pub(crate) fn edge_rows(&self, first_count: usize) -> EdgeRows {
        let labels: Vec<_> = self.edges.labels().collect();
        let mut label_counts = vec![0; labels.len()];
        let mut undirected = 0;
        let mut self_loops = 0;
        for (label, pairs) in self.edges.rows() {
            label_counts[label.0] += 1;
            undirected += usize::from(pairs.len() == 2);
            self_loops += usize::from(pairs[0].0 == pairs[0].1);
        }
        let first = self.edges.rows().take(first_count);
        let first = first.map(|(label, pairs)| (pairs[0].0, labels[label.0].to_owned(), pairs[0].1)).collect();
        let labels = labels.into_iter().map(str::to_owned).zip(label_counts).filter(|&(_, count)| count > 0).collect();
        EdgeRows { count: self.edges.row_count(), undirected, self_loops, labels, first }
    }
}
