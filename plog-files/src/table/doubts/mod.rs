//! What may have been misread in a table. Each doubt is a warning that names the option which settles it, or else the fix.
//! None changes what is loaded.

mod all_rows;
mod first_rows;

pub(super) use self::all_rows::{EdgeDoubts, RowDoubts};
pub(super) use self::first_rows::{has_arrow, has_text_weight, of_first_edges, of_first_nodes};
use crate::warnings::Warning;

const MAY_BE_HEADER: Warning =
    Warning::new("took this row for data, but it may be a header; say `header = true` or `header = false`");
