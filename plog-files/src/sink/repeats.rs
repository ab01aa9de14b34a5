//! Chooses a graph's class for a command that has no program to declare one.

use foldhash::HashMap;
use plog_rt::{GraphClass, IdMap};

use super::Sink;
use super::column::Column;
use super::commit::warn_of_rows;
use super::edges::RepeatedRow;
use crate::Subject;
use crate::warnings::Warning;

const KEPT_REPEATS: Warning = Warning::counting(
    "repeated edge",
    "{count}; every row is kept, as in a multigraph (`--repeats merge` merges them)",
);
const MERGED_REPEATS: Warning =
    Warning::counting("repeated edge", "merged {count} with the same values (`--repeats keep` keeps every row)");
const EQUAL_REPEATS: Warning = Warning::counting(
    "repeated edge",
    "{count} with the same values, which `plog convert` keeps and `plog query` merges; \
     say `--repeats keep` or `--repeats merge`",
);
const KEPT_MIRRORS: Warning = Warning::counting(
    "row",
    "kept {count} that an earlier row lists the other way round, so those edges are double (`--repeats merge` merges them)",
);

/// What becomes of rows that list an edge again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RepeatedEdges {
    /// Each is an edge of its own.
    Keep,
    /// They are one edge, and the last values win.
    Merge,
    /// They are kept if the file says that it holds a multigraph, or any two differ in a value.
    KeepIfDifferent,
}

/// The rows that list an edge again.
pub(crate) struct RepeatSummary {
    /// Ascending. In an undirected graph, these list their edge just as an earlier row does.
    pub(crate) repeats: Vec<usize>,
    /// Ascending. In an undirected graph, each of these is the first `b a` after an `a b`.
    pub(crate) mirrors: Vec<usize>,
    /// Whether any two rows of one edge differ in a value.
    pub(crate) differ: bool,
}

impl Sink {
    /// The class of graph to commit to. The option `undirected` makes it an undirected one.
    ///
    /// `None` keeps every row, with a warning. This gives all the warnings about repeats, so the commit gives none.
    pub(crate) fn choose_class(&mut self, repeats: Option<RepeatedEdges>) -> GraphClass {
        self.edges.are_repeats_settled = true;
        let is_multi = match repeats {
            Some(RepeatedEdges::Keep) => true,
            Some(RepeatedEdges::Merge) => false,
            Some(RepeatedEdges::KeepIfDifferent) => self.keep_if_different(),
            None => self.keep_with_warning(),
        };
        class_of(self.is_undirected(), is_multi)
    }

    /// The class that a program should declare so as to lose no row, unless `repeats` says to merge them.
    ///
    /// It warns of the repeats that a user may not want kept, so the commit gives no warning about any.
    pub(crate) fn suggest_class(
        &mut self,
        repeats: Option<RepeatedEdges>,
        is_undirected: bool,
    ) -> (GraphClass, RepeatSummary) {
        self.edges.are_repeats_settled = true;
        let summary = self.summarise_repeats(is_undirected);
        let is_multi = repeats.map_or(self.has_parallel_edges(&summary), |repeats| repeats != RepeatedEdges::Merge);
        if is_multi && repeats.is_none() {
            self.warn_of_repeats(&KEPT_MIRRORS, &summary.mirrors);
            if !self.is_multigraph && !summary.differ {
                self.warn_of_repeats(&EQUAL_REPEATS, &summary.repeats);
            }
        }
        (class_of(is_undirected, is_multi), summary)
    }

    fn summarise_repeats(&self, is_undirected: bool) -> RepeatSummary {
        let rows = self.edges.repeated_rows(is_undirected);
        let select = |is_mirror| rows.iter().filter(|row| row.is_mirror == is_mirror).map(|row| row.row).collect();
        RepeatSummary { repeats: select(false), mirrors: select(true), differ: differ_in_a_value(&rows, &self.columns) }
    }

    fn keep_if_different(&mut self) -> bool {
        if self.is_multigraph && !self.is_undirected() {
            return true;
        }
        let summary = self.summarise_repeats(self.is_undirected());
        let keeps = self.is_multigraph || summary.differ;
        if keeps {
            self.warn_of_repeats(&KEPT_MIRRORS, &summary.mirrors);
        } else {
            self.warn_of_repeats(&MERGED_REPEATS, &summary.repeats);
        }
        keeps
    }

    fn keep_with_warning(&mut self) -> bool {
        let summary = self.summarise_repeats(self.is_undirected());
        let keeps = self.has_parallel_edges(&summary);
        if keeps {
            self.warn_of_repeats(&KEPT_REPEATS, &summary.repeats);
            self.warn_of_repeats(&KEPT_MIRRORS, &summary.mirrors);
        }
        keeps
    }

    /// Mirrors with equal values are only a way to write an undirected edge, so they alone make no multigraph.
    fn has_parallel_edges(&self, summary: &RepeatSummary) -> bool {
        self.is_multigraph || summary.differ || !summary.repeats.is_empty()
    }

    fn is_undirected(&self) -> bool {
        self.options.undirected == Some(true)
    }

    fn warn_of_repeats(&mut self, kind: &Warning, rows: &[usize]) {
        warn_of_rows(kind, rows, &self.edge_lines, &mut self.finished_files);
    }
}

fn class_of(is_undirected: bool, is_multi: bool) -> GraphClass {
    match (is_undirected, is_multi) {
        (false, false) => GraphClass::Directed,
        (false, true) => GraphClass::Multi,
        (true, false) => GraphClass::Undirected,
        (true, true) => GraphClass::UndirectedMulti,
    }
}

/// Whether two rows of one edge have different values of an attribute, or only one of them has a value.
fn differ_in_a_value(repeats: &[RepeatedRow], columns: &[Column]) -> bool {
    // In a folder, each file has a column of its own for an attribute.
    let mut by_destination: HashMap<&str, Vec<&Column>> = HashMap::default();
    for column in columns.iter().filter(|column| column.subject == Subject::Edges) {
        by_destination.entry(column.destination()).or_default().push(column);
    }
    if repeats.is_empty() || by_destination.is_empty() {
        return false;
    }

    // An edge is known here by the first row that lists it.
    let mut edge_of_row = IdMap::<Option<u32>>::new();
    let mut repeat_counts = IdMap::<Option<u32>>::new();
    for repeat in repeats {
        let edge = repeat.first_row as u32;
        edge_of_row.set(edge, Some(edge));
        edge_of_row.set(repeat.row as u32, Some(edge));
        *repeat_counts.cell(edge).get_or_insert(0) += 1;
    }

    by_destination.into_values().any(|columns| {
        let mut first_values = IdMap::<Option<(&Column, usize)>>::new();
        let mut lacking_rows = 0_i64;
        for column in columns {
            for (position, row) in column.rows.iter().cloned().flatten().enumerate() {
                let Some(edge) = edge_of_row.get(row as u32) else { continue };
                match first_values.get(edge) {
                    Some((first, at)) if !column.values.is_equal(position, &first.values, at) => return true,
                    Some(_) => lacking_rows -= 1,
                    None => {
                        first_values.set(edge, Some((column, position)));
                        lacking_rows += i64::from(repeat_counts.get(edge).unwrap_or(0));
                    }
                }
            }
        }
        lacking_rows != 0
    })
}
