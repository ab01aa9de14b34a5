//! Source files, and places in them.

use std::ops::Range;
use std::path::PathBuf;

/// The position of a file in its [`Sources`]. The root file is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(pub usize);

impl FileId {
    /// No program has this many files, so the ids from here on are free for the library's.
    const FIRST_OF_LIBRARY: usize = usize::MAX / 2;

    /// For PLOG that another front end adds to a tree. It counts as the library's.
    pub const SUPPORT: FileId = FileId(usize::MAX);

    pub(crate) fn of_library(position: usize) -> FileId {
        FileId(FileId::FIRST_OF_LIBRARY + position)
    }

    /// Whether it is a file of the [`library`](crate::library), and so in no [`Sources`].
    pub fn is_library(self) -> bool {
        self.0 >= FileId::FIRST_OF_LIBRARY
    }
}

/// A range of bytes in one file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The file.
    pub file: FileId,
    /// The offset of its first byte.
    pub start: u32,
    /// The offset after its last byte.
    pub end: u32,
}

impl Span {
    /// The span of these bytes.
    pub fn new(file: FileId, bytes: Range<usize>) -> Span {
        Span { file, start: bytes.start as u32, end: bytes.end as u32 }
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { end: last.end.max(self.end), ..self }
    }

    /// The span of its first bytes, or all of it if it is shorter.
    pub fn first_bytes(self, count: usize) -> Span {
        Span::new(self.file, self.range().start..self.range().end.min(self.range().start + count))
    }

    /// The empty span at this one's end.
    pub fn after(self) -> Span {
        Span { start: self.end, ..self }
    }

    /// Its offsets, to slice the text with.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A place as an editor counts it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// From 1.
    pub line: u32,
    /// From 1, in characters.
    pub column: u32,
}

/// All the files of one program.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    files: Vec<SourceFile>,
}

impl Sources {
    /// Adds a file.
    pub fn add(&mut self, name: String, path: PathBuf, text: String) -> FileId {
        self.files.push(SourceFile::new(name, path, text));
        FileId(self.files.len() - 1)
    }

    /// Every file, in the order of their ids.
    pub fn files(&self) -> &[SourceFile] {
        &self.files
    }

    /// One file.
    pub fn file(&self, id: FileId) -> &SourceFile {
        &self.files[id.0]
    }

    /// Where a span starts. It takes logarithmic time, however long the line is.
    pub fn position(&self, span: Span) -> Position {
        let file = self.file(span.file);
        let offset = span.range().start.min(file.text.len());
        let line = file.line_at(offset);
        let column = file.characters_before(offset) - file.characters_before(file.line_starts[line]);
        Position { line: line as u32 + 1, column: column as u32 + 1 }
    }
}

/// The distance in bytes between a file's running counts of characters.
const CHECKPOINT_BYTES: usize = 256;

/// One file of a program.
#[derive(Clone, Debug)]
pub struct SourceFile {
    /// What messages call it.
    pub name: String,
    /// Where it was read from.
    pub path: PathBuf,
    /// Its text, without any byte-order mark.
    pub text: String,
    line_starts: Vec<usize>,
    checkpoints: Vec<usize>,
}

impl SourceFile {
    fn new(name: String, path: PathBuf, text: String) -> SourceFile {
        let line_starts = [0].into_iter().chain(text.match_indices('\n').map(|(offset, _)| offset + 1)).collect();
        let totals = text.as_bytes().chunks(CHECKPOINT_BYTES).scan(0, |total, chunk| {
            *total += count_characters(chunk);
            Some(*total)
        });
        let checkpoints = [0].into_iter().chain(totals).collect();
        SourceFile { name, path, text, line_starts, checkpoints }
    }

    /// The bytes of the line that holds an offset, without the `\n`.
    pub(crate) fn line_around(&self, offset: usize) -> Range<usize> {
        let line = self.line_at(offset);
        self.line_starts[line]..self.line_starts.get(line + 1).map_or(self.text.len(), |next| next - 1)
    }

    fn line_at(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    fn characters_before(&self, offset: usize) -> usize {
        let checkpoint = offset / CHECKPOINT_BYTES;
        self.checkpoints[checkpoint] + count_characters(&self.text.as_bytes()[checkpoint * CHECKPOINT_BYTES..offset])
    }
}

/// Counts the bytes that do not continue a character, so the slice may start or end inside one.
fn count_characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0b1100_0000 != 0b1000_0000).count()
}
