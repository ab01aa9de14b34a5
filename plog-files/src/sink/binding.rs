//! Matches the attributes of one file to the program's global properties.

use foldhash::HashMap;
use plog_rt::AnyProperty;

use super::Attribute;
use crate::error::{ReadError, ReadResult, excerpt};
use crate::{Subject, limits};

/// A global property and its name.
pub(super) type Global = (&'static str, AnyProperty);

pub(super) struct Bindings {
    globals: Vec<Global>,
    /// One for each [`Subject`].
    sides: [Side; 2],
}

#[derive(Default)]
struct Side {
    attributes: HashMap<String, Attribute>,
    /// For each property that is taken, the attribute that sets it.
    claims: HashMap<&'static str, String>,
}

impl Bindings {
    pub(super) fn new(globals: &[Global]) -> Self {
        Self { globals: globals.to_vec(), sides: Default::default() }
    }

    /// Forgets the attributes, for the next file.
    pub(super) fn clear(&mut self) {
        self.sides = Default::default();
    }

    pub(super) fn is_property(&self, name: &str) -> bool {
        self.globals.iter().any(|&(property, _)| property == name)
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
        let is_exact = self.is_property(name);
        let side = &mut self.sides[subject as usize];
        let mut matches = self.globals.iter().filter(|&&(property, _)| {
            if is_exact {
                property == name
            } else {
                are_alike(property, name) && !side.attributes.contains_key(property)
            }
        });
        let found = matches.next().copied();
        if let (Some((first, _)), Some((second, _))) = (found, matches.next()) {
            let name = excerpt(name);
            let cause = format!("{name} could set either of the properties `{first}` and `{second}`");
            return Err(ReadError::at(line, format!("{cause}; spell it exactly like one of them")));
        }
        if let Some((property, _)) = found
            && let Some(rival) = side.claims.insert(property, name.to_owned())
        {
            let cause = format!("both {} and {} would set the property `{property}`", excerpt(&rival), excerpt(name));
            return Err(ReadError::at(line, format!("{cause}; rename one of them")));
        }
        side.attributes.insert(name.to_owned(), attribute);
        Ok(found)
    }
}

/// Whether two names are equal in their lower-case letters and digits, as `First Name` and `first_name` are.
pub(crate) fn are_alike(one: &str, other: &str) -> bool {
    let folded = |name| str::chars(name).flat_map(char::to_lowercase).filter(|character| character.is_alphanumeric());
    folded(one).eq(folded(other))
}
