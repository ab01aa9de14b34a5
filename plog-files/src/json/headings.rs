//! The keys that some rows or edges have between them, taken as a table's headings.

use foldhash::HashMap;

use super::tree::Value;
use crate::error::{ReadError, ReadResult, excerpt, excerpts};
use crate::matching::are_alike;
use crate::roles::Ends;
use crate::{Column, LoadOptions, limits};

#[derive(Default)]
pub(super) struct Headings {
    /// In the order of their first use. Rows that are arrays have `c1`, `c2` and so on.
    pub(super) names: Vec<String>,
    columns: HashMap<String, usize>,
    /// That of the first row.
    pub(super) line: u64,
}

impl Headings {
    pub(super) fn of(rows: &[Value]) -> ReadResult<Self> {
        let mut headings = Self { line: rows.first().map_or(1, |row| row.line()), ..Self::default() };
        for &row in rows {
            for (place, cell) in row.members().enumerate() {
                if headings.column_of(row, place, cell).is_some() {
                    continue;
                }
                if headings.names.len() >= limits::ATTRIBUTE_NAMES {
                    return Err(limits::too_many_attributes(cell.line()));
                }
                let name = if row.is_array() { format!("c{}", place + 1) } else { cell.key().to_owned() };
                headings.columns.insert(name.clone(), headings.names.len());
                headings.names.push(name);
            }
        }
        Ok(headings)
    }

    /// A row's values, each with its column. Nulls are left out.
    pub(super) fn cells<'tree>(&self, row: Value<'tree>) -> impl Iterator<Item = (usize, Value<'tree>)> {
        let filled = row.members().enumerate().filter(|(_, cell)| !cell.is_null());
        filled.filter_map(move |(place, cell)| Some((self.column_of(row, place, cell)?, cell)))
    }

    /// The column that an option names or, if it is not given, that has the first of these roles which any has.
    pub(super) fn column(&self, option: &str, given: &Option<Column>, roles: &[&str]) -> ReadResult<Option<usize>> {
        let Some(given) = given else { return Ok(self.with_role(roles)) };
        let column = match given {
            Column::Number(number) => usize::try_from(*number).ok().and_then(|number| number.checked_sub(1)),
            Column::Heading(heading) => self
                .columns
                .get(heading)
                .copied()
                .or_else(|| self.names.iter().position(|name| are_alike(name, heading))),
        };
        let cause = || format!("the option `{option}` names {}, but {}", excerpt(&given.to_string()), self.listed());
        column.filter(|&column| column < self.names.len()).map(Some).ok_or_else(|| ReadError::at(self.line, cause()))
    }

    pub(super) fn with_role(&self, roles: &[&str]) -> Option<usize> {
        let in_any_case = |role: &str| self.names.iter().position(|name| name.eq_ignore_ascii_case(role));
        roles.iter().find_map(|&role| self.columns.get(role).copied().or_else(|| in_any_case(role)))
    }

    /// The columns of the ends, by the options or else by their names.
    pub(super) fn ends(&self, options: &LoadOptions) -> ReadResult<Option<Ends>> {
        let names: Vec<&str> = self.names.iter().map(String::as_str).collect();
        // Of `Source` and `source`, the second is the end.
        let lower_case = |column: usize| self.columns.get(&names[column].to_ascii_lowercase()).map_or(column, |&it| it);
        let named = Ends::among(&names);
        let pair = named.map(|ends| [ends.source, ends.target].map(lower_case));
        let partner = |given: usize, side: usize, option: &str| {
            let found = pair.and_then(|pair| [pair[side], pair[1 - side]].into_iter().find(|&column| column != given));
            found.ok_or_else(|| ReadError::at(self.line, format!("give the option `{option}` too; {}", self.listed())))
        };
        let given = [self.column("source", &options.source, &[])?, self.column("target", &options.target, &[])?];
        let Some([source, target]) = (match given {
            [None, None] => pair,
            [Some(source), None] => Some([source, partner(source, 1, "target")?]),
            [None, Some(target)] => Some([partner(target, 0, "source")?, target]),
            [Some(source), Some(target)] => Some([source, target]),
        }) else {
            return Ok(None);
        };
        if source == target {
            let cause = format!("the options `source` and `target` both name {}", excerpt(names[source]));
            return Err(ReadError::at(self.line, format!("{cause}; {}", self.listed())));
        }
        let label = named.and_then(|ends| ends.label).filter(|label| ![source, target].contains(label));
        Ok(Some(Ends { source, target, label, are_reserved: false }))
    }

    /// The part of a message that says what there is.
    pub(super) fn listed(&self) -> String {
        if self.names.is_empty() {
            return "there are no keys".to_owned();
        }
        format!("the keys are {}", excerpts(self.names.iter().map(String::as_str)))
    }

    /// Most rows have the same keys in the same order, and those need no hashing.
    fn column_of(&self, row: Value, place: usize, cell: Value) -> Option<usize> {
        match self.names.get(place) {
            Some(name) if row.is_array() || name == cell.key() => Some(place),
            _ if row.is_array() => None,
            _ => self.columns.get(cell.key()).copied(),
        }
    }
}
