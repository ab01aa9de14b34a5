//! The built-in functions that write files.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;
use plog_rt::atomic::{Contents, write_atomically};
use plog_rt::{Fault, FaultKind, Graph, Graphs, Io, Nil, Properties, Result};

use crate::file_name::FileName;
use crate::numbered::{dimacs, matrix_market};
use crate::output::Output;
use crate::snapshot::Snapshot;
use crate::warnings::Warnings;
use crate::{SaveOptions, Subject, dot, error, gml, graphml, json, picture, table};

const BUFFER_BYTES: usize = 64 * 1024;

/// `save(path, G)`: writes the graph in the format that the extension names. A table holds only the edges.
///
/// # Errors
///
/// If there is no writer for the extension, the file cannot be written, or some text holds a character that the
/// format cannot. Any old file is then as it was.
pub fn save(path: &str, graph: &Graph, graphs: &Graphs, props: &Properties, io: &mut Io) -> Result<()> {
    save_with(path, &SaveOptions::new(), graph, graphs, props, io)
}

/// [`save`], with options.
///
/// # Errors
///
/// Also if an option does not fit the format.
pub fn save_with(
    path: &str,
    options: &SaveOptions,
    graph: &Graph,
    graphs: &Graphs,
    props: &Properties,
    io: &mut Io,
) -> Result<()> {
    save_subject(path, Subject::Edges, options, graph.checked()?, graphs, props, io)
}

/// `save_nodes(path, G)`: writes a table of the nodes, with their attributes.
///
/// # Errors
///
/// As for [`save`].
pub fn save_nodes(path: &str, graph: &Graph, graphs: &Graphs, props: &Properties, io: &mut Io) -> Result<()> {
    save_nodes_with(path, &SaveOptions::new(), graph, graphs, props, io)
}

/// [`save_nodes`], with options.
///
/// # Errors
///
/// Also if an option does not fit the format.
pub fn save_nodes_with(
    path: &str,
    options: &SaveOptions,
    graph: &Graph,
    graphs: &Graphs,
    props: &Properties,
    io: &mut Io,
) -> Result<()> {
    save_subject(path, Subject::Nodes, options, graph.checked()?, graphs, props, io)
}

/// `write_file(path, text)`: makes the text all that the file holds.
///
/// # Errors
///
/// If the file cannot be written. Any old file is then as it was.
pub fn write_file(path: &str, text: &str, io: &mut Io) -> Result<()> {
    replace(path, io, &mut |out| out.write_all(text.as_bytes()))
}

/// Writes a graph, given its nodes and its edges.
type Writer = fn(&Snapshot, &Snapshot, &mut Output) -> io::Result<()>;

/// A format that has a writer.
#[derive(Clone, Copy)]
pub(crate) enum Target {
    /// Holds only the nodes, or only the edges.
    Table(fn(&Snapshot, &mut Output) -> io::Result<()>),
    Graph(Writer),
    /// Its readers take each line for one direction, so an edge and its reverse are both written.
    DirectedGraph(Writer),
}

impl Target {
    pub(crate) fn of(path: &str, subject: Subject) -> Result<Self> {
        let refuse = |extensions| Err(wrong_extension(path, extensions));
        Ok(match FileName::of(path).extension.as_str() {
            "csv" => Self::Table(|snapshot, output| table::writing::write_separated(snapshot, ',', output)),
            "tsv" => Self::Table(|snapshot, output| table::writing::write_separated(snapshot, '\t', output)),
            "parquet" => Self::Table(table::writing::write_parquet),
            _ if subject == Subject::Nodes => return refuse(".csv, .tsv or .parquet for a table of nodes"),
            "graphml" => Self::Graph(graphml::write),
            "gexf" => Self::Graph(crate::gexf::write),
            "gml" => Self::Graph(gml::write),
            "dot" | "gv" => Self::Graph(dot::write),
            "json" => Self::Graph(json::write),
            "svg" => Self::Graph(picture::write),
            "mtx" => Self::Graph(matrix_market::write),
            "gr" => Self::DirectedGraph(dimacs::write),
            "txt" => Self::DirectedGraph(table::writing::write_edge_list),
            _ => {
                return refuse(
                    ".graphml, .gexf, .gml, .dot, .gv, .json, .csv, .tsv, .parquet, .txt, .mtx, .gr or .svg",
                );
            }
        })
    }
}

