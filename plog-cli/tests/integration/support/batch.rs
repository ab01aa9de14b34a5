//! Builds many PLOG programs as the modules of one crate, which is far quicker than building each alone.
//!
//! ```ignore
//! let batch = Batch::build("examples", [("routes", Path::new("examples/routes.plg"))]);
//! batch.command("routes")?.arg("Oslo").finish().assert_prints("Bergen\n");
//! batch.lint()?;
//! ```

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

use super::{Finish, Package, plog, repository};

/// Tells the batch's executable which program to be. The arguments are then all the program's.
const SELECTOR: &str = "PLOG_BATCH_PROGRAM";

pub struct Batch {
    name: String,
    package: Package,
    /// Each program's module, or why it has none.
    modules: BTreeMap<String, Result<String, String>>,
    uses_files: bool,
}

/// One program of a batch.
pub struct Member<'a> {
    pub name: String,
    pub path: &'a Path,
    /// For `plog emit-rust`.
    pub flags: &'a [&'a str],
}

impl Batch {
    /// Takes each program's name and path. Batches that may be in use at once need different names.
    ///
    /// A program that `plog` refuses spoils only its own [`Self::command`]. Panics if rustc refuses the rest.
    pub fn build<'a>(name: &str, programs: impl IntoIterator<Item = (&'a str, &'a Path)>) -> Self {
        let members = programs.into_iter().map(|(name, path)| Member { name: name.to_owned(), path, flags: &[] });
        Self::new(Package::new(name), name, members, &[]).unwrap_or_else(|fault| panic!("{fault}"))
    }

    /// Against a runtime that treats even a tiny graph or loop as a large one. It waits only for batches in its own lane.
    pub fn with_small_thresholds<'a>(
        name: &str,
        lane: usize,
        members: impl Iterator<Item = Member<'a>>,
    ) -> Result<Self, String> {
        Self::new(Package::in_lane(name, lane), name, members, &["small-thresholds"])
    }

    fn new<'a>(
        package: Package,
        name: &str,
        members: impl Iterator<Item = Member<'a>>,
        features: &[&str],
    ) -> Result<Self, String> {
        let mut batch = Self { name: name.to_owned(), package, modules: BTreeMap::new(), uses_files: false };
        for member in members {
            let module = batch.emit(&member);
            batch.modules.insert(member.name, module);
        }
        batch.package.write("src/main.rs", &batch.dispatcher());
        batch.package.write("Cargo.toml", &batch.manifest(features));
        batch.package.copy_lock_file();
        batch.package.cargo(&["build"]).map_err(|log| format!("the generated code does not build:\n{log}"))?;
        Ok(batch)
    }

    /// A command that runs one program, or what `plog` said in refusing it.
    pub fn command(&self, program: &str) -> Result<Command, String> {
        let module = self.modules[program].clone()?;
        let mut command = self.package.executable(&self.name);
        command.env(SELECTOR, module);
        Ok(command)
    }

    /// Fails with the warnings, if rustc or Clippy has any about the generated code.
    pub fn lint(&self) -> Result<(), String> {
        self.package.lint()
    }

    fn emit(&mut self, Member { name, path, flags }: &Member<'_>) -> Result<String, String> {
        // From its own folder, so that its messages name it just as they would under `plog run`.
        let emitted = plog()
            .current_dir(path.parent().unwrap())
            .arg("emit-rust")
            .args(*flags)
            .arg(path.file_name().unwrap())
            .finish();
        if emitted.status != Some(0) {
            return Err(emitted.messages);
        }
        self.uses_files |= emitted.output.contains("plog_files");
        let module = module_name(name);
        assert!(!self.modules.values().flatten().any(|taken| *taken == module), "two programs are called {module}");
        let entry = "pub fn batch_entry() -> std::process::ExitCode {\n    main()\n}\n";
        // A crate has only one allocator.
        self.package.write(
            &format!("src/{module}.rs"),
            &format!("{}\n{entry}", emitted.output.replace("#[global_allocator]\n", "")),
        );
        Ok(module)
    }

    fn dispatcher(&self) -> String {
        let modules = || self.modules.values().flatten();
        let declarations: String = modules().map(|module| format!("mod {module};\n")).collect();
        let rows: String = modules().map(|module| format!("    ({module:?}, {module}::batch_entry),\n")).collect();
        format!(
            "#![deny(warnings)]

use std::process::ExitCode;

{declarations}
type Entry = fn() -> ExitCode;

const PROGRAMS: &[(&str, Entry)] = &[
{rows}];

fn main() -> ExitCode {{
    let wanted = std::env::var({SELECTOR:?}).unwrap();
    let (_, entry) = PROGRAMS.iter().find(|(name, _)| *name == wanted).unwrap();
    entry()
}}
"
        )
    }

    /// Optimising the programs would take longer than it saves. Debug assertions stay on, in the runtime too.
    fn manifest(&self, features: &[&str]) -> String {
        let name = &self.name;
        let (runtime, files) = (repository().join("plog-rt"), repository().join("plog-files"));
        let files = if self.uses_files { format!("plog-files.path = {files:?}") } else { String::new() };
        format!(
            r#"[workspace]

[package]
name = {name:?}
edition = "2024"

[dependencies]
plog-rt = {{ path = {runtime:?}, features = {features:?} }}
{files}

[profile.dev]
panic = "abort"

[profile.dev.package."*"]
opt-level = 2
"#
        )
    }
}

/// A Rust name for a program's module.
pub fn module_name(program: &str) -> String {
    let words = program.split(|character: char| !character.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.fold("program".to_owned(), |name, word| format!("{name}_{}", word.to_ascii_lowercase()))
}
