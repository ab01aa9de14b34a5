//! Rows of which each is an edge or, if an end is an array, an edge for each element.

use super::{Cells, Table};
use crate::error::{ReadError, ReadResult, excerpt, excerpts};
use crate::json::path;
use crate::json::tree::Value;
use crate::literal::Literal;
use crate::roles::{self, Ends};
use crate::sink::{Attribute, Direction, LabelId, NameId, Role, Sink};
use crate::warnings::Warning;
use crate::{Subject, limits};

const GUESSED_ENDS: Warning = Warning::new(
    "took {detail} for the ends, because no keys name them; to choose, say `source = \"...\", target = \"...\"`",
);
const TWO_ARRAYS: Warning = Warning::counting(
    "row",
    "both ends are arrays in {count}, so each pair of their elements is an edge; write a name as a string",
);
const NESTED_ROWS: Warning = Warning::counting(
    "end",
    "passed over the {detail} inside {count}; each level of a tree needs a load, with `rows` to name it",
);

/// `bytes` is the file's length, which bounds how far arrays may multiply its edges.
pub(super) fn read(table: &Table, bytes: u64, sink: &mut Sink) -> ReadResult<()> {
    let headings = &table.headings;
    let ends = find_ends(table, sink)?;
    let is_no_end = |column: &usize| ![ends.source, ends.target].contains(column);
    let label = headings.column("label_column", &sink.options().label_column, &roles::LABEL)?;
    let label = if sink.options().label_column.is_some() { label } else { ends.label.or(label.filter(is_no_end)) };
    let direction_column = headings.with_role(&[roles::DIRECTION]).filter(is_no_end);

    let mut column_roles = table.attribute_roles();
    if let Some(id) = headings.with_role(&["~id"]) {
        column_roles[id] = Role::Attribute("edge_id".to_owned());
    }
    if let Some(label) = label {
        column_roles[label] = Role::Label;
    }
    column_roles[ends.source] = Role::Source;
    column_roles[ends.target] = Role::Target;
    let attributes = table.bind(column_roles, Subject::Edges, sink)?;

    check_key(table, ends, sink)?;
    let mut source = End::new(table, ends.source, ends.target, Sink::source_name, sink);
    let mut target = End::new(table, ends.target, ends.source, Sink::target_name, sink);
    let mut cells = Cells::default();
    let mut values: Vec<(Attribute, Literal)> = Vec::new();
    let mut size: u64 = 0;
    for &row in table.rows {
        table.read_cells(row, &mut cells, sink);
        // Nodes are made in the order in which the file names them.
        for end in if ends.source < ends.target { [&mut source, &mut target] } else { [&mut target, &mut source] } {
            end.read(table, row, &cells, sink)?;
        }
        if source.names.len() > 1 && target.names.len() > 1 {
            sink.warn(TWO_ARRAYS);
        }
        let label = label.map(|column| cells.text(column)).transpose()?.flatten();
        let label = label.map_or(LabelId::DEFAULT, |label| sink.label(&label.written));
        let direction = direction_column.and_then(|column| direction_in(cells.get(column)?));

        values.clear();
        for &(column, cell) in cells.0.iter().filter(|cell| direction.is_none() || Some(cell.0) != direction_column) {
            if let Some(attribute) = attributes[column] {
                values.extend(cell.literal()?.map(|literal| (attribute, literal)));
            }
        }
        // A long value counts once more for each 64 bytes, because each edge stores a copy.
        let edge_size = values.iter().map(|(_, literal)| 1 + literal.written.len() as u64 / 64).sum::<u64>() + 1;
        let edge_count = (source.names.len() as u64).saturating_mul(target.names.len() as u64);
        size = size.saturating_add(edge_count.saturating_mul(edge_size));
        limits::check_size(size, bytes, row.line())?;
        for &source in &source.names {
            for &target in &target.names {
                sink.edge(source, label, target, direction.unwrap_or(Direction::Directed));
                for (attribute, literal) in &values {
                    sink.typed_value(*attribute, &literal.written, literal.form)?;
                }
            }
        }
    }
    Ok(())
}

