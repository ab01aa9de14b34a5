//! Parquet.

pub(crate) fn open_grid(
    _text: &mut crate::text::Text,
    _options: &crate::LoadOptions,
) -> crate::error::ReadResult<Box<dyn crate::table::Grid>> {
    todo!()
}

/// Writes a table. Each column has one type: `Form::{Int, Float, Bool, Time, Text}`. A cell is its normalised text.
pub(crate) fn write(
    _columns: &[(String, crate::literal::Form)],
    _rows: &mut dyn Iterator<Item = std::io::Result<Vec<Option<plog_rt::Str>>>>,
    _file: &mut dyn std::io::Write,
) -> std::io::Result<()> {
    todo!()
}
