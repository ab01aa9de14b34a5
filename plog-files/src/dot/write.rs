//! Writes DOT, with a line for each node and edge.

use std::io;

use super::lexer::is_numeral;
use crate::document::{Fields, Style};
use crate::literal::{Form, Literal};
use crate::output::{Output, cannot_hold};
use crate::snapshot::{Item, Snapshot};

const STYLE: Style = Style { holds_empty_text: false, ..Style::ANYTHING };

/// Graphviz refuses a string of over 16 KiB, so a longer one is joined from parts of this many characters.
const PART_CHARACTERS: usize = 2000;

pub(crate) fn write(nodes: &Snapshot, edges: &Snapshot, output: &mut Output) -> io::Result<()> {
    let (opening, arrow) = if edges.is_undirected() { ("graph {", " -- ") } else { ("digraph {", " -> ") };
    output.end_line(opening)?;
    for fields in [Fields::new(nodes, STYLE, output), Fields::new(edges, STYLE, output)] {
        for item in fields.snapshot.items() {
            output.push("  ");
            match item {
                Item::Node(node) => push_string(&fields.listed_name(node, output), output)?,
                Item::Edge(edge) => {
                    let [source, target] = edges.ends(edge);
                    push_string(&edges.name_text(source), output)?;
                    output.push(arrow);
                    push_string(&edges.name_text(target), output)?;
                }
            }
            let held = fields.held(item, output);
            for (position, (field, value)) in held.iter().enumerate() {
                output.push(if position == 0 { " [" } else { ", " });
                push_string(&fields.names[*field], output)?;
                output.push("=");
                push_value(value, output)?;
            }
            output.end_line(if held.is_empty() { ";" } else { "];" })?;
        }
    }
    output.end_line("}")
}

fn push_value(value: &Literal, output: &mut Output) -> io::Result<()> {
    let written = &*value.written;
    match value.form {
        Form::DotEscaped => write!(output, "\"{written}\""),
        Form::DotHtml => write!(output, "<{written}>"),
        Form::Bool => output.push(written),
        Form::Int | Form::Float if is_numeral(written) => output.push(written),
        _ => push_string(written, output)?,
    }
    Ok(())
}

fn push_string(text: &str, output: &mut Output) -> io::Result<()> {
    output.push("\"");
    for (position, character) in text.chars().enumerate() {
        if position > 0 && position.is_multiple_of(PART_CHARACTERS) {
            output.push("\" + \"");
        }
        match character {
            '\0' => return Err(cannot_hold(text, character, "DOT")),
            '"' | '\\' => output.text.extend(['\\', character]),
            _ => output.text.push(character),
        }
    }
    output.push("\"");
    Ok(())
}
