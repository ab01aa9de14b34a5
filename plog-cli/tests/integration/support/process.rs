//! Runs a command to its end, within limits, and checks how it ended.

use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

/// Only there to end a hang: long enough to build the runtime on a busy machine.
const TIME_LIMIT: Duration = Duration::from_secs(600);
const OUTPUT_LIMIT_BYTES: u64 = 64 << 20;

#[derive(Debug)]
pub struct Outcome {
    /// None if a signal ended the process, as one does at the time limit, or if it passed the limit on output.
    pub status: Option<i32>,
    pub output: String,
    pub messages: String,
}

pub trait Finish {
    fn finish_with_input(&mut self, input: &[u8]) -> Outcome;

    fn finish(&mut self) -> Outcome {
        self.finish_with_input(b"")
    }
}

impl Finish for Command {
    fn finish_with_input(&mut self, input: &[u8]) -> Outcome {
        let mut child = self.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut feed = child.stdin.take().unwrap();
        let output = child.stdout.take().unwrap();
        let messages = child.stderr.take().unwrap();
        thread::scope(|scope| {
            // A program need not read all of its input.
            scope.spawn(move || feed.write_all(input).ok());
            let output = scope.spawn(|| read(output));
            let messages = scope.spawn(|| read(messages));
            let status = wait(child);
            match (output.join().unwrap(), messages.join().unwrap()) {
                (Some(output), Some(messages)) => Outcome { status, output, messages },
                // A PLOG program whose reader stops ends with status 0, which must not pass for success here.
                _ => Outcome { status: None, output: String::new(), messages: "it printed too much".to_owned() },
            }
        })
    }
}

impl Outcome {
    /// Fails with the first line that differs.
    pub fn compare_output(&self, expected: &str) -> Result<(), String> {
        if self.output == expected {
            return Ok(());
        }
        let lines = |text| str::split_inclusive(text, '\n');
        let agreeing = lines(&self.output).zip(lines(expected)).take_while(|(found, wanted)| found == wanted).count();
        let found = lines(&self.output).nth(agreeing).unwrap_or_default();
        let wanted = lines(expected).nth(agreeing).unwrap_or_default();
        Err(format!("line {} of the output differs\n   found: {found:?}\nexpected: {wanted:?}", agreeing + 1))
    }

    /// Succeeded, printed exactly `output`, and had nothing else to say.
    #[track_caller]
    pub fn assert_prints(&self, output: &str) {
        assert_eq!((self.status, self.output.as_str(), self.messages.as_str()), (Some(0), output, ""));
    }

    /// The output of a command that succeeded and had nothing else to say.
    #[track_caller]
    pub fn expect_output(self) -> String {
        assert_eq!((self.status, self.messages.as_str()), (Some(0), ""));
        self.output
    }

    /// Succeeded, and printed exactly `output`, whatever warnings it gave.
    #[track_caller]
    pub fn assert_succeeds(&self, output: &str) -> &Self {
        assert_eq!((self.status, self.output.as_str()), (Some(0), output), "{}", self.messages);
        self
    }

    /// Ended with `status` and no output, and with `message` somewhere on standard error.
    #[track_caller]
    pub fn assert_fails(&self, status: i32, message: &str) -> &Self {
        assert_eq!((self.status, self.output.as_str()), (Some(status), ""), "{}", self.messages);
        self.assert_says(message)
    }

    #[track_caller]
    pub fn assert_says(&self, message: &str) -> &Self {
        assert!(self.messages.contains(message), "{message:?} is not in:\n{}", self.messages);
        self
    }
}

/// None at the limit.
fn read(stream: impl Read) -> Option<String> {
    let mut bytes = Vec::new();
    let mut limited = stream.take(OUTPUT_LIMIT_BYTES);
    limited.read_to_end(&mut bytes).unwrap();
    (limited.limit() > 0).then(|| String::from_utf8_lossy(&bytes).into_owned())
}

fn wait(mut child: Child) -> Option<i32> {
    let start = Instant::now();
    while child.try_wait().unwrap().is_none() {
        if start.elapsed() > TIME_LIMIT {
            child.kill().unwrap();
        }
        thread::sleep(Duration::from_millis(2));
    }
    child.wait().unwrap().code()
}
