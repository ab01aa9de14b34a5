//! Fuzzes the DOT reader.

#![no_main]

use plog_files::LoadOptions;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let none = LoadOptions::new;
    let options = [none().key("label"), none().label_column("kind"), none().kind("A").undirected(true)];
    plog_fuzz::load_and_save(&["dot"], &options, bytes);
});
