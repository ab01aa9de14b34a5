//! Turns a graph file into another format, with no program.

use plog_rt::{Io, Result};

use crate::warnings::{WarningKind, Warnings};
use crate::write::Target;
use crate::{Subject, Survey};

/// `plog convert`: loads a file or a folder, and saves it in the format that the new path's extension names.
///
/// No property is declared, so every attribute is kept as it was read.
///
/// # Errors
///
/// As for [`load`](crate::load) and [`save`](crate::save).
pub fn convert(from: &str, to: &str, io: &mut Io) -> Result<()> {
    // A wrong extension should not wait for a long load.
    let target = Target::of(to, Subject::Edges)?;
    let survey = Survey::new(from, &[], io)?;
    survey.save(to, io)?;

    // A program can go on to call `save_nodes`, but here the nodes are lost.
    if matches!(target, Target::Table(_)) {
        let nodes = survey.snapshot(Subject::Nodes);
        let mut warnings = Warnings::default();
        warnings.add(WarningKind::LeftOut("isolated node"), 1, nodes.isolated_count());
        warnings.add(WarningKind::LeftOut("node value"), 1, nodes.value_count(None));
        warnings.report(to, io);
    }
    Ok(())
}
