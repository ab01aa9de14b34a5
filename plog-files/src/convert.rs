//! Turns a graph file into another format, with no program.

use plog_rt::{Graphs, Io, Properties, Result};

use crate::read::stage;
use crate::sink::Sink;
use crate::snapshot::Snapshot;
use crate::warnings::{self, Warnings};
use crate::write::Target;
use crate::{Subject, save};

/// `plog convert`: loads a file or a folder, and saves it in the format that the new path's extension names.
///
/// No property is declared, so every attribute is kept as it was read. So is every row: a file that repeats an edge is
/// taken for a multigraph.
///
/// # Errors
///
/// As for [`load`](crate::load) and [`save`](crate::save).
pub fn convert(from: &str, to: &str, io: &mut Io) -> Result<()> {
    // A wrong extension should not wait for a long load.
    let target = Target::of(to, Subject::Edges)?;
    let mut graphs = Graphs::new(0, &[]);
    let mut props = Properties::new(&[]);
    let mut sink = stage(from, Subject::Edges, Sink::new(&props, None, &crate::LoadOptions::new()))?;
    let graph = graphs.new_graph_of(sink.choose_class(None));
    sink.commit(&graph, &mut graphs, &mut props, io)?;
    save(to, &graph, &graphs, &props, io)?;

    // A program can go on to call `save_nodes`, but here the nodes are lost.
    if matches!(target, Target::Table(_)) {
        let nodes = Snapshot::new(Subject::Nodes, &graph, &graphs, &props);
        let mut warnings = Warnings::default();
        warnings.add(warnings::left_out("isolated node"), 1, nodes.isolated_count());
        warnings.add(warnings::left_out("node value"), 1, nodes.value_count(None));
        warnings.report(to, io);
    }
    Ok(())
}
