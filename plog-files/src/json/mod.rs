//! Node-link JSON, as networkx and d3 write it.
//!
//! `serde_json` is not used, because it refuses the unquoted `NaN` and `Infinity` that Python writes.

mod read;
mod records;
mod string;
mod syntax;
mod write;

pub(crate) use self::read::read;
pub(crate) use self::records::read_records;
pub(crate) use self::string::{push_quoted, split_quoted};
pub(crate) use self::write::write;

pub(crate) fn open_grid(
    _text: &mut crate::text::Text,
    _options: &crate::LoadOptions,
) -> crate::error::ReadResult<Box<dyn crate::table::Grid>> {
    todo!()
}
