//! A table's headings, with the types and roles that Neo4j and Neptune add to them.

use super::row::Row;
use super::separator::Separator;
use crate::error::{ReadError, ReadResult, excerpt};
use crate::matching::{are_alike, letters_and_digits};
use crate::roles::{self, Ends};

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
#[derive(Clone)]
pub(super) struct Heading {
    /// As the file spells it.
    pub(super) text: String,
    /// What the lists in [`roles`] are compared with.
    pub(super) role: String,
    /// The attribute that the column sets, if any.
    pub(super) attribute: Option<String>,
    /// The id space, as in `:ID(Person)`.
    pub(super) space: Option<String>,
    /// Whether it says that its values are text, as `zip:String` does.
    pub(super) holds_text: bool,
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
                Self {
                    role: format!(":{role}"),
                    attribute: attribute.map(Into::into),
                    space: space.map(Into::into),
                    ..Self::plain(cell, column)
                }
            }
            Some((name, Suffix::Type(type_name))) => {
                Self { text: cell.to_owned(), holds_text: type_name == "string", ..Self::plain(name, column) }
            }
            None => Self::plain(cell, column),
        }
    }

    /// What messages call the column.
    pub(super) fn name(&self) -> &str {
        self.attribute.as_deref().filter(|_| self.text.is_empty()).unwrap_or(&self.text)
    }

    fn plain(name: &str, column: usize) -> Self {
        let attribute = if name.is_empty() { format!("c{}", column + 1) } else { name.to_owned() };
        Self {
            text: name.to_owned(),
            role: name.to_lowercase(),
            attribute: Some(attribute),
            space: None,
            holds_text: false,
        }
    }
}

/// What may follow a colon in a heading.
enum Suffix<'cell> {
    /// As in `:START_ID(Person)`.
    Role { role: &'static str, space: Option<&'cell str> },
    /// As in `:int`, `:String(set)[]` or `:point{crs:WGS-84}`.
    Type(&'static str),
}

impl<'cell> Suffix<'cell> {
    fn parse(text: &'cell str) -> Option<Self> {
        let word_length = text.bytes().take_while(|&byte| byte.is_ascii_alphabetic() || byte == b'_').count();
        let (word, rest) = text.split_at(word_length);
        let among = |words: &[&'static str]| words.iter().copied().find(|known| known.eq_ignore_ascii_case(word));
        let role = among(&NEO4J_ROLES);
        let word = role.or_else(|| among(&TYPES))?;
        let (bracketed, rest) = rest.strip_prefix('(').and_then(|rest| rest.split_once(')')).unwrap_or(("", rest));
        let (suffix, options) = match role {
            Some(role) => (Self::Role { role, space: Some(bracketed).filter(|space| !space.is_empty()) }, rest),
            None => (Self::Type(word), rest.strip_prefix("[]").unwrap_or(rest)),
        };
        (options.is_empty() || options.starts_with('{') && options.ends_with('}')).then_some(suffix)
    }
}

/// The headings of all columns.
#[derive(Clone)]
pub(super) struct Header {
    pub(super) headings: Vec<Heading>,
}

impl Header {
    pub(super) fn of_row(row: &Row) -> Self {
        Self { headings: row.cells().enumerate().map(|(column, cell)| Heading::parse(cell, column)).collect() }
    }

    /// The header of a table that has none: `c1`, `c2` and so on.
    pub(super) fn numbered(width: usize) -> Self {
        Self { headings: (0..width).map(|column| Heading::plain("", column)).collect() }
    }

    /// Gives a column of a [`Header::numbered`] a name.
    pub(super) fn assume(&mut self, column: usize, name: &str) {
        self.headings[column] = Heading::plain(name, column);
    }

    pub(super) fn widen_to(&mut self, width: usize) {
        self.headings.extend((self.width()..width).map(|column| Heading::plain("", column)));
    }

    pub(super) fn width(&self) -> usize {
        self.headings.len()
    }

    /// Whether the other has the same columns, perhaps with other types.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let is_same = |(one, other): (&Heading, &Heading)| {
            one.role == other.role && one.attribute == other.attribute && one.space == other.space
        };
        self.width() == other.width() && self.headings.iter().zip(&other.headings).all(is_same)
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

    /// The column with the heading that an option gives, or else with one that [is alike](are_alike).
    pub(super) fn find_heading(&self, wanted: &str) -> Option<usize> {
        let is_exact =
            |heading: &Heading| heading.text == wanted.trim() || heading.attribute.as_deref() == Some(wanted);
        let is_alike =
            |heading: &Heading| letters_and_digits(wanted).next().is_some() && are_alike(&heading.text, wanted);
        self.headings.iter().position(is_exact).or_else(|| self.headings.iter().position(is_alike))
    }

    /// The columns of the source and the target, if their headings say so.
    pub(super) fn ends(&self) -> Option<Ends> {
        // Split at the wrong separator, `,to` would pass for the heading `to`.
        let roles = self.headings.iter().map(|heading| heading.role.as_str());
        let roles: Vec<_> = roles.map(|role| if role.contains(Separator::SIGNS) { "" } else { role }).collect();
        if self.is_apoc_export() { Ends::of_apoc(&roles) } else { Ends::among(&roles) }
    }

    /// The column of the nodes' names, if its heading says so.
    pub(super) fn key(&self) -> Option<usize> {
        // Split at the wrong separator, all of `name,code:ID` would pass for the heading of a key.
        let is_one_heading = |name: &String| !name.contains(Separator::SIGNS) && !name.ends_with(' ');
        let key = if self.is_apoc_export() { Some(0) } else { self.find(&roles::KEY) };
        key.filter(|&key| self.headings[key].attribute.iter().all(is_one_heading))
    }

    /// Whether it heads Neo4j's export of a whole database, in which a row is either a node or an edge.
    pub(super) fn is_apoc_export(&self) -> bool {
        self.find(&["_id"]) == Some(0) && self.find(&["_labels"]).is_some()
    }
}
