//! Fuzzes the readers of tables and adjacency lists, and the guessing of a format.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| plog_fuzz::load_and_save(&["csv", "tsv", "txt", "adj"], bytes));
