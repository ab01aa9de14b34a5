//! Finds the conformance cases, reads their marks, and judges a run of one.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use plog_dialects::Dialect;

use crate::support::{Finish, Outcome, repository};

const COMPILE_ERROR: i32 = 1;
const RUN_TIME_ERROR: i32 = 3;

pub struct Case {
    /// As in `patterns/named_edges`.
    pub name: String,
    pub path: PathBuf,
    arguments: Vec<String>,
    status: i32,
    /// The line at which an error must point.
    line: Option<usize>,
    /// Whether it asks for a property, a label or a kind that nothing gives.
    misses_a_name: bool,
}

impl Case {
    pub fn all() -> Vec<Self> {
        let folders = children(&repository().join("tests/conformance")).into_iter().filter(|path| path.is_dir());
        let files: Vec<_> =
            folders.chain([repository().join("examples")]).flat_map(|folder| children(&folder)).collect();
        let is_plog = |path: &Path| path.extension().is_some_and(|extension| extension == "plg");
        let programs: Vec<_> = files.iter().filter(|path| is_plog(path) || Dialect::of(path).is_some()).collect();
        let stems: BTreeSet<_> = programs.iter().map(|path| path.with_extension("")).collect();
        for path in files.iter().filter(|path| path.extension().is_some_and(|extension| extension == "out")) {
            assert!(stems.contains(&path.with_extension("")), "{} is the output of no case", path.display());
        }
        programs.into_iter().cloned().map(Self::read).collect()
    }

    fn read(path: PathBuf) -> Self {
        let source = fs::read_to_string(&path).unwrap();
        let line_of = |mark| source.lines().position(|line| line.contains(mark)).map(|index| index + 1);
        let value_of = |name| Some(source.split_once(&format!("/* {name}: "))?.1.split_once(" */")?.0);

        let marks = source.matches("/* error */").count() + source.matches("/* fails */").count();
        assert!(marks <= 1, "{} marks {marks} lines, and only one would be checked", path.display());

        let (status, line) = match (line_of("/* error */"), line_of("/* fails */")) {
            (Some(line), _) => (COMPILE_ERROR, Some(line)),
            (_, Some(line)) => (RUN_TIME_ERROR, Some(line)),
            _ => (value_of("status").map_or(0, |status| status.parse().unwrap()), None),
        };
        let arguments = shlex::split(value_of("args").unwrap_or_default()).unwrap();
        let folder = path.parent().and_then(Path::file_name).unwrap();
        let name = format!("{}/{}", folder.display(), path.file_stem().unwrap().display());
        Self { name, path, arguments, status, line, misses_a_name: source.contains("/* misses a name */") }
    }

    pub fn compiles(&self) -> bool {
        self.status != COMPILE_ERROR || self.line.is_none()
    }

    /// The same case, for a program in which the lines are others.
    pub fn without_position(self) -> Self {
        Self { line: None, ..self }
    }

    pub fn file_name(&self) -> &str {
        self.path.file_name().unwrap().to_str().unwrap()
    }

    /// Gives `command` the case's folder, arguments and input, and says how the result is wrong if it is.
    pub fn verify(&self, command: &mut Command) -> Result<(), String> {
        let empty = tempfile::tempdir().unwrap();
        command.current_dir(self.path.parent().unwrap());
        if self.compiles() {
            command.args(self.arguments.iter().map(|text| text.replace("{tmp}", empty.path().to_str().unwrap())));
        }
        self.judge(&command.finish_with_input(&self.read_sidecar("in")))
    }

    fn judge(&self, outcome: &Outcome) -> Result<(), String> {
        let Outcome { status, messages, .. } = outcome;
        if *status != Some(self.status) || messages.contains("panicked at") {
            return Err(format!("the status is {status:?}, and should be {}\n{messages}", self.status));
        }
        if let Some(position) = self.line.map(|line| format!("{}:{line}:", self.file_name()))
            && !error_lines(messages).any(|line| line.contains(&position))
        {
            return Err(format!("no error points at {position}\n{messages}"));
        }
        if messages.contains(&format!("warning: {}:", self.file_name())) != self.misses_a_name {
            return Err(format!("only a case with `/* misses a name */` warns of one at its end\n{messages}"));
        }
        outcome.compare_output(&String::from_utf8(self.read_sidecar("out")).unwrap())
    }

    fn read_sidecar(&self, extension: &str) -> Vec<u8> {
        let path = self.path.with_extension(extension);
        if path.exists() { fs::read(path).unwrap() } else { Vec::new() }
    }
}

/// The lines of `messages` that are no part of a warning.
fn error_lines(messages: &str) -> impl Iterator<Item = &str> {
    let mut in_warning = false;
    messages.lines().filter(move |line| {
        in_warning = line.starts_with("warning") || (in_warning && !line.starts_with("error"));
        !in_warning
    })
}

fn children(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|child| child.unwrap().path()).collect();
    paths.sort();
    paths
}
