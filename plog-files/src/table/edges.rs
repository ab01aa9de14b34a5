//! Tables in which each row is an edge.

use std::ops::Range;

use super::Table;
use super::assignment::EdgeColumns;
use super::columns::{AttributeColumns, NameColumn};
use super::dictionary::Dictionary;
use super::doubts::{self, EdgeDoubts, RowDoubts};
use super::layout::Origin;
use super::numeric::NumericRows;
use super::row::Row;
use super::separator::Separator;
use super::source::Source;
use crate::error::{ReadError, ReadResult, excerpt};
use crate::file_name::FileName;
use crate::sink::{Direction, LabelId, Mention, NameId, Role, Sink};
use crate::{Subject, roles};

/// The column that holds the weight, or networkx's dictionary, if no header says otherwise.
const THIRD_COLUMN: usize = 2;

pub(super) fn read(mut table: Table, source: &mut Source, sink: &mut Sink) -> ReadResult<()> {
    // If the first row is badly quoted or too long, that is why the columns are missing.
    let columns =
        EdgeColumns::of(&table, source).or_else(|error| source.rows(&table.layout)?.next().and(Err(error)))?;
    refuse_arrows(&table, &columns, source)?;
    doubts::of_first_edges(&table, &columns, source);
    let mut edge_doubts = EdgeDoubts::new(&table, &columns, source, sink.lists_nodes());
    let mut row_doubts = RowDoubts::default();
    name_columns(&mut table, &columns, source);
    table.describe(source, sink);

    let mut reader = EdgeReader::new(&table, columns, 0..table.header.width(), source, sink)?;
    let mut numeric_rows = reader.numeric_rows(sink).filter(|_| !source.is_grid());
    let edges_before = sink.edge_count();
    let mut rows = source.rows(&table.layout)?;
    while let Some(row) = rows.next()? {
        table.header.check_width(row)?;
        sink.move_to(row.line);
        let ends = reader.read_row(row, sink)?;
        row_doubts.observe(row, &table.layout, [0, columns.source]);
        edge_doubts.observe(row, || ends.into_iter().any(|end| sink.is_listed(end)));
        if let Some(numeric_rows) = &mut numeric_rows
            && edge_doubts.are_settled()
            && numeric_rows.read(rows.text(), sink)?
        {
            row_doubts.observe_numbers();
        }
    }
    row_doubts.report(source.text);
    edge_doubts.report(sink.edge_count() - edges_before, source);
    Ok(())
}

/// In a list like `a -> b`, the arrow would be every edge's target.
fn refuse_arrows(table: &Table, columns: &EdgeColumns, source: &Source) -> ReadResult<()> {
    let is_target_guessed = table.layout.header.is_none() && source.options.target.is_none() && columns.target == 1;
    match table.sample.first() {
        Some(first) if is_target_guessed && table.sample.iter().all(doubts::has_arrow) => {
            let cause = format!("{} would be the target of each edge", excerpt(first.cell(1)));
            Err(ReadError::at(first.line, format!("{cause}; say `source = 1` and `target = 3`")))
        }
        _ => Ok(()),
    }
}

/// Gives the columns what their file implies of them: names if there is no header, and KONECT's two sides.
fn name_columns(table: &mut Table, columns: &EdgeColumns, source: &Source) {
    if table.layout.header.is_none() {
        table.header.assume(columns.source, "source");
        table.header.assume(columns.target, "target");
        if columns.source.max(columns.target) < THIRD_COLUMN && columns.label != Some(THIRD_COLUMN) {
            table.header.widen_to(THIRD_COLUMN + 1);
            table.header.assume(THIRD_COLUMN, "weight");
        }
    }
    if super::konect_class(source) == Some("bip") {
        table.header.headings[columns.source].space = Some("row".to_owned());
        table.header.headings[columns.target].space = Some("column".to_owned());
    }
}

/// The direction that a cell in the `type` column gives its row.
pub(super) fn direction_in(cell: &str) -> Option<Direction> {
    let words = [("directed", Direction::Directed), ("undirected", Direction::Undirected)];
    words.into_iter().find(|(word, _)| word.eq_ignore_ascii_case(cell)).map(|(_, direction)| direction)
}

/// What each column of a table of edges means.
pub(super) struct EdgeReader<'table> {
    table: &'table Table,
    columns: EdgeColumns,
    source: NameColumn,
    target: NameColumn,
    attributes: AttributeColumns,
    /// The label of rows that give none.
    default_label: LabelId,
    dictionary: Dictionary,
}

