//! Fuzzes the readers of Matrix Market and DIMACS.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| plog_fuzz::load_and_save(&["mtx", "gr"], bytes));
