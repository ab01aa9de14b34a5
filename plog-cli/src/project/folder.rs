//! Writes a project into a folder, and replaces or removes only what `plog` itself wrote there.
//!
//! A record in the folder lists those files. It is written before them, so an interrupted run can be repeated.

use std::collections::BTreeSet;
use std::fs;
use std::io::ErrorKind;
use std::path::{Component, Path};

use plog_front::Sources;

use super::Files;
use crate::error::{Error, Result};
use crate::output::{Destination, Mode};

const RECORD: &str = ".plog-generated";
const RECORD_HEADER: &str = "# `plog emit-rust --crate` wrote these files. It replaces or removes them, and no others.";

/// Changes nothing unless all of `files` may be written.
pub fn write(folder: &Path, files: &Files, sources: &Sources) -> Result<()> {
    let earlier = earlier_files(folder)?;
    let all: BTreeSet<&str> = earlier.iter().map(String::as_str).chain(files.keys().copied()).collect();
    for &name in all.iter().chain(&[RECORD]) {
        Destination::new(&folder.join(name), sources)?;
        ensure_ours(folder, name, name == RECORD || earlier.contains(name))?;
    }

    update(&folder.join(RECORD), &record(all.iter().copied()), sources)?;
    for name in earlier.iter().filter(|name| !files.contains_key(name.as_str())) {
        remove(folder, name)?;
    }
    for (name, contents) in files {
        update(&folder.join(name), contents, sources)?;
    }
    update(&folder.join(RECORD), &record(files.keys().copied()), sources)
}

/// The files of an earlier run, and none if the folder is new or empty. Any other folder is refused.
fn earlier_files(folder: &Path) -> Result<BTreeSet<String>> {
    match fs::read_dir(folder).map(|mut children| children.next()) {
        Ok(Some(_)) => read_record(&folder.join(RECORD)).ok_or_else(|| Error::NotOurs(folder.to_owned())),
        Err(_) if folder.is_file() => Err(Error::NotOurs(folder.to_owned())),
        Err(cause) if cause.kind() != ErrorKind::NotFound => Err(Error::in_writing(folder)(cause)),
        _ => Ok(BTreeSet::new()),
    }
}

/// A record that names anything outside its folder is not one that `plog` wrote.
fn read_record(path: &Path) -> Option<BTreeSet<String>> {
    let text = path.is_file().then(|| fs::read_to_string(path))?.ok()?;
    let mut lines = text.lines().filter(|line| !line.is_empty());
    let is_inside = |name| Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
    (lines.next()? == RECORD_HEADER && lines.clone().all(is_inside)).then(|| lines.map(str::to_owned).collect())
}

fn record<'a>(names: impl Iterator<Item = &'a str>) -> Vec<u8> {
    [RECORD_HEADER].into_iter().chain(names).flat_map(|line| [line, "\n"]).collect::<String>().into()
}

/// Refuses the user's own file at `name`, and a symbolic link on the way there, which could lead anywhere.
fn ensure_ours(folder: &Path, name: &str, is_recorded: bool) -> Result<()> {
    for (height, part) in inner_ancestors(name).enumerate() {
        let path = folder.join(part);
        let Ok(existing) = fs::symlink_metadata(&path) else { continue };
        let is_ours = if height == 0 { is_recorded && existing.is_file() } else { existing.is_dir() };
        if !is_ours {
            return Err(Error::NotOurs(path));
        }
    }
    Ok(())
}

/// An unchanged file keeps its time, so that cargo does not build it again.
fn update(path: &Path, contents: &[u8], sources: &Sources) -> Result<()> {
    if fs::read(path).is_ok_and(|existing| existing == contents) {
        return Ok(());
    }
    let parent = path.parent().expect("a file is in a folder");
    fs::create_dir_all(parent).map_err(Error::in_writing(parent))?;
    Destination::new(path, sources)?.write(contents, Mode::Text)
}

/// Removes a file, and the folders that this leaves empty.
fn remove(folder: &Path, name: &str) -> Result<()> {
    let path = folder.join(name);
    if path.exists() {
        fs::remove_file(&path).map_err(Error::in_writing(&path))?;
    }
    // The first folder that still holds something refuses, which ends the climb.
    let _ = inner_ancestors(name).skip(1).try_for_each(|parent| fs::remove_dir(folder.join(parent)));
    Ok(())
}

/// `a/b/c`, then `a/b`, then `a`.
fn inner_ancestors(name: &str) -> impl Iterator<Item = &Path> {
    Path::new(name).ancestors().filter(|part| !part.as_os_str().is_empty())
}
