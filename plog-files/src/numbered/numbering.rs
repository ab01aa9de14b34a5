//! A graph as numbered nodes and weights, which is all that DIMACS and Matrix Market hold.

use std::io;

use plog_rt::{Edge, IdMap, Name};

use crate::error::excerpt;
use crate::literal::{Form, Literal};
use crate::output::Output;
use crate::snapshot::{Attribute, Item, Snapshot, Value};
use crate::warnings::Warning;

const NUMBERED_NODES: Warning =
    Warning::counting("node", "numbered {count} in order, because this format holds no names");

pub(super) struct Numbering<'snapshot> {
    edges: &'snapshot Snapshot<'snapshot>,
    /// One less than each node's number.
    positions: IdMap<i64>,
    weight: Option<Attribute<'snapshot>>,
}

impl<'snapshot> Numbering<'snapshot> {
    /// Warns of all that will be lost.
    pub(super) fn new(nodes: &Snapshot, edges: &'snapshot Snapshot, output: &mut Output) -> Self {
        let count = nodes.items().count();
        let mut by_name = IdMap::new();
        let are_numbered = nodes.nodes().all(|node| match *nodes.graphs.name_of(node) {
            Name::Number(number) if (1..=count as i64).contains(&number) && !nodes.is_name_invented(node) => {
                by_name.set(node.id(), number - 1);
                true
            }
            _ => false,
        });
        output.warn(NUMBERED_NODES, if are_numbered { 0 } else { count });
        edges.warn_of_all_but_weights(nodes, output);
        Self { edges, positions: if are_numbered { by_name } else { nodes.positions() }, weight: edges.weight() }
    }

    pub(super) fn ends(&self, edge: Edge) -> [i64; 2] {
        self.edges.ends(edge).map(|end| self.positions.get(end.id()) + 1)
    }

    /// An edge's weight, which must be a number.
    pub(super) fn weight(&self, edge: Edge) -> io::Result<Option<Literal>> {
        let Some(attribute) = self.weight else { return Ok(None) };
        let Some(value) = self.edges.value(attribute, Item::Edge(edge)) else { return Ok(None) };
        let value = if let Value::Time(milliseconds) = value { Value::Int(milliseconds) } else { value };
        // Text counts too: one `.5` or `NA` in a table makes its whole column text.
        let text = self.edges.literal(attribute, value).map(|literal| literal.text());
        match text.map(|text| Literal::new(text.trim(), Form::of_number(text.trim())).normalised()) {
            Some(number) if number.form != Form::Text => Ok(Some(number)),
            _ => Err(io::Error::other(format!("the `weight` of {} is no number; correct it", named(self.edges, edge)))),
        }
    }
}

pub(super) fn missing_weight(edges: &Snapshot, edge: Edge) -> io::Error {
    io::Error::other(format!("{} has no `weight`; give every edge one, or choose another format", named(edges, edge)))
}

fn named(edges: &Snapshot, edge: Edge) -> String {
    let [source, target] = edges.ends(edge).map(|end| excerpt(&edges.name_text(end)));
    format!("the edge from {source} to {target}")
}
