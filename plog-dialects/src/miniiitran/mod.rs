//! MiniIITRAN: ints, logicals and characters, in which an assignment is an expression.

mod checker;
mod lexer;
mod parser;
mod syntax;
mod translation;

use plog_front::FileId;

use crate::common::{Job, Outcome, Translated};

pub fn compile(file: FileId, job: &mut Job) -> Outcome<Option<Translated>> {
    let program = parser::program(lexer::lex(file, job.text(file))?)?;
    checker::check(&program, &mut job.diagnostics);
    job.unless_failed(|| translation::translate(&program))
}
