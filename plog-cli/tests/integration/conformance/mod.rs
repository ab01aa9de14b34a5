//! Runs the cases in `tests/conformance/` and `examples/`, or those whose name contains the text in `PLOG_CASES`.

mod case;

use std::{env, fs};

pub use self::case::Case;
use crate::support::{Batch, Finish, plog};

/// Between them: arguments, input, includes, files, threads, a deep stack, and both kinds of error.
const THROUGH_PLOG_RUN: [&str; 8] = [
    "files/save_then_load",
    "language/include_adds_each_file_once",
    "language/main_takes_arguments_and_gives_a_status",
    "language/read_line_until_nil_then_exit",
    "parallel/large_graph_in_rounds",
    "report/division_by_zero_fails",
    "report/mutual_and_deep_recursion",
    "report/string_assigned_to_int_is_an_error",
];

#[test]
fn wrong_programs_are_refused_at_the_marked_line() {
    let cases = selected(|case| !case.compiles());
    report(failures(&cases, |case| case.verify(plog().args(["check", case.file_name()]))));
}

#[test]
fn programs_give_their_results_and_no_rust_warnings() {
    let cases = selected(Case::compiles);
    let batch = Batch::build("conformance", cases.iter().map(|case| (case.name.as_str(), case.path.as_path())));
    let mut failures = failures(&cases, |case| case.verify(&mut batch.command(&case.name)?));
    failures.extend(batch.lint().iter().map(|(name, warnings)| format!("{name}: its Rust has warnings\n{warnings}")));
    report(failures);
}

#[test]
fn translations_give_the_same_results() {
    let is_movable = |case: &Case| case.compiles() && !case.file_name().ends_with(".plg");
    let folder = tempfile::tempdir().unwrap();
    let mut cases = Vec::new();
    let mut paths = Vec::new();
    for case in selected(is_movable) {
        let translated = plog().arg("translate").arg(&case.path).finish();
        assert_eq!(translated.status, Some(0), "{}: {}", case.name, translated.messages);
        let text = translated.output;
        // YAGL's `open` is the one thing that PLOG source cannot say.
        if text.contains("read_records") {
            let opens = case.file_name().ends_with(".yagl") && fs::read_to_string(&case.path).unwrap().contains("open");
            assert!(opens, "{} does not call `open`, and would be skipped", case.name);
        } else {
            plog().args(["fmt", "--check", "-"]).finish_with_input(text.as_bytes()).assert_prints("");
            paths.push(folder.path().join(format!("{}.plg", paths.len())));
            fs::write(&paths[cases.len()], text).unwrap();
            cases.push(case.without_position());
        }
    }
    let batch =
        Batch::build("translations", cases.iter().zip(&paths).map(|(case, path)| (case.name.as_str(), path.as_path())));
    report(failures(&cases, |case| case.verify(&mut batch.command(&case.name)?)));
}

#[test]
fn plog_run_gives_the_same_results() {
    let is_listed = |case: &Case| THROUGH_PLOG_RUN.contains(&case.name.as_str());
    assert_eq!(Case::all().into_iter().filter(is_listed).count(), THROUGH_PLOG_RUN.len(), "a listed case is gone");
    report(failures(&selected(is_listed), |case| case.verify(plog().args(["run", case.file_name()]))));
}

fn selected(wanted: impl Fn(&Case) -> bool) -> Vec<Case> {
    let filter = env::var("PLOG_CASES").unwrap_or_default();
    let mut cases = Case::all();
    cases.retain(|case| case.name.contains(&filter));
    assert!(!cases.is_empty(), "no case's name contains {filter:?}");
    cases.retain(wanted);
    assert!(!cases.is_empty() || !filter.is_empty(), "no case is of the kind that this test runs");
    cases
}

fn failures(cases: &[Case], verify: impl Fn(&Case) -> Result<(), String>) -> Vec<String> {
    cases.iter().filter_map(|case| verify(case).err().map(|failure| format!("{}: {failure}", case.name))).collect()
}

#[track_caller]
fn report(failures: Vec<String>) {
    assert!(failures.is_empty(), "{}\n\n{} failed", failures.join("\n\n"), failures.len());
}
