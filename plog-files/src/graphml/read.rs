//! Finds the keys, nodes and edges in GraphML. Nested graphs are flattened.

use foldhash::HashMap;
use plog_rt::Str;

use crate::Subject;
use crate::document::{Link, Values};
use crate::error::{ReadError, ReadResult, excerpt};
use crate::literal::{Form, Literal};
use crate::sink::{Direction, to_bool};
use crate::warnings::{self, Warning};
use crate::xml::{Contents, EDGE_ID, Tag, Xml, declared_form, typed_value};

const STRAY_XML_ATTRIBUTES: Warning =
    Warning::counting("XML attribute", "skipped {count} that GraphML does not define; put values in `data`");

/// Reads the rest of the element `graphml`.
pub(crate) fn read_root(xml: &mut Xml) -> ReadResult<Contents> {
    let mut reader = Reader::default();
    let mut places = vec![Place { item: None, direction: Direction::Undirected, is_in_graph: false }];
    while let Some(&parent) = places.last() {
        match xml.next_child(None)? {
            Some(tag) => places.extend(reader.element(&tag, parent, xml)?),
            None => drop(places.pop()),
        }
        reader.contents.document.check_size(0, xml.scanner())?;
    }
    Ok(reader.contents)
}

/// What a `key` element declares.
#[derive(Clone)]
struct Declaration {
    name: Str,
    form: Form,
    /// Its data is yEd's drawing structure.
    is_drawing: bool,
}

impl Declaration {
    fn value(&self, text: &str) -> Option<Literal> {
        if self.is_drawing {
            typed_value(text.trim(), self.form).filter(|value| !value.written.is_empty())
        } else {
            typed_value(text, self.form)
        }
    }
}

/// An element that is open.
#[derive(Clone, Copy)]
struct Place {
    /// The node or edge that it is.
    item: Option<(Subject, usize)>,
    /// That of the edges inside it which give none.
    direction: Direction,
    is_in_graph: bool,
}

#[derive(Default)]
struct Reader {
    contents: Contents,
    /// By [`Subject`], then by id.
    declarations: [HashMap<Str, Declaration>; 2],
    /// By [`Subject`].
    defaults: [Values; 2],
}

impl Reader {
    /// Deals with a start tag, and gives the place that it opens unless the element has been read to its end.
    fn element(&mut self, tag: &Tag, parent: Place, xml: &mut Xml) -> ReadResult<Option<Place>> {
        let mut place = Place { item: None, ..parent };
        if tag.is("data") {
            match parent.item {
                Some((subject, item)) => self.data(tag, subject, item, xml)?,
                None => xml.leave()?,
            }
            return Ok(None);
        } else if tag.is("node") {
            self.contents.names.push(tag.required("id")?);
            place.item = Some(self.add(Subject::Nodes, tag)?);
        } else if tag.is("edge") {
            let ends = [tag.required("source")?, tag.required("target")?];
            self.contents
                .links
                .push(Link { ends, direction: direction_of(tag, "directed")?.unwrap_or(parent.direction) });
            let (subject, item) = self.add(Subject::Edges, tag)?;
            if let Some(id) = tag.attribute("id")? {
                let key = self.contents.document.edges.key(EDGE_ID, tag.line)?;
                self.contents.document.edges.set(item, key, Literal::of_text(id), tag.line)?;
            }
            place.item = Some((subject, item));
        } else if tag.is("key") {
            return self.declare(tag, xml).map(|()| None);
        } else if tag.is("graph") {
            if self.contents.has_graph && !parent.is_in_graph {
                xml.scanner().warn(warnings::LATER_GRAPHS, tag.line);
                return xml.leave().map(|()| None);
            }
            self.contents.has_graph = true;
            place.is_in_graph = true;
            place.direction = direction_of(tag, "edgedefault")?.unwrap_or(parent.direction);
        } else if tag.is("hyperedge") {
            return Err(ReadError::at(
                tag.line,
                "a graph cannot hold a hyperedge; make it a node with an edge to each end",
            ));
        }
        if let Some((subject, _)) = place.item {
            self.warn_of_stray_attributes(tag, subject, xml);
        }
        Ok(Some(place))
    }

    /// Warns of values like that in `<edge weight="3">`. Neo4j writes some both there and as data under that key.
    fn warn_of_stray_attributes(&self, tag: &Tag, subject: Subject, xml: &mut Xml) {
        let defined = ["id", "source", "target", "directed", "sourceport", "targetport", neo4j_attribute(subject)];
        for name in tag.attribute_names() {
            let is_defined = defined.iter().any(|defined| defined.eq_ignore_ascii_case(name));
            let is_extension = name.starts_with("parse.");
            if !is_defined && !is_extension && !self.declarations[subject as usize].contains_key(&Str::from(name)) {
                xml.scanner().warn(STRAY_XML_ATTRIBUTES, tag.line);
            }
        }
    }

