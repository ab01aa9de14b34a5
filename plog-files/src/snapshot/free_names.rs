//! Chooses another name for an attribute whose own would be misread.

use foldhash::{HashMap, HashSet};

/// A name gains at most this many `_`s, and then a number. GML spells every Chinese word of two characters `x__`, and
/// thousands of them must not grow ever longer.
const MOST_UNDERSCORES: usize = 3;

pub(crate) struct FreeNames {
    taken: HashSet<String>,
    /// For each name that was wanted, how many spellings have been tried.
    attempts: HashMap<String, usize>,
}

impl FreeNames {
    pub(crate) fn besides<'name>(taken: impl Iterator<Item = &'name str>) -> Self {
        Self { taken: taken.map(str::to_owned).collect(), attempts: HashMap::default() }
    }

    /// Takes the first of `wanted`, `wanted_`, `wanted__`... that is free and not reserved.
    pub(crate) fn take(&mut self, wanted: &str, is_reserved: impl Fn(&str) -> bool) -> String {
        let attempt = self.attempts.entry(wanted.to_owned()).or_default();
        loop {
            let name = match *attempt {
                underscores @ ..=MOST_UNDERSCORES => wanted.to_owned() + &"_".repeat(underscores),
                number => format!("{wanted}_{number}"),
            };
            *attempt += 1;
            if !is_reserved(&name) && self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}
