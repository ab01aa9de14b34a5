//! StateMap: automata that can step in lock step and watch one another.

mod builtins;
mod checker;
mod concurrent;
mod expressions;
mod lexer;
mod parser;
mod syntax;
mod translation;
mod typing;

use plog_front::FileId;

use crate::common::{Job, Outcome, Translated};

pub fn compile(file: FileId, job: &mut Job) -> Outcome<Option<Translated>> {
    let automata = parser::program(lexer::lex(file, job.text(file))?)?;
    let analysis = checker::check(&automata, &mut job.diagnostics);
    job.unless_failed(|| translation::translate(&automata, analysis, &job.reader.sources.file(file).name))
}
