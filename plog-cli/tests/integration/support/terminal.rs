//! Runs a command with a terminal for its output.

use std::fs::File;
use std::io::Read;
use std::process::Command;

use rustix::pty::{self, OpenptFlags};

/// What `command` shows, on standard output and standard error together. It must end with `status`.
#[track_caller]
pub fn shown_on_terminal(command: Command, status: i32) -> String {
    let (found, shown) = run_on_terminal(command);
    assert_eq!(found, Some(status), "{shown}");
    shown
}

/// The status of `command`, and what it shows.
pub fn run_on_terminal(mut command: Command) -> (Option<i32>, String) {
    let screen = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
    pty::grantpt(&screen).and_then(|()| pty::unlockpt(&screen)).unwrap();
    let path = pty::ptsname(&screen, Vec::new()).unwrap().into_string().unwrap();
    let device = File::options().write(true).open(path).unwrap();
    let mut child = command.stdout(device.try_clone().unwrap()).stderr(device).spawn().unwrap();
    // The command holds the terminal open, and reading ends only when it closes.
    drop(command);

    let mut shown = Vec::new();
    // Linux reports that closing as an error.
    let _ = File::from(screen).read_to_end(&mut shown);
    (child.wait().unwrap().code(), String::from_utf8_lossy(&shown).replace("\r\n", "\n"))
}
