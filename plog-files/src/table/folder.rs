//! A folder of tables, as one load.

use std::fs;
use std::path::Path;

use foldhash::{HashMap, HashMapExt};
use plog_rt::Result;

use super::header::Header;
use super::layout::{EITHER_SUBJECT, Layout};
use crate::Subject;
use crate::error::{ReadError, ReadResult};
use crate::file_name::FileName;
use crate::numeral::is_digits;
use crate::sink::Sink;
use crate::text::Text;

const NO_HEADER: &str = "a table in a folder needs a header that names the ends (`source`, `target`) or the key (`id`); \
                         add one, or move the file out of the folder";

/// One table of a folder.
struct Member {
    path: String,
    subject: Subject,
    /// The layout of the table that this one continues, if it has no header of its own.
    continued: Option<Layout>,
}

/// Reads a folder's tables of nodes and then, unless only nodes are wanted, its tables of edges.
pub(crate) fn read_folder(folder: &str, wanted: Subject, sink: &mut Sink) -> Result<()> {
    let members = survey(table_paths(folder).map_err(|error| error.in_file(folder))?)?;
    let of_nodes = members.iter().filter(|member| member.subject == Subject::Nodes);
    let of_edges = members.iter().filter(|member| member.subject == Subject::Edges && wanted == Subject::Edges);
    for Member { path, subject, continued } in of_nodes.chain(of_edges) {
        sink.read_file(path, |text, sink| {
            let layout = find_layout(path, text, continued.as_ref())?;
            super::read_rows(&FileName::of(path), text, &layout, *subject, sink)
        })?;
    }
    Ok(())
}

/// The paths of a folder's tables, by name.
fn table_paths(folder: &str) -> ReadResult<Vec<String>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path().to_string_lossy().into_owned();
        let name = FileName::of(&path);
        let is_hidden = name.stem.is_empty() || name.stem.starts_with('.');
        if name.table_separator().is_some()
            && !is_hidden
            && !name.stem.ends_with("_header")
            && !Path::new(&path).is_dir()
        {
            paths.push(path);
        }
    }
    if paths.is_empty() {
        return Err(ReadError::whole("the folder holds no .csv or .tsv table; give the path of a file"));
    }
    paths.sort_unstable();
    Ok(paths)
}

/// Learns from each table's first rows whether it holds edges or nodes.
fn survey(paths: Vec<String>) -> Result<Vec<Member>> {
    let mut latest_of_family = HashMap::<String, Layout>::new();
    let mut members = Vec::new();
    for path in paths {
        let family = family_of(FileName::of(&path).stem).to_owned();
        let continued = latest_of_family.remove(&family);
        let (layout, _) = Text::read(&path, |text| find_layout(&path, text, continued.as_ref()))?;
        let subject = subject_of(&layout).ok_or_else(|| ReadError::at(1, NO_HEADER).in_file(&path))?;
        latest_of_family.insert(family, layout);
        members.push(Member { path, subject, continued });
    }
    Ok(members)
}

fn find_layout(path: &str, text: &mut Text, continued: Option<&Layout>) -> ReadResult<Layout> {
    match Layout::stated(path, text, &EITHER_SUBJECT)? {
        Some(layout) => Ok(layout),
        None => continued.ok_or_else(|| ReadError::at(1, NO_HEADER))?.applied_to(text),
    }
}

fn subject_of(layout: &Layout) -> Option<Subject> {
    let header = Header::of_row(layout.header.as_ref()?);
    EITHER_SUBJECT.into_iter().find(|&subject| header.names(subject))
}

/// `X`, for the tables `X`, `X_1`, `X_2`...
fn family_of(stem: &str) -> &str {
    stem.rsplit_once('_').filter(|(_, number)| is_digits(number)).map_or(stem, |(family, _)| family)
}
