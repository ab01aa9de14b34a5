//! Turns a graph file into another format, with no program.

mod overwrite;
mod subject;

use plog_rt::{Graphs, Io, Properties, Result};

pub use self::overwrite::{joins_input_warning, refuse_to_overwrite};
pub(crate) use self::subject::stage_without_program;
use crate::sink::Sink;
use crate::snapshot::Snapshot;
use crate::warnings::{self, Warnings};
use crate::write::Target;
use crate::{LoadOptions, RepeatedEdges, SaveOptions, Subject, save_nodes_with, save_with};

/// `plog convert`: loads a file or a folder, and saves it in the format that the new path's extension names.
///
/// No property is declared, so every attribute is kept as it was read. So is every row: a file that repeats an edge is
/// taken for a multigraph.
///
/// # Errors
///
/// As for [`load`](crate::load) and [`save`](crate::save), and if the new file would replace one that is read.
pub fn convert(from: &str, to: &str, io: &mut Io) -> Result<()> {
    convert_with(from, &LoadOptions::new(), None, to, &SaveOptions::new(), io)
}

/// [`convert`], with options. A single table holds nodes if they give its `key`, and neither `source` nor `target`.
///
/// # Errors
///
/// Also if an option does not fit its file.
pub fn convert_with(
    from: &str,
    load_options: &LoadOptions,
    repeats: Option<RepeatedEdges>,
    to: &str,
    save_options: &SaveOptions,
    io: &mut Io,
) -> Result<()> {
    // A wrong output should not wait for a long load.
    refuse_to_overwrite(from, to)?;
    let is_table = matches!(Target::of(to, Subject::Edges)?, Target::Table(_));

    let mut graphs = Graphs::new(0, &[]);
    let mut props = Properties::new(&[]);
    let (mut sink, subject) = stage_without_program(from, Sink::new(&props, None, load_options), io)?;
    let graph = graphs.new_graph_of(sink.choose_class(repeats));
    sink.commit(&graph, &mut graphs, &mut props, io)?;

    if is_table && subject == Subject::Nodes {
        save_nodes_with(to, save_options, &graph, &graphs, &props, io)?;
    } else {
        save_with(to, save_options, &graph, &graphs, &props, io)?;
        // A program can go on to call `save_nodes`, but here the nodes are lost.
        if is_table {
            warn_of_lost_nodes(&Snapshot::new(Subject::Nodes, &graph, &graphs, &props), to, io);
        }
    }
    if let Some(warning) = joins_input_warning(from, to) {
        io.warn(&warning);
    }
    Ok(())
}

fn warn_of_lost_nodes(nodes: &Snapshot, path: &str, io: &mut Io) {
    let mut warnings = Warnings::default();
    warnings.add(warnings::left_out("isolated node"), 1, nodes.isolated_count());
    warnings.add(warnings::left_out("node value"), 1, nodes.value_count(None));
    warnings.report(path, io);
}
