//! Parquet, or without the feature `parquet` an error that says how to get it.
//!
//! The `parquet` crate writes files, and parses a file's [`footer`]. Its decoders trust the sizes in a page and panic on
//! damage, which a program built to abort cannot catch. So each [`page`] is unpacked here, within the limits, and its
//! [`values`] are decoded one at a time. A [`column`] joins the pages, and a [`cell`] is made from the
//! columns of its [`field`].

#[cfg(not(feature = "parquet"))]
mod absent;
#[cfg(feature = "parquet")]
mod cell;
#[cfg(feature = "parquet")]
mod column;
#[cfg(feature = "parquet")]
mod delta;
#[cfg(feature = "parquet")]
mod field;
#[cfg(feature = "parquet")]
mod footer;
#[cfg(feature = "parquet")]
mod packed;
#[cfg(feature = "parquet")]
mod page;
#[cfg(feature = "parquet")]
mod read;
#[cfg(feature = "parquet")]
mod scalar;
#[cfg(feature = "parquet")]
mod thrift;
#[cfg(feature = "parquet")]
mod values;
#[cfg(feature = "parquet")]
mod write;

#[cfg(not(feature = "parquet"))]
pub(crate) use self::absent::{open_grid, write};
#[cfg(feature = "parquet")]
pub(crate) use self::{read::open_grid, write::write};
