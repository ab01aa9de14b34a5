//! Finds the nodes and edges in GEXF. A hierarchy is flattened, and each node in it has its parent's id as `pid`.

use plog_rt::Str;

use super::attributes::Attributes;
use super::viz;
use super::weights::Weights;
use crate::document::Link;
use crate::error::{ReadError, ReadResult, excerpt};
use crate::json::push_quoted;
use crate::literal::{Form, Literal};
use crate::matching::are_alike;
use crate::sink::Direction;
use crate::warnings::{self, Warning};
use crate::xml::{Contents, EDGE_ID, Tag, Xml, typed_value};
use crate::{Subject, limits};

const SPELLS: Warning = Warning::counting(
    "time spell",
    "passed over {count}, so the graph has all nodes and edges that ever exist; to keep a time, make it an attribute",
);
const TIMED_VALUES: Warning =
    Warning::counting("value", "passed over {count} with a time spell; to keep one, export it as a static attribute");
const STRAY_XML_ATTRIBUTES: Warning =
    Warning::counting("XML attribute", "skipped {count} that GEXF does not define; put values in `attvalues`");

/// The XML attributes that say when something exists.
const TIMES: [&str; 7] = ["start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"];
/// The others that a node or an edge may have.
const NODE_ATTRIBUTES: [&str; 3] = ["id", "label", "pid"];
const EDGE_ATTRIBUTES: [&str; 7] = ["id", "label", "source", "target", "type", "weight", "kind"];

/// Reads the rest of the element `gexf`.
pub(crate) fn read_root(xml: &mut Xml) -> ReadResult<Contents> {
    let mut reader = Reader {
        contents: Contents::default(),
        attributes: Default::default(),
        viz_names: [None, None],
        direction: Direction::Undirected,
        weights: Weights::default(),
    };
    // For each open element, the node or edge that it is or is a part of.
    let mut owners = vec![None];
    while let Some(&owner) = owners.last() {
        match xml.next_child(None)? {
            Some(tag) => {
                let depth = xml.depth;
                let owner = reader.element(&tag, owner, xml)?;
                if xml.depth == depth {
                    owners.push(owner);
                }
            }
            None => drop(owners.pop()),
        }
        reader.contents.document.check_size(0, xml.scanner())?;
    }
    reader.weights.fill_in(&mut reader.contents.document.edges)?;
    Ok(reader.contents)
}

/// A node or an edge, by its position.
type Item = (Subject, usize);

struct Reader {
    contents: Contents,
    /// By [`Subject`].
    attributes: [Attributes; 2],
    /// By [`Subject`], those of [`viz::NAMES`] that no declared attribute has. They are found at the first need.
    viz_names: [Option<Vec<&'static str>>; 2],
    /// That of the edges which give none.
    direction: Direction,
    weights: Weights,
}

impl Reader {
    /// Deals with a start tag, and perhaps with the rest of its element. Gives the owner of what is inside.
    fn element(&mut self, tag: &Tag, owner: Option<Item>, xml: &mut Xml) -> ReadResult<Option<Item>> {
        match (tag.name().to_ascii_lowercase().as_str(), owner) {
            ("node", _) => return self.node(tag, owner, xml).map(Some),
            ("edge", _) => return self.edge(tag, xml).map(Some),
            ("attvalue", Some(item)) => self.attvalue(tag, item, xml)?,
            ("spell" | "slice", Some(_)) => xml.scanner().warn(SPELLS, tag.line),
            ("parents", Some(item)) => self.parents(tag, item, xml)?,
            ("attributes", _) => self.declare(tag, xml)?,
            ("meta", _) => self.weights.read_meta(xml)?,
            ("graph", _) if self.contents.has_graph => {
                xml.scanner().warn(warnings::LATER_GRAPHS, tag.line);
                xml.leave()?;
            }
            ("graph", _) => {
                self.contents.has_graph = true;
                self.direction = default_direction(tag)?;
            }
            (_, Some(item)) => self.viz(tag, item, xml)?,
            (_, None) => {}
        }
        Ok(owner)
    }

    fn declare(&mut self, tag: &Tag, xml: &mut Xml) -> ReadResult<()> {
        let subject = match tag.keyword("class")?.as_deref() {
            Some("node") | None => Subject::Nodes,
            Some("edge") => Subject::Edges,
            Some(_) => return xml.leave(),
        };
        self.attributes[subject as usize].read(xml, self.contents.document.listing(subject))
    }

    fn node(&mut self, tag: &Tag, owner: Option<Item>, xml: &mut Xml) -> ReadResult<Item> {
        self.contents.names.push(tag.required("id")?);
        let item = self.add(Subject::Nodes, tag, &NODE_ATTRIBUTES, xml);
        let outer_node = owner.filter(|&(subject, _)| subject == Subject::Nodes);
        let parent = tag.attribute("pid")?.or_else(|| outer_node.map(|(_, node)| self.contents.names[node].clone()));
        for (name, text) in [("label", tag.attribute("label")?), ("pid", parent)] {
            self.set(item, name, text.map(Literal::of_text), tag.line, xml)?;
        }
        Ok(item)
    }

