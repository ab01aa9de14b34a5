//! Keeps a command from writing over what it reads.

use std::fs;
use std::path::{Path, PathBuf};

use foldhash::HashSet;
use plog_rt::{Fault, Result};

use crate::file_name::FileName;
use crate::numeral::is_digits;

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
    let Some(lost) = files_read(Path::new(input)).into_iter().find(is_written) else { return Ok(()) };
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
    let fix = "move it somewhere else";
    refuse_to_overwrite(input, output)
        .is_err()
        .then(|| format!("{output}:1: the next load of {input} will read this file too; {fix}"))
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

fn files_read(input: &Path) -> Vec<PathBuf> {
    if input.is_dir() { tables_in(input) } else { [vec![input.to_owned()], header_files(input)].concat() }
}

/// `X_0_0.csv` may be headed by `X_0_0_header.csv`, `X_0_header.csv` or `X_header.csv`.
fn header_files(table: &Path) -> Vec<PathBuf> {
    let path = table.to_string_lossy();
    let stems = std::iter::successors(Some(FileName::of(&path).stem), |stem| {
        stem.rsplit_once('_').filter(|(_, number)| is_digits(number)).map(|(family, _)| family)
    });
    stems.map(|stem| table.with_file_name(format!("{stem}_header.csv"))).collect()
}

/// A folder's own tables, with their header files. If it has none, those of all its subfolders.
fn tables_in(folder: &Path) -> Vec<PathBuf> {
    let (mut files, mut subfolders) = contents_of(folder);
    if !files.iter().any(|file| is_text_table(file) && !is_header_file(file) || is_parquet(file)) {
        // Links may lead in a circle.
        let mut visited = HashSet::default();
        while let Some(subfolder) = subfolders.pop() {
            if fs::canonicalize(&subfolder).is_ok_and(|path| visited.insert(path)) {
                let (more_files, more_subfolders) = contents_of(&subfolder);
                files.extend(more_files);
                subfolders.extend(more_subfolders);
            }
        }
    }
    let has_text_tables = files.iter().any(|file| is_text_table(file) && !is_header_file(file));
    files.retain(|file| is_text_table(file) || !has_text_tables && is_parquet(file));
    files
}

/// The files and the subfolders that are not hidden. It is for the load to report a folder that cannot be listed.
fn contents_of(folder: &Path) -> (Vec<PathBuf>, Vec<PathBuf>) {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let visible = entries.filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    visible.map(|entry| entry.path()).partition(|path| !path.is_dir())
}

fn is_text_table(path: &Path) -> bool {
    FileName::of(&path.to_string_lossy()).table_separator().is_some()
}

fn is_header_file(path: &Path) -> bool {
    FileName::of(&path.to_string_lossy()).stem.ends_with("_header")
}

fn is_parquet(path: &Path) -> bool {
    FileName::of(&path.to_string_lossy()).extension == "parquet"
}