pub(crate) fn wrong_extension(path: &str, extensions: &str) -> Fault {
    let fix = format!("end the name in {extensions}, with or without .gz");
    Fault::file(format!("cannot write {path}: its extension names no format that plog writes; {fix}"))
}

/// Refuses `raw = true`, unless the path's format guards its cells.
pub(crate) fn check_raw(path: &str, options: &SaveOptions) -> Result<()> {
    if options.raw != Some(true) || matches!(FileName::of(path).extension.as_str(), "csv" | "tsv" | "txt") {
        return Ok(());
    }
    let cause = "the option `raw` is only for .csv, .tsv and .txt, since no other format guards its cells";
    Err(Fault::file(format!("cannot write {path}: {cause}; leave it out")))
}

fn save_subject(
    path: &str,
    subject: Subject,
    options: &SaveOptions,
    graph: &Graph,
    graphs: &Graphs,
    props: &Properties,
    io: &mut Io,
) -> Result<()> {
    let target = Target::of(path, subject)?;
    check_raw(path, options)?;
    let mut snapshot = Snapshot::new(subject, graph, graphs, props);
    snapshot.is_paired &= !matches!(target, Target::DirectedGraph(_));
    save_lines(path, options, io, &mut |output| match target {
        Target::Table(write) => write(&snapshot, output),
        Target::Graph(write) | Target::DirectedGraph(write) => {
            write(&Snapshot::new(Subject::Nodes, graph, graphs, props), &snapshot, output)
        }
    })
}

/// Replaces a file by the lines that `write` gives, compressed if its name asks for that, and prints their warnings.
pub(crate) fn save_lines(
    path: &str,
    options: &SaveOptions,
    io: &mut Io,
    write: &mut dyn FnMut(&mut Output) -> io::Result<()>,
) -> Result<()> {
    let mut warnings = Warnings::default();
    replace(path, io, &mut |file| {
        buffer_and_compress(file, FileName::of(path).ends_in_gz, &mut |file| {
            let mut output = Output::new(file, options.raw == Some(true));
            write(&mut output)?;
            warnings = output.warnings;
            Ok(())
        })
    })?;
    warnings.report(path, io);
    Ok(())
}

fn buffer_and_compress(file: &mut dyn Write, is_compressed: bool, contents: Contents) -> io::Result<()> {
    if is_compressed {
        let mut encoder = GzEncoder::new(file, Compression::default());
        buffer_and_compress(&mut encoder, false, contents)?;
        return encoder.try_finish();
    }
    let mut buffered = BufWriter::with_capacity(BUFFER_BYTES, file);
    contents(&mut buffered)?;
    buffered.flush()
}

fn replace(path: &str, io: &mut Io, contents: Contents) -> Result<()> {
    // The path may lead to standard output, where what was printed must come first.
    io.flush()?;
    let unwritable = |error: io::Error| {
        let kind = if error.kind() == io::ErrorKind::BrokenPipe { FaultKind::ClosedOutput } else { FaultKind::File };
        Fault::new(kind, format!("cannot write {path}: {}", error::describe(&error)))
    };
    write_atomically(Path::new(path), contents).map_err(|error| fault_in(error, unwritable))
}

/// The fault that an error carries, as that of a row which could not be made does, or else the one that `describe` makes.
pub(crate) fn fault_in(error: io::Error, describe: impl FnOnce(io::Error) -> Fault) -> Fault {
    error.downcast().unwrap_or_else(describe)
}
