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
}

impl Batch {
    /// Takes each program's name and path. Batches that may be in use at once need different names.
    ///
    /// A program that `plog` refuses spoils only its own [`Self::command`]. Panics if rustc refuses the rest.
    pub fn build<'a>(name: &str, programs: impl IntoIterator<Item = (&'a str, &'a Path)>) -> Self {
        let mut batch = Self { name: name.to_owned(), package: Package::new(name), modules: BTreeMap::new() };
        for (program, path) in programs {
            let module = batch.emit(program, path);
            batch.modules.insert(program.to_owned(), module);
        }
        batch.package.write("src/main.rs", &batch.dispatcher());
        batch.package.write("Cargo.toml", &batch.manifest());
        batch.package.copy_lock_file();
        batch.package.cargo(&["build"]).unwrap_or_else(|log| panic!("the generated code does not build:\n{log}"));
        batch
    }

    /// A command that runs one program, or what `plog` said in refusing it.
    pub fn command(&self, program: &str) -> Result<Command, String> {
        let module = self.modules[program].clone()?;
        let mut command = Package::executable(&self.name);
        command.env(SELECTOR, module);
        Ok(command)
    }

    /// Fails with the warnings, if rustc or Clippy has any about the generated code.
    pub fn lint(&self) -> Result<(), String> {
        self.package.lint()
    }

    fn emit(&self, program: &str, path: &Path) -> Result<String, String> {
        // From its own folder, so that its messages name it just as they would under `plog run`.
        let emitted =
            plog().current_dir(path.parent().unwrap()).arg("emit-rust").arg(path.file_name().unwrap()).finish();
        if emitted.status != Some(0) {
            return Err(emitted.messages);
        }
        let module = module_name(program);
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
            "use std::process::ExitCode;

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
    fn manifest(&self) -> String {
        let name = &self.name;
        let (runtime, files) = (repository().join("plog-rt"), repository().join("plog-files"));
        format!(
            r#"[workspace]

[package]
name = {name:?}
edition = "2024"

[dependencies]
plog-rt.path = {runtime:?}
plog-files.path = {files:?}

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