    /// Lists a node or an edge. What Neo4j writes in its tag counts as a default, since its `data` may say it again.
    fn add(&mut self, subject: Subject, tag: &Tag) -> ReadResult<(Subject, usize)> {
        let listing = self.contents.document.listing(subject);
        let mut values = self.defaults[subject as usize];
        if let Some(written) = tag.attribute(neo4j_attribute(subject))? {
            let (name, text) = match subject {
                Subject::Nodes => (":LABEL", kind_of_labels(&written)),
                Subject::Edges => ("label", written),
            };
            if !text.is_empty() {
                let key = listing.key(name, tag.line)?;
                values = listing.extended(values, key, Literal::of_text(text), tag.line)?;
            }
        }
        Ok((subject, listing.add(values, tag.line)))
    }

    fn declare(&mut self, tag: &Tag, xml: &mut Xml) -> ReadResult<()> {
        let id = tag.required("id")?;
        // Neo4j gives a list the type of its elements.
        let is_list = tag.attribute("attr.list")?.is_some();
        let form = if is_list { Form::Text } else { declared_form(tag.keyword("attr.type")?.as_deref()) };
        let name = tag.attribute("attr.name")?.unwrap_or_else(|| id.clone());
        let declaration = Declaration { name, form, is_drawing: tag.attribute("yfiles.type")?.is_some() };
        let mut default = None;
        while let Some(child) = xml.next_child(None)? {
            if let (Content::Text(text), true) = (read_content(xml)?, child.is("default")) {
                // yEd writes `<default/>` for a key that has none.
                default = declaration.value(&text).filter(|_| !text.is_empty());
            }
        }
        let domain = tag.keyword("for")?;
        for (subject, word) in [(Subject::Nodes, "node"), (Subject::Edges, "edge")] {
            let applies = domain.as_ref().is_none_or(|domain| domain == word || domain == "all");
            let side = subject as usize;
            // Data under a key for something else still has that key's name.
            if applies || !self.declarations[side].contains_key(&id) {
                self.declarations[side].insert(id.clone(), declaration.clone());
            }
            if let Some(default) = default.clone().filter(|_| applies) {
                let listing = self.contents.document.listing(subject);
                let key = listing.key(&declaration.name, tag.line)?;
                self.defaults[side] = listing.extended(self.defaults[side], key, default, tag.line)?;
            }
        }
        Ok(())
    }

    fn data(&mut self, tag: &Tag, subject: Subject, item: usize, xml: &mut Xml) -> ReadResult<()> {
        let id = tag.required("key")?;
        let undeclared = Declaration { name: id.clone(), form: Form::Untyped, is_drawing: false };
        let declaration = self.declarations[subject as usize].get(&id).unwrap_or(&undeclared);
        let (name, value) = match read_content(xml)? {
            Content::Text(text) => (&*declaration.name, declaration.value(&text)),
            Content::Elements { label } => ("label", label.map(|label| Literal::new(&label, Form::Text))),
        };
        let Some(value) = value else { return Ok(()) };
        let listing = self.contents.document.listing(subject);
        let key = listing.key(name, tag.line)?;
        if listing.set(item, key, value, tag.line)? {
            xml.scanner().warn(warnings::REPEATED_VALUES, tag.line);
        }
        Ok(())
    }
}

/// The XML attribute in which Neo4j's APOC writes a node's labels, or an edge's type.
fn neo4j_attribute(subject: Subject) -> &'static str {
    match subject {
        Subject::Nodes => "labels",
        Subject::Edges => "label",
    }
}

/// `:Movie:Sequel` gives `Movie;Sequel`.
fn kind_of_labels(labels: &str) -> Str {
    Str::from(labels.trim().trim_start_matches(':').replace(':', ";"))
}

/// What is inside a `data` element.
enum Content {
    Text(String),
    /// Of which only yEd's first label counts.
    Elements {
        label: Option<String>,
    },
}

/// Reads the rest of the innermost element.
fn read_content(xml: &mut Xml) -> ReadResult<Content> {
    let depth = xml.depth;
    let mut text = String::new();
    let mut label = None;
    let mut child = xml.next_child(Some(&mut text))?;
    if child.is_none() {
        return Ok(Content::Text(text));
    }
    while xml.depth >= depth {
        let is_label = label.is_none() && child.is_some_and(|tag| tag.is("NodeLabel") || tag.is("EdgeLabel"));
        text.clear();
        child = xml.next_child(is_label.then_some(&mut text))?;
        if !text.trim().is_empty() {
            label = Some(text.trim().to_owned());
        }
    }
    Ok(Content::Elements { label })
}

/// What an edge's `directed` or a graph's `edgedefault` says.
fn direction_of(tag: &Tag, attribute: &str) -> ReadResult<Option<Direction>> {
    let Some(word) = tag.attribute(attribute)? else { return Ok(None) };
    let is_directed = match word.trim().to_ascii_lowercase().as_str() {
        "directed" => Some(true),
        "undirected" => Some(false),
        other => to_bool(other).map_err(|_| {
            let words = if tag.is("edge") { "`true` or `false`" } else { "`directed` or `undirected`" };
            ReadError::at(tag.line, format!("`{attribute}` is {}; it must be {words}", excerpt(&word)))
        })?,
    };
    Ok(is_directed.map(|is_directed| if is_directed { Direction::Directed } else { Direction::Undirected }))
}
