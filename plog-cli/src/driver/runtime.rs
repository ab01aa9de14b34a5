//! Provides the libraries that programs link, and has them built the first time that they are wanted.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::cargo;
use super::toolchain::Toolchain;
use crate::cache::{Cache, Fingerprint, Kind};
use crate::embedded::Runtime;
use crate::error::{Error, Result};
use crate::{embedded, terminal};

pub struct Libraries {
    /// Holds the packages' libraries and all that they depend on.
    pub folder: PathBuf,
    /// The packages that generated code names.
    pub packages: &'static [&'static str],
}

pub fn libraries(cache: &Cache, toolchain: &Toolchain, runtime: Runtime) -> Result<Libraries> {
    let packages = runtime.packages();
    let entry = cache.entry(Kind::Libraries, &(embedded::FILES, cargo::PROFILE, toolchain, runtime));
    if let Some(folder) = entry.find() {
        return Ok(Libraries { folder, packages });
    }

    let progress = terminal::progress(match runtime.features() {
        [] => "Building the PLOG runtime, which later runs will reuse",
        _ => "Building the PLOG runtime with more formats, which later runs will reuse",
    });
    let folder = entry.make(|staging| {
        // One workspace serves every toolchain and choice of packages and formats, and cargo redoes only what differs.
        cache.entry(Kind::Workspace, &embedded::FILES).work_in(|folder| {
            runtime.unpack(folder).map_err(Error::in_cache(folder))?;
            let target = cargo::target_in(folder);
            discard_if_damaged(&target).map_err(Error::in_cache(&target))?;
            progress.set_message("downloading");
            cargo::fetch(toolchain, folder)?;
            progress.set_message("compiling");
            let built =
                cargo::build(toolchain, folder, runtime, |name| progress.set_message(format!("built {name}")))?;
            Fingerprint::of(&target).set().map_err(Error::in_cache(&target))?;
            copy_into(staging, &built)
        })
    })?;
    Ok(Libraries { folder, packages })
}

/// Cargo recovers from a build that was interrupted, which leaves no fingerprint, but trusts the files of one that
/// finished.
fn discard_if_damaged(target: &Path) -> io::Result<()> {
    let fingerprint = Fingerprint::of(target);
    let Some(is_intact) = fingerprint.is_intact() else { return Ok(()) };
    if !is_intact && target.exists() {
        fs::remove_dir_all(target)?;
    }
    fingerprint.remove()
}

/// Programs link copies, because cargo's next build may replace the originals.
fn copy_into(folder: &Path, files: &[PathBuf]) -> Result<()> {
    for file in files {
        fs::copy(file, folder.join(file.file_name().unwrap_or_default())).map_err(Error::in_cache(file))?;
    }
    Ok(())
}
