//! The parts that a compiled pattern is made of. The loops that join them are in the generated code.

mod join;
mod links;
mod marks;
mod rows;
mod tally;
mod together;
mod walk;

pub use join::Probe;
pub use links::{Links, SortedNodes};
pub use marks::Marks;
pub use rows::{Ascending, Descending, Ranking, Rows};
pub use tally::{Memo, Tally};
pub use together::Together;
