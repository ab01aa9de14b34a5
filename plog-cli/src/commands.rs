//! What each command does.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use plog_codegen::SourceText;
use plog_plan::Options;

use crate::arguments::{self, Command};
use crate::cache::Cache;
use crate::error::{Error, Result};
use crate::formats::{self, OptionalFormat};
use crate::input::Input;
use crate::output::{self, Destination, Mode};
use crate::program::{self, Program};
use crate::{convert, driver, format, inspect, lsp, project, query, terminal};

pub fn execute(command: Command) -> Result<ExitCode> {
    match command {
        Command::Run { formats, file_and_arguments } => {
            let (file, arguments) = file_and_arguments.split_first().expect("clap requires FILE");
            return run(&Input::from(file.clone()), arguments, &formats.asked_for);
        }
        Command::Query(question) => return query::answer(question),
        Command::Check { files } => return Ok(for_each(&files, program::check)),
        Command::Fmt { files, check } => {
            let files: Vec<_> = files.iter().flat_map(format::files_in).collect();
            return Ok(for_each(&files, |file| format::format(file, check)));
        }
        Command::Lsp { .. } => return lsp::serve(),
        Command::Completions { shell } => output::print(&arguments::completions(shell))?,
        Command::Build { file, output, formats } => build(&file, output, &formats.asked_for)?,
        Command::EmitRust { file, project: Some(folder), formats, .. } => emit_project(&file, &folder, &formats)?,
        Command::EmitRust { file, output, module: true, .. } => emit_module(&file, output.as_deref())?,
        Command::EmitRust { file, output, passes, .. } => emit_program(&file, output.as_deref(), &passes.options())?,
        Command::Explain { file, passes } => output::print(&program::explain(&file, &passes.options())?)?,
        Command::Translate { file } => output::print(&program::translate(&file)?)?,
        Command::Convert(arguments) => convert::convert(&arguments)?,
        Command::Inspect(arguments) => inspect::inspect(&arguments)?,
        Command::Clean => clean()?,
    }
    Ok(ExitCode::SUCCESS)
}

fn run(file: &Input, arguments: &[OsString], asked_for: &[OptionalFormat]) -> Result<ExitCode> {
    let program = Program::compile(file)?;
    let executable = driver::build_with(&program, &formats::choose(&program, arguments, asked_for))?;
    executable.run(&file.name(), arguments)
}

fn build(file: &Input, output: Option<PathBuf>, asked_for: &[OptionalFormat]) -> Result<()> {
    let path = output.or_else(|| file.executable_name()).ok_or(Error::OutputUnnamed)?;
    let program = Program::compile(file)?;
    let destination = Destination::new(&path, program.sources())?;
    let executable = driver::build_with(&program, &formats::choose(&program, &[], asked_for))?;
    let bytes = fs::read(executable.path()).map_err(Error::in_cache(executable.path()))?;
    destination.write(&bytes, Mode::Executable)
}

/// Goes on after a file that fails, and gives the highest status of any.
fn for_each(files: &[Input], action: impl Fn(&Input) -> Result<()>) -> ExitCode {
    let errors = files.iter().filter_map(|file| action(file).err());
    let statuses = errors.inspect(terminal::show_error).map(|error| error.status());
    statuses.max().map_or(ExitCode::SUCCESS, ExitCode::from)
}

fn emit_program(file: &Input, output: Option<&Path>, options: &Options) -> Result<()> {
    let program = Program::compile(file)?;
    output::write_text(&program.to_rust(SourceText::Omitted, options)?.text, output, program.sources())
}

fn emit_module(file: &Input, output: Option<&Path>) -> Result<()> {
    let (text, sources) = program::module(file)?;
    output::write_text(&text, output, &sources)
}

fn emit_project(file: &Input, folder: &Path, asked_for: &[OptionalFormat]) -> Result<()> {
    let program = Program::compile(file)?;
    let rust = program.to_rust(SourceText::Omitted, &Options::default())?;
    let files = project::files(file.stem().unwrap_or_default(), rust, &formats::choose(&program, &[], asked_for));
    project::write(folder, &files, program.sources())
}

fn clean() -> Result<()> {
    Cache::open()?.clear()
}
