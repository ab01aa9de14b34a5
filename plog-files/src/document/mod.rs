//! What GraphML, GML, DOT and JSON share: nodes and edges, each with attributes of its own choosing.
//!
//! These have no header, so only a file's end shows which attributes have a role, and often what the nodes are called.
//! A reader therefore streams the text into a [`Document`], which then tells the sink.

mod fields;
mod listing;

use foldhash::HashSet;
use plog_rt::{Nil, Str};

pub(crate) use self::fields::{Fields, Style};
pub(crate) use self::listing::{Key, Listing, Values};
use crate::error::ReadResult;
use crate::sink::{Attribute, Direction, LabelId, NameId, Sink};
use crate::text::Scanner;
use crate::warnings::Warning;
use crate::{Subject, limits, roles};

const UNLISTED_ENDS: Warning = Warning::counting("node", "added {count} that only an edge names");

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

    /// Tells the sink of the nodes and, unless only those are `wanted`, of the edges.
    pub(crate) fn deliver(&self, structure: &Structure, wanted: Subject, sink: &mut Sink) -> ReadResult<()> {
        let mut columns = Columns::bind(&self.nodes, Subject::Nodes, &structure.node_keys, sink)?;
        for (node, name) in structure.names.iter().enumerate() {
            sink.move_to(self.nodes.line(node));
            let name = sink.name(name)?;
            sink.node(name);
            columns.deliver(node, sink)?;
        }
        if wanted == Subject::Nodes {
            return Ok(());
        }
        let [source_key, target_key] = structure.edge_keys;
        let label_key = self.edges.find(&roles::LABEL);
        let mut columns = Columns::bind(&self.edges, Subject::Edges, &[source_key, target_key, label_key], sink)?;
        for edge in 0..self.edges.len() {
            sink.move_to(self.edges.line(edge));
            let Link { ends: [source, target], direction } = (structure.link)(edge)?;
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

/// Where the values of one listing go.
struct Columns<'document> {
    listing: &'document Listing,
    /// By key: its attribute, and the last item that gave it a value. `None` for a key that has a role instead.
    attributes: Vec<Option<(Attribute, Option<usize>)>>,
}

impl<'document> Columns<'document> {
    fn bind(listing: &'document Listing, subject: Subject, taken: &[Option<Key>], sink: &mut Sink) -> ReadResult<Self> {
        let kind = listing.find(&roles::KIND).filter(|_| subject == Subject::Nodes);
        let keys = || (0..listing.key_names.len() as u32).map(Key);
        let is_attribute = |key: &Key| !taken.contains(&Some(*key));
        let name = |key: Key| if Some(key) == kind { "kind" } else { &listing.key_names[key.0 as usize] }.to_owned();
        if listing.len() > 0 {
            sink.move_to(listing.line(0));
        }
        let mut bound =
            sink.attributes(subject, &keys().filter(is_attribute).map(name).collect::<Vec<_>>())?.into_iter();
        let attributes = keys().map(|key| is_attribute(&key).then(|| Some((bound.next()?, None)))?).collect();
        Ok(Self { listing, attributes })
    }

    fn deliver(&mut self, item: usize, sink: &mut Sink) -> ReadResult<()> {
        for entry in self.listing.entries_of(item) {
            if let Some((attribute, last_item)) = &mut self.attributes[entry.key.0 as usize]
                && last_item.replace(item) != Some(item)
                && !entry.literal.written.is_nil()
            {
                sink.move_to(entry.line.into());
                sink.typed_value(*attribute, &entry.literal.written, entry.literal.form)?;
            }
        }
        Ok(())
    }
}
