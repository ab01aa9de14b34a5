//! The cache under strain: parallel runs, interruptions, damage, growth and other people.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::process::Command;
use std::thread;
use std::time::SystemTime;

use crate::support::{Finish, Mock, printing};

#[test]
fn eight_runs_at_once_build_each_thing_once() {
    let mock = Mock::new();
    thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| mock.run_with("slow").assert_prints(Mock::OUTPUT));
        }
    });
    assert_eq!(mock.steps(), ["fetch", "build", "rustc"]);
}

#[test]
fn a_build_that_was_killed_is_done_again() {
    for (fault, steps) in [("killed-in-cargo", &["fetch", "build", "rustc"][..]), ("killed-in-rustc", &["rustc"])] {
        let mock = Mock::new();
        assert_eq!(mock.run_with(fault).status, None);
        assert_eq!(mock.steps_to_run("hello.plg"), steps);
    }
}

#[test]
fn a_damaged_or_deleted_executable_is_built_again() {
    let mock = Mock::new();
    mock.steps_to_run("hello.plg");
    let executable = mock.programs()[0].join("contents/program");
    fs::write(&executable, "").unwrap();
    assert_eq!(mock.steps_to_run("hello.plg"), ["rustc"]);
    File::options().write(true).open(&executable).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    assert_eq!(mock.steps_to_run("hello.plg"), ["rustc"], "the same size is not enough");
    fs::remove_file(&executable).unwrap();
    assert_eq!(mock.steps_to_run("hello.plg"), ["rustc"]);
}

#[test]
fn cargo_keeps_its_earlier_work_unless_that_is_damaged() {
    for (damage, expected) in [(None, "library\nlibrary\n"), (Some("rubbish"), "library\n")] {
        let mock = Mock::new();
        mock.steps_to_run("hello.plg");
        let workspace =
            mock.project.list(Mock::BUILDS).into_iter().find(|name| name.starts_with("workspace-")).unwrap();
        let built = format!("{}/{workspace}/target/built", Mock::BUILDS);
        damage.into_iter().for_each(|text| mock.project.write(&built, text));
        mock.project.write("rustup/settings.toml", "another toolchain");
        mock.steps_to_run("hello.plg");
        assert_eq!(mock.project.read(&built), expected);
    }
}

#[test]
fn a_full_cache_loses_what_has_gone_longest_unused() {
    let mock = Mock::new();
    mock.project.write("newer.plg", &printing("newer"));
    mock.project.write("third.plg", &printing("third"));
    mock.steps_to_run("hello.plg");
    let [hello] = mock.programs().try_into().unwrap();
    mock.steps_to_run("newer.plg");
    // That makes it the more recently used, though it was built first.
    mock.steps_to_run("hello.plg");

    for program in mock.programs() {
        // A sparse file, which takes no room on the disk.
        File::create(program.join("ballast")).unwrap().set_len(600 << 20).unwrap();
    }
    assert_eq!(mock.steps_to_run("third.plg"), ["rustc"]);
    assert!(hello.exists());
    assert_eq!(mock.steps_to_run("newer.plg"), ["rustc"]);
}

#[test]
fn clean_removes_only_what_plog_made() {
    let mock = Mock::new();
    mock.steps_to_run("hello.plg");
    mock.project.write("cache/thesis.txt", "precious");
    mock.project.write("cache/plog-builds/program-notes/ideas.txt", "precious");
    mock.plog(&["clean"]).finish().assert_prints("");
    assert_eq!(mock.project.list("cache"), ["plog-builds", "thesis.txt"]);
    assert_eq!(mock.project.list(Mock::BUILDS), ["lock", "program-notes"]);
    assert_eq!(mock.steps_to_run("hello.plg"), ["fetch", "build", "rustc"]);
}

#[test]
fn the_cache_is_private_and_is_refused_once_it_is_not() {
    let mock = Mock::new();
    mock.steps_to_run("hello.plg");
    let builds = mock.project.path(Mock::BUILDS);
    assert_eq!(fs::metadata(&builds).unwrap().permissions().mode() & 0o777, 0o700);
    fs::set_permissions(&builds, Permissions::from_mode(0o777)).unwrap();
    mock.plog(&["run", "hello.plg"]).finish().assert_fails(1, "other users can write to it");
}

#[test]
fn an_unusable_cache_is_named() {
    let mock = Mock::new();
    mock.project.write("cache", "a file, not a folder");
    mock.plog(&["run", "hello.plg"]).finish().assert_fails(1, "cannot use the cache at").assert_says("PLOG_CACHE");
}

#[test]
fn a_build_that_fails_for_want_of_room_blames_the_cache() {
    let mock = Mock::new();
    let plog = mock.plog(&["run", "hello.plg"]);
    // A limit on the size of files stands in for a disk that is nearly full.
    let mut shell = Command::new("sh");
    shell.args(["-c", r#"trap '' XFSZ; ulimit -f 4096; exec "$0" "$@""#]).arg(plog.get_program()).args(plog.get_args());
    shell.envs(plog.get_envs().filter_map(|(name, value)| Some((name, value?)))).current_dir(mock.project.path("."));
    shell
        .env("MOCK_FAULT", "program-fails")
        .finish()
        .assert_fails(1, "cannot use the cache at")
        .assert_says("free space");
}

#[test]
fn the_cache_is_in_the_users_cache_folder_by_default() {
    let mock = Mock::new();
    let mut command = mock.plog(&["run", "hello.plg"]);
    command.env_remove("PLOG_CACHE").env("XDG_CACHE_HOME", mock.project.path("caches"));
    command.finish().assert_prints(Mock::OUTPUT);
    assert_eq!(mock.project.list("caches/plog"), ["plog-builds"]);
}
