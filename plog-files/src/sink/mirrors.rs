//! Tells harmless repeats from others, in an undirected graph that is no multigraph.
//!
//! Many files list each edge both ways. The row `b a` is then the *mirror* of an earlier `a b`, and loses nothing unless
//! their values differ. A second `a b`, or a second `b a`, is a repeat as in any graph.

use foldhash::HashMap;
use plog_rt::IdMap;

use super::added::Added;
use super::column::Column;
use crate::Subject;

/// The rows, ascending, that deserve a warning.
pub(super) struct Repeats {
    /// Those that list an edge just as an earlier row does.
    pub(super) same_way: Vec<usize>,
    /// The mirrors of edges that were given two different values.
    pub(super) unequal_mirrors: Vec<usize>,
}

impl Repeats {
    /// `orientations` says which way round each row lists its edge.
    pub(super) fn sort_out(added: &Added, orientations: &[bool], columns: &[Column]) -> Self {
        let mut repeats = Self { same_way: Vec::new(), unequal_mirrors: Vec::new() };
        if added.repeats.is_empty() {
            return repeats;
        }
        let disputed = disputed_edges(added, columns);
        let mut listed = [IdMap::<Option<()>>::new(), IdMap::new()];
        for (row, &orientation) in orientations.iter().enumerate() {
            let edge = added.edges_of(row).0.id();
            if listed[usize::from(orientation)].cell(edge).replace(()).is_some() {
                repeats.same_way.push(row);
            } else if listed[usize::from(!orientation)].get(edge).is_some() && disputed.get(edge).is_some() {
                repeats.unequal_mirrors.push(row);
            }
        }
        repeats
    }
}

/// The edges, by id, to which two rows give different values of one attribute. A missing value agrees with any.
fn disputed_edges(added: &Added, columns: &[Column]) -> IdMap<Option<()>> {
    // In a folder, each file has a column of its own for an attribute.
    let mut by_destination: HashMap<&str, Vec<&Column>> = HashMap::default();
    for column in columns.iter().filter(|column| column.subject == Subject::Edges) {
        by_destination.entry(column.destination()).or_default().push(column);
    }
    let mut disputed = IdMap::new();
    for columns in by_destination.into_values() {
        let mut first_values = IdMap::<Option<(&Column, usize)>>::new();
        for column in columns {
            for (position, row) in column.rows.iter().cloned().flatten().enumerate() {
                let edge = added.edges_of(row).0.id();
                let (first_column, first_position) = *first_values.cell(edge).get_or_insert((column, position));
                if !column.values.is_equal(position, &first_column.values, first_position) {
                    disputed.set(edge, Some(()));
                }
            }
        }
    }
    disputed
}
