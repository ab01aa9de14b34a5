//! `plog emit-rust --crate`: the project that it writes, and what it leaves alone.

use std::fs;
use std::process::Command;

use serde_json::Value;

use crate::support::{Finish, Outcome, Package, Project, printing};

const READS_FILES: &str = "func main(graph G) { print(\"%d\", count(from road-> to in G)); }\n";

#[test]
fn a_project_builds_inside_another_workspace_with_its_lock_file_and_no_warning() {
    let project = Project::new();
    let outer = Package::new("outer-workspace");
    outer.write("Cargo.toml", "[workspace]\n");
    project.write("roads.csv", "source,label,target\nOslo,road,Voss\n");
    project.write("count roads.plg", READS_FILES);

    for (file, name, arguments, output) in
        [("hello.plg", "hello", &[][..], "hello"), ("count roads.plg", "count-roads", &["roads.csv"], "1")]
    {
        let package = outer.inner(name);
        project.plog(&["emit-rust", file, "--crate"]).arg(&package.folder).finish().assert_prints("");
        package.cargo(&["build", "--locked"]).and_then(|()| package.lint()).unwrap_or_else(|log| panic!("{log}"));
        package.executable(name).current_dir(project.path(".")).args(arguments).finish().assert_prints(output);
    }
}

#[test]
fn any_file_name_gives_a_package_that_cargo_accepts() {
    let long = "x".repeat(200);
    for (stem, expected) in [
        ("word_count", "word_count"),
        ("My Roads.v2", "my-roads-v2"),
        ("2nd", "program-2nd"),
        ("道路", "program"),
        ("build", "program-build"),
        ("plog_rt", "program-plog_rt"),
        ("foldhash", "program-foldhash"),
        ("parquet", "program-parquet"),
        ("a'] [patch.b] c = 'd", "a-patch-b-c-d"),
        (&long, &long[..48]),
    ] {
        let project = Project::new();
        let file = format!("{stem}.plg");
        project.write(&file, &printing("named"));
        emit(&project, &file).assert_prints("");
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["metadata", "--format-version=1", "--frozen", "--filter-platform=host-tuple"]);
        // Cargo reads a brace in its default target folder as a template.
        let outcome =
            cargo.env("CARGO_TARGET_DIR", env!("CARGO_TARGET_TMPDIR")).current_dir(project.path("out")).finish();
        assert_eq!((outcome.status, outcome.messages.as_str()), (Some(0), ""), "{stem}");
        let metadata: Value = outcome.output.parse().unwrap();
        assert!(metadata["resolve"]["root"].as_str().unwrap().ends_with(&format!("#{expected}@0.1.0")), "{stem}");
    }
}

#[test]
fn writing_again_replaces_its_own_files_and_keeps_the_users() {
    let project = Project::new();
    let fresh = Project::new();
    fs::create_dir(project.path("out")).unwrap();
    project.write("roads.plg", READS_FILES);
    emit(&project, "roads.plg").assert_prints("");
    for file in ["plog-files/src/lib.rs", "plog-options/src/lib.rs", "plog-options/LICENSE-MIT"] {
        assert!(project.path("out").join(file).is_file(), "{file}");
    }
    emit(&fresh, "hello.plg").assert_prints("");
    for project in [&project, &fresh] {
        project.write("roads.plg", READS_FILES);
        project.write("out/notes.txt", "mine");
        project.write("out/plog-files/notes.txt", "mine too");
    }

    let modified = || fs::metadata(project.path("out/plog-rt/src/lib.rs")).unwrap().modified().unwrap();
    let before = modified();
    emit(&project, "hello.plg").assert_prints("");
    assert!(project.contents() == fresh.contents(), "{:?}", project.contents().keys());
    assert_eq!((project.list("out/plog-files"), modified()), (vec!["notes.txt".to_owned()], before));
}

#[test]
fn what_plog_did_not_make_is_refused() {
    for name in ["out", "out/notes.txt", "out/Cargo.toml", "out/.plog-generated"] {
        let project = Project::new();
        project.write(name, "mine");
        assert_refused(&project, "hello.plg", "plog did not make `out`");
    }
}

#[test]
fn a_file_of_the_users_stays_where_the_project_would_grow() {
    let project = Project::new();
    emit(&project, "hello.plg").assert_prints("");
    project.write("roads.plg", READS_FILES);
    project.write("out/plog-files/Cargo.toml", "mine");
    assert_refused(&project, "roads.plg", "plog did not make");
}

#[test]
fn a_record_cannot_reach_outside_its_folder() {
    let project = Project::new();
    emit(&project, "hello.plg").assert_prints("");
    project.write("notes.txt", "mine");
    project.write("out/.plog-generated", &(project.read("out/.plog-generated") + "../notes.txt\n"));
    assert_refused(&project, "hello.plg", "plog did not make `out`");
}

#[cfg(unix)]
#[test]
fn nothing_is_written_through_a_link() {
    let project = Project::new();
    emit(&project, "hello.plg").assert_prints("");
    fs::remove_dir_all(project.path("out/src")).unwrap();
    project.write("elsewhere/main.rs", "mine");
    std::os::unix::fs::symlink("../elsewhere", project.path("out/src")).unwrap();
    assert_refused(&project, "hello.plg", "plog did not make");
}

#[test]
fn a_source_inside_the_project_is_not_overwritten() {
    let project = Project::new();
    emit(&project, "hello.plg").assert_prints("");
    project.write("out/src/main.rs", &printing("misplaced"));
    assert_refused(&project, "out/src/main.rs", "would overwrite the source");
}

#[test]
fn a_wrong_program_makes_no_folder() {
    let project = Project::new();
    project.write("wrong.plg", "func main() { missing = 1; }");
    emit(&project, "wrong.plg").assert_fails(1, "has 1 error");
    assert!(!project.path("out").exists());
}

fn emit(project: &Project, file: &str) -> Outcome {
    project.plog(&["emit-rust", file, "--crate", "out"]).finish()
}

#[track_caller]
fn assert_refused(project: &Project, file: &str, message: &str) {
    let before = project.contents();
    emit(project, file).assert_fails(2, message);
    assert!(project.contents() == before, "a refused command changed something");
}
