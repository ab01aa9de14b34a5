//! Workbooks in `.xlsx`, or without the feature `xlsx` an error that says how to get them.
//!
//! The [`archive`] is checked against the limits before `calamine` opens it. One [`sheet`] is chosen, its [`cells`] are
//! each given a [`spelling`], and they then make the rows of a [`grid`].

#[cfg(feature = "xlsx")]
mod archive;
#[cfg(feature = "xlsx")]
mod cells;
#[cfg(feature = "xlsx")]
mod grid;
#[cfg(feature = "xlsx")]
mod sheet;
#[cfg(feature = "xlsx")]
mod spelling;

#[cfg(feature = "xlsx")]
pub(crate) use self::grid::open_grid;

#[cfg(not(feature = "xlsx"))]
pub(crate) fn open_grid(
    _text: &mut crate::text::Text,
    _options: &crate::LoadOptions,
) -> crate::error::ReadResult<Box<dyn crate::table::Grid>> {
    Err(crate::error::ReadError::whole(
        "this program was built without workbooks; use `plog run --formats xlsx` or `plog build --formats xlsx`, \
         or in Rust the feature `xlsx` of plog-lang",
    ))
}
