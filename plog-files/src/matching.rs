//! Matches the names in a file to those that a program declares: its global properties, or a record's fields.

use crate::error::excerpt;

/// What a file's values are given to.
#[derive(Clone, Copy)]
pub(crate) enum Declared {
    Property,
    Field,
}

impl Declared {
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Property => "property",
            Self::Field => "field",
        }
    }

    fn plural(self) -> &'static str {
        match self {
            Self::Property => "properties",
            Self::Field => "fields",
        }
    }

    /// Its declaration in PLOG.
    pub(crate) fn declaration(self, type_name: &str, name: &str) -> String {
        match self {
            Self::Property => format!("prop {type_name} {name};"),
            Self::Field => format!("{type_name} {name};"),
        }
    }
}

/// Gives each declared name to at most one of a file's.
pub(crate) struct Matcher<'program> {
    declared: Declared,
    names: Vec<&'program str>,
    /// For each of those that is taken, the file's name that sets it.
    claims: Vec<Option<String>>,
}

impl<'program> Matcher<'program> {
    pub(crate) fn new(declared: Declared, names: Vec<&'program str>) -> Self {
        Self { declared, claims: vec![None; names.len()], names }
    }

    /// The position of the declared name that is spelt just like this one, else of the one that [is alike](are_alike).
    /// Exact spellings should claim first, so that `age` sets `age` even if there is an `Age` too.
    pub(crate) fn claim(&mut self, name: &str) -> Result<Option<usize>, String> {
        let is_exact = self.names.contains(&name);
        let mut matches = self.names.iter().enumerate().filter(|&(position, &declared)| {
            if is_exact {
                declared == name
            } else {
                are_alike(declared, name) && self.claims[position].as_deref() != Some(declared)
            }
        });
        let Some((position, first)) = matches.next() else { return Ok(None) };
        if let Some((_, second)) = matches.next() {
            let plural = self.declared.plural();
            let cause = format!("{} could set either of the {plural} `{first}` and `{second}`", excerpt(name));
            return Err(format!("{cause}; spell it exactly like one of them"));
        }
        if let Some(rival) = self.claims[position].replace(name.to_owned()) {
            let noun = self.declared.noun();
            let cause = format!("both {} and {} would set the {noun} `{first}`", excerpt(&rival), excerpt(name));
            return Err(format!("{cause}; rename one of them"));
        }
        Ok(Some(position))
    }
}

/// Whether two names are equal in their lower-case letters and digits, as `First Name` and `first_name` are.
pub(crate) fn are_alike(one: &str, other: &str) -> bool {
    letters_and_digits(one).eq(letters_and_digits(other))
}

/// A name's letters and digits, in lower case.
pub(crate) fn letters_and_digits(name: &str) -> impl Iterator<Item = char> {
    name.chars().flat_map(char::to_lowercase).filter(|character| character.is_alphanumeric())
}
