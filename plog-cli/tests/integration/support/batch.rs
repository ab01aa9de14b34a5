//! Builds many PLOG programs as the modules of a few crates, which is far quicker than building each alone.
//!
//! ```ignore
//! let batch = Batch::build("examples", [("routes", Path::new("examples/routes.plg"))]);
//! batch.command("routes")?.arg("Oslo").finish().assert_prints("Bergen\n");
//! assert!(batch.lint().is_empty());
//! ```

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;
use std::process::Command;

use super::{Finish, Package, Rejection, exclude_rejected, plog, repository};

/// These bound rustc's memory, and the work that is repeated after an error. A larger program gets a crate to itself.
pub const MAX_CRATE_BYTES: usize = 500_000;
pub const MAX_CRATE_MODULES: usize = 80;

/// Tells a crate's executable which program to be. The arguments are then all the program's.
const SELECTOR: &str = "PLOG_BATCH_PROGRAM";

pub struct Batch {
    crates: Vec<Crate>,
    /// The messages about each program that `plog` or rustc rejected.
    rejected: BTreeMap<String, String>,
}

/// One program of a batch.
pub struct Member<'a> {
    pub name: String,
    pub path: &'a Path,
    /// For `plog emit-rust`.
    pub flags: &'a [String],
}

/// The Rust of one program.
pub struct Module {
    pub program: String,
    pub rust: String,
}

/// The formats that a crate's file library has.
#[derive(Clone, Copy, PartialEq)]
enum Formats {
    Usual,
    /// With Parquet and workbooks, which take minutes to optimise. So nothing in such a crate is optimised.
    All,
}

struct Crate {
    name: String,
    package: Package,
    /// The programs that it holds, by the names of their modules.
    programs: BTreeMap<String, String>,
}

impl Batch {
    /// Takes each program's name and path. Batches that may be in use at once need different names.
    ///
    /// A program that `plog` or rustc rejects fails only its own [`Self::command`].
    pub fn build<'a>(name: &str, programs: impl IntoIterator<Item = (&'a str, &'a Path)>) -> Self {
        let members = programs.into_iter().map(|(name, path)| Member { name: name.to_owned(), path, flags: &[] });
        Self::of(name, members)
    }

    /// The same, for programs that have flags.
    pub fn of<'a>(name: &str, members: impl Iterator<Item = Member<'a>>) -> Self {
        Self::from_members(name, members, Package::new, &[])
    }

    /// Against a runtime that treats even a tiny graph or loop as a large one. It waits only for batches of the same worker.
    pub fn with_small_thresholds<'a>(name: &str, worker: usize, members: impl Iterator<Item = Member<'a>>) -> Self {
        Self::from_members(name, members, |name| Package::for_worker(name, worker), &["small-thresholds"])
    }

    /// Takes Rust in place of PLOG. Each module needs a `fn main() -> ExitCode`.
    pub fn from_rust(name: &str, modules: &[Module]) -> Self {
        Self::from_modules(name, modules, Package::new, &[], Formats::Usual)
    }

    /// A command that runs one program, or what `plog` or rustc said in rejecting it.
    pub fn command(&self, program: &str) -> Result<Command, String> {
        if let Some(messages) = self.rejected.get(program) {
            return Err(messages.clone());
        }
        let module = module_name(program);
        let owner = self.crates.iter().find(|each| each.programs.contains_key(&module)).expect("no such program");
        let mut command = owner.package.executable(&owner.name);
        command.env(SELECTOR, module);
        Ok(command)
    }

    /// Clippy's warnings, by program. Those that did not build are left out.
    #[must_use]
    pub fn lint(&self) -> BTreeMap<String, String> {
        self.crates.iter().flat_map(|each| each.compile(Package::lint_diagnostics)).collect()
    }

    fn from_members<'a>(
        name: &str,
        members: impl Iterator<Item = Member<'a>>,
        new_package: impl Fn(&str) -> Package,
        features: &[&str],
    ) -> Self {
        let mut modules = Vec::new();
        let mut modules_with_formats = Vec::new();
        let mut rejected = Vec::new();
        for member in members {
            match emit(&member) {
                Ok(rust) if names_slow_format(member.path) => {
                    modules_with_formats.push(Module { program: member.name, rust });
                }
                Ok(rust) => modules.push(Module { program: member.name, rust }),
                Err(messages) => rejected.push((member.name, messages)),
            }
        }
        let mut batch = Self::from_modules(name, &modules, &new_package, features, Formats::Usual);
        let others = Self::from_modules(&format!("{name}-formats"), &modules_with_formats, new_package, features, Formats::All);
        batch.crates.extend(others.crates);
        batch.rejected.extend(others.rejected);
        batch.rejected.extend(rejected);
        batch
    }

    fn from_modules(name: &str, modules: &[Module], new_package: impl Fn(&str) -> Package, features: &[&str], formats: Formats) -> Self {
        let uses_files = modules.iter().any(|module| module.rust.contains("plog_files"));
        let mut batch = Self { crates: Vec::new(), rejected: BTreeMap::new() };
        for (index, modules) in split_into_crates(modules).into_iter().enumerate() {
            let name = format!("{name}-{index}");
            let package = new_package(&name);
            package.write("Cargo.toml", &manifest(&name, features, uses_files.then_some(formats)));
            package.copy_lock_file();

            let mut built = Crate::new(name, package, modules);
            for (program, messages) in built.compile(Package::build_diagnostics) {
                built.programs.remove(&module_name(&program));
                batch.rejected.insert(program, format!("its Rust does not build\n{messages}"));
            }
            batch.crates.push(built);
        }
        batch
    }
}

