//! Writes GraphML, with a typed key for each attribute.

use std::io;

use crate::document::{Fields, Style};
use crate::output::Output;
use crate::snapshot::{Item, Snapshot};
use crate::xml::{edge_id_field, push_attribute, push_text, wider_type};

pub(crate) fn write(nodes: &Snapshot, edges: &Snapshot, output: &mut Output) -> io::Result<()> {
    output.end_line(r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    output.end_line(r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    let edge_fields = Fields::new(edges, Style::ANYTHING, output);
    let sides = [
        Side { element: "node", id_field: None, fields: Fields::new(nodes, Style::ANYTHING, output) },
        Side { element: "edge", id_field: edge_id_field(&edge_fields), fields: edge_fields },
    ];
    for side in &sides {
        side.write_keys(output)?;
    }
    write!(output, r#"  <graph edgedefault="{}directed">"#, if edges.is_undirected() { "un" } else { "" });
    output.end_line("")?;
    for side in &sides {
        for item in side.fields.snapshot.items() {
            side.write_item(item, output)?;
        }
    }
    output.end_line("  </graph>\n</graphml>")
}

/// The nodes or the edges.
struct Side<'snapshot> {
    element: &'static str,
    fields: Fields<'snapshot>,
    /// The field that is written as the XML `id`, and needs no key.
    id_field: Option<usize>,
}

impl Side<'_> {
    fn write_keys(&self, output: &mut Output) -> io::Result<()> {
        let Self { element, fields, id_field } = self;
        let mut types = vec![None; fields.names.len()];
        for item in fields.snapshot.items() {
            for (field, value) in fields.of(item) {
                if let Some(value) = value.filter(|_| Some(field) != *id_field) {
                    types[field] = Some(wider_type(types[field], &value));
                }
            }
        }
        for (field, key_type) in types.into_iter().enumerate() {
            let Some(key_type) = key_type else { continue };
            write!(output, r#"  <key id="{element}{field}" for="{element}""#);
            push_attribute("attr.name", &fields.names[field], output)?;
            push_attribute("attr.type", key_type, output)?;
            output.end_line("/>")?;
        }
        Ok(())
    }

    fn write_item(&self, item: Item, output: &mut Output) -> io::Result<()> {
        let Self { element, fields, id_field } = self;
        write!(output, "    <{element}");
        let mut held = fields.held(item, output);
        if let Some(position) = held.iter().position(|&(field, _)| Some(field) == *id_field) {
            push_attribute("id", &held.remove(position).1.written, output)?;
        }
        match item {
            Item::Node(node) => push_attribute("id", &fields.listed_name(node, output), output)?,
            Item::Edge(edge) => {
                for (name, end) in ["source", "target"].into_iter().zip(fields.snapshot.ends(edge)) {
                    push_attribute(name, &fields.snapshot.name_text(end), output)?;
                }
            }
        }
        if held.is_empty() {
            return output.end_line("/>");
        }
        output.end_line(">")?;
        for (field, value) in held {
            write!(output, r#"      <data key="{element}{field}">"#);
            push_text(&value.text(), output)?;
            output.end_line("</data>")?;
        }
        write!(output, "    </{element}>");
        output.end_line("")
    }
}
