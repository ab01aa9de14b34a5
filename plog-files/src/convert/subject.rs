//! Tells a table of nodes from one of edges, for a command that has no program to call `load_nodes`.

use std::path::Path;

use plog_rt::{Io, Properties, Result};

use crate::error::ReadError;
use crate::format::Format;
use crate::read::stage;
use crate::sink::{Role, Sink};
use crate::text::Text;
use crate::warnings::{Warning, Warnings};
use crate::{LoadOptions, Subject, roles};

const KEY_AS_SOURCE: Warning =
    Warning::new("took each row for an edge from its `{detail}`; if each is a node, say `key = \"{detail}\"`");

/// Reads all of `path` into the sink, as nodes or as edges by [`subject_for`], and warns if that looks wrong.
pub(crate) fn stage_without_program(path: &str, sink: Sink, io: &mut Io) -> Result<(Sink, Subject)> {
    let subject = subject_for(path, sink.options());
    let sink = stage(path, subject, sink)?;
    if subject == Subject::Nodes && sink.files().any(|(_, file)| file.table.is_none()) {
        let cause = "it was taken for a table of nodes, but is none";
        return Err(ReadError::whole(format!("{cause}; say what it is, as in `format = \"graphml\"`")).in_file(path));
    }
    if let Some(heading) = key_taken_for_source(&sink) {
        let mut warnings = Warnings::default();
        warnings.add(KEY_AS_SOURCE.about(heading), 1, 1);
        warnings.report(path, io);
    }
    Ok((sink, subject))
}

/// What the rows of `path` are about. They are nodes if it is a single table, and the options give a key but no end.
///
/// A pipe can be read only once, so it is taken for a table unless its name or the option `format` says otherwise.
fn subject_for(path: &str, options: &LoadOptions) -> Subject {
    let has_only_key = options.key.is_some() && options.source.is_none() && options.target.is_none();
    if has_only_key && is_single_table(path, options) { Subject::Nodes } else { Subject::Edges }
}

fn is_single_table(path: &str, options: &LoadOptions) -> bool {
    if Path::new(path).is_dir() {
        return false;
    }
    let can_read_twice = Path::new(path).is_file() && !path.starts_with("/dev/stdin") && !path.starts_with("/dev/fd/");
    let text = if can_read_twice { Text::open(path) } else { Text::of_source(Box::new(std::io::empty())) };
    // It is for the load to report an error.
    match text.and_then(|mut text| Format::of(path, &mut text, options)) {
        Ok(Format::Table | Format::Parquet | Format::Workbook) => true,
        Ok(Format::Json) => options.rows.is_some() || can_read_twice && holds_rows(path, options),
        _ => false,
    }
}

/// Only reading a JSON file tells an array of rows from a graph.
fn holds_rows(path: &str, options: &LoadOptions) -> bool {
    let sink = stage(path, Subject::Nodes, Sink::new(&Properties::new(&[]), None, options));
    sink.is_ok_and(|sink| sink.files().all(|(_, file)| file.table.is_some()))
}

/// The heading of the sources, if no option chose them and it is one like `id`.
fn key_taken_for_source(sink: &Sink) -> Option<&str> {
    let (_, file) = sink.files().next().filter(|_| sink.options().source.is_none())?;
    let (heading, _) = file.table.as_ref()?.columns.iter().find(|(_, role)| *role == Role::Source)?;
    roles::KEY.iter().any(|key| key.eq_ignore_ascii_case(heading)).then_some(heading)
}