impl Crate {
    fn new(name: String, package: Package, modules: &[Module]) -> Self {
        let entry = "pub fn batch_entry() -> std::process::ExitCode {\n    main()\n}\n";
        let mut programs = BTreeMap::new();
        for Module { program, rust } in modules {
            let module = module_name(program);
            // A crate has only one allocator.
            let rust = rust.replace("#[global_allocator]\n", "#[allow(dead_code)]\n");
            package.write(&format!("src/{module}.rs"), &format!("{rust}\n{entry}"));
            programs.insert(module, program.clone());
        }
        Self { name, package, programs }
    }

    /// Runs `tool` on all the programs that it accepts, and gives its messages about each of the others.
    fn compile(&self, tool: fn(&Package) -> Result<(), Rejection>) -> BTreeMap<String, String> {
        let modules: Vec<String> = self.programs.keys().cloned().collect();
        let rejected = exclude_rejected(&modules, |modules| {
            self.package.write("src/main.rs", &dispatcher(modules));
            tool(&self.package)
        });
        rejected.into_iter().map(|(module, messages)| (self.programs[&module].clone(), messages)).collect()
    }
}

/// Cuts `modules` into runs that are each within the limits of one crate.
pub fn split_into_crates(modules: &[Module]) -> Vec<&[Module]> {
    let mut names = BTreeSet::new();
    for name in modules.iter().map(|module| module_name(&module.program)) {
        assert!(names.insert(name.clone()), "two programs are called {name}");
    }

    let mut crates = Vec::new();
    let mut rest = modules;
    while !rest.is_empty() {
        let mut bytes = 0;
        let fitting = rest.iter().take(MAX_CRATE_MODULES).take_while(|module| {
            bytes += module.rust.len();
            bytes <= MAX_CRATE_BYTES
        });
        let (first, later) = rest.split_at(fitting.count().max(1));
        crates.push(first);
        rest = later;
    }
    crates
}

/// A Rust name for a program's module.
pub fn module_name(program: &str) -> String {
    let words = program.split(|character: char| !character.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.fold("program".to_owned(), |name, word| format!("{name}_{}", word.to_ascii_lowercase()))
}

/// A conformance case names its files in a literal, or in the comment that gives its arguments.
fn names_slow_format(program: &Path) -> bool {
    let source = String::from_utf8_lossy(&fs::read(program).unwrap()).to_lowercase();
    source.contains("parquet") || source.contains("xlsx")
}

fn emit(Member { path, flags, .. }: &Member<'_>) -> Result<String, String> {
    // From its own folder, so that its messages name it just as they would under `plog run`.
    let emitted = plog()
        .current_dir(path.parent().unwrap())
        .args(["emit-rust", "--verify"])
        .args(*flags)
        .arg(path.file_name().unwrap())
        .finish();
    if emitted.status == Some(0) { Ok(emitted.output) } else { Err(emitted.messages) }
}

fn dispatcher(modules: &[String]) -> String {
    let declarations: String = modules.iter().map(|module| format!("mod {module};\n")).collect();
    let rows: String = modules.iter().map(|module| format!("    ({module:?}, {module}::batch_entry),\n")).collect();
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
fn manifest(name: &str, features: &[&str], formats: Option<Formats>) -> String {
    let runtime = repository().join("plog-rt");
    let files = repository().join("plog-files");
    let files = match formats {
        None => String::new(),
        Some(Formats::Usual) => format!(r#"plog-files = {{ path = {files:?}, features = ["encodings"] }}"#),
        Some(Formats::All) => format!(r#"plog-files = {{ path = {files:?}, features = ["encodings", "parquet", "xlsx"] }}"#),
    };
    let opt_level = if formats == Some(Formats::All) { 0 } else { 2 };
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
opt-level = {opt_level}
"#
    )
}
