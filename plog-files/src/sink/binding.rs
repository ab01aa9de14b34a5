//! Matches the attributes of one file to the program's global properties.

use foldhash::HashMap;
use plog_rt::AnyProperty;

use super::Attribute;
use crate::error::{ReadError, ReadResult};
use crate::matching::{Declared, Matcher, are_alike};
use crate::{Subject, limits};

/// A global property and its name.
pub(super) type Global = (&'static str, AnyProperty);

pub(super) struct Bindings {
    globals: Vec<Global>,
    /// One for each [`Subject`].
    sides: [Side; 2],
}

struct Side {
    attributes: HashMap<String, Attribute>,
    matcher: Matcher<'static>,
}

impl Bindings {
    pub(super) fn new(globals: &[Global]) -> Self {
        let side = || Side {
            attributes: HashMap::default(),
            matcher: Matcher::new(Declared::Property, globals.iter().map(|&(name, _)| name).collect()),
        };
        Self { globals: globals.to_vec(), sides: [side(), side()] }
    }

    /// Forgets the attributes, for the next file.
    pub(super) fn clear(&mut self) {
        *self = Self::new(&self.globals);
    }

    pub(super) fn is_property(&self, name: &str) -> bool {
        self.globals.iter().any(|&(property, _)| property == name)
    }

    pub(super) fn has_property_like(&self, name: &str) -> bool {
        self.globals.iter().any(|&(property, _)| are_alike(property, name))
    }

    pub(super) fn find(&self, subject: Subject, name: &str) -> Option<Attribute> {
        self.sides[subject as usize].attributes.get(name).copied()
    }

    /// Notes a new attribute, and gives the property that it sets, if any.
    pub(super) fn bind(
        &mut self,
        subject: Subject,
        name: &str,
        attribute: Attribute,
        line: u64,
    ) -> ReadResult<Option<Global>> {
        if self.sides.iter().map(|side| side.attributes.len()).sum::<usize>() >= limits::ATTRIBUTE_NAMES {
            return Err(limits::too_many_attributes(line));
        }
        let side = &mut self.sides[subject as usize];
        let position = side.matcher.claim(name).map_err(|message| ReadError::at(line, message))?;
        side.attributes.insert(name.to_owned(), attribute);
        Ok(position.map(|position| self.globals[position]))
    }
}
