//! Takes a program through the front end and the code generator, and shows its diagnostics.

use plog_codegen::SourceText;
use plog_front::{Checked, Compilation, Options, Purpose, Severity, Sources};

use crate::error::{Error, Result};
use crate::input::{Disk, Input};
use crate::terminal;

/// A program that has no errors and can be run.
pub struct Program {
    checked: Checked,
    sources: Sources,
}

/// A program as a whole `main.rs`.
pub struct Rust {
    pub text: String,
    pub uses_files: bool,
}

impl Program {
    pub fn compile(input: &Input) -> Result<Self> {
        let Compilation { checked, sources, .. } = analyse(input, Purpose::Run)?;
        Ok(Self { checked: checked.expect("a program with no errors is checked"), sources })
    }

    /// The program's own file and all that it includes.
    pub fn sources(&self) -> &Sources {
        &self.sources
    }

    pub fn to_rust(&self, source_text: SourceText) -> Result<Rust> {
        let executable = plog_codegen::executable(&self.checked, &self.sources, source_text);
        let text = plog_codegen::print(executable.tokens).map_err(|cause| Error::MalformedRust(cause.to_string()))?;
        Ok(Rust { text, uses_files: executable.uses_files })
    }
}

/// Checks a file that need not be a whole program.
pub fn check(input: &Input) -> Result<()> {
    analyse(input, Purpose::Check).map(drop)
}

/// The plans of a file's patterns, in words. It need not be a whole program.
pub fn explain(input: &Input) -> Result<String> {
    let Compilation { checked, sources, .. } = analyse(input, Purpose::Check)?;
    let plans = checked.map(|checked| plog_codegen::explain(&checked.program, &sources)).unwrap_or_default();
    Ok(if plans.is_empty() { format!("{} has no patterns\n", input.name()) } else { plans })
}

fn analyse(input: &Input, purpose: Purpose) -> Result<Compilation> {
    let compilation = plog_front::compile(input.read()?, &Disk, Options { purpose, files: true });
    for diagnostic in &compilation.diagnostics {
        terminal::show_diagnostic(diagnostic, &compilation.sources);
    }
    match compilation.diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error).count() {
        0 => Ok(compilation),
        errors => Err(Error::Rejected { name: input.name(), errors }),
    }
}
