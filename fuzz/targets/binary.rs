//! Fuzzes the readers of Parquet and of workbooks.

#![no_main]

use plog_files::LoadOptions;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let extension = if bytes.starts_with(b"PK") { "xlsx" } else { "parquet" };
    plog_fuzz::load_and_save(&[extension], &[LoadOptions::new().source(2).target(1)], bytes);
});
