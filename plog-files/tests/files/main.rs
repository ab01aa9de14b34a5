//! Tests of reading and writing files, through the functions that generated code calls.

mod bytes;
mod folders;
mod headings;
mod layout;
mod limits;
mod numeric_rows;
mod plain_text;
mod round_trip;
mod rows;
mod saving;
mod support;
mod values;
