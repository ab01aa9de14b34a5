//! The built-in functions that read files.

use std::collections::BTreeMap;
use std::path::Path;

use plog_rt::{Graph, Graphs, Io, Nil, Properties, Result, Str};

use crate::error::{ReadError, ReadResult};
use crate::format::{Format, Reading, check_options, is_matrix};
use crate::numbered::{dimacs, matrix_market};
use crate::record::{Cell, CellType};
use crate::sink::Sink;
use crate::table::Source;
use crate::text::Text;
use crate::{LoadOptions, Subject, dot, gexf, gml, graphml, json, pajek, sif, table};

/// `load(path, G)` and `load(path, label, G)`: adds the nodes and edges of a file, or of a folder of tables.
///
/// # Errors
///
/// If a file cannot be read, breaks its format's rules or a limit, or holds a value that does not fit its property.
/// The graph is then as it was.
pub fn load(
    path: &str,
    label: Option<&str>,
    graph: &Graph,
    graphs: &mut Graphs,
    props: &mut Properties,
    io: &mut Io,
) -> Result<()> {
    load_with(path, label, &LoadOptions::new(), graph, graphs, props, io)
}

/// [`load`], with options.
///
/// # Errors
///
/// Also if an option does not fit the file.
pub fn load_with(
    path: &str,
    label: Option<&str>,
    options: &LoadOptions,
    graph: &Graph,
    graphs: &mut Graphs,
    props: &mut Properties,
    io: &mut Io,
) -> Result<()> {
    graph.checked()?;
    stage(path, Subject::Edges, Sink::new(props, label, options))?.commit(graph, graphs, props, io)
}

/// `load_nodes(path, G)`: adds only the nodes of a file, or of a folder's tables of nodes.
///
/// # Errors
///
/// As for [`load`].
pub fn load_nodes(path: &str, graph: &Graph, graphs: &mut Graphs, props: &mut Properties, io: &mut Io) -> Result<()> {
    load_nodes_with(path, &LoadOptions::new(), graph, graphs, props, io)
}

/// [`load_nodes`], with options.
///
/// # Errors
///
/// Also if an option does not fit the file.
pub fn load_nodes_with(
    path: &str,
    options: &LoadOptions,
    graph: &Graph,
    graphs: &mut Graphs,
    props: &mut Properties,
    io: &mut Io,
) -> Result<()> {
    graph.checked()?;
    stage(path, Subject::Nodes, Sink::new(props, None, options))?.commit(graph, graphs, props, io)
}

/// `read_table(path)`: a table's header and rows, split as [`load`] splits them. A missing cell is NIL.
///
/// # Errors
///
/// If the file cannot be read, is no table, is badly quoted or passes a limit.
pub fn read_table(path: &str, io: &mut Io) -> Result<Vec<Vec<Str>>> {
    read_table_with(path, &LoadOptions::new(), io)
}

/// [`read_table`], with options.
///
/// # Errors
///
/// Also if an option does not fit the file.
pub fn read_table_with(path: &str, options: &LoadOptions, io: &mut Io) -> Result<Vec<Vec<Str>>> {
    read_rows(path, options, io, |format, source| match format {
        Format::AdjacencyList => table::read_adjacency_cells(source),
        _ => table::read_cells(source),
    })
}

/// `load_table(path, rows)`: for each row below the header, a cell for each field, in the order of the fields.
///
/// # Errors
///
/// If the file cannot be read or is no table, a field has no column, or a cell does not fit its field.
pub fn load_table(path: &str, fields: &[(&str, CellType)], io: &mut Io) -> Result<Vec<Vec<Cell>>> {
    load_table_with(path, fields, &LoadOptions::new(), io)
}

/// [`load_table`], with options.
///
/// # Errors
///
/// Also if an option does not fit the file.
pub fn load_table_with(
    path: &str,
    fields: &[(&str, CellType)],
    options: &LoadOptions,
    io: &mut Io,
) -> Result<Vec<Vec<Cell>>> {
    read_rows(path, options, io, |format, source| match format {
        Format::AdjacencyList => {
            Err(ReadError::whole("it is an adjacency list, which has no columns; use `load` or `read_table`"))
        }
        _ => table::read_record_rows(source, fields),
    })
}

/// `read_lines(path)`: each line, without its ending.
///
/// # Errors
///
/// If the file cannot be read, is not text or passes a limit.
pub fn read_lines(path: &str, io: &mut Io) -> Result<Vec<Str>> {
    read_reporting(path, io, |text| {
        let mut lines = Vec::new();
        while let Some(line) = text.next_line()? {
            lines.push(Str::from(line.content));
        }
        Ok(lines)
    })
}

/// `read_records(path)`: the objects in a JSON array. Numbers lose their fractions, bools are 1 and 0, and other values
/// are left out.
///
/// # Errors
///
/// If the file cannot be read, is anything else, or holds a number that is too large for an int.
pub fn read_records(path: &str, io: &mut Io) -> Result<Vec<BTreeMap<Str, i64>>> {
    read_reporting(path, io, json::read_records)
}

/// Reads a table that changes no graph.
fn read_rows<T>(
    path: &str,
    options: &LoadOptions,
    io: &mut Io,
    read: impl FnOnce(Format, &mut Source) -> ReadResult<T>,
) -> Result<T> {
    read_reporting(path, io, |text| {
        let format = Format::of(path, text, options)?;
        check_options(format, Reading::Rows, options)?;
        read(format, &mut format.open_table(path, text, options)?)
    })
}

/// Reads a file that changes no graph, and prints its warnings.
fn read_reporting<T>(path: &str, io: &mut Io, read: impl FnOnce(&mut Text) -> ReadResult<T>) -> Result<T> {
    let (contents, warnings) = Text::read(path, read)?;
    warnings.report(path, io);
    Ok(contents)
}

/// Reads all that `path` holds about `subject` into the sink.
pub(crate) fn stage(path: &str, subject: Subject, mut sink: Sink) -> Result<Sink> {
    if Path::new(path).is_dir() {
        check_options(Format::Table, Reading::Folder, sink.options()).map_err(|error| error.in_file(path))?;
        table::read_folder(path, subject, &mut sink)?;
    } else {
        sink.read_file(path, |text, sink| read_any_format(path, text, subject, sink))?;
    }
    sink.add_default_kinds().map_err(|error| error.in_file(path))?;
    Ok(sink)
}

fn read_any_format(path: &str, text: &mut Text, subject: Subject, sink: &mut Sink) -> ReadResult<()> {
    let format = Format::of(path, text, sink.options())?;
    check_options(format, if subject == Subject::Edges { Reading::Edges } else { Reading::Nodes }, sink.options())?;
    sink.description().format = format.name();
    match format {
        Format::Table | Format::Parquet | Format::Workbook => {
            let read = if is_matrix(sink.options()) { table::read_matrix } else { table::read };
            read(&mut format.open_table(path, text, sink.options())?, subject, sink)
        }
        Format::AdjacencyList => {
            table::read_adjacency_list(&mut format.open_table(path, text, sink.options())?, subject, sink)
        }
        Format::Dimacs => dimacs::read(text, subject, sink),
        Format::MatrixMarket => matrix_market::read(text, subject, sink),
        Format::GraphMl => graphml::read(text, subject, sink),
        Format::Gml => gml::read(text, subject, sink),
        Format::Dot => dot::read(text, subject, sink),
        Format::Json => json::read(text, subject, sink),
        Format::Gexf => gexf::read(text, subject, sink),
        Format::Pajek => pajek::read(text, subject, sink),
        Format::Sif => sif::read(text, subject, sink),
    }
}
