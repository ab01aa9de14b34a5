//! `plog fmt` and `plog -a`.

use std::fs;

use crate::conformance::Case;
use crate::support::{Finish, Project, plog, repository};

const UNTIDY: &str = "func main(){print( \"hello\" ) ;}";

#[test]
fn files_and_folders_are_formatted_in_place() {
    let project = Project::new();
    for name in ["one.plg", "deep/two.plg", "deep/.hidden/three.plg", "deep/notes.txt"] {
        project.write(name, UNTIDY);
    }
    let checked = project.plog(&["fmt", "--check", "."]).finish();
    checked.assert_fails(1, "one.plg:1: `plog fmt` would change").assert_says("two.plg:1:");
    assert_eq!((checked.messages.lines().count(), project.read("one.plg").as_str()), (2, UNTIDY));

    project.plog(&["fmt", "one.plg", "deep"]).finish().assert_prints("");
    project.plog(&["fmt", "--check", "."]).finish().assert_prints("");
    let untidy: Vec<_> =
        project.contents().into_iter().filter(|(_, text)| *text != project.read("hello.plg")).collect();
    assert_eq!(untidy, ["deep/.hidden/three.plg", "deep/notes.txt"].map(|name| (name.to_owned(), UNTIDY.to_owned())));
}

#[test]
fn standard_input_goes_to_standard_output() {
    let project = Project::new();
    for arguments in [&["-a"][..], &["fmt", "-"]] {
        project.plog(arguments).finish_with_input(UNTIDY.as_bytes()).assert_prints(&project.read("hello.plg"));
    }
}

#[test]
fn a_file_with_a_syntax_error_is_left_alone_and_the_rest_go_on() {
    let project = Project::new();
    project.write("broken.plg", "func main( {");
    project.write("later.plg", UNTIDY);
    project.plog(&["fmt", "broken.plg", "later.plg"]).finish().assert_fails(1, "broken.plg:1:12");
    assert_eq!(
        [project.read("broken.plg"), project.read("later.plg")],
        ["func main( {".into(), project.read("hello.plg")]
    );
}

#[cfg(unix)]
#[test]
fn a_script_stays_a_script() {
    let project = Project::new();
    project.write("script", &format!("#!/usr/bin/env plog\n{UNTIDY}"));
    project
        .shell("chmod +x script && ln -s script link && plog fmt link && test -L link && ./script")
        .finish()
        .assert_prints("hello");
    assert_eq!(project.read("script"), format!("#!/usr/bin/env plog\n{}", project.read("hello.plg")));
}

#[test]
fn every_conformance_program_keeps_its_meaning_and_its_comments() {
    let tree = |text: &str| plog_front::parse(plog_front::FileId(0), text).map(|items| plog_front::print(&items)).ok();
    let format = |text: &str| plog_front::format(plog_front::FileId(0), text).ok();
    let mut formatted = 0;
    for case in Case::all().iter().filter(|case| case.file_name().ends_with(".plg")) {
        let old = fs::read_to_string(&case.path).unwrap().replace('\u{feff}', "");
        let Some(new) = format(&old) else {
            assert!(!case.compiles(), "{}", case.name);
            continue;
        };
        assert_eq!(tree(&new), tree(&old), "{}", case.name);
        assert_eq!(new.split_whitespace().collect::<String>(), old.split_whitespace().collect::<String>());
        assert_eq!(format(&new), Some(new), "{}", case.name);
        formatted += 1;
    }
    assert!(formatted > 150, "the cases were not found");
}

/// The conformance cases and the timed workloads stay as they were specified. Some of the cases are about layout.
#[test]
fn the_projects_own_programs_are_formatted() {
    let folders = [
        "examples",
        "benches/growth",
        "benches/reworded",
        "plog-front/src",
        "plog-dialects",
        "plog-cli",
        "tests/embedding",
    ];
    plog().current_dir(repository()).args(["fmt", "--check"]).args(folders).finish().assert_prints("");
}
