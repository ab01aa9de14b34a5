//! What GraphML and GEXF share. The root element decides which of them a file is, whatever its name.

mod parser;
mod values;
mod write;

use plog_rt::Str;

pub(crate) use self::parser::{Tag, Xml};
pub(crate) use self::values::{declared_form, typed_value, wider_type};
pub(crate) use self::write::{edge_id_field, push_attribute, push_text};
use crate::document::{Document, Link, Structure};
use crate::error::{ReadError, ReadResult, excerpt};
use crate::sink::Sink;
use crate::text::{Scanner, Text};
use crate::{Subject, gexf, graphml, warnings};

/// The attribute that stands for an edge's XML `id`.
pub(crate) const EDGE_ID: &str = "edge_id";

/// What is inside a root element.
#[derive(Default)]
pub(crate) struct Contents {
    pub(crate) document: Document,
    /// Each node's XML `id`.
    pub(crate) names: Vec<Str>,
    /// One for each edge.
    pub(crate) links: Vec<Link>,
    pub(crate) has_graph: bool,
}

pub(crate) fn read(text: &mut Text, wanted: Subject, sink: &mut Sink) -> ReadResult<()> {
    text.require_declared_encoding()?;
    let xml = &mut Xml::new(Scanner::new(text));
    let root =
        xml.next_child(None)?.ok_or_else(|| ReadError::at(1, "there is no XML here; check the file's format"))?;
    let (format, contents) = if root.is("graphml") {
        ("GraphML", graphml::read_root(xml)?)
    } else if root.is("gexf") {
        ("GEXF", gexf::read_root(xml)?)
    } else {
        let cause = format!("this XML starts with {}, not `graphml` or `gexf`", excerpt(root.name()));
        return Err(ReadError::at(root.line, format!("{cause}; export the graph as GraphML or GEXF")));
    };
    while let Some(tag) = xml.next_child(None)? {
        xml.scanner().warn(warnings::LATER_GRAPHS, tag.line);
        xml.leave()?;
    }

    let Contents { mut document, names, links, has_graph } = contents;
    if !has_graph {
        return Err(ReadError::at(root.line, "there is no `graph` here; add one"));
    }
    sink.description().format = format;
    document.keep_ids(&names, sink)?;
    let link = |edge: usize| Ok(links[edge].clone());
    let structure = Structure { names: &names, link: &link, node_keys: [None; 2], edge_keys: [None; 2] };
    document.deliver(&structure, wanted, sink)
}
