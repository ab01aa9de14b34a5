//! A program's contact with the outside: standard streams, the clock, the random sequence and ending early.

use std::fmt;
use std::io::{self, BufRead, IsTerminal, Write};
use std::time::{Duration, Instant};

use crate::{Fault, FaultKind, Nil, Result, Str, int};

const BUFFER_BYTES: usize = 1 << 16;

/// The outside world, as one program sees it.
#[derive(Debug)]
pub struct Io {
    /// Output that is not yet written. It goes out before anything that a user could notice its absence by.
    pending: Vec<u8>,
    interactive: bool,
    /// Whether output stays in `pending` until it is taken.
    captures_output: bool,
    /// The warnings so far, if they are kept and not written.
    warnings: Option<Vec<String>>,
    started: Instant,
    random_state: u64,
}

impl Default for Io {
    fn default() -> Io {
        Io::new()
    }
}

impl Io {
    /// Uses the process's own streams.
    pub fn new() -> Io {
        Io {
            pending: Vec::new(),
            interactive: io::stdout().is_terminal(),
            captures_output: false,
            warnings: None,
            started: Instant::now(),
            random_state: 0,
        }
    }

    /// `print(...)`, by way of Rust's `write!`.
    pub fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Result<()> {
        self.pending.write_fmt(text).map_err(output_fault)?;
        if self.interactive || self.pending.len() >= BUFFER_BYTES { self.flush() } else { Ok(()) }
    }

    /// Whether what is printed goes to a terminal.
    pub fn prints_to_terminal(&self) -> bool {
        self.interactive && !self.captures_output
    }

    /// `eprint(...)`
    pub fn eprint(&mut self, text: fmt::Arguments<'_>) -> Result<()> {
        self.flush()?;
        io::stderr().write_all(fmt::format(text).as_bytes()).map_err(output_fault)
    }

    /// Writes a warning, [made printable](Io::printable), to standard error. One that nobody can read is no reason to stop.
    pub fn warn(&mut self, text: &str) {
        let text = Io::printable(text);
        if let Some(warnings) = &mut self.warnings {
            return warnings.push(text.into_owned());
        }
        _ = self.flush();
        _ = writeln!(io::stderr(), "warning: {text}");
    }

    /// From now on, keeps what is printed instead of writing it.
    pub fn capture_output(&mut self) {
        self.captures_output = true;
    }

    /// What has been kept of the output since it was last taken.
    pub fn take_output(&mut self) -> String {
        String::from_utf8_lossy(&std::mem::take(&mut self.pending)).into_owned()
    }

    /// From now on, keeps warnings instead of writing them.
    pub fn capture_warnings(&mut self) {
        self.warnings.get_or_insert_default();
    }

    /// The warnings that have been kept since they were last taken.
    pub fn take_warnings(&mut self) -> Vec<String> {
        self.warnings.as_mut().map(std::mem::take).unwrap_or_default()
    }

    /// Writes all that has been printed.
    pub fn flush(&mut self) -> Result<()> {
        if self.pending.is_empty() || self.captures_output {
            return Ok(());
        }
        let mut output = io::stdout().lock();
        let written = output.write_all(&self.pending).and_then(|()| output.flush());
        self.pending.clear();
        written.map_err(output_fault)
    }

    /// `read_line()`: NIL at the end of input.
    pub fn read_line(&mut self) -> Result<Str> {
        self.flush()?;
        let mut line = String::new();
        match io::stdin().lock().read_line(&mut line) {
            Ok(0) => Ok(Str::NIL),
            Ok(_) => Ok(Str::from(line.lines().next().unwrap_or_default())),
            Err(error) => Err(Fault::file(format!("cannot read standard input: {error}"))),
        }
    }

    /// `sleep(milliseconds)`
    pub fn sleep(&mut self, milliseconds: i64) -> Result<()> {
        let milliseconds = int::finite(milliseconds, "the time to sleep")?.max(0);
        self.flush()?;
        std::thread::sleep(Duration::from_millis(milliseconds.cast_unsigned()));
        Ok(())
    }

    /// `clock()`: seconds since the program started.
    pub fn clock(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    /// `seed(k)`
    pub fn seed(&mut self, seed: i64) {
        self.random_state = seed.cast_unsigned();
    }

    /// `random(bound)`: Steele, Lea and Flood's SplitMix64, brought into range without bias by Lemire's method.
    pub fn random(&mut self, bound: i64) -> Result<i64> {
        if int::finite(bound, "the bound of `random`")? < 1 {
            return Err(Fault::new(
                FaultKind::Range,
                format!("the bound of `random` must be 1 or more, but is {bound}"),
            ));
        }
        let bound = bound.cast_unsigned();
        loop {
            self.random_state = self.random_state.wrapping_add(0x9E37_79B9_7F4A_7C15);
            let mut bits = self.random_state;
            bits = (bits ^ (bits >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
            bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
            let scaled = u128::from(bits ^ (bits >> 31)) * u128::from(bound);
            if scaled as u64 >= bound || scaled as u64 >= bound.wrapping_neg() % bound {
                return Ok((scaled >> 64) as i64);
            }
        }
    }

    /// `exit(status)`: a fault, so that it unwinds the program and never ends a host.
    pub fn exit<T>(&self, status: i64) -> Result<T> {
        let status = int::finite(status, "the exit status")?;
        Err(Fault::new(FaultKind::Exit(status), format!("the program called `exit({status})`")))
    }
}

/// `assert(condition, message)`
#[inline]
pub fn assert(condition: bool, message: &str) -> Result<()> {
    if condition { Ok(()) } else { Err(Fault::of_lines(FaultKind::Assertion, &format!("assertion failed: {message}"))) }
}

/// `fail(message)`, which never gives a value.
#[cold]
pub fn fail<T>(message: &str) -> Result<T> {
    Err(Fault::of_lines(FaultKind::Range, message))
}

fn output_fault(error: io::Error) -> Fault {
    let kind = if error.kind() == io::ErrorKind::BrokenPipe { FaultKind::ClosedOutput } else { FaultKind::File };
    Fault::new(kind, format!("cannot write the output: {error}"))
}
