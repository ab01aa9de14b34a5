//! What GraphML, GEXF, GML, DOT and JSON share: nodes and edges, each with attributes of its own choosing.
//!
//! These have no header, so only a file's end shows which attributes have a role, and often what the nodes are called.
//! A reader therefore streams the text into a [`Document`], which then tells the sink.

mod columns;
mod fields;
mod listing;
mod renaming;
mod value_types;

use foldhash::HashSet;
use plog_rt::Str;

use self::columns::Columns;
pub(crate) use self::fields::{Fields, Style};
pub(crate) use self::listing::{Key, Listing, Values};
use self::renaming::Renaming;
use crate::error::ReadResult;
use crate::literal::Literal;
use crate::sink::{Direction, LabelId, NameId, Sink};
use crate::text::Scanner;
use crate::warnings::Warning;
use crate::{Subject, limits, roles};

const UNLISTED_ENDS: Warning = Warning::counting(
    "node",
    "added {count} that only an edge names; if the edges name the nodes by another attribute, say which, as in `key = \"name\"`",
);

#[derive(Default)]
pub(crate) struct Document {
    pub(crate) nodes: Listing,
    pub(crate) edges: Listing,
}

/// The names of an edge's ends, and its direction.
#[derive(Clone)]
pub(crate) struct Link {
    pub(crate) ends: [Str; 2],
    pub(crate) direction: Direction,
}

/// What a reader has made of its document's nodes and edges.
pub(crate) struct Structure<'reader> {
    /// One for each node.
    pub(crate) names: &'reader [Str],
    /// Given an edge's position.
    pub(crate) link: &'reader dyn Fn(usize) -> ReadResult<Link>,
    /// The keys that gave the names, and so are no attributes.
    pub(crate) node_keys: [Option<Key>; 2],
    /// The keys that gave the ends.
    pub(crate) edge_keys: [Option<Key>; 2],
}

impl Document {
    pub(crate) fn listing(&mut self, subject: Subject) -> &mut Listing {
        match subject {
            Subject::Nodes => &mut self.nodes,
            Subject::Edges => &mut self.edges,
        }
    }

    /// Checks the document's size, plus `more`, against the limit for the number of bytes read so far.
    pub(crate) fn check_size(&self, more: u64, scanner: &Scanner) -> ReadResult<()> {
        limits::check_size(
            (self.nodes.size + self.edges.size).saturating_add(more),
            scanner.bytes_read(),
            scanner.line(),
        )
    }

    /// For a format whose ids are no attributes. If the option `key` is given they become the attribute `id`, unless
    /// there is one, so that they are not lost and can be chosen too.
    pub(crate) fn keep_ids(&mut self, ids: &[Str], sink: &Sink) -> ReadResult<()> {
        if sink.options().key.is_none() || self.nodes.find(&["id"]).is_some() {
            return Ok(());
        }
        for (node, id) in ids.iter().enumerate() {
            let line = self.nodes.line(node);
            let key = self.nodes.key("id", line)?;
            self.nodes.set(node, key, Literal::of_text(id.clone()), line)?;
        }
        Ok(())
    }

    /// Tells the sink of the nodes and, unless only those are `wanted`, of the edges.
    pub(crate) fn deliver(&self, structure: &Structure, wanted: Subject, sink: &mut Sink) -> ReadResult<()> {
        let renaming = Renaming::by_option(self, structure, wanted, sink)?;
        let names = renaming.as_ref().map_or(structure.names, |renaming| &renaming.names);
        let name_keys = renaming.as_ref().map_or(structure.node_keys, |renaming| renaming.node_keys);
        let mut columns = Columns::bind(&self.nodes, Subject::Nodes, &name_keys, sink)?;
        for (node, name) in names.iter().enumerate() {
            sink.move_to(self.nodes.line(node));
            let name = sink.name(name)?;
            sink.node(name);
            columns.deliver(node, sink)?;
        }
        if wanted == Subject::Nodes {
            return Ok(());
        }
        let [source_key, target_key] = structure.edge_keys;
        let label_key = match &sink.options().label_column {
            Some(column) => Some(self.edges.named_by_option("label_column", column, "edge")?),
            None => self.edges.find(&roles::LABEL),
        };
        let mut columns = Columns::bind(&self.edges, Subject::Edges, &[source_key, target_key, label_key], sink)?;
        for edge in 0..self.edges.len() {
            sink.move_to(self.edges.line(edge));
            let Link { ends, direction } = (structure.link)(edge)?;
            let [source, target] = match &renaming {
                Some(renaming) => ends.map(|end| renaming.end(end)),
                None => ends,
            };
            let source = end(&source, sink)?;
            let target = end(&target, sink)?;
            let label = self.edges.get(edge, label_key).map_or(LabelId::DEFAULT, |label| sink.label(&label.text()));
            sink.edge(source, label, target, direction);
            columns.deliver(edge, sink)?;
        }
        Ok(())
    }
}

pub(crate) fn are_distinct(names: &[Str]) -> bool {
    let mut seen = HashSet::default();
    names.iter().all(|name| seen.insert(name.clone()))
}

fn end(name: &str, sink: &mut Sink) -> ReadResult<NameId> {
    let name = sink.name(name)?;
    if !sink.is_listed(name) {
        sink.warn(UNLISTED_ENDS);
        sink.node(name);
    }
    Ok(name)
}
