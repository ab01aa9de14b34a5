//! Where a writer puts its lines. It counts them, so that a warning can name one.

use std::fmt::{self, Write as _};
use std::io::{self, Write};

use crate::error::excerpt;
use crate::warnings::{Warning, Warnings};

pub(crate) struct Output<'file> {
    file: &'file mut dyn Write,
    /// What has been spelt since the last [`Output::end_line`].
    pub(crate) text: String,
    line: u64,
    pub(crate) warnings: Warnings,
    /// A table's cells get no `'` to guard them from spreadsheets.
    pub(crate) is_raw: bool,
}

impl<'file> Output<'file> {
    pub(crate) fn new(file: &'file mut dyn Write, is_raw: bool) -> Self {
        Self { file, text: String::new(), line: 1, warnings: Warnings::default(), is_raw }
    }

    /// For a format that has no lines.
    pub(crate) fn file_and_warnings(&mut self) -> (&mut dyn Write, &mut Warnings) {
        (self.file, &mut self.warnings)
    }

    pub(crate) fn push(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// For `write!`, which cannot fail here.
    pub(crate) fn write_fmt(&mut self, text: fmt::Arguments) {
        let _ = self.text.write_fmt(text);
    }

    /// Adds `rest` and a line end.
    pub(crate) fn end_line(&mut self, rest: &str) -> io::Result<()> {
        self.text.extend([rest, "\n"]);
        self.line += crate::text::count_line_ends(&self.text);
        self.file.write_all(self.text.as_bytes())?;
        self.text.clear();
        Ok(())
    }

    /// Notes `count` occurrences of a warning about the line that is being spelt.
    pub(crate) fn warn(&mut self, kind: Warning, count: usize) {
        self.warnings.add(kind, self.line, count);
    }
}

/// The error for text with a character that a format has no way to write.
pub(crate) fn cannot_hold(text: &str, character: char, format: &str) -> io::Error {
    let name = if character == '\0' { "NUL".to_owned() } else { format!("U+{:04X}", u32::from(character)) };
    io::Error::other(format!("{} holds the character {name}, which {format} cannot; remove it", excerpt(text)))
}
