//! Lays out the report. All text passes through here, so none reaches the terminal with a control character.

use std::iter;

use plog_rt::Io;

const INDENT: &str = "    ";

/// Lists are broken to fit this many characters.
const WIDTH: usize = 116;

/// The report so far.
pub struct Page {
    text: String,
    shows_all: bool,
}

impl Page {
    pub fn new(shows_all: bool) -> Self {
        Self { text: String::new(), shows_all }
    }

    pub fn finish(self) -> String {
        self.text
    }

    pub fn shows_all(&self) -> bool {
        self.shows_all
    }

    /// The first of the items, or with `--all` every one.
    pub fn at_most<'items, T>(&self, most: usize, items: &'items [T]) -> &'items [T] {
        if self.shows_all { items } else { &items[..items.len().min(most)] }
    }

    /// Starts a section.
    pub fn heading(&mut self, text: &str) {
        if !self.text.is_empty() {
            self.blank_line();
        }
        self.text.extend([&Io::printable(text), "\n"]);
    }

    pub fn line(&mut self, text: &str) {
        self.text.extend([INDENT, Io::printable(text).trim_end(), "\n"]);
    }

    pub fn blank_line(&mut self) {
        self.text.push('\n');
    }

    pub fn note_left_out(&mut self, count: usize) {
        if count > 0 {
            self.line(&left_out(count));
        }
    }

    /// Items with commas between them. The first line starts with `opening`, and any others with `continuation`.
    pub fn list(&mut self, opening: &str, continuation: &str, items: &[String], closing: &str) {
        let mut line = opening.to_owned();
        for (index, item) in items.iter().enumerate() {
            if index > 0 && line.chars().count() + item.chars().count() >= WIDTH {
                self.line(&line);
                continuation.clone_into(&mut line);
            }
            line.extend([item.as_str(), if index + 1 < items.len() { ", " } else { closing }]);
        }
        self.line(&line);
    }

    /// Rows in columns, under their headings. A column that is empty in every row is left out.
    pub fn table<const N: usize>(&mut self, headings: [&str; N], rows: Vec<[String; N]>) {
        let is_used: Vec<_> = (0..N).map(|column| rows.iter().any(|row| !row[column].is_empty())).collect();
        let used = |row: [String; N]| row.iter().zip(&is_used).filter(|(_, used)| **used).map(|(cell, _)| Io::printable(cell).into_owned()).collect();
        let mut aligned = Vec::new();
        plog_files::write_aligned(iter::once(headings.map(str::to_owned)).chain(rows).map(used), &mut aligned)
            .expect("writing to memory cannot fail");
        String::from_utf8_lossy(&aligned).lines().for_each(|line| self.line(line));
    }
}

pub fn left_out(count: usize) -> String {
    format!("and {count} more (`--all` shows them)")
}

/// At most so many characters of a file's text.
pub fn shortened(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}

/// A name, a heading or a value. It is in quotes if it is empty, or a blank at an end would go unseen.
pub fn cell(text: &str) -> String {
    const LONGEST: usize = 40;
    let shown = shortened(text, LONGEST);
    if text.is_empty() || text.trim() != text { format!("\"{shown}\"") } else { shown }
}
