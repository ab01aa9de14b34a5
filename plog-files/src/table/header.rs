//! A table's headings, with the types and roles that Neo4j and Neptune add to them.

use super::row::Row;
use super::split::Separator;
use crate::Subject;
use crate::error::{ReadError, ReadResult, excerpt};
use crate::roles;

const NEO4J_ROLES: [&str; 6] = ["id", "start_id", "end_id", "label", "type", "ignore"];

const TYPES: [&str; 17] = [
    "byte",
    "short",
    "int",
    "long",
    "float",
    "double",
    "bool",
    "boolean",
    "char",
    "string",
    "date",
    "time",
    "datetime",
    "localtime",
    "localdatetime",
    "duration",
    "point",
];

/// What one column holds.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Heading {
    /// What the lists in [`roles`] are compared with.
    pub(super) role: String,
    /// The attribute that the column sets, if any.
    pub(super) attribute: Option<String>,
    /// The id space, as in `:ID(Person)`.
    pub(super) space: Option<String>,
}

impl Heading {
    /// Reads the heading of a column, counted from 0.
    pub(super) fn parse(cell: &str, column: usize) -> Self {
        let cell = cell.trim();
        let suffixed = cell.match_indices(':').find_map(|(at, _)| Some((&cell[..at], Suffix::parse(&cell[at + 1..])?)));
        match suffixed {
            Some((name, Suffix::Role { role, space })) => {
                let attribute = match role {
                    "id" => Some(name).filter(|name| !name.is_empty()),
                    "ignore" => None,
                    _ => Some(cell),
                };
                Self { role: format!(":{role}"), attribute: attribute.map(Into::into), space: space.map(Into::into) }
            }
            Some((name, Suffix::Type)) => Self::plain(name, column),
            None => Self::plain(cell, column),
        }
    }

    fn plain(name: &str, column: usize) -> Self {
        let attribute = if name.is_empty() { format!("c{}", column + 1) } else { name.to_owned() };
        Self { role: name.to_lowercase(), attribute: Some(attribute), space: None }
    }
}

/// What may follow a colon in a heading.
enum Suffix<'cell> {
    /// As in `:START_ID(Person)`.
    Role { role: &'static str, space: Option<&'cell str> },
    /// As in `:int`, `:String(set)[]` or `:point{crs:WGS-84}`.
    Type,
}

impl<'cell> Suffix<'cell> {
    fn parse(text: &'cell str) -> Option<Self> {
        let word_length = text.bytes().take_while(|&byte| byte.is_ascii_alphabetic() || byte == b'_').count();
        let (word, rest) = text.split_at(word_length);
        let among = |words: &[&'static str]| words.iter().copied().find(|known| known.eq_ignore_ascii_case(word));
        let role = among(&NEO4J_ROLES);
        role.or_else(|| among(&TYPES))?;
        let (bracketed, rest) = rest.strip_prefix('(').and_then(|rest| rest.split_once(')')).unwrap_or(("", rest));
        let (suffix, options) = match role {
            Some(role) => (Self::Role { role, space: Some(bracketed).filter(|space| !space.is_empty()) }, rest),
            None => (Self::Type, rest.strip_prefix("[]").unwrap_or(rest)),
        };
        (options.is_empty() || options.starts_with('{') && options.ends_with('}')).then_some(suffix)
    }
}

/// The headings of all columns.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Header {
    pub(super) headings: Vec<Heading>,
}

impl Header {
    pub(super) fn of_row(row: &Row) -> Self {
        Self { headings: row.cells().enumerate().map(|(column, cell)| Heading::parse(cell, column)).collect() }
    }

    /// The header of a table that has none: these names, and then numbered ones up to `width`.
    pub(super) fn assumed(names: &[&str], width: usize) -> Self {
        let heading = |column: usize| Heading::plain(names.get(column).copied().unwrap_or_default(), column);
        Self { headings: (0..width.max(names.len())).map(heading).collect() }
    }

    /// Refuses a row with a filled cell past the last column.
    pub(super) fn check_width(&self, row: &Row) -> ReadResult<()> {
        let columns = self.headings.len();
        if row.width() <= columns || row.used_width() <= columns {
            return Ok(());
        }
        let cells = row.used_width();
        let extra = excerpt(row.cell(row.used_width() - 1));
        let cause =
            format!("this row has {cells} cells, the last being {extra}, but the table ends at column {columns}");
        Err(ReadError::at(row.line, format!("{cause}; quote any cell that holds the separator, or add a heading")))
    }

    /// The column that has the first of these roles that any has.
    pub(super) fn find(&self, roles: &[&str]) -> Option<usize> {
        roles.iter().find_map(|role| self.headings.iter().position(|heading| heading.role == *role))
    }

    /// The columns of the source and the target.
    pub(super) fn ends(&self) -> Option<(usize, usize)> {
        roles::ENDS.iter().find_map(|&(source, target)| Some((self.find(&[source])?, self.find(&[target])?)))
    }

    /// Whether the header says which columns hold the names in a table of that subject.
    pub(super) fn names(&self, subject: Subject) -> bool {
        // Split at the wrong separator, all of `name,code:ID` would pass for the heading of a key.
        let is_one_heading = |name: &String| !name.contains(Separator::SIGNS) && !name.ends_with(' ');
        match subject {
            Subject::Edges => self.ends().is_some(),
            Subject::Nodes => {
                self.find(&roles::KEY).is_some_and(|key| self.headings[key].attribute.iter().all(is_one_heading))
            }
        }
    }
}
