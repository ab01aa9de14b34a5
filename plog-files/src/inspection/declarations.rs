//! Chooses the properties that a program should declare for a file's attributes.
//!
//! A name is offered only after the loader's own [`Matcher`] has given it its attributes in every file, without an error.

use foldhash::HashMap;

use crate::Subject;
use crate::matching::{Declared, Matcher, are_alike, letters_and_digits};
use crate::sink::{Kept, Sink};
use crate::survey::{ValueType, examine_columns};

/// No real file spells one name in more ways, and matching takes time in the square of their number.
const MOST_SPELLINGS: usize = 16;

/// The properties for a file's attributes.
#[derive(Default)]
pub struct Declarations {
    /// In the order of their attributes.
    pub properties: Vec<Declaration>,
    /// The attributes that no property can take, since a property's name is an ASCII letter, then letters, digits and `_`.
    pub unnameable: Vec<String>,
    /// The attributes that no property can take, since it would match another attribute as well.
    pub ambiguous: Vec<String>,
}

/// One property.
#[derive(Debug, PartialEq, Eq)]
pub struct Declaration {
    /// A name in PLOG.
    pub name: String,
    /// The narrowest type that takes the values of all the attributes that set it.
    pub ty: ValueType,
}

impl Declarations {
    pub(super) fn of(sink: &Sink, reserved_words: &[&str]) -> Self {
        let is_table: Vec<_> = sink.files().map(|(_, file)| file.table.is_some()).collect();
        let mut declarations = Self::default();
        for alike in groups_of_alike(sink) {
            if alike.iter().any(|column| !column.texts.is_empty()) {
                declarations.add(alike, &is_table, reserved_words, sink.options().day_first);
            }
        }
        declarations
    }

    fn add(&mut self, alike: Vec<Kept>, is_table: &[bool], reserved_words: &[&str], day_first: Option<bool>) {
        let Some(mut name) = name_for(alike[0].name) else { return self.unnameable.push(alike[0].name.to_owned()) };
        if are_alike(&name, "kind") {
            name = "kind".to_owned();
        } else if reserved_words.contains(&name.as_str()) {
            name.push('_');
        }

        // One name serves if it can. Otherwise `Age` and `age` each have their own.
        let mut spellings: Vec<_> = alike.iter().map(|column| column.name).collect();
        spellings.retain(|spelling| is_name(spelling) && !reserved_words.contains(spelling));
        spellings.sort_unstable();
        spellings.dedup();
        spellings.truncate(MOST_SPELLINGS);
        let choices = [spellings, vec![name.as_str()]];
        let matched = choices.iter().filter_map(|names| Some((names, match_columns(&alike, names, is_table)?)));
        let best = matched.max_by_key(|(_, positions)| positions.iter().flatten().count());
        let (names, positions) = best.map_or((&[][..], vec![None; alike.len()]), |(names, found)| (names, found));

        let mut columns_by_name: Vec<Vec<Kept>> = names.iter().map(|_| Vec::new()).collect();
        for (column, position) in alike.into_iter().zip(positions) {
            match position {
                Some(position) => columns_by_name[position].push(column),
                None => self.ambiguous.push(column.name.to_owned()),
            }
        }
        for (&name, columns) in names.iter().zip(columns_by_name) {
            let findings = examine_columns(&columns, day_first);
            let ty = if name == "kind" && findings.on_nodes { ValueType::String } else { findings.ty };
            self.properties.push(Declaration { name: name.to_owned(), ty });
        }
    }
}

/// The attribute's own name if that is one in PLOG, else its words, as in `first_name`. It may be a reserved word.
pub(super) fn name_for(attribute: &str) -> Option<String> {
    if is_name(attribute) {
        return Some(attribute.to_owned());
    }
    let words = attribute.split(|character: char| !character.is_alphanumeric()).filter(|word| !word.is_empty());
    Some(words.collect::<Vec<_>>().join("_").to_lowercase()).filter(|name| is_name(name))
}

fn is_name(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text.chars().all(|character| character.is_ascii_alphanumeric() || character == '_')
}

/// The columns whose names are equal in their lower-case letters and digits, in the order read.
fn groups_of_alike(sink: &Sink) -> Vec<Vec<Kept<'_>>> {
    let mut groups: Vec<Vec<Kept>> = Vec::new();
    let mut positions = HashMap::<String, usize>::default();
    for column in sink.kept() {
        let position = *positions.entry(letters_and_digits(column.name).collect()).or_insert(groups.len());
        if position == groups.len() {
            groups.push(Vec::new());
        }
        groups[position].push(column);
    }
    groups
}

/// For each column, the position of the name that it would set. It is `None` if a load would fail.
fn match_columns(columns: &[Kept], names: &[&str], is_table: &[bool]) -> Option<Vec<Option<usize>>> {
    // A table's headings are known at once, so there the exact spellings claim first.
    let mut order: Vec<_> = (0..columns.len()).collect();
    order.sort_by_key(|&index| is_table[columns[index].file] && !names.contains(&columns[index].name));

    let mut matchers = HashMap::<(usize, Subject), Matcher>::default();
    let mut positions = vec![None; columns.len()];
    for index in order {
        let Kept { file, subject, name, .. } = columns[index];
        let new_matcher = || Matcher::new(Declared::Property, names.to_vec());
        positions[index] = matchers.entry((file, subject)).or_insert_with(new_matcher).claim(name).ok()?;
    }
    Some(positions)
}
