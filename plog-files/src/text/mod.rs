//! A file as a stream of lines, whatever its compression, encoding and line ends.
//!
//! The file is read once, from start to end, so it may be a pipe. A reader that must look ahead to learn the file's
//! layout does so in a [`Text::preview`].

mod declaration;
mod encoding;
mod gzip;
mod legacy;
mod progress;
mod scanner;

use std::fs::File;
use std::io::{self, Cursor, Read};

use memchr::{memchr, memchr2, memchr2_iter};

pub use self::declaration::needs_encodings;
use self::declaration::{Family, declared_name};
use self::encoding::Encoding;
use self::legacy::Legacy;
pub(crate) use self::scanner::{Scanner, unexpected};
use crate::error::{ReadError, ReadResult};
use crate::file_name::FileName;
use crate::limits;
use crate::warnings::{Warning, Warnings};

const LEGACY_BYTES: Warning = Warning::counting(
    "byte",
    "the text is not UTF-8; read {count} as Windows-1252, so export it as UTF-8 if that is wrong",
);

/// How many bytes are decoded at a time: few enough to stay in the processor's cache.
const BLOCK_BYTES: u64 = plog_rt::threshold(64 * 1024, 61) as u64;

const NOT_TEXT: &str = "this is not a text file, because it holds a NUL byte; unpack it, or export it as CSV in UTF-8";

/// An open file, and how far it has been read.
pub(crate) struct Text {
    source: Box<dyn Read>,
    encoding: Encoding,
    /// Whether a declared encoding that cannot be followed is an error.
    requires_declared_encoding: bool,
    /// Bytes that were read but not yet decoded.
    undecoded: Vec<u8>,
    bytes_read: u64,
    /// If the file is gzipped, its size on disk. That of a pipe counts as 0.
    gzipped_size: Option<u64>,
    /// Whether it was taken whole, as a format that is not text.
    is_binary: bool,
    is_exhausted: bool,
    /// Decoded text, of which the part before `position` has been handed out.
    window: String,
    position: usize,
    /// The number of the line that starts at `position`.
    line: u64,
    is_previewing: bool,
    /// Kept so that a preview, which may pass over errors, cannot hide one that would not happen again.
    failure: Option<ReadError>,
    warnings: Warnings,
}

/// One line of a [`Text`].
pub(crate) struct Line<'text> {
    pub(crate) number: u64,
    pub(crate) content: &'text str,
    /// LF, CRLF or CR; or nothing, at the end of the file.
    pub(crate) ending: &'text str,
}

impl Text {
    /// Opens a file for `read`, and gives its result with its warnings, or an error that names the file.
    pub(crate) fn read<T>(path: &str, read: impl FnOnce(&mut Self) -> ReadResult<T>) -> plog_rt::Result<(T, Warnings)> {
        let mut text = Self::open(path).map_err(|error| error.in_file(path))?;
        match read(&mut text) {
            Ok(contents) => Ok((contents, text.warnings)),
            // Nobody can look at such a file's line, and the cause is often a choice such as the sheet.
            Err(error) if text.is_binary => Err(error.with_notes(text.warnings.descriptions()).in_file(path)),
            Err(error) => Err(error.in_file(path)),
        }
    }

    pub(crate) fn open(path: &str) -> ReadResult<Self> {
        match File::open(path) {
            Ok(file) => {
                let size = file.metadata().map_or(0, |metadata| metadata.len());
                let text = Self::of_source(progress::watch(file, FileName::of(path).stem))?;
                Ok(Self { gzipped_size: text.gzipped_size.and(Some(size)), ..text })
            }
            // A socket cannot be opened by that name, and not every system has it.
            Err(_) if path == "/dev/stdin" => Self::of_source(Box::new(io::stdin())),
            Err(error) => Err(error.into()),
        }
    }

