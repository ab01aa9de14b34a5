//! Holds what a Parquet file or a workbook unpacks to within the limit for gzip.

use crate::error::{ReadError, ReadResult};
use crate::limits;

const TOO_FAR: &str =
    "it unpacks to more than the limit of 64 MiB plus 200 times its size; if you trust it, export it as CSV";

/// How many more bytes a file may unpack to.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    left: u64,
}

impl Budget {
    pub(crate) fn for_file(size: u64) -> Self {
        Self { left: limits::decompressed_bytes(size) }
    }

    #[cfg(feature = "xlsx")]
    pub(crate) fn left(&self) -> u64 {
        self.left
    }

    pub(crate) fn spend(&mut self, bytes: u64) -> ReadResult<()> {
        self.left = self.left.checked_sub(bytes).ok_or_else(|| ReadError::whole(TOO_FAR))?;
        Ok(())
    }
}
