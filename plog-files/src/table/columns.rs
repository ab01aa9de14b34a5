//! The two kinds of column that tables of edges and of nodes share: names and attributes.

use foldhash::HashSet;

use super::Table;
use super::row::Row;
use crate::Subject;
use crate::error::{ReadError, ReadResult, excerpt};
use crate::literal::Form;
use crate::sink::{Attribute, Mention, NameId, Role, Sink};
use crate::text::Text;
use crate::warnings::Warning;

const REPEATED_HEADINGS: Warning = Warning::counting("repeated heading", "added the column's number to {count}");

/// A column of node names.
pub(super) struct NameColumn {
    pub(super) column: usize,
    /// Further columns like Neo4j's `:ID`, whose cells are joined to the first.
    further_columns: Vec<usize>,
    /// The id space that the heading gives, unless an option gives one.
    pub(super) space: Option<String>,
    mention: Mention,
    /// Where a name is joined to its space.
    full_name: String,
}

impl NameColumn {
    pub(super) fn new(table: &Table, column: usize, mention: Mention, sink: &Sink) -> Self {
        let headings = &table.header.headings;
        let role = &headings[column].role;
        let is_further =
            |other: &usize| role.ends_with("id") && role.starts_with(':') && headings[*other].role == *role;
        let further_columns = (column + 1..headings.len()).filter(is_further).collect();
        let space = headings[column].space.clone().filter(|_| !sink.has_id_space(mention));
        Self { column, further_columns, space, mention, full_name: String::new() }
    }

    pub(super) fn includes(&self, column: usize) -> bool {
        column == self.column || self.further_columns.contains(&column)
    }

    /// Whether each name is just the text of one cell.
    pub(super) fn is_plain(&self, sink: &Sink) -> bool {
        self.space.is_none() && self.further_columns.is_empty() && !sink.has_id_space(self.mention)
    }

    #[inline]
    pub(super) fn read(&mut self, row: &Row, sink: &mut Sink) -> ReadResult<NameId> {
        match (&self.space, row.cell(self.column)) {
            (_, "") => Err(self.missing_in(row)),
            (None, name) if self.further_columns.is_empty() => sink.name_as(self.mention, name),
            (space, name) => {
                self.full_name.clear();
                self.full_name.extend(space.iter().flat_map(|space| [space, ":"]).chain([name]));
                self.full_name.extend(self.further_columns.iter().map(|&column| row.cell(column)));
                sink.name_as(self.mention, &self.full_name)
            }
        }
    }

    #[cold]
    fn missing_in(&self, row: &Row) -> ReadError {
        let filled = excerpt(row.cells().find(|cell| !cell.is_empty()).unwrap_or_default());
        let column = self.column + 1;
        let fix = match self.mention {
            Mention::Node => {
                "fill it in, remove the row if it is a note or a total, or pick another column, as in `key = 2`"
            }
            Mention::Source | Mention::Target => {
                "fill it in, remove the row if it is a note or a total, \
                  or pick other columns, as in `source = 2` and `target = 3`; for an adjacency list, say `format = \"adjlist\"`"
            }
        };
        ReadError::at(row.line, format!("the row with {filled} has no node's name in column {column}; {fix}"))
    }
}

/// The columns that hold values, in ascending order.
pub(super) struct AttributeColumns(Vec<AttributeColumn>);

struct AttributeColumn {
    column: usize,
    attribute: Attribute,
    /// Whether the heading says that the values are text.
    holds_text: bool,
}

impl AttributeColumns {
    /// Gives each column the attribute of its name, and describes it so. `roles` has the columns with other uses.
    pub(super) fn bind(
        table: &Table,
        subject: Subject,
        columns: &[(usize, &str)],
        roles: &[(usize, Role)],
        text: &mut Text,
        sink: &mut Sink,
    ) -> ReadResult<Self> {
        let headings = &table.header.headings;
        let ends = roles.iter().filter(|(_, role)| matches!(role, Role::Source | Role::Target));
        let reserved: Vec<_> = ends.filter_map(|&(column, _)| headings[column].attribute.as_deref()).collect();
        let names = distinct_names(columns, &reserved, table.layout.header_line(), text);
        if let Some(description) = &mut sink.description().table {
            let attributes =
                columns.iter().zip(&names).map(|(&(column, _), name)| (column, Role::Attribute(name.clone())));
            attributes.chain(roles.iter().cloned()).for_each(|(column, role)| description.columns[column].1 = role);
        }
        sink.move_to(table.layout.header_line());
        let bound = columns.iter().zip(sink.attributes(subject, &names)?);
        Ok(Self(
            bound
                .map(|(&(column, _), attribute)| AttributeColumn {
                    column,
                    attribute,
                    holds_text: headings[column].holds_text,
                })
                .collect(),
        ))
    }

    /// Lets the last column set a second attribute.
    pub(super) fn repeat_last(&mut self, attribute: Attribute) {
        let last = self.0.last().map(|last| AttributeColumn { attribute, ..*last });
        self.0.extend(last);
    }

    /// The attributes of the columns from `first` on, up to the first column that does not set just one number.
    pub(super) fn unbroken_from(&self, first: usize) -> Vec<Attribute> {
        let in_step =
            self.0.chunk_by(|one, other| one.column == other.column).zip(first..).map_while(|(columns, expected)| {
                match columns {
                    [only] if only.column == expected && !only.holds_text => Some(only.attribute),
                    _ => None,
                }
            });
        in_step.collect()
    }

    /// Gives a row's values, but for that in one column, to the node or edge that was listed last.
    #[inline]
    pub(super) fn read(&self, row: &Row, left_out: Option<usize>, sink: &mut Sink) -> ReadResult<()> {
        for &AttributeColumn { column, attribute, holds_text } in
            self.0.iter().take_while(|each| each.column < row.width())
        {
            let cell = row.cell(column);
            if !cell.is_empty() && Some(column) != left_out {
                sink.typed_value(attribute, cell, if holds_text { Form::Text } else { row.form(column) })?;
            }
        }
        Ok(())
    }
}

/// The names of some columns, whose header is on `line`. A repeated or `reserved` name gains its column's number.
pub(super) fn distinct_names(columns: &[(usize, &str)], reserved: &[&str], line: u64, text: &mut Text) -> Vec<String> {
    let mut taken: HashSet<String> =
        columns.iter().map(|&(_, name)| name).chain(reserved.iter().copied()).map(str::to_owned).collect();
    let mut seen: HashSet<&str> = reserved.iter().copied().collect();
    let mut names = Vec::new();
    for &(column, heading) in columns {
        let mut name = heading.to_owned();
        if !seen.insert(heading) {
            text.warn(REPEATED_HEADINGS, line, 1);
            while !taken.insert(name.clone()) {
                name = format!("{name}_{}", column + 1);
            }
        }
        names.push(name);
    }
    names
}
