//! Reads the files that a program includes, and makes the crate depend on them.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use plog_front::syntax::Include;
use plog_front::{IncludedFile, Includes, IncludingFile, Span};
use proc_macro2::TokenStream;
use quote::quote;

use crate::callers::{self, beside};
use crate::transcript::{RustFile, Transcript};

pub(crate) struct Disk<'a> {
    transcript: &'a Transcript,
    read: RefCell<BTreeSet<PathBuf>>,
    /// The `include` of the macro's own text that is being read, with all that its file includes.
    current: Cell<Option<Span>>,
    /// What `current` was when each path was first read.
    causes: RefCell<HashMap<PathBuf, Option<Span>>>,
}

impl<'a> Disk<'a> {
    pub(crate) fn new(transcript: &'a Transcript) -> Disk<'a> {
        Disk { transcript, read: RefCell::default(), current: Cell::default(), causes: RefCell::default() }
    }

    /// The `include` of the macro's own text that led to a file.
    pub(crate) fn include_of(&self, path: &Path) -> Option<Span> {
        *self.causes.borrow().get(path)?
    }

    /// Items that have rustc note each file, so that cargo builds again when one changes.
    pub(crate) fn dependencies(&self) -> TokenStream {
        let read = self.read.borrow();
        let paths = read.iter().filter_map(|path| path.to_str());
        quote!(#(const _: &[u8] = ::core::include_bytes!(#paths);)*)
    }
}

impl Includes for Disk<'_> {
    /// First comes the file in which the path is written, which for `include $path` is that of the call. Then come those of
    /// the `macro_rules!` around it.
    fn including_file(&self, include: &Include) -> Option<IncludingFile> {
        let written_in = self.transcript.file_of(include.span)?;
        self.current.set(Some(include.span));
        let package = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
        let mut known = [written_in].into_iter().chain(self.transcript.files()).filter_map(located);
        let found = known.find(|file| beside(&file.path, &include.path).exists()).or_else(|| {
            let path = match written_in.path {
                Some(_) => callers::only_forwarder(&package, &include.path),
                None => callers::only_quoter(&package, &include.path),
            }?;
            let name = path.strip_prefix(env::current_dir().unwrap_or_default()).unwrap_or(&path);
            Some(IncludingFile { name: name.display().to_string(), path })
        });
        let in_package = || IncludingFile { name: written_in.name.clone(), path: package.join("Cargo.toml") };
        Some(found.or_else(|| located(written_in)).unwrap_or_else(in_package))
    }

    fn read(&self, path: &Path) -> io::Result<IncludedFile> {
        let identity = fs::canonicalize(path)?;
        // A device or a pipe could keep the compiler waiting for ever.
        if !identity.is_file() {
            return Err(io::Error::other("it is not an ordinary file"));
        }
        let bytes = fs::read(&identity)?;
        self.read.borrow_mut().insert(identity.clone());
        self.causes.borrow_mut().entry(path.to_owned()).or_insert(self.current.get());
        Ok(IncludedFile { identity, bytes })
    }
}

fn located(file: &RustFile) -> Option<IncludingFile> {
    Some(IncludingFile { name: file.name.clone(), path: file.path.clone()? })
}
