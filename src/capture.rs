//! Keeps what a program would write to the process's streams.

use crate::private::HasState;

/// Captures a program's `print`, and its warnings about files. Every `Program` has this trait.
///
/// ```
/// # mod greeter { plog::plog! { func greet(string who) { print("Hello, %s\n", who); } } }
/// use plog::Capture;
///
/// let mut program = greeter::Program::new()?;
/// program.capture_output();
/// program.greet("Ada")?;
/// assert_eq!(program.take_output(), "Hello, Ada\n");
/// # Ok::<(), plog::Error>(())
/// ```
pub trait Capture: HasState {
    /// From now on, keeps what `print` would write to standard output.
    fn capture_output(&mut self) {
        self.plog_state().io.capture_output();
    }

    /// What has been kept since the last call of this.
    fn take_output(&mut self) -> String {
        self.plog_state().io.take_output()
    }

    /// From now on, keeps the warnings that loading and saving would write to standard error.
    fn capture_warnings(&mut self) {
        self.plog_state().io.capture_warnings();
    }

    /// The warnings that have been kept since the last call of this, each as `file:line: cause`.
    fn take_warnings(&mut self) -> Vec<String> {
        self.plog_state().io.take_warnings()
    }
}

impl<Program: HasState> Capture for Program {}
