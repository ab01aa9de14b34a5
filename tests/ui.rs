//! The `plog!` macro as its users meet it: by programs that run, and by rustc's own messages.

#[test]
fn programs_compile_or_fail_as_recorded() {
    // trybuild passes when a pattern matches no file.
    for folder in ["tests/ui/pass", "tests/ui/fail"] {
        let mut paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
        assert!(paths.any(|path| path.extension().is_some_and(|extension| extension == "rs")), "{folder} has no case");
    }
    let cases = trybuild::TestCases::new();
    cases.pass("tests/ui/pass/*.rs");
    cases.compile_fail("tests/ui/fail/*.rs");
}
