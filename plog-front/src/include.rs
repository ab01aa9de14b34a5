//! Gathers a program's files: decodes and parses each once, and puts its items in place of its `include`.

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits;
use crate::parser::{self, Recovery};
use crate::source::{FileId, Sources, Span};
use crate::syntax::{Include, Item, ItemKind, Unparsed};

/// Hands the front end the files that a program includes.
pub trait Includes {
    /// Reads a file. The path is the including file's folder, joined with the name as written.
    fn read(&self, path: &Path) -> io::Result<IncludedFile>;

    /// Is told of each `include` just before its file is read, and may name another file to count as the including one.
    /// A macro's text can come from several files.
    fn including_file(&self, _include: &Include) -> Option<IncludingFile> {
        None
    }
}

/// A file from whose folder an `include` is found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IncludingFile {
    /// What messages call it.
    pub name: String,
    /// Where it is.
    pub path: PathBuf,
}

/// Has no files, for a program that stands alone.
#[derive(Clone, Copy, Debug)]
pub struct NoIncludes;

impl Includes for NoIncludes {
    fn read(&self, _: &Path) -> io::Result<IncludedFile> {
        Err(io::ErrorKind::NotFound.into())
    }
}

/// A file that an `include` names.
#[derive(Clone, Debug)]
pub struct IncludedFile {
    /// The same for every path to this file, as a canonical path is, so that it is included once.
    pub identity: PathBuf,
    /// Its contents.
    pub bytes: Vec<u8>,
}

/// The file that a program starts from.
#[derive(Clone, Debug)]
pub struct Root {
    /// What messages call it.
    pub name: String,
    /// Where it is, or is taken to be: includes are relative to its folder.
    pub path: PathBuf,
    /// As [`IncludedFile::identity`], if it is a file that could be included.
    pub identity: Option<PathBuf>,
    /// Its contents.
    pub bytes: Vec<u8>,
}

/// The program's files, and the items of them all.
pub fn gather(
    root: Root,
    includes: &dyn Includes,
    recovery: Recovery,
    diagnostics: &mut Diagnostics,
) -> (Sources, Vec<Item>) {
    let mut gatherer = Gatherer { includes, recovery, diagnostics, reader: Reader::default(), items: Vec::new() };
    match gatherer.reader.root(root) {
        Ok(file) => gatherer.file(file, 0),
        Err(error) => gatherer.unreadable(*error),
    }
    (gatherer.reader.sources, gatherer.items)
}

struct Gatherer<'a> {
    includes: &'a dyn Includes,
    recovery: Recovery,
    diagnostics: &'a mut Diagnostics,
    reader: Reader,
    items: Vec<Item>,
}

impl Gatherer<'_> {
    fn file(&mut self, file: FileId, depth: usize) {
        for item in parser::parse_file(file, &self.reader.sources.file(file).text, self.recovery, self.diagnostics) {
            let ItemKind::Include(include) = &item.kind else {
                self.items.push(item);
                continue;
            };
            match self.reader.include(include, depth + 1, self.includes) {
                Ok(Some(included)) => self.file(included, depth + 1),
                Ok(None) => {}
                Err(error) => self.unreadable(*error),
            }
        }
    }

    fn unreadable(&mut self, error: Diagnostic) {
        self.items.push(Item { kind: ItemKind::Unparsed(Unparsed::Anything), span: error.span });
        self.diagnostics.report(error);
    }
}

/// Turns bytes into sources: each file once, as UTF-8, and within the [`limits`].
#[derive(Debug, Default)]
pub struct Reader {
    /// The files so far. One that is refused is among them too, so that its error can point into it.
    pub sources: Sources,
    seen: HashSet<PathBuf>,
    total_bytes: usize,
}

impl Reader {
    /// Adds the first file.
    ///
    /// # Errors
    /// If it is too large, or is not UTF-8.
    pub fn root(&mut self, root: Root) -> Result<FileId, Box<Diagnostic>> {
        self.seen.extend(root.identity);
        self.decode(root.name, root.path, &root.bytes)
    }

    /// Adds an included file, unless it is there already. `depth` is 1 for one that the root includes.
    ///
    /// # Errors
    /// If it cannot be read, passes a limit, or is not UTF-8.
    pub fn include(
        &mut self,
        include: &Include,
        depth: usize,
        includes: &dyn Includes,
    ) -> Result<Option<FileId>, Box<Diagnostic>> {
        let parent = includes.including_file(include).unwrap_or_else(|| {
            let file = self.sources.file(include.span.file);
            IncludingFile { name: file.name.clone(), path: file.path.clone() }
        });
        let path = beside(&parent.path, &include.path);
        let name = beside(Path::new(&parent.name), &include.path).display().to_string();
        let error = |message: String| Diagnostic::error(include.span, message);
        Err(Box::new(match includes.read(&path) {
            Ok(file) if self.seen.contains(&file.identity) => return Ok(None),
            Ok(_) if depth > limits::INCLUDE_DEPTH => {
                error(format!("includes are nested more than {} deep", limits::INCLUDE_DEPTH))
            }
            Ok(file) => {
                self.seen.insert(file.identity);
                return self.decode(name, path, &file.bytes).map(Some);
            }
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => {
                error(format!("there is no file `{name}` to include"))
                    .with_hint("the path is relative to the file that includes it")
            }
            Err(cause) => error(format!("cannot read `{name}`: {cause}")),
        }))
    }

    fn decode(&mut self, name: String, path: PathBuf, bytes: &[u8]) -> Result<FileId, Box<Diagnostic>> {
        self.total_bytes += bytes.len();
        if self.total_bytes > limits::SOURCE_BYTES {
            let file = self.sources.add(name, path, String::new());
            let message = format!("the program is larger than {} MiB", limits::SOURCE_BYTES >> 20);
            let hint = "keep large graphs in data files, and `load` them";
            return Err(Diagnostic::error(Span::new(file, 0..0), message).with_hint(hint).into());
        }
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let file = self.sources.add(name, path, String::from_utf8_lossy(bytes).into_owned());
        let Err(cause) = str::from_utf8(bytes) else { return Ok(file) };
        let start = cause.valid_up_to();
        let span = Span::new(file, start..start + char::REPLACEMENT_CHARACTER.len_utf8());
        let error = Diagnostic::error(span, "this file is not UTF-8")
            .with_label(format!("the byte 0x{:02X} starts no character", bytes[start]))
            .with_hint("save the file with the UTF-8 encoding");
        Err(error.into())
    }
}

fn beside(file: &Path, name: &str) -> PathBuf {
    file.parent().unwrap_or(Path::new("")).join(name)
}
