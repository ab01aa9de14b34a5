//! Holds each collection that has only one owner in its variable, with no reference count. The front end's alias analysis
//! says which those are.
//!
//! ```text
//! let numbers: Shared<Vec<i64>>   =>   let mut numbers: Vec<i64>
//! ```

use plog_front::effects::Sharing;

use crate::analysis::Analysis;

pub fn run(analysis: &mut Analysis<'_>) {
    analysis.sharing = Some(Sharing::new(&analysis.checked.program, analysis.bodies()));
}
