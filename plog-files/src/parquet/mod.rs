//! Parquet, or without the feature `parquet` an error that says how to get it.

#[cfg(not(feature = "parquet"))]
mod absent;
#[cfg(feature = "parquet")]
mod write;

#[cfg(not(feature = "parquet"))]
pub(crate) use self::absent::write;
#[cfg(feature = "parquet")]
pub(crate) use self::write::write;

pub(crate) fn open_grid(
    _text: &mut crate::text::Text,
    _options: &crate::LoadOptions,
) -> crate::error::ReadResult<Box<dyn crate::table::Grid>> {
    todo!()
}
