//! Writes CSV and TSV that read back as they were, and that no spreadsheet runs.

mod aligned;
mod edge_list;

pub use self::aligned::write_aligned;
pub(crate) use self::edge_list::write_edge_list;
use std::fmt::{Display, Write as _};
use std::io;

use foldhash::HashSet;
use plog_rt::{Node, Show, time};

use super::header::Heading;
use super::{edges, formula, split};
use crate::literal::{Form, Literal};
use crate::output::{Output, cannot_hold};
use crate::snapshot::{Attribute, Item, Snapshot, Value};
use crate::warnings;
use crate::{Subject, roles};

/// Writes a table of the snapshot's nodes or edges, with `sign` between the cells.
pub(crate) fn write(snapshot: &Snapshot, sign: char, output: &mut Output) -> io::Result<()> {
    // An attribute of which a table can hold nothing gets no column.
    let (columns, left_out): (Vec<_>, Vec<_>) = snapshot
        .attributes
        .iter()
        .partition(|&&attribute| values_of(snapshot, attribute).any(|value| can_hold(&value, snapshot)));

    let mut writer = TableWriter::new(snapshot, sign, output);
    for heading in headings(snapshot, &columns) {
        writer.cell(&heading)?;
    }
    writer.end_row()?;
    for item in snapshot.items() {
        writer.leading_cells(item)?;
        for &attribute in &columns {
            writer.attribute(attribute, item)?;
        }
        let lost = left_out.iter().filter(|&&attribute| snapshot.value(attribute, item).is_some()).count();
        writer.output.warn(warnings::VALUES_LEFT_OUT.about("a table"), lost);
        writer.end_row()?;
    }
    Ok(())
}

fn values_of(snapshot: &Snapshot, attribute: Attribute) -> impl Iterator<Item = Value> {
    snapshot.items().filter_map(move |item| snapshot.value(attribute, item))
}

fn can_hold(value: &Value, snapshot: &Snapshot) -> bool {
    match value {
        Value::Int(_) | Value::Time(_) | Value::Float(_) | Value::Bool(_) => true,
        Value::String(text) | Value::Kept(Literal { written: text, .. }) => !text.is_empty(),
        Value::Node(node) => snapshot.has_node(*node),
        Value::Edge(_) => false,
    }
}

fn headings(snapshot: &Snapshot, columns: &[Attribute]) -> Vec<String> {
    let leading: &[&str] = match snapshot.subject() {
        Subject::Nodes => &["id"],
        Subject::Edges if snapshot.is_undirected() => &["source", "target", "label", roles::DIRECTION],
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
    let is_direction =
        |value| snapshot.literal(attribute, value).is_some_and(|value| edges::direction_in(&value.written).is_some());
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

/// Spells one row at a time, with the sign after each cell.
pub(super) struct TableWriter<'writer, 'file> {
    snapshot: &'writer Snapshot<'writer>,
    sign: char,
    pub(super) output: &'writer mut Output<'file>,
    /// Where a cell is spelt before it is quoted.
    cell: String,
    renamed: HashSet<Node>,
}

impl<'writer, 'file> TableWriter<'writer, 'file> {
    pub(super) fn new(snapshot: &'writer Snapshot, sign: char, output: &'writer mut Output<'file>) -> Self {
        Self { snapshot, sign, output, cell: String::new(), renamed: HashSet::default() }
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
        if self.snapshot.is_undirected() { self.cell(&"Undirected") } else { Ok(()) }
    }

    pub(super) fn name(&mut self, node: Node) -> io::Result<()> {
        if self.snapshot.is_name_invented(node) && self.renamed.insert(node) {
            self.output.warn(warnings::INVENTED_NAMES, 1);
        }
        self.cell(self.snapshot.name(node))
    }

    pub(super) fn attribute(&mut self, attribute: Attribute, item: Item) -> io::Result<()> {
        match self.snapshot.value(attribute, item) {
            // Away from `;`, a reader could take the comma in `1,234` for a thousands mark.
            Some(value @ Value::Kept(Literal { form: Form::DecimalComma, .. })) => {
                self.value(self.snapshot.literal(attribute, value).map(Value::Kept))
            }
            value => self.value(value),
        }
    }

    fn value(&mut self, value: Option<Value>) -> io::Result<()> {
        match value {
            None => self.cell(&""),
            Some(Value::Time(number)) if let Some(spelt) = time::spelt(number) => self.cell(&spelt),
            Some(Value::Int(number) | Value::Time(number)) => self.cell(&number.shown()),
            Some(Value::Float(number)) => self.cell(&number.shown()),
            Some(Value::Bool(truth)) => self.cell(&truth),
            Some(ref value @ Value::String(ref text)) if can_hold(value, self.snapshot) => self.cell(&text.shown()),
            Some(ref value @ Value::Node(node)) if can_hold(value, self.snapshot) => self.name(node),
            Some(Value::Kept(kept)) if !kept.written.is_empty() => self.cell(&kept.form.decode(&kept.written)),
            Some(Value::String(_) | Value::Kept(_) | Value::Node(_) | Value::Edge(_)) => {
                self.output.warn(warnings::VALUES_LEFT_OUT.about("a table"), 1);
                self.cell(&"")
            }
        }
    }

    fn cell(&mut self, contents: &dyn Display) -> io::Result<()> {
        self.cell.clear();
        write!(self.cell, "{contents}").map_err(io::Error::other)?;
        push_separated(&self.cell, self.sign, &mut self.output.text)
    }

    pub(super) fn end_row(&mut self) -> io::Result<()> {
        let row = &mut self.output.text;
        row.pop();
        // Between blanks, a missing last cell leaves no trace.
        row.truncate(row.trim_end_matches(' ').len());
        self.output.end_line("")
    }
}

/// Writes a whole row of cells that are already spelt.
pub(crate) fn write_row(cells: &[String], sign: char, output: &mut Output) -> io::Result<()> {
    cells.iter().try_for_each(|cell| push_separated(cell, sign, &mut output.text))?;
    output.text.pop();
    output.end_line("")
}

/// Adds a cell to a row, and the sign after it.
fn push_separated(cell: &str, sign: char, row: &mut String) -> io::Result<()> {
    if cell.contains('\0') {
        return Err(cannot_hold(cell, '\0', "a table"));
    }
    push_cell(cell, sign, row);
    row.push(sign);
    Ok(())
}

/// Adds a cell to a row whose cells are separated by `sign`, so that it reads back as it was and no spreadsheet runs
/// it.
pub fn push_cell(cell: &str, sign: char, row: &mut String) {
    let cell: &str = if formula::needs_guard(cell) { &format!("'{cell}") } else { cell };
    if split::needs_quotes(cell) || sign == ' ' && cell.contains(' ') {
        row.push('"');
        row.extend(cell.split_inclusive('"').flat_map(|part| [part, if part.ends_with('"') { "\"" } else { "" }]));
        row.push('"');
    } else {
        row.push_str(cell);
    }
}
