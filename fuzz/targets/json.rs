//! Fuzzes the JSON readers.

#![no_main]

use plog_files::LoadOptions;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let none = LoadOptions::new;
    let options = [
        none().key("name"),
        none().rows("plan.steps").source("id").target("needs"),
        none().rows("0"),
        none().source(2).target(1).source_kind("A"),
    ];
    plog_fuzz::load_and_save(&["json", "jsonl"], &options, bytes);
    plog_fuzz::read_records(bytes);
});