    fn edge(&mut self, tag: &Tag, xml: &mut Xml) -> ReadResult<Item> {
        let ends = [tag.required("source")?, tag.required("target")?];
        let edge_type = tag.attribute("type")?;
        let direction = edge_type.as_deref().and_then(direction_called);
        self.contents.links.push(Link { ends, direction: direction.unwrap_or(self.direction) });

        let item = self.add(Subject::Edges, tag, &EDGE_ATTRIBUTES, xml);
        let texts = [
            (EDGE_ID, tag.attribute("id")?),
            ("label", tag.attribute("label")?),
            ("kind", tag.attribute("kind")?),
            // networkx writes an attribute called `type` here, whatever its value.
            ("type", edge_type.filter(|_| direction.is_none())),
        ];
        for (name, text) in texts {
            self.set(
                item,
                name,
                text.filter(|text| name == EDGE_ID || !text.is_empty()).map(Literal::of_text),
                tag.line,
                xml,
            )?;
        }
        let weight = tag.attribute("weight")?.and_then(|text| typed_value(&text, Form::of_number(text.trim())));
        self.weights.are_in_tags |= weight.is_some();
        self.set(item, "weight", weight, tag.line, xml)?;
        Ok(item)
    }

    /// Lists a node or an edge, and warns of what else than the `defined` attributes its tag has.
    fn add(&mut self, subject: Subject, tag: &Tag, defined: &[&str], xml: &mut Xml) -> Item {
        if has_time(tag) {
            xml.scanner().warn(SPELLS, tag.line);
        }
        for _ in tag.attribute_names().filter(|name| !is_among(name, defined) && !is_among(name, &TIMES)) {
            xml.scanner().warn(STRAY_XML_ATTRIBUTES, tag.line);
        }
        let defaults = self.attributes[subject as usize].defaults;
        (subject, self.contents.document.listing(subject).add(defaults, tag.line))
    }

    fn attvalue(&mut self, tag: &Tag, item: Item, xml: &mut Xml) -> ReadResult<()> {
        // Early files say `id` in place of `for`.
        let id = match (tag.attribute("for")?, tag.attribute("id")?) {
            (Some(id), _) | (None, Some(id)) => id,
            (None, None) => tag.required("for")?,
        };
        let (title, form) = self.attributes[item.0 as usize].find(id);
        self.weights.are_in_attvalues |= item.0 == Subject::Edges && title.eq_ignore_ascii_case("weight");
        if has_time(tag) {
            xml.scanner().warn(TIMED_VALUES, tag.line);
            return Ok(());
        }
        self.set(item, &title, typed_value(&tag.required("value")?, form), tag.line, xml)
    }

    /// Reads the rest of a `parents` element, as an array of their ids.
    fn parents(&mut self, tag: &Tag, item: Item, xml: &mut Xml) -> ReadResult<()> {
        let mut array = String::new();
        while let Some(parent) = xml.next_child(None)? {
            array.push(if array.is_empty() { '[' } else { ',' });
            push_quoted(&parent.required("for")?, &mut array);
            limits::check_string(array.len(), tag.line)?;
            xml.leave()?;
        }
        let value = (!array.is_empty()).then(|| Literal { written: Str::from(array + "]"), form: Form::Json });
        self.set(item, "parents", value, tag.line, xml)
    }

    fn viz(&mut self, tag: &Tag, item: Item, xml: &mut Xml) -> ReadResult<()> {
        for (name, value) in viz::values(tag)? {
            let attributes = &self.attributes[item.0 as usize];
            let is_free = |name: &&str| !attributes.titles().any(|title| are_alike(title, name));
            let free_names =
                self.viz_names[item.0 as usize].get_or_insert_with(|| viz::NAMES.into_iter().filter(is_free).collect());
            let is_wanted = free_names.contains(&name) && !has_time(tag);
            self.set(item, name, is_wanted.then_some(value), tag.line, xml)?;
        }
        Ok(())
    }

    fn set(&mut self, item: Item, name: &str, value: Option<Literal>, line: u64, xml: &mut Xml) -> ReadResult<()> {
        let Some(value) = value else { return Ok(()) };
        let (subject, position) = item;
        let listing = self.contents.document.listing(subject);
        let key = listing.key(name, line)?;
        // An `attvalue` may say again, with a type, what the tag said.
        let is_restated = matches!(name, "label" | "weight")
            && listing.get(position, Some(key)).is_some_and(|earlier| earlier.written == value.written);
        if listing.set(position, key, value, line)? && !is_restated {
            xml.scanner().warn(warnings::REPEATED_VALUES, line);
        }
        Ok(())
    }
}

fn has_time(tag: &Tag) -> bool {
    tag.attribute_names().any(|name| is_among(name, &TIMES))
}

fn is_among(name: &str, names: &[&str]) -> bool {
    names.iter().any(|each| each.eq_ignore_ascii_case(name))
}

fn direction_called(word: &str) -> Option<Direction> {
    match word.trim().to_ascii_lowercase().as_str() {
        "directed" => Some(Direction::Directed),
        "undirected" | "mutual" => Some(Direction::Undirected),
        _ => None,
    }
}

fn default_direction(graph: &Tag) -> ReadResult<Direction> {
    match graph.keyword("defaultedgetype")?.as_deref() {
        // In a `mixed` graph each edge has its own `type`.
        None | Some("" | "mixed") => Ok(Direction::Undirected),
        Some(word) => direction_called(word).ok_or_else(|| {
            let fix = "it must be `directed`, `undirected` or `mutual`";
            ReadError::at(graph.line, format!("`defaultedgetype` is {}; {fix}", excerpt(word)))
        }),
    }
}
