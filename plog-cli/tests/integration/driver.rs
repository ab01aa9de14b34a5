//! What `plog` asks of cargo and rustc, and what it says when they fail.

use crate::support::{Finish, Mock, printing};

const EVERYTHING: [&str; 3] = ["fetch", "build", "rustc"];

#[test]
fn only_what_changed_is_built() {
    let mock = Mock::new();
    assert_eq!(mock.steps_to_run("hello.plg"), EVERYTHING);
    assert!(mock.steps_to_run("hello.plg").is_empty());
    mock.project.write("hello.plg", &printing("howdy"));
    assert_eq!(mock.steps_to_run("hello.plg"), ["rustc"]);
}

#[test]
fn a_renamed_program_is_built_again_because_its_errors_show_the_name() {
    let mock = Mock::new();
    mock.project.write("twin.plg", &mock.project.read("hello.plg"));
    mock.steps_to_run("hello.plg");
    assert_eq!(mock.steps_to_run("twin.plg"), ["rustc"]);
}

#[test]
fn a_change_of_toolchain_builds_everything_again() {
    let mock = Mock::new();
    mock.project.write("rustup/toolchains/stable/bin/rustc", "old");
    mock.steps_to_run("hello.plg");
    for file in ["rustup/toolchains/stable/bin/rustc", "rustup/settings.toml"] {
        mock.project.write(file, "newer");
        assert_eq!(mock.steps_to_run("hello.plg"), EVERYTHING, "{file}");
    }
    mock.project.write("calls", "");
    mock.plog(&["run", "hello.plg"]).env("RUSTUP_TOOLCHAIN", "another").finish().assert_prints(Mock::OUTPUT);
    assert_eq!(mock.steps(), EVERYTHING);
}

#[test]
fn the_file_library_is_built_only_for_a_program_that_uses_it() {
    let mock = Mock::new();
    mock.steps_to_run("hello.plg");
    assert!(!mock.project.read("calls").contains("plog-files"));
    mock.project.write("loader.plg", "func main() { graph G; load(\"roads.csv\", G); }\n");
    mock.steps_to_run("loader.plg");
    assert!(mock.project.read("calls").contains("--package=plog-files"));
}

#[test]
fn tools_run_away_from_the_users_folder_and_never_hear_the_programs_name() {
    let mock = Mock::new();
    assert_eq!(mock.steps_to_run("hello.plg"), EVERYTHING);
    for call in mock.project.read("calls").lines() {
        assert!(call.ends_with("(in /)") && !call.contains("hello"), "{call}");
    }
}

#[test]
fn settings_for_other_builds_are_withheld_but_those_for_the_network_are_not() {
    let mock = Mock::new();
    let mut command = mock.plog(&["run", "hello.plg"]);
    for name in ["CARGO_TARGET_DIR", "CARGO_BUILD_TARGET", "CARGO_PROFILE_RELEASE_LTO", "RUSTC_WRAPPER", "RUSTFLAGS"] {
        command.env(name, "for-another-build");
    }
    command.env("CARGO_NET_RETRY", "7").finish().assert_prints(Mock::OUTPUT);
    let settings = mock.project.read("calls.settings");
    assert!(settings.contains("CARGO_NET_RETRY=7") && !settings.contains("for-another-build"));
}

#[test]
fn a_missing_cargo_comes_with_how_to_install_it() {
    let outcome = Mock::new().plog(&["run", "hello.plg"]).env("PATH", "").finish();
    outcome.assert_fails(1, "needs `cargo`").assert_says("rustup.rs");
}

#[test]
fn a_failed_step_is_explained_and_tried_again_next_time() {
    for (fault, message, log) in [
        ("offline", "could not download the runtime's dependencies", "could not resolve host"),
        ("runtime-fails", "could not build the runtime", "could not compile the runtime"),
        ("program-fails", "a bug in plog", "mismatched types"),
    ] {
        let mock = Mock::new();
        mock.run_with(fault).assert_fails(1, message).assert_says(log);
        assert!(mock.steps_to_run("hello.plg").ends_with(&["rustc".into()]), "{fault}");
    }
}

#[test]
fn a_failed_build_leaves_the_old_output() {
    let mock = Mock::new();
    mock.project.write("hello", "an older build");
    mock.plog(&["build", "hello.plg"]).env("MOCK_FAULT", "program-fails").finish().assert_fails(1, "mismatched types");
    assert_eq!(mock.project.read("hello"), "an older build");
}
