//! `plog run` and `plog build`, with the real toolchain.

use std::env::consts::EXE_SUFFIX;
use std::process::Command;

use crate::support::{Finish, Project, printing};

#[test]
fn all_that_follows_the_file_is_the_programs() {
    let project = Project::new();
    project.write("echo.plg", "func main(string list words) { print(\"%s\", join(words, \"|\")); }\n");
    for words in [&["--help", "-c", "", "two words"][..], &["--", "--version", "--"]] {
        project.plog(&["run", "echo.plg"]).args(words).finish().assert_prints(&words.join("|"));
    }
}

#[test]
fn an_edit_takes_effect_at_once() {
    let project = Project::new();
    project.write("outer.plg", "include \"inner.plg\";\nfunc main() { speak(); }\n");
    for word in ["one", "two", "one"] {
        project.write("inner.plg", &format!("func speak() {{ print(\"{word}\"); }}\n"));
        project.plog(&["run", "outer.plg"]).finish().assert_prints(word);
    }
}

#[test]
fn a_program_can_come_from_standard_input() {
    Project::new().plog(&["run", "-"]).finish_with_input(printing("piped").as_bytes()).assert_prints("piped");
}

#[test]
fn a_run_time_error_shows_its_source_line() {
    let project = Project::new();
    project.write("halve.plg", "func main(int n) {\n    print(\"%d\", 1 / n);\n}\n");
    project
        .plog(&["run", "halve.plg", "0"])
        .finish()
        .assert_fails(3, "division by zero")
        .assert_says("halve.plg:2:")
        .assert_says("1 / n");
}

#[test]
fn a_built_program_stands_alone() {
    let project = Project::new();
    project.write("bin/other", "an older build");
    project.plog(&["build", "hello.plg"]).finish().assert_prints("");
    project.plog(&["build", "hello.plg", "-o", "bin/other"]).finish().assert_prints("");
    for name in [&format!("hello{EXE_SUFFIX}"), "bin/other"] {
        Command::new(project.path(name)).env_clear().finish().assert_prints("hello");
    }
}

#[test]
fn a_float_sum_is_the_same_on_any_number_of_threads() {
    let source = "func main() {
        float sum = 0.0;
        parallel for int i in 1..3000000 { sum += 1.0 / i; }
        print(\"%v\\n\", sum);
    }";
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("sum.plg");
    std::fs::write(&path, source).unwrap();
    let sum_on = |threads| {
        crate::support::plog().env("RAYON_NUM_THREADS", threads).arg("run").arg(&path).finish().expect_output()
    };
    let alone = sum_on("1");
    assert!(alone.starts_with("15.4913383"), "{alone}");
    assert_eq!([sum_on("2"), sum_on("7")], [alone.clone(), alone]);
}
