//! Writes GraphML, with a typed key for each attribute.

use std::io;

use super::EDGE_ID;
use crate::document::{Fields, Style, are_distinct};
use crate::literal::{Form, Literal};
use crate::output::{Output, cannot_hold};
use crate::snapshot::{Item, Snapshot};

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

/// The field `edge_id`, if its values could be XML ids. Copies of an edge share theirs.
fn edge_id_field(fields: &Fields) -> Option<usize> {
    let position = fields.names.iter().position(|name| name == EDGE_ID)?;
    let values = fields.snapshot.items().flat_map(|edge| fields.of(edge)).filter(|&(field, _)| field == position);
    let ids = values.map(|(_, id)| id.filter(|id| id.form == Form::Text).map(|id| id.written));
    are_distinct(&ids.collect::<Option<Vec<_>>>()?).then_some(position)
}

/// The type of a key that has one more value.
fn wider_type(so_far: Option<&'static str>, value: &Literal) -> &'static str {
    let own = match value.form {
        // A longer number is most likely an id, which a `double` would round.
        Form::Int if value.written.parse::<i64>().is_ok() => "long",
        Form::Float => "double",
        Form::Bool => "boolean",
        _ => "string",
    };
    match (so_far.unwrap_or(own), own) {
        (one, other) if one == other => own,
        ("long" | "double", "long" | "double") => "double",
        _ => "string",
    }
}

fn push_attribute(name: &str, value: &str, output: &mut Output) -> io::Result<()> {
    write!(output, " {name}=\"");
    push_text(value, output)?;
    output.push("\"");
    Ok(())
}

fn push_text(text: &str, output: &mut Output) -> io::Result<()> {
    for character in text.chars() {
        match character {
            '<' => output.push("&lt;"),
            '>' => output.push("&gt;"),
            '&' => output.push("&amp;"),
            '"' => output.push("&quot;"),
            // A parser would turn these into spaces or LF.
            '\t' | '\n' | '\r' => write!(output, "&#{};", u32::from(character)),
            ..' ' | '\u{fffe}' | '\u{ffff}' => return Err(cannot_hold(text, character, "XML")),
            _ => output.text.push(character),
        }
    }
    Ok(())
}
