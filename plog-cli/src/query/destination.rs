//! Runs the program, and takes its rows to where they are wanted.

use std::io::{self, BufRead, BufReader, Write};
use std::iter;
use std::process::{Child, Command, ExitCode, Stdio};

use plog_files::{Cell, CellType, SaveOptions};
use plog_rt::{Fault, FaultKind};

use super::{Query, cells, graph_file};
use crate::driver::{self, Executable};
use crate::error::{Error, Result};
use crate::{output, terminal};

const STANDARD_OUTPUT: &str = "-";

pub enum Destination<'a> {
    /// A count, on standard output.
    Number,
    Table {
        path: &'a str,
        options: SaveOptions,
    },
    /// The program itself saves a graph.
    Graph(&'a str),
}

/// The columns of the rows that a program prints.
pub struct Layout {
    pub headings: Vec<String>,
    pub types: Vec<CellType>,
}

impl<'a> Destination<'a> {
    /// A wrong path should not wait for a long load.
    pub fn of(query: &'a Query) -> Result<Self> {
        let options = if query.raw { SaveOptions::new().raw(true) } else { SaveOptions::new() };
        let Some(path) = query.output.as_deref().filter(|&path| path != STANDARD_OUTPUT) else {
            return Ok(if query.count { Self::Number } else { Self::Table { path: STANDARD_OUTPUT, options } });
        };
        plog_files::refuse_to_overwrite(graph_file::path(query), path).map_err(Error::GraphFile)?;
        let is_table = plog_files::check_table_path(path, &SaveOptions::new()).is_ok();
        if !is_table && plog_files::can_save_graph(path) && !query.count && !query.raw {
            return Ok(Self::Graph(path));
        }
        plog_files::check_table_path(path, &options).map_err(Error::GraphFile)?;
        Ok(Self::Table { path, options })
    }

    /// `graph` is the program's input.
    pub fn fill(
        &self,
        executable: &Executable,
        graph: Vec<u8>,
        limit: Option<u64>,
        layout: &Layout,
    ) -> Result<ExitCode> {
        let mut command = Command::new(executable.path());
        command.arg(limit.map_or_else(|| "INF".to_owned(), |limit| limit.to_string()));
        command.arg(if let Self::Graph(path) = self { path } else { "" });
        let started = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut child = started.map_err(Error::in_starting(executable.path()))?;
        // The program reads all of it before it prints anything. If it stops early, its status says so.
        child.stdin.take().into_iter().for_each(|mut input| _ = input.write_all(&graph));
        drop(graph);

        // The pipe is closed before the wait, so a program whose rows nobody wants any longer ends.
        let mut lines =
            child.stdout.take().into_iter().flat_map(|pipe| BufReader::new(pipe).lines().map_while(io::Result::ok));
        let written = match self {
            Self::Table { path, options } => write_table(lines, &mut child, layout, path, options),
            // The path of a graph may lead to standard output.
            Self::Number | Self::Graph(_) => {
                output::stream(move |out| lines.try_for_each(|line| writeln!(out, "{line}")))
            }
        };
        let status = child.wait().map_err(Error::in_starting(executable.path()))?;
        written.map(|()| driver::exit_code(status))
    }
}

fn write_table(
    mut lines: impl Iterator<Item = String>,
    program: &mut Child,
    Layout { headings, types }: &Layout,
    path: &str,
    options: &SaveOptions,
) -> Result<()> {
    let read = if path == STANDARD_OUTPUT { cells::shown } else { cells::typed };
    let rows = iter::from_fn(|| types.iter().map(|&ty| Some(read(&lines.next()?, ty))).collect::<Option<Vec<Cell>>>());
    // A program that fails has said why. Its rows may be printed, but must replace no file.
    let failure = iter::once_with(|| path != STANDARD_OUTPUT && !program.wait().is_ok_and(|status| status.success()));
    let failure = failure.filter(|&has_failed| has_failed).map(|_| Err(Fault::new(FaultKind::Exit(1), "")));
    let headings: Vec<_> = headings.iter().map(String::as_str).collect();
    let mut rows = rows.map(Ok).chain(failure);
    match terminal::with_file_warnings(|io| plog_files::stream_table(path, &headings, &mut rows, options, io)) {
        Err(fault) if !matches!(fault.kind(), FaultKind::ClosedOutput | FaultKind::Exit(_)) => {
            Err(Error::GraphFile(fault))
        }
        _ => Ok(()),
    }
}
