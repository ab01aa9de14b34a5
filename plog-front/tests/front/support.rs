//! Compiles programs that are held in memory.

use std::io;
use std::path::{Path, PathBuf};

use plog_front::{Checked, Compilation, IncludedFile, Includes, Options, Purpose, Root};

pub const CHECK: Options = Options { purpose: Purpose::Check, files: true };

/// Files by path, with their texts.
pub struct Folder<'a>(pub &'a [(&'a str, &'a str)]);

impl Includes for Folder<'_> {
    fn read(&self, path: &Path) -> io::Result<IncludedFile> {
        let mut identity = PathBuf::new();
        for part in path {
            if part == ".." {
                identity.pop();
            } else {
                identity.push(part);
            }
        }
        let (_, text) = self.0.iter().find(|(name, _)| identity == Path::new(name)).ok_or(io::ErrorKind::NotFound)?;
        Ok(IncludedFile { identity, bytes: text.as_bytes().to_vec() })
    }
}

pub fn compile_with(bytes: impl AsRef<[u8]>, includes: &dyn Includes, options: Options) -> Compilation {
    let path = PathBuf::from("main.plg");
    let root = Root { name: "main.plg".into(), identity: Some(path.clone()), path, bytes: bytes.as_ref().to_vec() };
    plog_front::compile(root, includes, options)
}

pub fn compile(bytes: impl AsRef<[u8]>) -> Compilation {
    compile_with(bytes, &Folder(&[]), CHECK)
}

/// The checked form of a program that must have no error.
#[track_caller]
pub fn accept(source: &str) -> Checked {
    let compilation = compile(source);
    let report = rendered(&compilation);
    compilation.checked.unwrap_or_else(|| panic!("the program was refused:\n{report}"))
}

pub fn rendered(compilation: &Compilation) -> String {
    let each = compilation.diagnostics.iter().map(|diagnostic| diagnostic.render(&compilation.sources, false));
    each.collect::<Vec<_>>().join("\n\n")
}

/// A program and its diagnostics, for a snapshot. The program may be indented to suit the test around it.
pub fn report(source: &str) -> String {
    report_with(source, CHECK)
}

pub fn report_with(source: &str, options: Options) -> String {
    let lines: Vec<_> = source.trim().lines().map(|line| line.strip_prefix("        ").unwrap_or(line)).collect();
    let source = lines.join("\n");
    format!("{source}\n\n-----\n\n{}", rendered(&compile_with(&source, &Folder(&[]), options)))
}

/// Snapshots a program beside its diagnostics, under the name of the test.
macro_rules! snapshot {
    ($name:ident, $source:expr) => {
        #[test]
        fn $name() {
            insta::with_settings!({ omit_expression => true }, {
                insta::assert_snapshot!($crate::support::report($source));
            });
        }
    };
}
pub(crate) use snapshot;
