//! YAGL: draws SVG from records in a JSON file.

mod builtins;
mod checker;
mod lexer;
mod parser;
mod results;
mod syntax;
mod translation;

use plog_front::FileId;

use crate::common::{Job, Outcome, Translated};

pub fn compile(file: FileId, job: &mut Job) -> Outcome<Option<Translated>> {
    let mut program = parser::program(lexer::lex(file, job.text(file))?)?;
    results::infer(&mut program);
    let needs = checker::check(&program, &mut job.diagnostics);
    job.unless_failed(|| translation::translate(&program, needs, &job.reader.sources.file(file).name))
}
