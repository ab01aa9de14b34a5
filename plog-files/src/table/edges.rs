//! Tables in which each row is an edge.

use super::Table;
use super::columns::{AttributeColumns, NameColumn};
use super::dictionary::Dictionary;
use super::numeric::NumericRows;
use super::row::Row;
use super::split::Separator;
use crate::error::{ReadError, ReadResult, excerpt};
use crate::sink::{Direction, LabelId, NameId, Sink};
use crate::text::Text;
use crate::{Subject, roles};

/// The column in which networkx writes a dictionary.
const DICTIONARY_COLUMN: usize = 2;

pub(super) fn read(table: &Table, text: &mut Text, sink: &mut Sink) -> ReadResult<()> {
    let mut reader = EdgeReader::new(table, text, sink)?;
    let mut numeric_rows = reader.numeric_rows();
    let mut rows = table.layout.rows(text)?;
    while let Some(row) = rows.next()? {
        table.header.check_width(row)?;
        sink.move_to(row.line);
        table.warn_of_repeated_header(row, sink);
        reader.read_row(row, sink)?;
        if let Some(numeric_rows) = &mut numeric_rows {
            numeric_rows.read(rows.text(), sink)?;
        }
    }
    Ok(())
}

/// The direction that a cell in the `type` column gives its row.
pub(super) fn direction_in(cell: &str) -> Option<Direction> {
    let words = [("directed", Direction::Directed), ("undirected", Direction::Undirected)];
    words.into_iter().find(|(word, _)| word.eq_ignore_ascii_case(cell)).map(|(_, direction)| direction)
}

pub(super) fn one_column(line: u64) -> ReadError {
    ReadError::at(line, "a table of edges needs two columns, and this has one; `load_nodes` reads a table of nodes")
}

/// What each column of a table of edges means.
struct EdgeReader<'table> {
    table: &'table Table<'table>,
    source: NameColumn<'table>,
    target: NameColumn<'table>,
    label_column: Option<usize>,
    direction_column: Option<usize>,
    attributes: AttributeColumns,
    /// The label of rows that give none.
    default_label: LabelId,
    dictionary: Dictionary,
}

impl<'table> EdgeReader<'table> {
    fn new(table: &'table Table, text: &mut Text, sink: &mut Sink) -> ReadResult<Self> {
        let header = &table.header;
        if header.headings.len() < 2 {
            return Err(one_column(table.header_line()));
        }
        let (source, target) = header.ends().unwrap_or((0, 1));
        let find = |roles| header.find(roles).filter(|&column| column != source && column != target);
        let label_column = find(&roles::LABEL);
        let direction_column = find(&[roles::DIRECTION]);

        let mut columns = Vec::new();
        for (column, heading) in header.headings.iter().enumerate() {
            match &heading.attribute {
                _ if column == source || column == target || Some(column) == label_column => {}
                Some(_) if heading.role == "~id" => columns.push((column, "edge_id")),
                Some(name) => columns.push((column, name)),
                None => {}
            }
        }
        let attributes = AttributeColumns::bind(table, Subject::Edges, &columns, text, sink)?;

        let source = NameColumn::new(table, source);
        let target = NameColumn::new(table, target);
        let default_label =
            label_in_name(table.name.stem, &source, &target).map_or(LabelId::DEFAULT, |label| sink.label(label));
        let dictionary = Dictionary::default();
        Ok(Self { table, source, target, label_column, direction_column, attributes, default_label, dictionary })
    }

    /// The fast path, if the table starts with plain ends. It declines a row that reaches a column of another kind.
    fn numeric_rows(&self) -> Option<NumericRows> {
        let is_plain = |end: &NameColumn, column| end.column == column && end.space.is_none();
        if !is_plain(&self.source, 0) || !is_plain(&self.target, 1) {
            return None;
        }
        let Table { layout, direction, .. } = self.table;
        NumericRows::new(layout.separator, self.default_label, *direction, self.attributes.unbroken_from(2))
    }

    fn read_row(&mut self, row: &Row, sink: &mut Sink) -> ReadResult<()> {
        // Nodes are made in the order in which the file names them.
        let (source, target) = if self.source.column < self.target.column {
            (self.source.read(row, sink)?, self.target.read(row, sink)?)
        } else {
            let target = self.target.read(row, sink)?;
            (self.source.read(row, sink)?, target)
        };
        if self.holds_dictionary(row) {
            return self.read_dictionary(row, source, target, sink);
        }
        let label = self.label(self.label_column.map(|column| row.cell(column)), sink);
        let direction = self.direction_column.and_then(|column| direction_in(row.cell(column)));
        sink.edge(source, label, target, direction.unwrap_or(self.table.direction));
        for (column, attribute, cell) in self.attributes.filled_in(row) {
            if direction.is_none() || Some(column) != self.direction_column {
                sink.value(attribute, cell)?;
            }
        }
        Ok(())
    }

    fn label(&self, own: Option<&str>, sink: &mut Sink) -> LabelId {
        own.filter(|label| !label.is_empty()).map_or(self.default_label, |label| sink.label(label))
    }

    fn holds_dictionary(&self, row: &Row) -> bool {
        let layout = self.table.layout;
        let cell = row.cell(DICTIONARY_COLUMN);
        match layout.separator {
            Separator::Blanks => cell.starts_with('{'),
            // networkx takes any delimiter, and writes no header.
            Separator::Sign(_) => layout.header.is_none() && (cell == "{}" || cell.starts_with("{'")),
        }
    }

    fn read_dictionary(&mut self, row: &Row, source: NameId, target: NameId, sink: &mut Sink) -> ReadResult<()> {
        let cell = row.cell(DICTIONARY_COLUMN);
        if row.used_width() > DICTIONARY_COLUMN + 1 {
            let cause = format!("more cells follow the Python dictionary {}", excerpt(cell));
            return Err(ReadError::at(row.line, format!("{cause}; write it last, and separate the cells by spaces")));
        }
        if self.dictionary.parse(cell).is_none() {
            let fix = "its keys must be strings, and its values strings, numbers, bools or `None`";
            return Err(ReadError::at(row.line, format!("{} is not a plain Python dictionary; {fix}", excerpt(cell))));
        }
        let entries = || self.dictionary.entries();
        let label = roles::LABEL.iter().find_map(|role| entries().find(|(key, _)| key.eq_ignore_ascii_case(role)));
        let label_id = self.label(label.map(|(_, text)| text), sink);
        sink.edge(source, label_id, target, self.table.direction);
        for (key, value) in entries().filter(|&entry| Some(entry) != label) {
            let attribute = sink.attribute(Subject::Edges, key)?;
            sink.value(attribute, value)?;
        }
        Ok(())
    }
}

/// The `knows` in a file called `Person_knows_Person`, whose ends are in those id spaces.
fn label_in_name<'name>(stem: &'name str, source: &NameColumn, target: &NameColumn) -> Option<&'name str> {
    let between = stem.strip_prefix(source.space?)?.strip_suffix(target.space?)?;
    between.strip_prefix('_')?.strip_suffix('_').filter(|label| !label.is_empty())
}
