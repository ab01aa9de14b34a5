//! Keeps a command from writing over what it reads.

use std::path::{Path, PathBuf};
use std::{fs, iter};

use plog_rt::{Fault, Result};

use crate::file_name::FileName;
use crate::table::table_paths;

/// Checks that writing `output` would replace no file that a load of `input` reads, under any name or link.
///
/// Those are the file itself and the header file beside it, or else a folder's tables. A terminal or a pipe holds
/// nothing that could be lost, so it may be both.
///
/// # Errors
///
/// If it would.
pub fn refuse_to_overwrite(input: &str, output: &str) -> Result<()> {
    let Some(written) = identity(Path::new(output)) else { return Ok(()) };
    let is_written = |path: &PathBuf| identity(path).as_ref() == Some(&written);
    let Some(lost) = files_read(input).into_iter().find(is_written) else { return Ok(()) };
    let cause = match lost.to_string_lossy() {
        lost if lost == output && lost == input => "it is the file that is being read".to_owned(),
        lost if lost == input => format!("it is the same file as {input}, which is being read"),
        lost if lost == output => format!("it is read as a part of {input}"),
        lost => format!("it is the same file as {lost}, which is read as a part of {input}"),
    };
    Err(Fault::file(format!("cannot write {output}: {cause}; give the output another path")))
}

/// A warning for an `output`, now written, that the next load of `input` would read too.
pub fn joins_input_warning(input: &str, output: &str) -> Option<String> {
    refuse_to_overwrite(input, output)
        .is_err()
        .then(|| format!("{output}:1: the next load of {input} will read this file too; move it somewhere else"))
}

/// What is equal for all the paths of one regular file.
#[cfg(unix)]
fn identity(path: &Path) -> Option<(u64, u64)> {
    use std::os::unix::fs::MetadataExt;
    fs::metadata(path).ok().filter(fs::Metadata::is_file).map(|file| (file.dev(), file.ino()))
}

/// What is equal for all the paths of one regular file, but for hard links. Replacing one of those spares the others.
#[cfg(not(unix))]
fn identity(path: &Path) -> Option<PathBuf> {
    fs::canonicalize(path).ok().filter(|path| path.is_file())
}

fn files_read(input: &str) -> Vec<PathBuf> {
    let tables = if Path::new(input).is_dir() { table_paths(input) } else { vec![input.to_owned()] };
    tables.iter().flat_map(|table| iter::once(PathBuf::from(table)).chain(header_files(table))).collect()
}

/// `X_0.csv` may be headed by `X_0_header.csv` or `X_header.csv`.
fn header_files(table: &str) -> impl Iterator<Item = PathBuf> {
    let stems = FileName::of(table).stem_and_families();
    stems.map(move |stem| Path::new(table).with_file_name(format!("{stem}_header.csv")))
}
