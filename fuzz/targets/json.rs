//! Fuzzes the JSON readers.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    plog_fuzz::load_and_save(&["json"], bytes);
    plog_fuzz::read_records(bytes);
});
