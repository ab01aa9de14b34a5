//! Fuzzes the front end for `.sm` files.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| plog_fuzz::compile_sibling("main.sm", bytes));
