//! The command line, and the commands that need no Rust toolchain.

use std::fs;

use crate::support::{Finish, Project, printing, repository};

const WRONG: &str = "func main() {\n    missing = 1;\n}\n";

#[test]
fn help_and_version_go_to_standard_output() {
    let project = Project::new();
    project.plog(&["--version"]).finish().assert_prints(&format!("plog {}\n", env!("CARGO_PKG_VERSION")));
    for (arguments, text) in [(&["--help"][..], "emit-rust"), (&["run", "--help"], "<FILE> [ARGS]...")] {
        let help = project.plog(arguments).finish();
        assert!(help.status == Some(0) && help.output.contains(text), "{help:?}");
    }
}

#[test]
fn wrong_usage_has_status_2() {
    let project = Project::new();
    for arguments in
        [&[][..], &["--"], &["fly"], &["run"], &["check"], &["run", "--fast", "hello.plg"], &["-c", "clean"]]
    {
        project.plog(arguments).finish().assert_fails(2, "Usage:");
    }
}

#[test]
fn an_unreadable_file_is_wrong_usage() {
    let project = Project::new();
    for command in ["run", "build", "check", "emit-rust"] {
        project.plog(&[command, "absent.plg"]).finish().assert_fails(2, "cannot read `absent.plg`");
    }
    project.plog(&["check", "."]).finish().assert_fails(2, "cannot read `.`");
}

#[test]
fn a_compile_error_has_status_1_and_writes_nothing() {
    let project = Project::new();
    project.write("wrong.plg", WRONG);
    for command in ["run", "build", "check", "emit-rust"] {
        project.plog(&[command, "wrong.plg"]).finish().assert_fails(1, "wrong.plg:2:");
    }
    project.plog(&["emit-rust", "wrong.plg", "-o", "wrong.rs"]).finish().assert_fails(1, "has 1 error");
    assert_eq!(project.list("."), ["hello.plg", "wrong.plg"]);
}

#[test]
fn check_is_silent_about_a_good_program_and_needs_no_cargo() {
    Project::new().plog(&["check", "hello.plg"]).env("PATH", "").finish().assert_prints("");
}

#[test]
fn check_reports_on_every_file() {
    let project = Project::new();
    project.write("first.plg", WRONG);
    project.write("last.plg", WRONG);
    let outcome = project.plog(&["check", "first.plg", "absent.plg", "last.plg", "hello.plg"]).finish();
    outcome.assert_fails(2, "first.plg:2:").assert_says("`absent.plg`").assert_says("last.plg:2:");
}

#[test]
fn only_check_accepts_a_file_without_main() {
    let project = Project::new();
    project.write("library.plg", "func double(int n) return int { return 2 * n; }\n");
    project.plog(&["check", "library.plg"]).finish().assert_prints("");
    project.plog(&["emit-rust", "library.plg"]).finish().assert_fails(1, "this program has no `main` function");
}

#[test]
fn warnings_go_to_standard_error_and_stop_nothing() {
    let project = Project::new();
    project.write("untidy.plg", "func main() {\n    int unused = 1;\n}\n");
    let outcome = project.plog(&["emit-rust", "untidy.plg"]).finish();
    outcome.assert_says("warning").assert_says("untidy.plg:2:");
    assert!(outcome.status == Some(0) && outcome.output.contains("fn main()"), "{outcome:?}");
}

#[test]
fn emit_rust_replaces_a_file_with_what_it_would_print() {
    let project = Project::new();
    project.write("hello.rs", "older text");
    project.plog(&["emit-rust", "hello.plg", "-o", "hello.rs"]).finish().assert_prints("");
    project.plog(&["emit-rust", "hello.plg"]).finish().assert_prints(&project.read("hello.rs"));
    assert_eq!(project.list("."), ["hello.plg", "hello.rs"]);
}

#[test]
fn emit_rust_gives_the_same_bytes_for_the_same_source() {
    let source = fs::read_to_string(repository().join("examples/routes.plg")).unwrap();
    let [first, second] = [Project::new(), Project::new()].map(|project| {
        project.write("routes.plg", &source);
        for form in [&["-o", "program.rs"][..], &["--module", "-o", "module.rs"], &["--crate", "crate"]] {
            project.plog(&["emit-rust", "routes.plg"]).args(form).finish().assert_prints("");
        }
        project.contents()
    });
    assert_eq!(first["program.rs"], first["crate/src/main.rs"]);
    assert_eq!(first, second);
}

#[test]
fn emit_rust_writes_one_form_at_a_time() {
    for other in [&["--module"][..], &["-o", "hello.rs"]] {
        let project = Project::new();
        project.plog(&["emit-rust", "hello.plg", "--crate", "out"]).args(other).finish().assert_fails(2, "Usage:");
    }
}

#[test]
fn dash_c_translates_standard_input() {
    let project = Project::new();
    let source = printing("piped");
    let emitted = project.plog(&["emit-rust", "-"]).finish_with_input(source.as_bytes());
    assert!(emitted.output.contains("piped"), "{emitted:?}");
    project.plog(&["-c"]).finish_with_input(source.as_bytes()).assert_prints(&emitted.output);
    project.plog(&["-c"]).finish_with_input(WRONG.as_bytes()).assert_fails(1, "<stdin>:2:");
}

