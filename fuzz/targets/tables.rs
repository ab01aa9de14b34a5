//! Fuzzes the readers of tables, matrices and adjacency lists, and the guessing of a format.

#![no_main]

use plog_files::LoadOptions;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let none = LoadOptions::new;
    let options = [
        none().source("u").target(3),
        none().label_column(2).header(false),
        none().key("city").kind("A"),
        none().source_kind("A").undirected(true),
        none().format("matrix"),
        none().format("matrix").header(true),
        none().separator("::").trim(false),
        none().skip(1).header(true).day_first(true),
    ];
    plog_fuzz::load_and_save(&["csv", "tsv", "txt", "adj"], &options, bytes);
});
