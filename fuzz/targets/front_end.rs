//! Fuzzes the front end, and the code generator with all that gets through it.

#![no_main]

use plog_front::editor::{Index, completions};
use plog_front::{FileId, Options, Purpose, Root};
use plog_fuzz::{Mirror, generate, root};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let root = root("main.plg", bytes);
    let options = Options { purpose: Purpose::Check, files: true };
    let compilation = plog_front::compile(root.clone(), &Mirror(bytes), options);
    generate(&compilation);
    check_tools(root, &compilation.sources.file(FileId(0)).text);
});

fn check_tools(root: Root, text: &str) {
    if let Ok(once) = plog_front::format(FileId(0), text) {
        assert_eq!(plog_front::format(FileId(0), &once).as_ref(), Ok(&once), "the formatter is stable");
        assert!(once.split_whitespace().flat_map(str::chars).eq(text.split_whitespace().flat_map(str::chars)));
    }
    _ = plog_front::parse_question(FileId(0), text);
    _ = plog_front::parse_columns(FileId(0), text);
    let includes = Mirror(text.as_bytes());
    let offset = text.len() / 2;
    _ = (Index::new(root.clone(), &includes).name_at(offset), completions(root, &includes, offset));
}
