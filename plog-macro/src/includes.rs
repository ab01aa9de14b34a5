//! Reads the files that a program includes, and makes the crate depend on them.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use plog_front::{IncludedFile, Includes};
use proc_macro2::TokenStream;
use quote::quote;

/// The Rust file that calls the macro. Some tools do not say, and then includes are found from the crate's folder.
pub(crate) fn calling_file() -> PathBuf {
    let manifest = || PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join("Cargo.toml");
    proc_macro::Span::call_site().local_file().unwrap_or_else(manifest)
}

#[derive(Default)]
pub(crate) struct Disk {
    read: RefCell<BTreeSet<PathBuf>>,
}

impl Disk {
    /// Items that have rustc note each file, so that cargo builds again when one changes.
    pub(crate) fn dependencies(&self) -> TokenStream {
        let read = self.read.borrow();
        let paths = read.iter().filter_map(|path| path.to_str());
        quote!(#(const _: &[u8] = ::core::include_bytes!(#paths);)*)
    }
}

impl Includes for Disk {
    fn read(&self, path: &Path) -> io::Result<IncludedFile> {
        let identity = fs::canonicalize(path)?;
        // A device or a pipe could keep the compiler waiting for ever.
        if !identity.is_file() {
            return Err(io::Error::other("it is not an ordinary file"));
        }
        let bytes = fs::read(&identity)?;
        self.read.borrow_mut().insert(identity.clone());
        Ok(IncludedFile { identity, bytes })
    }
}
