//! Writes GEXF, with a typed `attribute` for each attribute.
//!
//! The namespace is that of 1.2, which every version of Gephi and networkx reads. As in 1.3, an edge has an `id` only
//! if it came with one: an invented one would come back as an attribute.

use std::io;

use super::viz;
use crate::Subject;
use crate::document::{Fields, Style};
use crate::literal::Literal;
use crate::output::Output;
use crate::snapshot::{Item, Snapshot};
use crate::xml::{edge_id_field, push_attribute, wider_type};

const ROOT: &str =
    r#"<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">"#;

/// networkx merges the edges that have the same ends and the same value of this attribute.
const EDGES: Style = Style { reserved: &["networkx_key"], ..Style::ANYTHING };

pub(crate) fn write(nodes: &Snapshot, edges: &Snapshot, output: &mut Output) -> io::Result<()> {
    output.end_line(r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    output.end_line(ROOT)?;
    write!(output, r#"  <graph defaultedgetype="{}directed">"#, if edges.is_undirected() { "un" } else { "" });
    output.end_line("")?;
    let sides = [Side::new(Fields::new(nodes, Style::ANYTHING, output)), Side::new(Fields::new(edges, EDGES, output))];
    for side in &sides {
        side.write_attributes(output)?;
    }
    for side in &sides {
        output.end_line(&format!("    <{}s>", side.element))?;
        for item in side.fields.snapshot.items() {
            side.write_item(item, output)?;
        }
        output.end_line(&format!("    </{}s>", side.element))?;
    }
    output.end_line("  </graph>\n</gexf>")
}

/// The nodes or the edges.
struct Side<'snapshot> {
    element: &'static str,
    fields: Fields<'snapshot>,
    /// By field.
    places: Vec<Place>,
}

/// Where a field is written. A node's `label` that is no text is in both places, so that it keeps its type.
#[derive(Clone, Copy)]
struct Place {
    /// The XML attribute of the node's or the edge's own tag.
    in_tag: Option<&'static str>,
    /// The type of its `attvalue`s.
    declared_type: Option<&'static str>,
}

impl<'snapshot> Side<'snapshot> {
    fn new(fields: Fields<'snapshot>) -> Self {
        let mut types = vec![None; fields.names.len()];
        for (field, value) in fields.snapshot.items().flat_map(|item| fields.of(item)) {
            if let Some(value) = value {
                types[field] = Some(wider_type(types[field], &value));
            }
        }
        let are_edges = fields.snapshot.subject() == Subject::Edges;
        let id_field = if are_edges { edge_id_field(&fields) } else { None };
        let place = |(field, declared_type): (usize, Option<&'static str>)| {
            let only_in_tag = |name| Place { in_tag: Some(name), declared_type: None };
            match (fields.names[field].as_str(), declared_type) {
                _ if Some(field) == id_field => only_in_tag("id"),
                ("weight", Some("long" | "double")) if are_edges => only_in_tag("weight"),
                ("label", Some("string")) => only_in_tag("label"),
                ("label", _) => Place { in_tag: Some("label"), declared_type },
                _ => Place { in_tag: None, declared_type },
            }
        };
        let places = types.into_iter().enumerate().map(place).collect();
        Self { element: if are_edges { "edge" } else { "node" }, fields, places }
    }

    fn write_attributes(&self, output: &mut Output) -> io::Result<()> {
        if self.places.iter().all(|place| place.declared_type.is_none()) {
            return Ok(());
        }
        output.end_line(&format!(r#"    <attributes class="{}">"#, self.element))?;
        for (field, place) in self.places.iter().enumerate() {
            let Some(declared_type) = place.declared_type else { continue };
            write!(output, r#"      <attribute id="{field}""#);
            push_attribute("title", &self.fields.names[field], output)?;
            push_attribute("type", declared_type, output)?;
            output.end_line("/>")?;
        }
        output.end_line("    </attributes>")
    }

    fn write_item(&self, item: Item, output: &mut Output) -> io::Result<()> {
        let Self { element, fields, places } = self;
        write!(output, "      <{element}");
        match item {
            Item::Node(node) => push_attribute("id", &fields.listed_name(node, output), output)?,
            Item::Edge(edge) => {
                for (name, end) in ["source", "target"].into_iter().zip(fields.snapshot.ends(edge)) {
                    push_attribute(name, &fields.snapshot.name_text(end), output)?;
                }
            }
        }
        let mut held = fields.held(item, output);
        for (field, value) in &held {
            if let Some(name) = places[*field].in_tag {
                push_attribute(name, &value.text(), output)?;
            }
        }
        held.retain(|&(field, _)| places[field].declared_type.is_some());
        if held.is_empty() {
            return output.end_line("/>");
        }
        output.end_line(">\n        <attvalues>")?;
        for (field, value) in &held {
            write!(output, r#"          <attvalue for="{field}""#);
            push_attribute("value", &value.text(), output)?;
            output.end_line("/>")?;
        }
        output.end_line("        </attvalues>")?;
        self.write_viz(item, &held, output)?;
        write!(output, "      </{element}>");
        output.end_line("")
    }

    /// Says a colour and a place again, in the way that Gephi draws by.
    fn write_viz(&self, item: Item, held: &[(usize, Literal)], output: &mut Output) -> io::Result<()> {
        let value = |name| held.iter().find(|&&(field, _)| self.fields.names[field] == name).map(|(_, value)| value);
        let number = |name| value(name).filter(|value| value.is_finite_number()).map(|value| &*value.written);
        if let Some([red, green, blue]) = value("color").and_then(|colour| viz::channels(&colour.written)) {
            output.end_line(&format!(r#"        <viz:color r="{red}" g="{green}" b="{blue}"/>"#))?;
        }
        if let (Item::Node(_), Some(x), Some(y)) = (item, number("x"), number("y")) {
            output.end_line(&format!(r#"        <viz:position x="{x}" y="{y}" z="0.0"/>"#))?;
        }
        Ok(())
    }
}
