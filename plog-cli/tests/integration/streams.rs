//! Input and output that is not a plain file: pipes, devices, links and terminals.

use std::fs;
use std::io;
use std::os::unix::fs::{FileTypeExt, symlink};
use std::process::Command;
use std::thread;

use crate::support::{Finish, Mock, Project, shown_on_terminal};

const ESCAPE: char = '\x1b';

#[test]
fn a_closed_pipe_ends_quietly() {
    let project = Project::new();
    let (reader, writer) = io::pipe().unwrap();
    drop(reader);
    let ended = project.plog(&["emit-rust", "hello.plg"]).stdout(writer).output().unwrap();
    assert!(ended.status.success() && ended.stderr.is_empty(), "{ended:?}");
}

#[test]
fn an_endless_source_is_refused() {
    Project::new().plog(&["check", "/dev/zero"]).finish().assert_fails(1, "larger than 64 MiB");
}

#[test]
fn including_a_device_or_a_pipe_is_an_error() {
    let project = Project::new();
    make_pipe(&project, "pipe");
    for path in ["/dev/zero", "pipe"] {
        project.write("outer.plg", &format!("include \"{path}\";\n"));
        project.plog(&["check", "outer.plg"]).finish().assert_fails(1, "not a regular file");
    }
}

#[test]
fn an_output_that_is_a_pipe_is_written_to_and_not_replaced() {
    let project = Project::new();
    make_pipe(&project, "pipe");
    let path = project.path("pipe");
    let reader = thread::spawn(move || fs::read_to_string(path).unwrap());
    project.plog(&["emit-rust", "hello.plg", "-o", "pipe"]).finish().assert_prints("");
    assert!(fs::metadata(project.path("pipe")).unwrap().file_type().is_fifo());
    assert!(reader.join().unwrap().contains("fn main()"));
}

#[test]
fn a_link_to_the_source_is_not_written_through() {
    let project = Project::new();
    symlink("hello.plg", project.path("link")).unwrap();
    project.plog(&["emit-rust", "hello.plg", "-o", "link"]).finish().assert_fails(2, "would overwrite the source");
}

#[test]
fn colour_is_only_for_a_terminal_that_wants_it() {
    let project = Project::new();
    project.write("wrong.plg", "func main() { missing = 1; }\n");
    let check = |no_colour| {
        let mut command = project.plog(&["check", "wrong.plg"]);
        command.env("NO_COLOR", no_colour).env("TERM", "xterm");
        command
    };
    assert!(shown_on_terminal(check(""), 1).contains(ESCAPE));
    for plain in [shown_on_terminal(check("1"), 1), check("").finish().messages] {
        assert!(plain.contains("wrong.plg:1:") && !plain.contains(ESCAPE), "{plain}");
    }
}

#[test]
fn a_terminal_sees_progress_only_while_the_runtime_is_built() {
    let mock = Mock::new();
    let build = || {
        let mut command = mock.plog(&["build", "hello.plg"]);
        command.env("MOCK_FAULT", "slow").env("TERM", "xterm").env_remove("NO_COLOR");
        shown_on_terminal(command, 0)
    };
    let first = build();
    assert!(first.contains("Building the PLOG runtime") && !first.contains("chatter"), "{first}");
    assert_eq!(build(), "");
}

fn make_pipe(project: &Project, name: &str) {
    Command::new("mkfifo").arg(project.path(name)).finish().assert_prints("");
}