#[test]
fn standard_input_includes_from_the_current_folder() {
    Project::new().plog(&["check", "-"]).finish_with_input(b"include \"hello.plg\";\n").assert_prints("");
}

#[test]
fn no_source_is_ever_overwritten() {
    let project = Project::new();
    project.write("outer.plg", "include \"hello.plg\";\nfunc not_main() {}\n");
    project.write("bare", &printing("bare"));
    for arguments in [
        &["build", "bare"][..],
        &["build", "hello.plg", "-o", "./hello.plg"],
        &["emit-rust", "hello.plg", "-o", "hello.plg"],
        &["emit-rust", "hello.plg", "--module", "-o", "hello.plg"],
        &["emit-rust", "outer.plg", "-o", "hello.plg"],
    ] {
        project.plog(arguments).finish().assert_fails(2, "would overwrite the source");
    }
    assert_eq!((project.read("bare"), project.read("hello.plg")), (printing("bare"), printing("hello")));
}

#[test]
fn building_standard_input_needs_an_output() {
    Project::new().plog(&["build", "-"]).finish().assert_fails(2, "-o PATH");
}

#[test]
fn an_unwritable_output_is_named() {
    let outcome = Project::new().plog(&["emit-rust", "hello.plg", "-o", "absent/hello.rs"]).finish();
    outcome.assert_fails(1, "cannot write `absent/hello.rs`");
}

#[test]
fn convert_changes_a_file_s_format() {
    let project = Project::new();
    project.write("roads.dot", "digraph { a -> b [km=4] }");
    project.plog(&["convert", "roads.dot", "roads.csv"]).finish().assert_prints("");
    assert_eq!(project.read("roads.csv"), "source,target,label,km\na,b,link,4\n");
    project.plog(&["convert", "absent.dot", "roads.csv"]).finish().assert_fails(1, "cannot read absent.dot");
    project.plog(&["convert", "absent.dot", "roads.xlsx"]).finish().assert_fails(1, "names no format");
}

#[test]
fn convert_is_told_what_a_file_is() {
    let project = Project::new();
    project.write("pay.csv", "n,paid by,paid to,memo\n1,Ann,Ben,=1+2\n2,Ann,Ben,=1+2\n");
    let flags = ["--source", "paid by", "--target", "3", "--repeats", "merge", "--raw", "--directed", "--month-first"];
    project.plog(&["convert", "pay.csv", "out.csv"]).args(flags).finish().assert_prints("");
    assert_eq!(project.read("out.csv"), "source,target,label,memo,n\nAnn,Ben,link,=1+2,2\n");
    project.plog(&["convert", "pay.csv", "out.csv", "--header", "--no-header"]).finish().assert_fails(2, "--no-header");
}

#[test]
fn convert_names_options_as_flags() {
    let project = Project::new();
    project.write("people.csv", "name,age\nAnn,3\nBen,4\n");
    let outcome = project.plog(&["convert", "people.csv", "out.json"]).finish();
    outcome.assert_succeeds("").assert_says("if each is a node, say `--key name`");
    assert!(!outcome.messages.contains(" = "), "{}", outcome.messages);

    project.write("pay.csv", "paid by,paid to\nAnn,=Ben\n");
    let outcome = project.plog(&["convert", "pay.csv", "out.csv"]).finish();
    outcome.assert_says("`--source 'paid by'").assert_says("`--no-header`").assert_says("say `--raw`\n");
    project.write("a.gml", "graph [ ]");
    let outcome = project.plog(&["convert", "a.gml", "out.csv", "--skip", "1"]).finish();
    outcome.assert_fails(1, "the option `--skip` does not fit").assert_says(", `--undirected`, ");
}

#[cfg(unix)]
#[test]
fn convert_does_not_overwrite_its_standard_input() {
    let project = Project::new();
    project.write("n.csv", "from,to\na,b\n");
    project.shell("plog convert - n.csv < n.csv").finish().assert_fails(1, "it is the same file as /dev/stdin");
    assert_eq!(project.read("n.csv"), "from,to\na,b\n");
    project.shell("cat n.csv | plog convert - m.txt").finish().assert_prints("");
}

#[test]
fn completions_name_the_commands_and_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = Project::new().plog(&["completions", shell]).finish().expect_output();
        assert!(script.contains("emit-rust") && script.contains("limit"), "{shell}");
    }
}

#[test]
fn only_a_sibling_language_is_translated_and_only_plog_is_formatted() {
    let project = Project::new();
    project.write("wrong.iit", "RESULT <- 1");
    project.plog(&["translate", "wrong.iit"]).finish().assert_fails(1, "wrong.iit:1:1");
    project.plog(&["translate", "hello.plg"]).finish().assert_fails(2, "names no sibling language");
    project.plog(&["fmt", "wrong.iit"]).finish().assert_fails(2, "`plog translate` prints it as PLOG");
    project.write("records.plg", "func main() { read_records(\"a.json\"); }");
    project.plog(&["check", "records.plg"]).finish().assert_fails(1, "there is no function `read_records`");
}