fn find_ends(table: &Table, sink: &mut Sink) -> ReadResult<Ends> {
    let headings = &table.headings;
    if let Some(ends) = headings.ends(sink.options())? {
        return Ok(ends);
    }
    if !table.starts_with_names(2) {
        let cause = format!("no keys of these rows name an edge's ends: {}", headings.listed());
        let inner = path::suggestion_among(table.rows.to_vec()).filter(|_| sink.options().rows.is_none());
        let inner = inner.map(|option| format!(", or choose other rows with {option}")).unwrap_or_default();
        let fix = format!("say which do, as in `source = \"id\", target = \"needs\"`{inner}");
        return Err(ReadError::at(headings.line, format!("{cause}; {fix}")));
    }
    sink.warn(GUESSED_ENDS.about(format!("{} and {}", excerpt(&headings.names[0]), excerpt(&headings.names[1]))));
    Ok(Ends { source: 0, target: 1, label: None, are_reserved: false })
}

/// In rows of edges, the option `key` can only be about ends that are whole nodes.
fn check_key(table: &Table, ends: Ends, sink: &Sink) -> ReadResult<()> {
    let cells = table.rows.iter().flat_map(|&row| table.headings.cells(row));
    let mut ends = cells.filter(|(column, _)| [ends.source, ends.target].contains(column));
    if sink.options().key.is_none() || ends.any(|(_, end)| end.is_object() || end.members().any(Value::is_object)) {
        return Ok(());
    }
    let fix = "use `source` and `target`, or read the rows with `load_nodes`";
    Err(ReadError::at(table.headings.line, format!("the option `key` does not fit rows of edges; {fix}")))
}

fn direction_in(cell: Value) -> Option<Direction> {
    let text = cell.scalar()?;
    let words = [("directed", Direction::Directed), ("undirected", Direction::Undirected)];
    words.into_iter().find(|(word, _)| word.eq_ignore_ascii_case(text)).map(|(_, direction)| direction)
}

type Mention = fn(&mut Sink, &str) -> ReadResult<NameId>;

/// The column of the sources or of the targets.
struct End {
    column: usize,
    mention: Mention,
    /// Whether some row has an array here, so that a row with nothing has an empty one.
    holds_arrays: bool,
    /// The keys that may have the name, in an end that is a whole node. The first that it has wins.
    name_keys: Vec<String>,
    /// The nodes in the current row.
    names: Vec<NameId>,
}

impl End {
    fn new(table: &Table, column: usize, other: usize, mention: Mention, sink: &Sink) -> Self {
        let mut cells = table.rows.iter().flat_map(|&row| table.headings.cells(row));
        let holds_arrays = cells.any(|(at, cell)| at == column && cell.is_array());
        let name_keys = match &sink.options().key {
            Some(key) => vec![key.to_string()],
            // If the sources are `name`s, so are the targets, even those that have an `id` too.
            None => {
                let mut keys = roles::KEY.map(str::to_owned).to_vec();
                keys.sort_by_key(|key| !key.eq_ignore_ascii_case(&table.headings.names[other]));
                keys
            }
        };
        Self { column, mention, holds_arrays, name_keys, names: Vec::new() }
    }

    fn read(&mut self, table: &Table, row: Value, cells: &Cells, sink: &mut Sink) -> ReadResult<()> {
        self.names.clear();
        match cells.get(self.column) {
            Some(array) if array.is_array() => array
                .members()
                .filter(|element| !element.is_null())
                .try_for_each(|element| self.add(element, table, sink)),
            Some(cell) if cell.scalar() != Some("") => self.add(cell, table, sink),
            _ if self.holds_arrays => Ok(()),
            _ => Err(table.missing_name(row, self.column)),
        }
    }

    fn add(&mut self, mut end: Value, table: &Table, sink: &mut Sink) -> ReadResult<()> {
        if end.is_object() {
            let heading = &table.headings.names[self.column];
            if end.get(heading).is_some_and(|inner| inner.members().next().is_some()) {
                sink.warn(NESTED_ROWS.about(excerpt(heading)));
            }
            end = self.name_keys.iter().find_map(|key| end.get(key)).ok_or_else(|| {
                let cause = format!("this end is an object with the keys {}", excerpts(end.members().map(Value::key)));
                ReadError::at(end.line(), format!("{cause}; say which names a node, as in `key = \"code\"`"))
            })?;
        }
        let name = match end.scalar() {
            Some(name) => (self.mention)(sink, name)?,
            None => (self.mention)(sink, end.literal()?.as_ref().map_or("", |literal| &literal.written))?,
        };
        self.names.push(name);
        Ok(())
    }
}
