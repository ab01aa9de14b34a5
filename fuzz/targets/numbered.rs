//! Fuzzes the readers of Matrix Market and DIMACS.

#![no_main]

use plog_files::LoadOptions;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let none = LoadOptions::new;
    let options = [none().kind("A").undirected(true)];
    plog_fuzz::load_and_save(&["mtx", "gr", "col"], &options, bytes);
});
