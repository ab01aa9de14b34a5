//! Finds which modules of a crate make rustc or Clippy reject it.

use std::collections::BTreeMap;
use std::path::Path;

use serde_json::Value;

use super::Outcome;

/// What cargo said in failing.
pub struct Rejection {
    diagnostics: Vec<Value>,
    standard_error: String,
}

/// Calls `compile` with fewer and fewer of `modules` until it succeeds, and gives the messages about each one left out.
///
/// Module `name` must be the file `src/name.rs`. The last call is the successful one, with all the remaining modules.
/// Panics if the crate fails with no modules at all, as it does when a dependency is broken.
pub fn exclude_rejected(
    modules: &[String],
    compile: impl Fn(&[String]) -> Result<(), Rejection>,
) -> BTreeMap<String, String> {
    let mut remaining = modules.to_vec();
    let mut rejected = BTreeMap::new();
    // One round is not enough: a type error, for instance, hides the lints of every other module.
    while let Err(rejection) = compile(&remaining) {
        let mut culprits = rejection.by_module(&remaining);
        if culprits.is_empty() {
            culprits.extend([bisect(&remaining, rejection, &compile)]);
        }
        remaining.retain(|module| !culprits.contains_key(module));
        rejected.extend(culprits);
    }
    rejected
}

/// Finds the last module of the shortest prefix that fails. A linker error or a crash of rustc names no file.
fn bisect(
    modules: &[String],
    mut rejection: Rejection,
    compile: impl Fn(&[String]) -> Result<(), Rejection>,
) -> (String, String) {
    if let Err(rejection) = compile(&[]) {
        panic!("the crate fails even with no module:\n{}", rejection.log());
    }
    let mut passing = 0;
    let mut failing = modules.len();
    while failing - passing > 1 {
        let middle = passing.midpoint(failing);
        match compile(&modules[..middle]) {
            Ok(()) => passing = middle,
            Err(latest) => {
                failing = middle;
                rejection = latest;
            }
        }
    }
    (modules[passing].clone(), rejection.log())
}

impl Rejection {
    /// Takes the outcome of cargo with `--message-format=json`.
    pub fn new(outcome: Outcome) -> Self {
        let records = outcome.output.lines().filter_map(|line| line.parse::<Value>().ok());
        let messages = records.filter(|record| record["reason"] == "compiler-message");
        Self {
            diagnostics: messages.map(|mut record| record["message"].take()).collect(),
            standard_error: outcome.messages,
        }
    }

    fn by_module(&self, modules: &[String]) -> BTreeMap<String, String> {
        let mut messages = BTreeMap::<String, String>::new();
        for error in self.diagnostics.iter().filter(|diagnostic| diagnostic["level"] == "error") {
            let file = primary_file(error);
            let is_in_file = |module: &&String| file == Some(&Path::new("src").join(format!("{module}.rs")));
            if let Some(module) = modules.iter().find(is_in_file) {
                messages.entry(module.clone()).or_default().push_str(rendered(error));
            }
        }
        messages
    }

    fn log(&self) -> String {
        self.diagnostics.iter().map(rendered).chain([self.standard_error.as_str()]).collect()
    }
}

/// For an error inside a macro, the file that calls the macro.
fn primary_file(diagnostic: &Value) -> Option<&Path> {
    let mut span = diagnostic["spans"].as_array()?.iter().find(|span| span["is_primary"] == true)?;
    while span["expansion"].is_object() {
        span = &span["expansion"]["span"];
    }
    span["file_name"].as_str().map(Path::new)
}

fn rendered(diagnostic: &Value) -> &str {
    diagnostic["rendered"].as_str().unwrap_or_default()
}
