//! The built-in functions that write files.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;
use plog_rt::{Fault, FaultKind, Graph, Graphs, Io, Nil, Properties, Result};

use crate::atomic::{self, Contents};
use crate::file_name::FileName;
use crate::snapshot::Snapshot;
use crate::warnings::Warnings;
use crate::{Subject, problem, table};

const BUFFER_BYTES: usize = 64 * 1024;

/// `save(path, G)`: writes the edges, with their attributes, in the format that the extension names.
///
/// # Errors
///
/// If there is no writer for the extension, the file cannot be written, or some text holds a character that the
/// format cannot. Any old file is then as it was.
pub fn save(path: &str, graph: &Graph, graphs: &Graphs, props: &Properties, io: &mut Io) -> Result<()> {
    save_snapshot(path, &Snapshot::new(Subject::Edges, graph.checked()?, graphs, props), io)
}

/// `save_nodes(path, G)`: writes a table of the nodes, with their attributes.
///
/// # Errors
///
/// As for [`save`].
pub fn save_nodes(path: &str, graph: &Graph, graphs: &Graphs, props: &Properties, io: &mut Io) -> Result<()> {
    save_snapshot(path, &Snapshot::new(Subject::Nodes, graph.checked()?, graphs, props), io)
}

/// `write_file(path, text)`: makes the text all that the file holds.
///
/// # Errors
///
/// If the file cannot be written. Any old file is then as it was.
pub fn write_file(path: &str, text: &str, io: &mut Io) -> Result<()> {
    replace(path, io, &mut |out| out.write_all(text.as_bytes()))
}

fn save_snapshot(path: &str, snapshot: &Snapshot, io: &mut Io) -> Result<()> {
    let name = FileName::of(path);
    let Some(sign) = name.table_sign() else {
        let fix = "end the name in .csv or .tsv, with or without .gz";
        return Err(Fault::file(format!("cannot write {path}: its extension names no format that plog writes; {fix}")));
    };
    let mut warnings = Warnings::default();
    replace(path, io, &mut |file| {
        buffer_and_pack(file, name.ends_in_gz, &mut |out| {
            warnings = table::write(snapshot, sign, out)?;
            Ok(())
        })
    })?;
    warnings.report(path, io);
    Ok(())
}

fn buffer_and_pack(file: &mut dyn Write, is_packed: bool, contents: Contents) -> io::Result<()> {
    if is_packed {
        let mut packer = GzEncoder::new(file, Compression::default());
        buffer_and_pack(&mut packer, false, contents)?;
        return packer.try_finish();
    }
    let mut buffered = BufWriter::with_capacity(BUFFER_BYTES, file);
    contents(&mut buffered)?;
    buffered.flush()
}

fn replace(path: &str, io: &mut Io, contents: Contents) -> Result<()> {
    // The path may lead to standard output, where what was printed must come first.
    io.flush()?;
    atomic::write(Path::new(path), contents).map_err(|error| {
        let kind = if error.kind() == io::ErrorKind::BrokenPipe { FaultKind::ClosedOutput } else { FaultKind::File };
        Fault::new(kind, format!("cannot write {path}: {}", problem::describe(&error)))
    })
}
