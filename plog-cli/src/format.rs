//! `plog fmt`, which lays out files in place.

use std::fs;
use std::path::{Path, PathBuf};

use plog_front::Reader;

use crate::error::{Error, Result};
use crate::input::Input;
use crate::output;
use crate::program::reject;

/// Standard input goes to standard output. With `only_checks`, nothing is written, and a file that would change fails.
pub fn format(input: &Input, only_checks: bool) -> Result<()> {
    if input.dialect().is_some() {
        return Err(Error::NotPlog(input.name()));
    }
    let name = input.name();
    let mut reader = Reader::default();
    let file = reader.root(input.read()?).map_err(|error| reject(&name, &[*error], &reader.sources))?;
    let old = &reader.sources.file(file).text;
    let new = plog_front::format(file, old).map_err(|errors| reject(&name, &errors, &reader.sources))?;
    match input {
        _ if only_checks && new != *old => {
            let same = old.bytes().zip(new.bytes()).take_while(|(one, other)| one == other);
            Err(Error::Unformatted { name, line: 1 + same.filter(|&(byte, _)| byte == b'\n').count() })
        }
        Input::Standard if !only_checks => output::print(&new),
        Input::File(path) if new != *old => output::rewrite(path, &new),
        _ => Ok(()),
    }
}

/// The input itself or, for a folder, the `.plg` files in it at any depth. Hidden folders and cargo's are passed over.
pub fn files_in(input: &Input) -> Vec<Input> {
    let Input::File(path) = input else { return vec![input.clone()] };
    let Ok(children) = fs::read_dir(path) else { return vec![input.clone()] };
    let mut paths: Vec<PathBuf> = children.flatten().map(|child| child.path()).filter(|path| is_wanted(path)).collect();
    paths.sort();
    paths.into_iter().flat_map(|path| files_in(&Input::File(path))).collect()
}

fn is_wanted(path: &Path) -> bool {
    let is_hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    let is_source = path.is_file() && path.extension().is_some_and(|extension| extension == "plg");
    let is_folder = path.is_dir() && !path.is_symlink() && !path.join("CACHEDIR.TAG").exists();
    !is_hidden && (is_source || is_folder)
}
