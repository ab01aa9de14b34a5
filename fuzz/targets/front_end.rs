//! Fuzzes the front end, and the code generator with all that gets through it.

#![no_main]

use std::io;
use std::path::Path;

use plog_codegen::{Optimisation, SourceText};
use plog_front::editor::Index;
use plog_front::{Compilation, FileId, IncludedFile, Includes, Options, Purpose, Root, Severity};

/// Every path names the input again, so that includes can form chains and cycles.
struct Mirror<'a>(&'a [u8]);

impl Includes for Mirror<'_> {
    fn read(&self, path: &Path) -> io::Result<IncludedFile> {
        let name = path.file_name().ok_or(io::ErrorKind::NotFound)?;
        Ok(IncludedFile { identity: name.into(), bytes: self.0.to_vec() })
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let root = Root { name: "main.plg".into(), path: "main.plg".into(), identity: None, bytes: bytes.to_vec() };
    let options = Options { purpose: Purpose::Check, files: true };
    let Compilation { sources, diagnostics, checked } = plog_front::compile(root.clone(), &Mirror(bytes), options);
    diagnostics.iter().for_each(|diagnostic| assert!(!diagnostic.render(&sources, false).is_empty()));
    assert_eq!(checked.is_none(), diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error));
    check_tools(root, &sources.file(FileId(0)).text);
    let Some(checked) = checked else { return };
    plog_codegen::explain(&checked.program, &sources);
    let tokens =
        if checked.program.main.is_some() && checked.program.functions.iter().all(|function| function.body.is_some()) {
            plog_codegen::executable(&checked, &sources, SourceText::Embedded, Optimisation::On).tokens
        } else {
            plog_codegen::module(&checked, &sources, &|span| sources.position(span))
        };
    plog_codegen::print(tokens).expect("the generated code is Rust");
});

fn check_tools(root: Root, text: &str) {
    if let Ok(once) = plog_front::format(FileId(0), text) {
        assert_eq!(plog_front::format(FileId(0), &once).as_ref(), Ok(&once), "the formatter is stable");
        assert!(once.split_whitespace().flat_map(str::chars).eq(text.split_whitespace().flat_map(str::chars)));
    }
    _ = plog_front::parse_question(FileId(0), text);
    let index = Index::new(root, &Mirror(text.as_bytes()));
    for offset in [0, text.len() / 3, text.len() / 2, text.len()] {
        _ = (index.name_at(offset), index.completions(offset));
    }
}
