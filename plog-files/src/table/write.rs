//! Writes CSV and TSV that read back as they were, and that no spreadsheet runs.

use std::fmt::{Display, Write as _};
use std::io::{self, Write};

use foldhash::HashSet;
use plog_rt::{Node, Show};

use super::header::Heading;
use super::{cut, edges, formula};
use crate::problem::excerpt;
use crate::snapshot::{Attribute, Item, Snapshot, Value};
use crate::text::count_line_ends;
use crate::warnings::{Doubt, Warnings};
use crate::{Subject, roles};

/// Writes a table of the snapshot's nodes or edges, with `sign` between the cells.
pub(crate) fn write(snapshot: &Snapshot, sign: char, out: &mut dyn Write) -> io::Result<Warnings> {
    // An attribute of which a table can hold nothing gets no column.
    let (columns, left_out): (Vec<_>, Vec<_>) = snapshot
        .attributes
        .iter()
        .partition(|&&attribute| values_of(snapshot, attribute).any(|value| can_hold(&value, snapshot)));

    let mut writer = TableWriter::new(snapshot, sign);
    for heading in headings(snapshot, &columns) {
        writer.cell(&heading)?;
    }
    writer.end_row(out)?;
    for item in snapshot.items() {
        writer.leading_cells(item)?;
        for &attribute in &columns {
            writer.value(snapshot.value(attribute, item))?;
        }
        let lost = left_out.iter().filter(|&&attribute| snapshot.value(attribute, item).is_some()).count();
        writer.warn(Doubt::ValuesLeftOut, lost);
        writer.end_row(out)?;
    }
    Ok(writer.warnings)
}

fn values_of(snapshot: &Snapshot, attribute: Attribute) -> impl Iterator<Item = Value> {
    snapshot.items().filter_map(move |item| snapshot.value(attribute, item))
}

fn can_hold(value: &Value, snapshot: &Snapshot) -> bool {
    match value {
        Value::Int(_) | Value::Float(_) | Value::Bool(_) => true,
        Value::String(text) => !text.is_empty(),
        Value::Node(node) => snapshot.has_node(*node),
        Value::Edge(_) => false,
    }
}

fn headings(snapshot: &Snapshot, columns: &[Attribute]) -> Vec<String> {
    let leading: &[&str] = match snapshot.subject() {
        Subject::Nodes => &["id"],
        Subject::Edges if snapshot.is_undirected => &["source", "target", "label", roles::DIRECTION],
        Subject::Edges => &["source", "target", "label"],
    };
    let mut headings: Vec<String> = leading.iter().copied().map(String::from).collect();
    let mut taken: HashSet<String> = columns.iter().map(|attribute| attribute.name.to_owned()).collect();
    for &attribute in columns {
        let mut heading = attribute.name.to_owned();
        if leading.contains(&heading.to_lowercase().as_str()) || would_be_misread(attribute, snapshot) {
            while !taken.insert(heading.clone()) {
                heading.push('_');
            }
        }
        headings.push(heading);
    }
    headings
}

/// Whether a column under the attribute's own name would be given a role, or another name.
fn would_be_misread(attribute: Attribute, snapshot: &Snapshot) -> bool {
    let Heading { role, attribute: read_name, .. } = Heading::parse(attribute.name, 0);
    let has_attribute = |name: &str| snapshot.attributes.iter().any(|other| other.name.eq_ignore_ascii_case(name));
    let is_direction = |value| matches!(value, Value::String(text) if edges::direction_in(&text).is_some());
    let has_role = match snapshot.subject() {
        Subject::Nodes => {
            let is_other_kind = roles::KIND.contains(&role.as_str()) && attribute.name != "kind";
            // With both ends, a table in a folder would be taken for one of edges.
            is_other_kind || roles::ENDS.iter().any(|&(source, target)| role == source && has_attribute(target))
        }
        Subject::Edges => role == roles::DIRECTION && values_of(snapshot, attribute).any(is_direction),
    };
    has_role || role.starts_with([':', '~']) || read_name.as_deref() != Some(attribute.name)
}

/// Spells one row at a time.
struct TableWriter<'snapshot> {
    snapshot: &'snapshot Snapshot<'snapshot>,
    sign: char,
    /// The cells so far, each with the sign after it.
    row: String,
    /// Where a cell is spelt before it is quoted.
    cell: String,
    line: u64,
    renamed: HashSet<Node>,
    warnings: Warnings,
}

impl<'snapshot> TableWriter<'snapshot> {
    fn new(snapshot: &'snapshot Snapshot, sign: char) -> Self {
        let (row, cell) = (String::new(), String::new());
        Self { snapshot, sign, row, cell, line: 1, renamed: HashSet::default(), warnings: Warnings::default() }
    }

    /// The cells that say which node or edge a row is.
    fn leading_cells(&mut self, item: Item) -> io::Result<()> {
        let edge = match item {
            Item::Node(node) => return self.name(node),
            Item::Edge(edge) => edge,
        };
        let graphs = self.snapshot.graphs;
        self.name(graphs.source(edge))?;
        self.name(graphs.target(edge))?;
        self.value(Some(Value::String(graphs.label(edge))))?;
        if self.snapshot.is_undirected { self.cell(&"Undirected") } else { Ok(()) }
    }

    fn name(&mut self, node: Node) -> io::Result<()> {
        if self.snapshot.is_name_invented(node) && self.renamed.insert(node) {
            self.warn(Doubt::InventedNames, 1);
        }
        self.cell(self.snapshot.name(node))
    }

    fn value(&mut self, value: Option<Value>) -> io::Result<()> {
        match value {
            None => self.cell(&""),
            Some(Value::Int(number)) => self.cell(&number.shown()),
            Some(Value::Float(number)) => self.cell(&number.shown()),
            Some(Value::Bool(truth)) => self.cell(&truth),
            Some(ref value @ Value::String(ref text)) if can_hold(value, self.snapshot) => self.cell(&text.shown()),
            Some(ref value @ Value::Node(node)) if can_hold(value, self.snapshot) => self.name(node),
            Some(Value::String(_) | Value::Node(_) | Value::Edge(_)) => {
                self.warn(Doubt::ValuesLeftOut, 1);
                self.cell(&"")
            }
        }
    }

    fn cell(&mut self, contents: &dyn Display) -> io::Result<()> {
        let Self { row, cell, .. } = self;
        cell.clear();
        write!(cell, "{contents}").map_err(io::Error::other)?;
        if cell.contains('\0') {
            let message = format!("{} holds the character NUL, which a table cannot; remove it", excerpt(cell));
            return Err(io::Error::other(message));
        }
        if formula::needs_guard(cell) {
            cell.insert(0, '\'');
        }
        if cut::needs_quotes(cell) {
            self.line += count_line_ends(cell);
            row.push('"');
            row.extend(cell.split_inclusive('"').flat_map(|part| [part, if part.ends_with('"') { "\"" } else { "" }]));
            row.push('"');
        } else {
            row.push_str(cell);
        }
        row.push(self.sign);
        Ok(())
    }

    fn end_row(&mut self, out: &mut dyn Write) -> io::Result<()> {
        self.row.pop();
        self.row.push('\n');
        out.write_all(self.row.as_bytes())?;
        self.row.clear();
        self.line += 1;
        Ok(())
    }

    fn warn(&mut self, doubt: Doubt, count: usize) {
        self.warnings.add(doubt, self.line, count);
    }
}