    pub(crate) fn of_source(mut source: Box<dyn Read>) -> ReadResult<Self> {
        let mut start = first_bytes(&mut source)?;
        let is_gzipped = start.starts_with(gzip::SIGNATURE);
        if is_gzipped {
            source = Box::new(gzip::Decompressor::new(Box::new(Cursor::new(start).chain(source))));
            start = first_bytes(&mut source)?;
        }
        let (mut encoding, mark_length) = Encoding::detect(&start);
        // What the first bytes show wins over a declaration, which an editor leaves as it was.
        if matches!((&encoding, mark_length), (Encoding::Utf8, 0))
            && let Some(name) = declared_name(&mut start, &mut source)?
            && Family::of(&name) != Family::Unicode
        {
            encoding = Encoding::Legacy(Box::new(Legacy::new(name)));
        }
        Ok(Self {
            source,
            encoding,
            requires_declared_encoding: false,
            bytes_read: start.len() as u64,
            undecoded: start.split_off(mark_length),
            gzipped_size: is_gzipped.then_some(0),
            is_binary: false,
            is_exhausted: false,
            window: String::new(),
            position: 0,
            line: 1,
            is_previewing: false,
            failure: None,
            warnings: Warnings::default(),
        })
    }

    /// The first bytes of a file that has not been read from, by which a binary format is known.
    pub(crate) fn signature(&self) -> &[u8] {
        &self.undecoded
    }

    /// All the bytes of a file that has not been read from, for a format that is not text, and its size before any gzip was undone.
    #[cfg(any(feature = "parquet", feature = "xlsx"))]
    pub(crate) fn read_bytes(&mut self) -> ReadResult<(Vec<u8>, u64)> {
        let mut bytes = std::mem::take(&mut self.undecoded);
        self.source.read_to_end(&mut bytes)?;
        self.bytes_read = bytes.len() as u64;
        self.is_exhausted = true;
        self.is_binary = true;
        Ok((bytes, self.gzipped_size.unwrap_or(self.bytes_read)))
    }

    /// Makes it an error, now or when it comes to matter, if the encoding that XML declares cannot be followed.
    pub(crate) fn require_declared_encoding(&mut self) -> ReadResult<()> {
        self.requires_declared_encoding = true;
        self.check_declared_encoding()
    }

    /// The number of the next line.
    pub(crate) fn line(&self) -> u64 {
        self.line
    }

    /// How many bytes have been taken from the file, after decompressing.
    pub(crate) fn bytes_read(&self) -> u64 {
        self.bytes_read
    }

