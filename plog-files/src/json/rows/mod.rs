//! Rows as a table of edges or of nodes, whose headings are the keys.
//!
//! They go straight to the sink, and not through a [`Grid`](crate::table::Grid), so that a row costs only what it
//! holds however many keys the others have, and so that an end may be an array.

mod edges;

use super::headings::Headings;
use super::tree::Value;
use crate::error::{ReadError, ReadResult, excerpt};
use crate::literal::{Form, Literal};
use crate::sink::{Attribute, Role, Sink, TableDescription};
use crate::text::Text;
use crate::warnings::{self, Warning};
use crate::{Subject, roles};

const GUESSED_KEY: Warning = Warning::new(
    "took {detail} for the nodes' names, because no key is `id` or `name`; to choose, say `key = \"...\"`",
);

/// Whether the rows are arrays of scalars, like `["a", "b", 2]`, and so just like those of a CSV file.
pub(super) fn are_plain_arrays(rows: &[Value]) -> bool {
    !rows.is_empty() && rows.iter().all(|row| row.is_array() && !row.members().any(Value::is_nested))
}

pub(super) fn read(rows: &[Value], wanted: Subject, text: &mut Text, sink: &mut Sink) -> ReadResult<()> {
    let Some(first) = rows.first() else {
        text.warn(warnings::NO_ROWS, 1, 1);
        return Ok(());
    };
    let table = Table { rows, headings: Headings::of(rows)? };
    sink.move_to(first.line());
    match wanted {
        Subject::Edges => edges::read(&table, text.bytes_read(), sink),
        Subject::Nodes => read_nodes(&table, sink),
    }
}

/// Some rows, of which there is at least one.
struct Table<'rows, 'tree> {
    rows: &'rows [Value<'tree>],
    headings: Headings,
}

impl<'tree> Table<'_, 'tree> {
    /// The role of each column if none had another.
    fn attribute_roles(&self) -> Vec<Role> {
        self.headings.names.iter().cloned().map(Role::Attribute).collect()
    }

    /// Each column's attribute, if that is its role.
    fn bind(&self, roles: Vec<Role>, subject: Subject, sink: &mut Sink) -> ReadResult<Vec<Option<Attribute>>> {
        let name = |role: &Role| if let Role::Attribute(name) = role { Some(name.clone()) } else { None };
        let mut bound = sink.attributes(subject, &roles.iter().filter_map(name).collect::<Vec<_>>())?.into_iter();
        let attributes = roles.iter().map(|role| name(role).and_then(|_| bound.next())).collect();
        let header = self.rows[0].is_object().then(|| "the rows' keys".to_owned());
        let columns = self.headings.names.iter().cloned().zip(roles).collect();
        sink.description().table = Some(TableDescription { separator: None, header, columns });
        Ok(attributes)
    }

    /// Moves the sink to a row, and puts its values in `cells` by column. Of two with one key, the last wins.
    fn read_cells(&self, row: Value<'tree>, cells: &mut Cells<'tree>, sink: &mut Sink) {
        sink.move_to(row.line());
        cells.0.clear();
        cells.0.extend(self.headings.cells(row));
        cells.0.sort_by_key(|&(column, _)| column);
        cells.0.dedup_by(|later, earlier| {
            let is_repeat = later.0 == earlier.0;
            if is_repeat {
                *earlier = *later;
                sink.warn(warnings::REPEATED_VALUES);
            }
            is_repeat
        });
    }

    /// Whether the first row's first `count` values could be names, as a table's are if its header says nothing.
    fn starts_with_names(&self, count: usize) -> bool {
        let first = self.rows[0];
        let is_name = |cell: &Value| cell.scalar().is_some() && !cell.has_form(Form::Bool);
        let holds_objects = |cell: Value| cell.is_array() && cell.members().any(Value::is_object);
        self.headings.names.len() >= count
            && first.members().take(count).filter(|cell| first.is_array() || is_name(cell)).count() == count
            && (first.is_array() || !first.members().any(holds_objects))
    }

    #[cold]
    fn missing_name(&self, row: Value, column: usize) -> ReadError {
        let heading = excerpt(&self.headings.names[column]);
        ReadError::at(row.line(), format!("this row has no node's name in {heading}; fill it in, or remove the row"))
    }
}

/// A row's values, in the order of their columns.
#[derive(Default)]
struct Cells<'tree>(Vec<(usize, Value<'tree>)>);

impl<'tree> Cells<'tree> {
    fn get(&self, column: usize) -> Option<Value<'tree>> {
        self.0.iter().find(|cell| cell.0 == column).map(|cell| cell.1)
    }

    /// The text of a cell, unless it is missing or empty.
    fn text(&self, column: usize) -> ReadResult<Option<Literal>> {
        Ok(self.get(column).map(Value::literal).transpose()?.flatten().filter(|literal| !literal.written.is_empty()))
    }
}

fn read_nodes(table: &Table, sink: &mut Sink) -> ReadResult<()> {
    let headings = &table.headings;
    let key = match headings.column("key", &sink.options().key, &roles::KEY)? {
        Some(key) => key,
        None if table.starts_with_names(1) => {
            sink.warn(GUESSED_KEY.about(excerpt(&headings.names[0])));
            0
        }
        None => {
            let cause = format!("no key of these rows names a node: {}", headings.listed());
            return Err(ReadError::at(headings.line, format!("{cause}; say which does, as in `key = \"code\"`")));
        }
    };
    let mut column_roles = table.attribute_roles();
    if let Some(kind) = headings.with_role(&roles::KIND) {
        column_roles[kind] = Role::Attribute("kind".to_owned());
    }
    column_roles[key] = Role::Key;
    let attributes = table.bind(column_roles, Subject::Nodes, sink)?;

    let mut cells = Cells::default();
    for &row in table.rows {
        table.read_cells(row, &mut cells, sink);
        let name = cells.text(key)?.ok_or_else(|| table.missing_name(row, key))?;
        let name = sink.name(&name.written)?;
        sink.node(name);
        for &(column, cell) in &cells.0 {
            if let Some(attribute) = attributes[column]
                && let Some(literal) = cell.literal()?
            {
                sink.move_to(cell.line());
                sink.typed_value(attribute, &literal.written, literal.form)?;
            }
        }
    }
    Ok(())
}
