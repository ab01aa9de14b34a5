//! A file as a stream of bytes, for the formats in which one line may be the whole file.

use super::Text;
use crate::error::{ReadError, ReadResult, excerpt};
use crate::limits;
use crate::warnings::Warning;

/// A test of bytes. It must give one answer for all bytes beyond ASCII, so that it never stops within a character.
pub(crate) type Class = fn(u8) -> bool;

pub(crate) struct Scanner<'text> {
    text: &'text mut Text,
    /// The last byte was CR, so an LF now ends no further line.
    follows_return: bool,
}

impl<'text> Scanner<'text> {
    pub(crate) fn new(text: &'text mut Text) -> Self {
        Self { text, follows_return: false }
    }

    /// The line of the next byte.
    pub(crate) fn line(&self) -> u64 {
        self.text.line
    }

    pub(crate) fn bytes_read(&self) -> u64 {
        self.text.bytes_read
    }

    pub(crate) fn warn(&mut self, kind: Warning, line: u64) {
        self.text.warn(kind, line, 1);
    }

    /// Some of the unread bytes: at least `least`, unless the file ends first.
    #[inline]
    pub(crate) fn ahead(&mut self, least: usize) -> ReadResult<&[u8]> {
        while self.text.window.len() - self.text.position < least && self.text.fill()? {}
        Ok(&self.text.window.as_bytes()[self.text.position..])
    }

    #[inline]
    pub(crate) fn peek(&mut self) -> ReadResult<Option<u8>> {
        Ok(self.ahead(1)?.first().copied())
    }

    /// Passes over bytes that have been seen ahead.
    pub(crate) fn skip(&mut self, count: usize) {
        let Text { window, position, line, .. } = self.text;
        for &byte in &window.as_bytes()[*position..*position + count] {
            *line += u64::from(byte == b'\r' || byte == b'\n' && !self.follows_return);
            self.follows_return = byte == b'\r';
        }
        *position += count;
    }

    /// Passes over `expected` if it comes next, and says whether it did.
    pub(crate) fn eat(&mut self, expected: &str) -> ReadResult<bool> {
        let is_next = self.ahead(expected.len())?.starts_with(expected.as_bytes());
        if is_next {
            self.skip(expected.len());
        }
        Ok(is_next)
    }

    #[inline]
    pub(crate) fn skip_while(&mut self, class: Class) -> ReadResult<()> {
        while let length @ 1.. = self.run_length(class)? {
            self.skip(length);
        }
        Ok(())
    }

    pub(crate) fn skip_space(&mut self) -> ReadResult<()> {
        self.skip_while(|byte| byte.is_ascii_whitespace())
    }

    pub(crate) fn skip_line(&mut self) -> ReadResult<()> {
        self.skip_while(|byte| !matches!(byte, b'\n' | b'\r'))
    }

    /// Appends the next bytes of a class to a string that began on `first_line`, within the limit on its length.
    #[inline]
    pub(crate) fn take_while(&mut self, class: Class, taken: &mut String, first_line: u64) -> ReadResult<()> {
        loop {
            let length = self.run_length(class)?;
            limits::check_string(taken.len() + length, first_line)?;
            if length == 0 {
                return Ok(());
            }
            taken.push_str(&self.text.buffered()[..length]);
            self.skip(length);
        }
    }

    /// The error for whatever comes next, in place of what was `expected`.
    #[cold]
    pub(crate) fn unexpected(&mut self, expected: &str) -> ReadError {
        let line = self.line();
        match self.text.peek() {
            Ok(rest) => unexpected(line, expected, rest.split(['\n', '\r']).next().filter(|_| !rest.is_empty())),
            Err(error) => error,
        }
    }

    #[inline]
    fn run_length(&mut self, class: Class) -> ReadResult<usize> {
        Ok(self.ahead(1)?.iter().take_while(|&&byte| class(byte)).count())
    }
}

/// The error for text that breaks a format's grammar, or with `None` for a file that ends too soon.
#[cold]
pub(crate) fn unexpected(line: u64, expected: &str, found: Option<&str>) -> ReadError {
    let found = match found {
        Some("") => "the line ends".to_owned(),
        Some(found) => format!("found {}", excerpt(found)),
        None => "the file ends; it may be cut short".to_owned(),
    };
    ReadError::at(line, format!("expected {expected}, but {found}"))
}
