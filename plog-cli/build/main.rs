//! Packs the runtime's source into the binary, so that `plog` works with no checkout beside it.
//!
//! The result is a whole cargo workspace, as a table of paths and contents. Its manifests and lock file are derived
//! from the real ones, whether those are a checkout's or the rewritten ones in `cargo package`'s archives.
//!
//! `cargo fetch` downloads all that a lock file lists, whatever the features. So each choice of optional formats has its
//! own lock file, and its own manifest for the file library.

mod lock_file;
mod manifests;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs, slice};

use toml::Table;

use crate::lock_file::Member;

/// The crates that programs link, each with the variable in which its build script gives its folder.
const EMBEDDED: [(&str, &str); 3] =
    [("plog-rt", "DEP_PLOG_RT_ROOT"), ("plog-options", "DEP_PLOG_OPTIONS_ROOT"), ("plog-files", "DEP_PLOG_FILES_ROOT")];

/// The crate whose features are the optional formats.
const FILE_LIBRARY: &str = "plog-files";

fn main() {
    let names = EMBEDDED.map(|(name, _)| name);
    let package = folder_in("CARGO_MANIFEST_DIR");
    let root = package.ancestors().find(|folder| folder.join("Cargo.lock").exists()).expect("a Cargo.lock");
    let root_manifest = read_toml(&root.join("Cargo.toml"));
    let real_lock_file = read_toml(&root.join("Cargo.lock"));

    let mut files = vec![derived("Cargo.toml", &manifests::workspace(&names).to_string())];
    let mut members = BTreeMap::new();
    for (name, variable) in EMBEDDED {
        let folder = folder_in(variable);
        let manifest = manifests::member(read_toml(&folder.join("Cargo.toml")), &root_manifest, &names);
        if name != FILE_LIBRARY {
            files.push(derived(&format!("{name}/Cargo.toml"), &manifest.to_string()));
        }
        members.insert(name, manifest);
        for part in ["src", "LICENSE-APACHE", "LICENSE-MIT"] {
            watch(&folder.join(part));
            add_sources(&folder.join(part), format!("{name}/{part}"), &mut files);
        }
    }
    files.sort();
    write_table("workspace.rs", files.iter().map(|(name, path)| format!("({name:?}, include_bytes!({path:?}))")));

    let choices = subsets(manifests::feature_names(&members[FILE_LIBRARY]));
    write_table("variants.rs", choices.iter().map(|features| variant(features, members.clone(), &real_lock_file)));

    let runtime = Member { name: "plog-rt", dependencies: manifests::dependency_names(members["plog-rt"].clone()) };
    derived("without-files.lock", &lock_file::pruned(&real_lock_file, &[runtime], &[]));
}

/// The Rust for a `Variant`: the file library's manifest and the lock file, with nothing that only other features need.
fn variant(features: &[String], mut members: BTreeMap<&'static str, Table>, real_lock_file: &Table) -> String {
    let library = members.get_mut(FILE_LIBRARY).expect("the file library is embedded");
    manifests::keep_features(library, features);
    let manifest = library.to_string();
    let members = members.into_iter().map(|(name, manifest)| Member { name, dependencies: manifests::dependency_names(manifest) });
    let lock_file = lock_file::pruned(real_lock_file, &members.collect::<Vec<_>>(), features);
    format!("Variant {{ features: &{features:?}, manifest: {manifest:?}, lock_file: {lock_file:?} }}")
}

fn subsets(names: Vec<String>) -> Vec<Vec<String>> {
    let mut subsets = vec![Vec::new()];
    for name in names {
        let larger: Vec<_> = subsets.iter().map(|subset| [subset, slice::from_ref(&name)].concat()).collect();
        subsets.extend(larger);
    }
    subsets
}

/// Writes Rust expressions as a slice, for `include!`.
fn write_table(name: &str, rows: impl Iterator<Item = String>) {
    derived(name, &format!("&[\n{}]", rows.map(|row| format!("    {row},\n")).collect::<String>()));
}

/// A file's path in the embedded workspace, and where its contents are now.
type EmbeddedFile = (String, PathBuf);

fn derived(name: &str, contents: &str) -> EmbeddedFile {
    let path = folder_in("OUT_DIR").join(name.replace('/', "-"));
    fs::write(&path, contents).expect("OUT_DIR is writable");
    (name.to_owned(), path)
}

fn add_sources(path: &Path, name: String, files: &mut Vec<EmbeddedFile>) {
    if !path.is_dir() {
        return files.push((name, path.to_owned()));
    }
    for child in fs::read_dir(path).and_then(Iterator::collect::<Result<Vec<_>, _>>).expect("a readable folder") {
        let child_name = child.file_name().into_string().expect("a name in UTF-8");
        // Editors keep their lock and swap files under hidden names.
        if !child_name.starts_with('.') {
            add_sources(&child.path(), format!("{name}/{child_name}"), files);
        }
    }
}

fn read_toml(path: &Path) -> Table {
    watch(path);
    let text = fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    text.parse().expect("cargo has already parsed this file")
}

fn watch(path: &Path) {
    println!("cargo::rerun-if-changed={}", path.display());
}

fn folder_in(variable: &str) -> PathBuf {
    env::var_os(variable).unwrap_or_else(|| panic!("cargo did not set {variable}")).into()
}
