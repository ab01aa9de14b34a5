//! Fuzzes the readers of Pajek and SIF.

#![no_main]

use plog_files::LoadOptions;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let none = LoadOptions::new;
    let options = [none().key("label"), none().source_kind("A").undirected(true)];
    plog_fuzz::load_and_save(&["net", "sif"], &options, bytes);
});