    pub(crate) fn next_line(&mut self) -> ReadResult<Option<Line<'_>>> {
        let length = self.buffer_line()?;
        let (content, rest) = self.window[self.position..].split_at(length);
        let ending = &rest[..ending_length(rest.as_bytes())];
        if content.is_empty() && ending.is_empty() {
            return Ok(None);
        }
        let number = self.line;
        self.position += content.len() + ending.len();
        self.line += 1;
        Ok(Some(Line { number, content, ending }))
    }

    /// The unread text that has been decoded. It may be empty, or stop within a line, before the file's end.
    pub(crate) fn buffered(&self) -> &str {
        &self.window[self.position..]
    }

    /// Passes over some whole lines of the buffered text.
    pub(crate) fn advance(&mut self, bytes: usize, lines: u64) {
        self.position += bytes;
        self.line += lines;
    }

    /// Passes over all lines up to and including that one.
    pub(crate) fn skip_through(&mut self, line: u64) -> ReadResult<()> {
        while self.line <= line && self.next_line()?.is_some() {}
        Ok(())
    }

    /// The next few thousand characters, which stay unread.
    pub(crate) fn peek(&mut self) -> ReadResult<&str> {
        const BYTES: usize = 8 * 1024;
        while self.window.len() - self.position < BYTES && self.fill()? {}
        let rest = &self.window[self.position..];
        Ok(&rest[..rest.floor_char_boundary(BYTES)])
    }

    /// Lets `look` read on, and then goes back to where it began.
    pub(crate) fn preview<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> ReadResult<T> {
        let before = (self.position, self.line, self.is_previewing);
        self.is_previewing = true;
        let seen = look(self);
        (self.position, self.line, self.is_previewing) = before;
        self.failure.clone().map_or(Ok(seen), Err)
    }

    /// Notes `count` occurrences of a warning, of which the first is on `line`. A preview's warnings will come up
    /// again.
    pub(crate) fn warn(&mut self, kind: Warning, line: u64, count: usize) {
        if !self.is_previewing {
            self.warnings.add(kind, line, count);
        }
    }

    /// Takes over the warnings about a file that this one depends on.
    pub(crate) fn adopt_warnings(&mut self, other: Self, other_path: &str) {
        self.warnings.absorb(other.warnings.caused_by(other_path));
    }

    /// Brings the next line and its ending into the window, and gives the line's length.
    fn buffer_line(&mut self) -> ReadResult<usize> {
        let mut length = 0;
        loop {
            let rest = &self.window.as_bytes()[self.position..];
            length = memchr2(b'\n', b'\r', &rest[length..]).map_or(rest.len(), |found| length + found);
            if length > limits::ROW_BYTES {
                return Err(limits::row_too_long(self.line));
            }
            let may_go_on = matches!(&rest[length..], [] | [b'\r']);
            if !may_go_on || !self.fill()? {
                return Ok(length);
            }
        }
    }

    /// Adds the next block of the file to the window, unless there is none.
    #[cold]
    fn fill(&mut self) -> ReadResult<bool> {
        if let Some(failure) = &self.failure {
            return Err(failure.clone());
        }
        if self.is_exhausted {
            return Ok(false);
        }
        if !self.is_previewing {
            self.window.drain(..self.position);
            self.position = 0;
        }
        self.decode_block().inspect_err(|error| self.failure = Some(error.clone()))?;
        Ok(true)
    }

    fn decode_block(&mut self) -> ReadResult<()> {
        let count = self.source.by_ref().take(BLOCK_BYTES).read_to_end(&mut self.undecoded)? as u64;
        self.bytes_read += count;
        self.is_exhausted = count < BLOCK_BYTES;

        let start = self.window.len();
        let decoded = self.encoding.decode(&self.undecoded, self.is_exhausted, &mut self.window);
        self.undecoded.drain(..decoded.used);

        self.check_declared_encoding()?;
        if let Some(offset) = memchr(0, &self.window.as_bytes()[start..]) {
            return Err(ReadError::at(self.line_at(start + offset), NOT_TEXT));
        }
        if let Some(cause) = decoded.failure {
            return Err(ReadError::at(self.line_at(self.window.len()), cause));
        }
        if let Some((warning, offset)) = decoded.doubt {
            self.warnings.add(warning, self.line_at(offset), 1);
        }
        if let Some(offset) = decoded.first_legacy {
            let line = self.warnings.first_line(&LEGACY_BYTES).unwrap_or_else(|| self.line_at(offset));
            self.warnings.add(LEGACY_BYTES, line, decoded.legacy_bytes);
        }
        Ok(())
    }

    fn check_declared_encoding(&self) -> ReadResult<()> {
        match &self.encoding {
            Encoding::Legacy(legacy) if self.requires_declared_encoding => {
                legacy.refusal().map_or(Ok(()), |cause| Err(ReadError::at(1, cause)))
            }
            _ => Ok(()),
        }
    }

    /// The number of the line that holds an unread place in the window.
    fn line_at(&self, offset: usize) -> u64 {
        self.line + count_line_ends(&self.window[self.position..offset])
    }
}

/// How many times LF, CRLF or CR occurs.
pub(crate) fn count_line_ends(text: &str) -> u64 {
    let bytes = text.as_bytes();
    memchr2_iter(b'\n', b'\r', bytes).filter(|&at| ending_length(&bytes[at..]) == 1).count() as u64
}

/// Enough bytes to hold a signature or a byte-order mark.
fn first_bytes(source: &mut dyn Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(16).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The length of the line ending that `bytes` start with, or 0.
#[inline]
pub(crate) fn ending_length(bytes: &[u8]) -> usize {
    match bytes {
        [b'\r', b'\n', ..] => 2,
        [b'\n' | b'\r', ..] => 1,
        _ => 0,
    }
}
