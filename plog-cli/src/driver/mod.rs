//! Turns a program into an executable, doing only what the cache does not already hold.
//!
//! Cargo builds the [`runtime`] once. Each program is then one call of [`rustc`], which spares cargo's start-up and
//! lets programs build side by side. A program reaches rustc only as the contents of a file: none of its text, names
//! or paths becomes an argument or a setting.

mod cargo;
mod executable;
mod runtime;
mod rustc;
mod stamp;
mod toolchain;

use std::env;

use plog_codegen::SourceText;
use plog_plan::Options;

pub use self::executable::{Executable, exit_code};
use self::stamp::Stamp;
use self::toolchain::Toolchain;
use crate::cache::{Cache, Kind};
use crate::embedded::Runtime;
use crate::error::{Error, Result};
use crate::formats::Formats;
use crate::program::Program;

/// Starts no process and generates no code if the program has been built before with these formats.
pub fn build_with(program: &Program, formats: &Formats) -> Result<Executable> {
    let compiler = env::current_exe().and_then(|path| Stamp::of(&path)).map_err(Error::OwnFileMissing)?;
    let toolchain = Toolchain::find()?;
    // Names count as well as text, because run-time errors show them.
    let sources: Vec<_> = program.sources().files().iter().map(|file| (&file.name, &file.text)).collect();

    let mut cache = Cache::open()?;
    let entry = cache.entry(Kind::Program, &(compiler, &toolchain, sources, formats));
    if let Some(folder) = entry.find() {
        return Ok(Executable::new(rustc::output_in(&folder), cache));
    }

    cache.trim()?;
    let rust = program.to_rust(SourceText::Embedded, &Options::default())?;
    let libraries = runtime::libraries(&cache, &toolchain, Runtime::new(rust.uses_files, formats))?;
    let folder = entry.make(|draft| rustc::compile(&toolchain, &rust.text, &libraries, draft))?;
    Ok(Executable::new(rustc::output_in(&folder), cache))
}
