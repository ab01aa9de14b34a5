//! The searches for a link with a repeat.
//!
//! A [`Repeat`] says only where walks end. [`Walks`] finds the walks themselves, under conditions and costs:
//!
//! | Wanted | Found by |
//! |---|---|
//! | Shortest walks | `shortest`, which reads them off a best-first `search` |
//! | The same between two bound ends | The same search, pruned by `meeting` with the `distances` to the far end |
//! | All cheapest walks by float costs, from the right | `left_to_right` |
//! | Simple walks and trails | `depth_first`, pruned by `distances` and `dead_ends` |
//!
//! A search from the far end only ever prunes. Whether there is one depends on which indexes have been built, and so on
//! the timing of threads, but the walks that are found and their order do not.

mod arrival;
mod credit;
mod cycles;
mod dead_ends;
mod depth_first;
mod distances;
mod left_to_right;
mod meeting;
mod memo;
mod nodes_along;
mod path;
mod reach;
mod repeat;
mod scratch;
mod search;
mod shape;
mod shortest;
mod steps;
mod ties;
mod walks;

pub(super) use repeat::Repeat;
pub use shape::{Side, WalkMode, WalkShape};
pub use steps::Steps;
pub use walks::Walks;
