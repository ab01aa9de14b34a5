//! Writes GML in plain ASCII, which is all that networkx reads.

use std::io;

use crate::document::{Fields, Style};
use crate::json::split_quoted;
use crate::literal::{Form, Literal};
use crate::output::{Output, cannot_hold};
use crate::snapshot::{Item, Snapshot};

const NODES: Style = Style { reserved: &["id", "label"], respell: key_for, ..Style::ANYTHING };
const EDGES: Style = Style { reserved: &["source", "target"], ..NODES };

pub(crate) fn write(nodes: &Snapshot, edges: &Snapshot, output: &mut Output) -> io::Result<()> {
    output.end_line("graph [")?;
    output.end_line(if edges.is_undirected() { "  directed 0" } else { "  directed 1" })?;
    // Without this, networkx refuses two edges with the same ends.
    if edges.is_multigraph() {
        output.end_line("  multigraph 1")?;
    }
    let ids = nodes.positions();
    for fields in [Fields::new(nodes, NODES, output), Fields::new(edges, EDGES, output)] {
        for item in fields.snapshot.items() {
            match item {
                Item::Node(node) => {
                    write!(output, "  node [\n    id {}\n    label ", ids.get(node.id()));
                    push_string(&fields.listed_name(node, output), output)?;
                }
                Item::Edge(edge) => {
                    let [source, target] = edges.ends(edge).map(|end| ids.get(end.id()));
                    write!(output, "  edge [\n    source {source}\n    target {target}");
                }
            }
            for (field, value) in fields.held(item, output) {
                output.end_line("")?;
                output.push("   ");
                push_pair(&fields.names[field], &value, output)?;
            }
            output.end_line("\n  ]")?;
        }
    }
    output.end_line("]")
}

/// A key is a letter, and then letters, digits and `_`.
fn key_for(name: &str) -> String {
    let start = (!name.starts_with(|first: char| first.is_ascii_alphabetic())).then_some('x');
    start.into_iter().chain(name.chars().map(|each| if each.is_ascii_alphanumeric() { each } else { '_' })).collect()
}

fn push_pair(key: &str, value: &Literal, output: &mut Output) -> io::Result<()> {
    if value.form == Form::Gml {
        return push_nested(key, &value.written, output);
    }
    write!(output, " {key} ");
    match value.form {
        Form::Bool => output.push(if value.written == "true" { "1" } else { "0" }),
        Form::Float if value.is_finite_number() && !value.written.contains('.') => {
            let (digits, exponent) =
                value.written.split_at(value.written.find(['e', 'E']).unwrap_or(value.written.len()));
            write!(output, "{digits}.0{exponent}");
        }
        _ if value.is_finite_number() => output.push(&value.written),
        // networkx takes a bare `INF` for a key.
        Form::Float if value.written == "INF" => output.push("+INF"),
        Form::Float if value.written == "-INF" => output.push("-INF"),
        _ => push_string(&value.text(), output)?,
    }
    Ok(())
}

/// Turns the JSON text that the reader made of a nested value back into lists and repeated keys.
fn push_nested(key: &str, mut json: &str, output: &mut Output) -> io::Result<()> {
    let mut key = key.to_owned();
    let mut outer_keys = Vec::new();
    while let Some(first) = json.chars().next() {
        if let Some((text, rest)) = split_quoted(json) {
            if rest.starts_with(':') {
                key = text;
            } else {
                push_pair(&key, &Literal::new(&text, Form::Text), output)?;
            }
            json = rest;
            continue;
        }
        let mut length = first.len_utf8();
        match first {
            '{' => {
                write!(output, " {key} [");
                outer_keys.push(key.clone());
            }
            '}' => {
                output.push(" ]");
                key = outer_keys.pop().unwrap_or_default();
            }
            '[' | ']' | ',' | ':' => {}
            _ => {
                length = json.find([',', ']', '}']).unwrap_or(json.len());
                push_pair(&key, &Literal::of_number(&json[..length]), output)?;
            }
        }
        json = &json[length..];
    }
    Ok(())
}

fn push_string(text: &str, output: &mut Output) -> io::Result<()> {
    output.push("\"");
    for character in text.chars() {
        match character {
            '\0' => return Err(cannot_hold(text, character, "GML")),
            '"' => output.push("&quot;"),
            '&' => output.push("&amp;"),
            ' '..='~' => output.text.push(character),
            _ => write!(output, "&#{};", u32::from(character)),
        }
    }
    output.push("\"");
    Ok(())
}
