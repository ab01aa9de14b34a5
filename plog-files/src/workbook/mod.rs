//! Workbooks.

pub(crate) fn open_grid(
    _text: &mut crate::text::Text,
    _options: &crate::LoadOptions,
) -> crate::error::ReadResult<Box<dyn crate::table::Grid>> {
    todo!()
}
