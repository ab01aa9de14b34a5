//! Writes node-link JSON, with a line for each node and edge.

use std::io;

use super::push_quoted;
use crate::document::{Fields, Style};
use crate::literal::{Form, Literal};
use crate::output::Output;
use crate::snapshot::{Item, Snapshot};

const NODES: Style = Style { reserved: &["id"], ..Style::ANYTHING };
const EDGES: Style = Style { reserved: &["source", "target", ":start_id", "~from"], ..Style::ANYTHING };

pub(crate) fn write(nodes: &Snapshot, edges: &Snapshot, output: &mut Output) -> io::Result<()> {
    let is_directed = !edges.is_undirected();
    let is_multigraph = edges.is_multigraph();
    write!(output, "{{\n  \"directed\": {is_directed},\n  \"multigraph\": {is_multigraph},\n  \"nodes\": [");
    write_items(&Fields::new(nodes, NODES, output), output)?;
    output.push("  ],\n  \"edges\": [");
    write_items(&Fields::new(edges, EDGES, output), output)?;
    output.end_line("  ]\n}")
}

fn write_items(fields: &Fields, output: &mut Output) -> io::Result<()> {
    let mut separator = "";
    for item in fields.snapshot.items() {
        output.end_line(separator)?;
        separator = ",";
        match item {
            Item::Node(node) => {
                output.push("    {\"id\": ");
                push_quoted(&fields.listed_name(node, output), &mut output.text);
            }
            Item::Edge(edge) => {
                for (before, end) in ["    {\"source\": ", ", \"target\": "].into_iter().zip(fields.snapshot.ends(edge))
                {
                    output.push(before);
                    push_quoted(&fields.snapshot.name_text(end), &mut output.text);
                }
            }
        }
        for (field, value) in fields.held(item, output) {
            output.push(", ");
            push_quoted(&fields.names[field], &mut output.text);
            output.push(": ");
            value.push_json(&mut output.text);
        }
        output.push("}");
    }
    output.end_line("")
}

impl Literal {
    /// Appends a normalised value as JSON. That has no times and no infinity, so those are strings.
    pub(crate) fn push_json(&self, json: &mut String) {
        if self.is_finite_number() || matches!(self.form, Form::Bool | Form::Json | Form::Gml) {
            json.push_str(&self.written);
        } else {
            push_quoted(&self.text(), json);
        }
    }
}
