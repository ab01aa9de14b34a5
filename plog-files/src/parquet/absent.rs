//! Stands in for the reader and the writer in a program that is built without them.

use std::io::{self, Write};

use plog_rt::Str;

use crate::LoadOptions;
use crate::error::{ReadError, ReadResult};
use crate::literal::Form;
use crate::table::Grid;
use crate::text::Text;

const ABSENT: &str = "this program was built without Parquet; use `plog run --formats parquet` or \
                      `plog build --formats parquet`, or in Rust the feature `parquet` of plog-lang";

pub(crate) fn open_grid(_text: &mut Text, _options: &LoadOptions) -> ReadResult<Box<dyn Grid>> {
    Err(ReadError::whole(ABSENT))
}

pub(crate) fn write(
    _columns: &[(String, Form)],
    _rows: &mut dyn Iterator<Item = io::Result<Vec<Option<Str>>>>,
    _file: &mut dyn Write,
) -> io::Result<()> {
    Err(io::Error::other(ABSENT))
}