impl<'table> EdgeReader<'table> {
    /// Those of `attribute_columns` that have no role are attributes.
    pub(super) fn new(
        table: &'table Table,
        columns: EdgeColumns,
        attribute_columns: Range<usize>,
        file: &mut Source,
        sink: &mut Sink,
    ) -> ReadResult<Self> {
        let source = NameColumn::new(table, columns.source, Mention::Source, sink);
        let target = NameColumn::new(table, columns.target, Mention::Target, sink);
        let mut named = Vec::new();
        let mut roles = Vec::new();
        for column in attribute_columns {
            let heading = &table.header.headings[column];
            match &heading.attribute {
                _ if source.includes(column) => roles.push((column, Role::Source)),
                _ if target.includes(column) => roles.push((column, Role::Target)),
                _ if Some(column) == columns.label => roles.push((column, Role::Label)),
                Some(_) if heading.role == "~id" => named.push((column, "edge_id")),
                Some(name) => named.push((column, name)),
                None => {}
            }
        }
        if table.has_row_numbers && roles.iter().all(|&(column, _)| column != 0) {
            roles.push((0, Role::RowNumber));
        }
        let mut attributes = AttributeColumns::bind(table, Subject::Edges, &named, &roles, file.text, sink)?;
        if is_weight_by_position(table, &named, sink) {
            attributes.repeat_last(sink.attribute(Subject::Edges, "weight")?);
        }

        let label = label_in_name(file.path, table, &columns);
        let default_label = label.map_or(LabelId::DEFAULT, |label| sink.label(label));
        Ok(Self { table, columns, source, target, attributes, default_label, dictionary: Dictionary::default() })
    }

    /// The fast path, if the table starts with plain ends. It declines a row that reaches a column of another kind.
    fn numeric_rows(&self, sink: &Sink) -> Option<NumericRows> {
        let is_plain = |end: &NameColumn, column| end.column == column && end.is_plain(sink);
        if !is_plain(&self.source, 0) || !is_plain(&self.target, 1) {
            return None;
        }
        let Table { layout, direction, .. } = self.table;
        NumericRows::new(layout.separator, self.default_label, *direction, self.attributes.unbroken_from(THIRD_COLUMN))
    }

    /// Gives the edge's ends.
    #[inline]
    pub(super) fn read_row(&mut self, row: &Row, sink: &mut Sink) -> ReadResult<[NameId; 2]> {
        // Nodes are made in the order in which the file names them.
        let (source, target) = if self.source.column < self.target.column {
            (self.source.read(row, sink)?, self.target.read(row, sink)?)
        } else {
            let target = self.target.read(row, sink)?;
            (self.source.read(row, sink)?, target)
        };
        if self.holds_dictionary(row) {
            self.read_dictionary(row, source, target, sink)?;
            return Ok([source, target]);
        }
        let label = self.label(self.columns.label.map(|column| row.cell(column)), sink);
        let direction = self.columns.direction.and_then(|column| direction_in(row.cell(column)));
        sink.edge(source, label, target, direction.unwrap_or(self.table.direction));
        self.attributes.read(row, direction.and(self.columns.direction), sink)?;
        Ok([source, target])
    }

    fn label(&self, own: Option<&str>, sink: &mut Sink) -> LabelId {
        own.filter(|label| !label.is_empty()).map_or(self.default_label, |label| sink.label(label))
    }

    fn holds_dictionary(&self, row: &Row) -> bool {
        let layout = &self.table.layout;
        let cell = row.cell(THIRD_COLUMN);
        match layout.separator {
            Separator::Blanks => cell.starts_with('{'),
            // networkx takes any delimiter, and writes no header.
            _ => layout.header.is_none() && (cell == "{}" || cell.starts_with("{'")),
        }
    }

    fn read_dictionary(&mut self, row: &Row, source: NameId, target: NameId, sink: &mut Sink) -> ReadResult<()> {
        let cell = row.cell(THIRD_COLUMN);
        if row.used_width() > THIRD_COLUMN + 1 {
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

/// Whether a third column that only a comment names sets the program's `weight`, as it would with no header.
fn is_weight_by_position(table: &Table, attributes: &[(usize, &str)], sink: &Sink) -> bool {
    let is_unclaimed = matches!(attributes, [(THIRD_COLUMN, name)] if !sink.would_set_property(name));
    let holds_numbers = !table.sample.iter().any(doubts::has_text_weight);
    table.layout.origin == Origin::Comment
        && table.header.width() == 3
        && is_unclaimed
        && holds_numbers
        && sink.would_set_property("weight")
}

/// The `knows` in a file called `Person_knows_Person` or `person_knows_person_0_0`, whose ends are in the id space `Person`.
fn label_in_name<'path>(path: &'path str, table: &Table, columns: &EdgeColumns) -> Option<&'path str> {
    let source_space = table.header.headings[columns.source].space.as_deref()?;
    let target_space = table.header.headings[columns.target].space.as_deref()?;
    FileName::of(path).stem_and_families().find_map(|stem| {
        let (start, rest) = stem.split_at_checked(source_space.len())?;
        let (between, end) = rest.split_at_checked(rest.len().checked_sub(target_space.len())?)?;
        let label = between.strip_prefix('_')?.strip_suffix('_').filter(|label| !label.is_empty());
        label.filter(|_| start.eq_ignore_ascii_case(source_space) && end.eq_ignore_ascii_case(target_space))
    })
}
