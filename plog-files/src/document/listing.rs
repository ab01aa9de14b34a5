//! The nodes, or the edges, that a document lists, each with its values.
//!
//! An item's values are a linked list, latest first. So an item can gain one at any time, and a million items share
//! their defaults as one tail.

use foldhash::{HashMap, HashSet};
use plog_options::Column;
use plog_rt::{Nil, Str};

use crate::error::{ReadError, ReadResult, excerpt};
use crate::limits;
use crate::literal::Literal;
use crate::matching::are_alike;

/// An attribute's position among those of one listing.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Key(pub(super) u32);

/// A list of values, in which a later one hides an earlier one with the same key.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Values {
    /// One more than the position of the latest entry; 0 if there is none.
    latest: u32,
    /// The number of values, for the size limit. A long value counts once more per KiB, because each item stores a
    /// copy.
    pub(crate) length: u32,
}

pub(super) struct Entry {
    pub(super) key: Key,
    pub(super) literal: Literal,
    pub(super) line: u32,
    earlier: u32,
}

#[derive(Default)]
pub(crate) struct Listing {
    /// By [`Key`].
    pub(super) key_names: Vec<String>,
    keys: HashMap<Str, Key>,
    /// By [`Key`], the item to which [`Listing::set`] last gave such a value.
    last_owners: Vec<Option<usize>>,
    /// Each item's line and values.
    items: Vec<(u64, Values)>,
    entries: Vec<Entry>,
    /// How many items and values there are, with a shared value counted for each item that has it.
    pub(super) size: u64,
}

impl Listing {
    pub(crate) fn len(&self) -> usize {
        self.items.len()
    }

    pub(crate) fn line(&self, item: usize) -> u64 {
        self.items[item].0
    }

    /// The key with this name, which is made if need be.
    pub(crate) fn key(&mut self, name: &str, line: u64) -> ReadResult<Key> {
        if let Some(&known) = self.keys.get(name.as_bytes()) {
            return Ok(known);
        }
        if self.key_names.len() >= limits::ATTRIBUTE_NAMES {
            return Err(limits::too_many_attributes(line));
        }
        let key = Key(self.key_names.len() as u32);
        self.keys.insert(Str::from(name), key);
        self.key_names.push(name.to_owned());
        self.last_owners.push(None);
        Ok(key)
    }

    /// The key that has the first of these lower-case names that any has, in whatever case.
    pub(crate) fn find(&self, roles: &[&str]) -> Option<Key> {
        let in_any_case = |role| self.key_names.iter().position(|name| name.eq_ignore_ascii_case(role));
        roles
            .iter()
            .find_map(|&role| self.keys.get(role.as_bytes()).copied().or_else(|| Some(Key(in_any_case(role)? as u32))))
    }

    /// The key that an option names, or an error that lists those there are. The `noun` is `node` or `edge`.
    pub(super) fn named_by_option(&self, option: &str, column: &Column, noun: &str) -> ReadResult<Key> {
        const MOST_LISTED: usize = 30;
        let name = column.to_string();
        let alike = || self.key_names.iter().position(|known| are_alike(known, &name)).map(|at| Key(at as u32));
        self.find(&[&name]).or_else(alike).ok_or_else(|| {
            let listed: Vec<_> = self.key_names.iter().take(MOST_LISTED).map(|known| excerpt(known)).collect();
            let choices = match self.key_names.len() {
                0 => "they have none".to_owned(),
                1..=MOST_LISTED => format!("they have {}", listed.join(", ")),
                count => format!("they have {} and {} more", listed.join(", "), count - MOST_LISTED),
            };
            ReadError::whole(format!(
                "`{option}` is {}, but its {noun}s have no such attribute; {choices}",
                excerpt(&name)
            ))
        })
    }

    /// Lists an item that starts with these values, and gives its position.
    pub(crate) fn add(&mut self, values: Values, line: u64) -> usize {
        self.size += 1 + u64::from(values.length);
        self.items.push((line, values));
        self.items.len() - 1
    }

    /// Gives an item a value, and says whether that plainly replaces one of its own.
    pub(crate) fn set(&mut self, item: usize, key: Key, literal: Literal, line: u64) -> ReadResult<bool> {
        self.items[item].1 = self.extended(self.items[item].1, key, literal, line)?;
        Ok(self.last_owners[key.0 as usize].replace(item) == Some(item))
    }

    /// These values and one more.
    pub(crate) fn extended(&mut self, values: Values, key: Key, literal: Literal, line: u64) -> ReadResult<Values> {
        let length = values.length.saturating_add(1 + (literal.written.bytes().len() >> 10) as u32);
        self.entries.push(Entry { key, literal, line: line.try_into().unwrap_or(u32::MAX), earlier: values.latest });
        self.size += 1;
        let too_many =
            |_| ReadError::at(line, format!("there are more values than the {} that fit one load", u32::MAX));
        Ok(Values { latest: self.entries.len().try_into().map_err(too_many)?, length })
    }

    /// The same values, less the hidden ones.
    pub(crate) fn compacted(&mut self, values: Values) -> ReadResult<Values> {
        let mut seen = HashSet::default();
        let mut compact = Values::default();
        let visible = self.walk(values).filter(|entry| seen.insert(entry.key));
        let visible: Vec<_> = visible.map(|entry| (entry.key, entry.literal.clone(), entry.line)).collect();
        for (key, literal, line) in visible {
            compact = self.extended(compact, key, literal, line.into())?;
        }
        Ok(compact)
    }

    /// An item's value, unless it is missing or empty.
    pub(crate) fn get(&self, item: usize, key: Option<Key>) -> Option<&Literal> {
        let key = key?;
        let literal = &self.entries_of(item).find(|entry| entry.key == key)?.literal;
        (!literal.written.is_nil() && !literal.written.is_empty()).then_some(literal)
    }

    /// The text of every item's value, if every item has one.
    pub(crate) fn all_texts(&self, key: Option<Key>) -> Option<Vec<Str>> {
        (0..self.len()).map(|item| self.get(item, key).map(Literal::text)).collect()
    }

    /// An item's values, latest first, with the hidden ones.
    pub(super) fn entries_of(&self, item: usize) -> impl Iterator<Item = &Entry> {
        self.walk(self.items[item].1)
    }

    fn walk(&self, values: Values) -> impl Iterator<Item = &Entry> {
        let entry = |link: u32| self.entries.get(link.checked_sub(1)? as usize);
        std::iter::successors(entry(values.latest), move |later| entry(later.earlier))
    }
}
