//! Writes tables of nodes or edges: CSV and TSV here, and their kin in the modules below.

mod aligned;
mod cells;
mod column_type;
mod columns;
mod edge_list;
mod typed;

use std::fmt::{Display, Write as _};
use std::{io, iter};

use foldhash::HashSet;
use plog_rt::{Node, Show, time};

pub use self::aligned::write_aligned;
pub(crate) use self::cells::{end_row, push_separated};
pub(crate) use self::column_type::ColumnType;
use self::columns::{Columns, can_hold};
pub(crate) use self::edge_list::write_edge_list;
pub(crate) use self::typed::write_parquet;
use crate::literal::{Form, Literal};
use crate::output::Output;
use crate::snapshot::{Attribute, Item, Snapshot, Value};
use crate::warnings;

/// What an undirected edge has in the column of directions.
const UNDIRECTED: &str = "Undirected";

/// Writes a table of the snapshot's nodes or edges, with `sign` between the cells.
pub(crate) fn write_separated(snapshot: &Snapshot, sign: char, output: &mut Output) -> io::Result<()> {
    let columns = Columns::new(snapshot);
    columns.headings.iter().try_for_each(|heading| push_separated(heading, sign, output))?;
    end_row(output)?;
    let mut writer = TableWriter::new(snapshot, sign, output);
    for item in snapshot.items() {
        writer.leading_cells(item)?;
        let mut next_column = columns.leading_count;
        for (position, value) in snapshot.values(item) {
            let Some(column) = columns.of_attribute[position] else {
                writer.leave_out_value();
                continue;
            };
            writer.empty_cells(column - next_column);
            writer.attribute(snapshot.attributes[position], value)?;
            next_column = column + 1;
        }
        writer.empty_cells(columns.headings.len() - next_column);
        end_row(writer.output)?;
    }
    Ok(())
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
        self.value(Value::String(graphs.label(edge)))?;
        if self.snapshot.is_undirected() { self.cell(&UNDIRECTED) } else { Ok(()) }
    }

    pub(super) fn name(&mut self, node: Node) -> io::Result<()> {
        if self.snapshot.is_name_invented(node) && self.renamed.insert(node) {
            self.output.warn(warnings::INVENTED_NAMES, 1);
        }
        self.cell(self.snapshot.name(node))
    }

    pub(super) fn attribute(&mut self, attribute: Attribute, value: Value) -> io::Result<()> {
        let is_respelt = match &value {
            // Away from `;`, a reader could take the comma in `1,234` for a thousands mark.
            Value::Kept(Literal { form: Form::DecimalComma, .. }) => true,
            // JSON's `-Infinity` would be guarded as a formula, and `-INF` is not.
            Value::Kept(number @ Literal { form: Form::Float, .. }) => !number.is_finite_number(),
            _ => false,
        };
        match value {
            Value::Kept(kept) if is_respelt => self.value(Value::Kept(attribute.typed(kept))),
            _ => self.value(value),
        }
    }

    fn value(&mut self, value: Value) -> io::Result<()> {
        let is_held = can_hold(&value, self.snapshot);
        match value {
            Value::Time(number) if let Some(spelt) = time::spelt(number) => self.cell(&spelt),
            Value::Int(number) | Value::Time(number) => self.cell(&number.shown()),
            Value::Float(number) => self.cell(&number.shown()),
            Value::Bool(truth) => self.cell(&truth),
            Value::String(text) if is_held => push_separated(&text, self.sign, self.output),
            Value::Node(node) if is_held => self.name(node),
            Value::Kept(kept) if is_held => push_separated(&kept.form.decode(&kept.written), self.sign, self.output),
            Value::String(_) | Value::Kept(_) | Value::Node(_) | Value::Edge(_) => {
                self.leave_out_value();
                self.empty_cells(1);
                Ok(())
            }
        }
    }

    fn leave_out_value(&mut self) {
        self.output.warn(warnings::VALUES_LEFT_OUT.about("a table"), 1);
    }

    fn cell(&mut self, contents: &dyn Display) -> io::Result<()> {
        self.cell.clear();
        write!(self.cell, "{contents}").map_err(io::Error::other)?;
        push_separated(&self.cell, self.sign, self.output)
    }

    fn empty_cells(&mut self, count: usize) {
        self.output.text.extend(iter::repeat_n(self.sign, count));
    }
}
