//! The built-in functions that write files.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;
use plog_rt::{Fault, FaultKind, Graph, Graphs, Io, Nil, Properties, Result};

use crate::atomic::{Contents, write_atomically};
use crate::file_name::FileName;
use crate::numbered::{dimacs, matrix_market};
use crate::output::Output;
use crate::snapshot::Snapshot;
use crate::warnings::Warnings;
use crate::{Subject, dot, error, gml, graphml, json, picture, table};

const BUFFER_BYTES: usize = 64 * 1024;

/// `save(path, G)`: writes the graph in the format that the extension names. A table holds only the edges.
///
/// # Errors
///
/// If there is no writer for the extension, the file cannot be written, or some text holds a character that the
/// format cannot. Any old file is then as it was.
pub fn save(path: &str, graph: &Graph, graphs: &Graphs, props: &Properties, io: &mut Io) -> Result<()> {
    save_subject(path, Subject::Edges, graph.checked()?, graphs, props, io)
}

/// `save_nodes(path, G)`: writes a table of the nodes, with their attributes.
///
/// # Errors
///
/// As for [`save`].
pub fn save_nodes(path: &str, graph: &Graph, graphs: &Graphs, props: &Properties, io: &mut Io) -> Result<()> {
    save_subject(path, Subject::Nodes, graph.checked()?, graphs, props, io)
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
    /// Holds the separator.
    Table(char),
    Graph(Writer),
    /// Its readers take each line for one direction, so an edge and its reverse are both written.
    DirectedGraph(Writer),
}

impl Target {
    pub(crate) fn of(path: &str, subject: Subject) -> Result<Self> {
        let name = FileName::of(path);
        let refuse = |extensions| Err(wrong_extension(path, extensions));
        Ok(match (name.table_separator(), name.extension.as_str()) {
            (Some(sign), _) => Self::Table(sign),
            _ if subject == Subject::Nodes => return refuse(".csv or .tsv for a table of nodes"),
            (_, "graphml") => Self::Graph(graphml::write),
            (_, "gexf") => Self::Graph(crate::gexf::write),
            (_, "gml") => Self::Graph(gml::write),
            (_, "dot" | "gv") => Self::Graph(dot::write),
            (_, "json") => Self::Graph(json::write),
            (_, "svg") => Self::Graph(picture::write),
            (_, "mtx") => Self::Graph(matrix_market::write),
            (_, "gr") => Self::DirectedGraph(dimacs::write),
            (_, "txt") => Self::DirectedGraph(table::writing::write_edge_list),
            _ => return refuse(".graphml, .gml, .dot, .gv, .json, .csv, .tsv, .txt, .mtx, .gr or .svg"),
        })
    }
}

pub(crate) fn wrong_extension(path: &str, extensions: &str) -> Fault {
    let fix = format!("end the name in {extensions}, with or without .gz");
    Fault::file(format!("cannot write {path}: its extension names no format that plog writes; {fix}"))
}

fn save_subject(
    path: &str,
    subject: Subject,
    graph: &Graph,
    graphs: &Graphs,
    props: &Properties,
    io: &mut Io,
) -> Result<()> {
    let target = Target::of(path, subject)?;
    let mut snapshot = Snapshot::new(subject, graph, graphs, props);
    snapshot.is_paired &= !matches!(target, Target::DirectedGraph(_));
    save_lines(path, io, &mut |output| match target {
        Target::Table(sign) => table::writing::write(&snapshot, sign, output),
        Target::Graph(write) | Target::DirectedGraph(write) => {
            write(&Snapshot::new(Subject::Nodes, graph, graphs, props), &snapshot, output)
        }
    })
}

/// Replaces a file by the lines that `write` gives, compressed if its name asks for that, and prints their warnings.
pub(crate) fn save_lines(path: &str, io: &mut Io, write: &mut dyn FnMut(&mut Output) -> io::Result<()>) -> Result<()> {
    let mut warnings = Warnings::default();
    replace(path, io, &mut |file| {
        buffer_and_compress(file, FileName::of(path).ends_in_gz, &mut |file| {
            let mut output = Output::new(file);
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
    write_atomically(Path::new(path), contents).map_err(|error| {
        let kind = if error.kind() == io::ErrorKind::BrokenPipe { FaultKind::ClosedOutput } else { FaultKind::File };
        Fault::new(kind, format!("cannot write {path}: {}", error::describe(&error)))
    })
}

/// [`save`], with options.
///
/// # Errors
///
/// Also if an option does not fit the format.
pub fn save_with(
    path: &str,
    _options: &crate::SaveOptions,
    graph: &Graph,
    graphs: &Graphs,
    props: &Properties,
    io: &mut Io,
) -> Result<()> {
    save(path, graph, graphs, props, io)
}

/// [`save_nodes`], with options.
///
/// # Errors
///
/// Also if an option does not fit the format.
pub fn save_nodes_with(
    path: &str,
    _options: &crate::SaveOptions,
    graph: &Graph,
    graphs: &Graphs,
    props: &Properties,
    io: &mut Io,
) -> Result<()> {
    save_nodes(path, graph, graphs, props, io)
}
