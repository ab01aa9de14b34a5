//! Fuzzes the JSON reader.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| plog_fuzz::load_and_save(&["json"], bytes));
