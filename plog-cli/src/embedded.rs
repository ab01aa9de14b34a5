//! The runtime's source, which this binary embeds as a cargo workspace.

use std::path::Path;
use std::{fs, io};

use crate::formats::Formats;

/// The path and contents of each file that is the same for any choice of formats, as the build script packed them.
pub const FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/workspace.rs"));

/// One for each choice of optional formats. The first has none, and the last has all.
const VARIANTS: &[Variant] = include!(concat!(env!("OUT_DIR"), "/variants.rs"));

/// The files that depend on the choice. They name no crate that only another choice needs, so none is downloaded.
#[derive(Hash)]
struct Variant {
    /// Those of plog-files, in order.
    features: &'static [&'static str],
    /// That of plog-files.
    manifest: &'static str,
    lock_file: &'static str,
}

/// As much of the runtime as one program needs.
#[derive(Clone, Copy, Hash)]
pub struct Runtime {
    uses_files: bool,
    variant: &'static Variant,
}

impl Runtime {
    /// A program that uses no files gets no formats.
    pub fn new(uses_files: bool, formats: &Formats) -> Self {
        let features: Vec<_> = formats.iter().filter(|_| uses_files).map(|format| format.feature()).collect();
        let variant = VARIANTS.iter().find(|variant| variant.features == features);
        Self { uses_files, variant: variant.expect("each optional format is a feature of plog-files") }
    }

    pub fn fullest() -> Self {
        Self { uses_files: true, variant: &VARIANTS[VARIANTS.len() - 1] }
    }

    /// The packages that generated code names.
    pub fn packages(self) -> &'static [&'static str] {
        if self.uses_files { &["plog-rt", "plog-files"] } else { &["plog-rt"] }
    }

    /// The features of plog-files.
    pub fn features(self) -> &'static [&'static str] {
        self.variant.features
    }

    /// The files of its [packages](Self::packages), and of the embedded ones that those depend on.
    pub fn package_files(self) -> impl Iterator<Item = (&'static str, &'static [u8])> {
        let is_needed = move |path: &str| if self.uses_files { path.contains('/') } else { path.starts_with("plog-rt/") };
        self.workspace_files().filter(move |(path, _)| is_needed(path))
    }

    /// The lock file of a workspace that has just those.
    pub fn lock_file(self) -> &'static str {
        if self.uses_files { self.variant.lock_file } else { include_str!(concat!(env!("OUT_DIR"), "/without-files.lock")) }
    }

    /// Writes the workspace's files that are missing, damaged or of another variant. The others keep their times, so
    /// cargo does not build them again.
    pub fn unpack(self, folder: &Path) -> io::Result<()> {
        for (name, contents) in self.workspace_files() {
            let path = folder.join(name);
            if !fs::read(&path).is_ok_and(|existing| existing == contents) {
                fs::create_dir_all(path.parent().unwrap_or(folder))?;
                fs::write(path, contents)?;
            }
        }
        Ok(())
    }

    fn workspace_files(self) -> impl Iterator<Item = (&'static str, &'static [u8])> {
        let Variant { manifest, lock_file, .. } = self.variant;
        let varying = [("plog-files/Cargo.toml", manifest.as_bytes()), ("Cargo.lock", lock_file.as_bytes())];
        FILES.iter().copied().chain(varying)
    }
}
