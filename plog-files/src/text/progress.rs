//! Shows on a terminal how far a long read has come, and erases that when the file is closed.

use std::env;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::time::{Duration, Instant};

const FIRST_DELAY: Duration = Duration::from_millis(500);
const INTERVAL: Duration = Duration::from_millis(100);
const BAR_CELLS: u64 = 24;
/// Few enough that the line never wraps, even if each is two cells wide.
const NAME_CHARACTERS: usize = 18;

/// A file that reports its own progress.
struct ProgressReader {
    file: File,
    name: String,
    /// 0 for a pipe.
    size: u64,
    bytes_read: u64,
    next_drawing: Instant,
    /// How many bytes the line on the terminal has, which is at least its width.
    drawn: usize,
}

/// The file, with a progress bar if standard error is a terminal.
pub(super) fn watch(file: File, name: &str) -> Box<dyn Read> {
    // Someone who is typing the file needs no bar across it.
    if !io::stderr().is_terminal() || file.is_terminal() || env::var_os("TERM").is_some_and(|kind| kind == "dumb") {
        return Box::new(file);
    }
    let name = name.chars().filter(|character| !character.is_control()).take(NAME_CHARACTERS).collect();
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    Box::new(ProgressReader { file, name, size, bytes_read: 0, next_drawing: Instant::now() + FIRST_DELAY, drawn: 0 })
}

impl Read for ProgressReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(buffer)?;
        self.bytes_read += count as u64;
        if Instant::now() >= self.next_drawing {
            let line = format!("reading {} {}", self.name, describe(self.bytes_read, self.size));
            show(&format!("\r{line}"));
            self.drawn = line.len();
            self.next_drawing = Instant::now() + INTERVAL;
        }
        Ok(count)
    }
}

impl Drop for ProgressReader {
    fn drop(&mut self) {
        if self.drawn > 0 {
            show(&format!("\r{}\r", " ".repeat(self.drawn)));
        }
    }
}

fn describe(bytes_read: u64, size: u64) -> String {
    let Some(percent) = bytes_read.min(size).saturating_mul(100).checked_div(size) else {
        return format!("{} MiB", bytes_read >> 20);
    };
    let bar: String = (0..BAR_CELLS).map(|cell| if cell < percent * BAR_CELLS / 100 { '=' } else { ' ' }).collect();
    format!("[{bar}] {percent:3}%")
}

fn show(text: &str) {
    // A bar that nobody can see is no reason to stop.
    let _ = io::stderr().write_all(text.as_bytes());
}
