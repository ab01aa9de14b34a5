//! The runtime's source, which this binary embeds as a cargo workspace.

use std::path::Path;
use std::{fs, io};

/// Each file's path and contents, as the build script packed them.
pub const FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/workspace.rs"));

/// The packages that generated code names. Each is a folder among [`FILES`].
pub fn packages(uses_files: bool) -> &'static [&'static str] {
    if uses_files { &["plog-rt", "plog-files"] } else { &["plog-rt"] }
}

/// The lock file of a workspace that has just those [`packages`].
pub fn lock_file(uses_files: bool) -> &'static str {
    if uses_files {
        include_str!(concat!(env!("OUT_DIR"), "/Cargo.lock"))
    } else {
        include_str!(concat!(env!("OUT_DIR"), "/without-files.lock"))
    }
}

/// Writes the files that are missing or damaged. The others keep their times, so cargo does not build them again.
pub fn unpack(folder: &Path) -> io::Result<()> {
    for &(name, contents) in FILES {
        let path = folder.join(name);
        if !fs::read(&path).is_ok_and(|existing| existing == contents) {
            fs::create_dir_all(path.parent().unwrap_or(folder))?;
            fs::write(path, contents)?;
        }
    }
    Ok(())
}
