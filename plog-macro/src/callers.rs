//! Searches a package for the Rust file beside which an `include` is meant, where the macro's tokens do not tell.

use std::collections::{BTreeMap, VecDeque};
use std::fs;
use std::path::{Path, PathBuf};

/// The most folders that are searched, nearest to the package's root first.
const FOLDERS: usize = 2_000;

/// The path that `include "included";` means in a file.
pub(crate) fn beside(file: &Path, included: &str) -> PathBuf {
    file.with_file_name("").join(included)
}

/// A file that has the included path in quotes. This serves tools that say of no token which file it is from.
pub(crate) fn only_quoter(package: &Path, included: &str) -> Option<PathBuf> {
    let quoted = format!("\"{included}\"");
    only_caller(package, included, |text| text.contains(&quoted))
}

/// A file with `plog! { $($all)* }`. That call has no token of its own to tell where it is.
pub(crate) fn only_forwarder(package: &Path, included: &str) -> Option<PathBuf> {
    let forwards = |call: &str| {
        call.trim_start().strip_prefix(['{', '(', '[']).is_some_and(|inside| inside.trim_start().starts_with('$'))
    };
    only_caller(package, included, |text| text.split("plog!").skip(1).any(forwards))
}

/// A Rust file whose text fits and that has the included file beside it, unless another such would include something else.
fn only_caller(package: &Path, included: &str, fits: impl Fn(&str) -> bool) -> Option<PathBuf> {
    let mut callers = BTreeMap::new();
    let mut folders = VecDeque::from([package.to_owned()]);
    for _ in 0..FOLDERS {
        let Some(folder) = folders.pop_front() else { break };
        let target = fs::canonicalize(folder.join(included)).ok();
        for entry in fs::read_dir(&folder).into_iter().flatten().flatten() {
            let path = entry.path();
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folders.extend(may_hold_sources(&path).then_some(path));
            } else if let Some(target) = &target
                && path.extension().is_some_and(|extension| extension == "rs")
                && path.is_file()
                && fs::read_to_string(&path).is_ok_and(|text| fits(&text))
            {
                callers.insert(target.clone(), path);
            }
        }
    }
    callers.pop_first().filter(|_| callers.is_empty()).map(|(_, caller)| caller)
}

/// Whether a folder is neither hidden, nor another package, nor what a build has left.
fn may_hold_sources(folder: &Path) -> bool {
    let is_hidden = folder.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    !is_hidden && !["Cargo.toml", "CACHEDIR.TAG"].iter().any(|mark| folder.join(mark).exists())
}

#[cfg(test)]
mod tests {
    use tempfile::TempDir;

    use super::*;

    const CALL: &str = r#"plog::plog! { include "rules.plg"; }"#;

    fn package(files: &[(&str, &str)]) -> TempDir {
        let package = TempDir::new().unwrap();
        for (name, text) in files {
            let path = package.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        package
    }

    #[test]
    fn the_file_that_quotes_a_path_is_found_among_others() {
        let package = package(&[
            ("src/main.rs", CALL),
            ("src/rules.plg", ""),
            ("src/unrelated/mod.rs", ""),
            ("src/unrelated/rules.plg", ""),
            ("member/Cargo.toml", ""),
            ("member/lib.rs", CALL),
            ("member/rules.plg", ""),
            ("target/CACHEDIR.TAG", ""),
            ("target/copy.rs", CALL),
            ("target/rules.plg", ""),
        ]);
        assert_eq!(only_quoter(package.path(), "rules.plg"), Some(package.path().join("src/main.rs")));
        assert_eq!(only_forwarder(package.path(), "rules.plg"), None);
    }

    #[test]
    fn two_callers_must_mean_the_same_file() {
        let agreed = package(&[("src/a.rs", CALL), ("src/b.rs", CALL), ("src/rules.plg", "")]);
        assert!(only_quoter(agreed.path(), "rules.plg").is_some());
        let split = package(&[("a/mod.rs", CALL), ("a/rules.plg", ""), ("b/mod.rs", CALL), ("b/rules.plg", "")]);
        assert_eq!(only_quoter(split.path(), "rules.plg"), None);
    }
}
