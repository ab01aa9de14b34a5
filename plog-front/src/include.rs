//! Gathers a program's files: decodes and parses each once, and puts its items in place of its `include`.

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::{FileId, Sources, Span};
use crate::syntax::{Include, Item, ItemKind};
use crate::{limits, parser};

/// Hands the front end the files that a program includes.
pub trait Includes {
    /// Reads a file. The path is the including file's folder, joined with the name as written.
    fn read(&self, path: &Path) -> io::Result<IncludedFile>;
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
pub fn gather(root: Root, includes: &dyn Includes, diagnostics: &mut Diagnostics) -> (Sources, Vec<Item>) {
    let mut gatherer = Gatherer {
        includes,
        diagnostics,
        sources: Sources::default(),
        items: Vec::new(),
        seen: root.identity.into_iter().collect(),
        total_bytes: 0,
    };
    gatherer.file(root.name, root.path, &root.bytes, 0);
    (gatherer.sources, gatherer.items)
}

struct Gatherer<'a> {
    includes: &'a dyn Includes,
    diagnostics: &'a mut Diagnostics,
    sources: Sources,
    items: Vec<Item>,
    seen: HashSet<PathBuf>,
    total_bytes: usize,
}

impl Gatherer<'_> {
    fn file(&mut self, name: String, path: PathBuf, bytes: &[u8], depth: usize) {
        let Some(file) = self.decode(name, path, bytes) else { return };
        for item in parser::parse_file(file, &self.sources.file(file).text, self.diagnostics).items {
            match &item.kind {
                ItemKind::Include(include) => self.include(include, depth + 1),
                _ => self.items.push(item),
            }
        }
    }

    /// Adds the file to the sources in any case, so that an error can point into it.
    fn decode(&mut self, name: String, path: PathBuf, bytes: &[u8]) -> Option<FileId> {
        self.total_bytes += bytes.len();
        if self.total_bytes > limits::SOURCE_BYTES {
            let file = self.sources.add(name, path, String::new());
            let message = format!("the program is larger than {} MiB", limits::SOURCE_BYTES >> 20);
            let hint = "keep large graphs in data files, and `load` them";
            self.diagnostics.report(Diagnostic::error(Span::new(file, 0..0), message).with_hint(hint));
            return None;
        }
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let file = self.sources.add(name, path, String::from_utf8_lossy(bytes).into_owned());
        let Err(fault) = str::from_utf8(bytes) else { return Some(file) };
        let start = fault.valid_up_to();
        let span = Span::new(file, start..start + char::REPLACEMENT_CHARACTER.len_utf8());
        self.diagnostics.report(
            Diagnostic::error(span, "this file is not UTF-8")
                .with_label(format!("the byte 0x{:02X} starts no character", bytes[start]))
                .with_hint("save the file with the UTF-8 encoding"),
        );
        None
    }

    fn include(&mut self, include: &Include, depth: usize) {
        let parent = self.sources.file(include.span.file);
        let path = beside(&parent.path, &include.path);
        let name = beside(Path::new(&parent.name), &include.path).display().to_string();
        match self.includes.read(&path) {
            Ok(file) if self.seen.contains(&file.identity) => {}
            Ok(_) if depth > limits::INCLUDE_DEPTH => {
                let message = format!("includes are nested more than {} deep", limits::INCLUDE_DEPTH);
                self.diagnostics.report(Diagnostic::error(include.span, message));
            }
            Ok(file) => {
                self.seen.insert(file.identity);
                self.file(name, path, &file.bytes, depth);
            }
            Err(fault) if fault.kind() == io::ErrorKind::NotFound => self.diagnostics.report(
                Diagnostic::error(include.span, format!("there is no file `{name}` to include"))
                    .with_hint("the path is relative to the file that includes it"),
            ),
            Err(fault) => {
                self.diagnostics.report(Diagnostic::error(include.span, format!("cannot read `{name}`: {fault}")));
            }
        }
    }
}

fn beside(file: &Path, name: &str) -> PathBuf {
    file.parent().unwrap_or(Path::new("")).join(name)
}
