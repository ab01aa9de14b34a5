//! PLOG names for a translation. They are the user's own, changed only where PLOG or the support functions need the
//! word.

use std::collections::{HashMap, HashSet};

use plog_front::builtins::{self, BuiltinFunction};

pub struct Names {
    taken: HashSet<String>,
    given: HashMap<String, String>,
    /// How many names have been tried for each word, so that a free one is found without trying them all.
    tried: HashMap<String, usize>,
}

impl Names {
    pub fn new(reserved: impl Iterator<Item = String>) -> Self {
        let built_in =
            builtins::catalogue().map(|entry| entry.name).chain(BuiltinFunction::ALL.iter().map(|each| each.name));
        let taken = plog_front::words().chain(built_in).chain(["main"]).map(str::to_owned).chain(reserved).collect();
        Self { taken, given: HashMap::new(), tried: HashMap::new() }
    }

    /// The PLOG name for a user's name. It is the same each time, so that shadowing works as in the original.
    pub fn of(&mut self, name: &str) -> String {
        if !self.given.contains_key(name) {
            let new = self.fresh(name);
            self.given.insert(name.to_owned(), new);
        }
        self.given[name].clone()
    }

    /// A name that is not in use yet.
    pub fn fresh(&mut self, wanted: &str) -> String {
        let word = if wanted.starts_with('_') { format!("x{wanted}") } else { wanted.to_owned() };
        let tried = self.tried.entry(word.clone()).or_default();
        loop {
            *tried += 1;
            let name = if *tried == 1 { word.clone() } else { format!("{word}_{tried}") };
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}
