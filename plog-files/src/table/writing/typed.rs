//! Writes a table of nodes or edges as Parquet: the columns of CSV, each with a type.

use std::io;

use foldhash::HashSet;
use plog_rt::{Node, Str};

use super::columns::{Columns, can_hold};
use super::{ColumnType, UNDIRECTED};
use crate::literal::Form;
use crate::output::Output;
use crate::parquet;
use crate::snapshot::{Attribute, Item, Snapshot, Value};
use crate::warnings::{self, Warnings};

pub(crate) fn write_parquet(snapshot: &Snapshot, output: &mut Output) -> io::Result<()> {
    let columns = Columns::new(snapshot);
    let mut typed: Vec<_> = columns.headings.iter().map(|heading| (heading.clone(), Form::Text)).collect();
    for (&attribute, &column) in snapshot.attributes.iter().zip(&columns.of_attribute) {
        if let Some(column) = column {
            typed[column].1 = form_of(attribute, snapshot);
        }
    }
    let (file, warnings) = output.file_and_warnings();
    let mut rows = Rows { snapshot, columns, warnings, count: 0, renamed: HashSet::default() };
    parquet::write(&typed, &mut snapshot.items().map(|item| Ok(rows.spell(item))), file)
}

fn form_of(attribute: Attribute, snapshot: &Snapshot) -> Form {
    let held = snapshot.values_of(attribute).filter(|value| can_hold(value, snapshot));
    let literals = held.filter_map(|value| snapshot.literal(attribute, value));
    literals.fold(ColumnType::default(), |so_far, literal| so_far.with(&literal)).form()
}

struct Rows<'writer> {
    snapshot: &'writer Snapshot<'writer>,
    columns: Columns,
    warnings: &'writer mut Warnings,
    /// How many have been begun. The file has no lines, so a warning names the row.
    count: u64,
    renamed: HashSet<Node>,
}

impl Rows<'_> {
    fn spell(&mut self, item: Item) -> Vec<Option<Str>> {
        let snapshot = self.snapshot;
        self.count += 1;
        let mut row = Vec::with_capacity(self.columns.headings.len());
        match item {
            Item::Node(node) => row.push(Some(self.name(node))),
            Item::Edge(edge) => {
                row.extend(snapshot.ends(edge).map(|end| Some(self.name(end))));
                let label = Some(snapshot.graphs.label(edge)).filter(|label| !label.is_empty());
                self.leave_out(usize::from(label.is_none()));
                row.push(label);
                row.extend(snapshot.is_undirected().then(|| Some(Str::from(UNDIRECTED))));
            }
        }
        row.resize(self.columns.headings.len(), None);
        for (position, value) in snapshot.values(item) {
            match (self.columns.of_attribute[position].filter(|_| can_hold(&value, snapshot)), value) {
                (None, _) => self.leave_out(1),
                (Some(column), Value::Node(node)) => row[column] = Some(self.name(node)),
                (Some(column), value) => {
                    row[column] = snapshot.literal(snapshot.attributes[position], value).map(|literal| literal.text());
                }
            }
        }
        row
    }

    fn name(&mut self, node: Node) -> Str {
        if self.snapshot.is_name_invented(node) && self.renamed.insert(node) {
            self.warnings.add(warnings::INVENTED_NAMES, self.count, 1);
        }
        self.snapshot.name_text(node)
    }

    fn leave_out(&mut self, count: usize) {
        if count > 0 {
            self.warnings.add(warnings::VALUES_LEFT_OUT.about("a table"), self.count, count);
        }
    }
}
