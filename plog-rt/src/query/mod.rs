//! The parts that a compiled pattern is made of. The loops that join them are in the generated code.

mod cache;
mod count;
mod edge_set;
mod existence;
mod join;
mod links;
mod marks;
mod rows;
mod sequence;
mod two_hops;
mod union;
mod walk;

pub use cache::Cache;
pub use count::{MatchCount, Memo};
pub use existence::Existence;
pub use join::Probe;
pub use links::Links;
pub use marks::Marks;
pub use rows::{Ascending, Descending, Ranking, Rows, SeenRows, Skip};
pub use sequence::SortedNodes;
pub use union::GraphUnion;
pub use walk::{Side, Steps, WalkMode, WalkShape, Walks};

/// The position of the least of some plans' estimates; the first, if several are equal.
pub fn cheapest<const N: usize>(estimates: [usize; N]) -> usize {
    (0..N).min_by_key(|&position| estimates[position]).unwrap_or(0)
}
