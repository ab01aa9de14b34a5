//! JSON: the graphs that networkx, d3, graphology, Cytoscape and Neo4j write, and rows.
//!
//! A file is parsed into a `tree`, whose `kind` then chooses a reader. Those for graphs fill in a `graph`. `serde_json`
//! is not used, because it refuses the unquoted `NaN` and `Infinity` that Python writes.

mod adjacency;
mod apoc;
mod cytoscape;
mod graph;
mod graphology;
mod grid;
mod headings;
mod kind;
mod naming;
mod node_link;
mod path;
mod records;
mod rows;
mod string;
mod syntax;
mod tree;
mod write;

use self::grid::RowGrid;
use self::kind::Kind;
pub(crate) use self::records::read_records;
pub(crate) use self::string::{push_quoted, split_quoted};
use self::tree::Tree;
pub(crate) use self::write::write;
use crate::error::{ReadError, ReadResult};
use crate::sink::Sink;
use crate::table::{self, Grid};
use crate::text::Text;
use crate::{LoadOptions, Subject, warnings};

/// Reads any kind of JSON for `load` or `load_nodes`.
pub(crate) fn read(text: &mut Text, wanted: Subject, sink: &mut Sink) -> ReadResult<()> {
    let tree = Tree::parse(text)?;
    let mut kind = Kind::of(tree.file(), Some(wanted), sink.options())?;
    kind.check_options(wanted, sink.options())?;
    sink.description().format = kind.name();
    if let Some(lists) = kind.lists() {
        if wanted == Subject::Nodes {
            lists.edges.clear();
        }
        if lists.graph.is_object() {
            tree.file().members().skip(1).for_each(|later| text.warn(warnings::LATER_GRAPHS, later.line(), 1));
        }
    }
    let graph = match kind {
        Kind::NodeLink(lists) => node_link::read(lists, sink)?,
        Kind::Adjacency(lists) => adjacency::read(lists, wanted, sink)?,
        Kind::Graphology(lists) => graphology::read(lists, sink)?,
        Kind::Cytoscape(lists) => cytoscape::read(lists, sink)?,
        Kind::Apoc(lists) => apoc::read(lists, sink)?,
        Kind::Rows(rows) if rows::are_plain_arrays(&rows) => {
            let positions = rows.iter().map(|row| row.position()).collect();
            return table::read_grid(Box::new(RowGrid::new(tree, positions)?), "", text, wanted, sink);
        }
        Kind::Rows(rows) => return rows::read(&rows, wanted, text, sink),
    };
    graph.deliver(wanted, sink)
}

/// The rows of a file, for `read_table` or `load_table`.
pub(crate) fn open_grid(text: &mut Text, options: &LoadOptions) -> ReadResult<Box<dyn Grid>> {
    let tree = Tree::parse(text)?;
    let Kind::Rows(rows) = Kind::of(tree.file(), None, options)? else {
        let rows = path::suggestion(tree.file()).map(|option| format!(", or say {option}")).unwrap_or_default();
        return Err(ReadError::whole(format!("it is a graph file and no table; use `load`{rows}")));
    };
    let positions = rows.iter().map(|row| row.position()).collect();
    Ok(Box::new(RowGrid::new(tree, positions)?))
}
