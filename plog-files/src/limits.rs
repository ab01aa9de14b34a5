//! The limits that stop a small or damaged file from using all memory. Nothing else bounds a file's size.

use plog_rt::threshold;

use crate::error::{ReadError, ReadResult};

const MEBIBYTE: usize = 1 << 20;

/// The most bytes in one line, table row or string.
pub(crate) const ROW_BYTES: usize = 64 * MEBIBYTE;

/// The most attribute names in one file.
pub(crate) const ATTRIBUTE_NAMES: usize = 100_000;

/// The most bytes that `compressed` bytes of gzip may decompress to.
pub(crate) fn decompressed_bytes(compressed: u64) -> u64 {
    compressed.saturating_mul(200).saturating_add(64 * MEBIBYTE as u64)
}

pub(crate) const DECOMPRESSES_TOO_FAR: &str =
    "it unpacks to more than the limit of 64 MiB plus 200 times its size; if you trust it, unpack it first";

/// Checks the number of nodes, edges and values that a file's first `bytes` of text have given rise to.
pub(crate) fn check_size(size: u64, bytes: u64, line: u64) -> ReadResult<()> {
    const CAUSE: &str =
        "there are more nodes, edges and values than the limit of 10 million plus 10 for each byte of text";
    if size > bytes.saturating_mul(10).saturating_add(threshold(10_000_000, 2_000) as u64) {
        Err(ReadError::at(line, CAUSE))
    } else {
        Ok(())
    }
}

pub(crate) fn check_depth(depth: usize, line: u64) -> ReadResult<()> {
    const CAUSE: &str = "this is nested deeper than the limit of 1000; look for something that is never closed";
    if depth > 1000 { Err(ReadError::at(line, CAUSE)) } else { Ok(()) }
}

/// Checks the length of a string or a nested value.
#[inline]
pub(crate) fn check_string(bytes: usize, line: u64) -> ReadResult<()> {
    const CAUSE: &str = "this value is longer than the limit of 64 MiB; look for a missing closing quote";
    if bytes > ROW_BYTES { Err(ReadError::at(line, CAUSE)) } else { Ok(()) }
}

pub(crate) fn row_too_long(line: u64) -> ReadError {
    ReadError::at(line, "this row is longer than the limit of 64 MiB; look for a missing line end or closing quote")
}

pub(crate) fn too_many_attributes(line: u64) -> ReadError {
    ReadError::at(line, "there are more attribute names than the limit of 100,000; leave out those that are not needed")
}

pub(crate) fn too_many_nodes(line: u64) -> ReadError {
    ReadError::at(line, format!("there are more nodes than the {} that a program can make", u32::MAX))
}
