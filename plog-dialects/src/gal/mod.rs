//! GAL, the Graph Application Language: C's statements, with edges, nodes and lists as values.

mod checker;
mod expression_parser;
mod expressions;
mod lexer;
mod library;
mod parser;
mod solver;
mod support;
mod syntax;
mod translation;
mod typing;

use plog_front::FileId;
use syntax::{Function, Item};

use crate::common::{Job, Outcome, Translated};

pub fn compile(file: FileId, job: &mut Job) -> Outcome<Option<Translated>> {
    let mut functions = Vec::new();
    gather(file, 0, job, &mut functions)?;
    let checked = checker::check(&functions, &mut job.diagnostics);
    job.unless_failed(|| translation::translate(&functions, &checked))
}

/// Adds a file's functions, with those of each file that it is the first to include.
fn gather(file: FileId, depth: usize, job: &mut Job, functions: &mut Vec<Function>) -> Outcome<()> {
    for item in parser::file(lexer::lex(file, job.text(file))?)? {
        match item {
            Item::Function(function) => functions.push(function),
            Item::Include(include) => {
                if let Some(included) = job.reader.include(&include, depth + 1, job.includes)? {
                    gather(included, depth + 1, job, functions)?;
                }
            }
        }
    }
    Ok(())
}
