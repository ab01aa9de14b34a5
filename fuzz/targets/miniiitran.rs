//! Fuzzes the front end for `.iit` files.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| plog_fuzz::compile_sibling("main.iit", bytes));
