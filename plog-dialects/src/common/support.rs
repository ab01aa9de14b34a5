//! The PLOG declarations that translations call on. A program gets those that it comes to use.
//!
//! They count as the library's. So they can call `fail`, and an error inside one points at the user's call.

use std::collections::BTreeSet;

use plog_front::FileId;
use plog_front::syntax::{Item, ItemKind};

const SHARED: &str = include_str!("support.plg");

/// What takes the place of the library's `fail` in a program that is printed.
const FAIL: &str = "\nfunc fail(string message) {\n    assert(false, message);\n}\n";

pub struct Support {
    text: String,
    items: Vec<Item>,
}

/// A whole program in PLOG.
#[derive(Debug)]
pub struct Translated {
    pub items: Vec<Item>,
    calls_fail: bool,
}

impl Support {
    pub fn new(own: &str) -> Self {
        let text = format!("{own}\n{SHARED}");
        Self { items: plog_front::parse(FileId::SUPPORT, &text).expect("support functions are PLOG"), text }
    }

    pub fn names(&self) -> impl Iterator<Item = String> {
        self.items.iter().flat_map(names_in).map(str::to_owned)
    }

    /// Adds the support declarations named in `used`, and those that they mention, transitively.
    pub fn complete(self, own: Vec<Item>, mut used: BTreeSet<String>) -> Translated {
        let is_used = |item: &Item, used: &BTreeSet<String>| names_in(item).iter().any(|name| used.contains(*name));
        let mut waiting: Vec<&Item> = self.items.iter().collect();
        while let Some(position) = waiting.iter().position(|item| is_used(item, &used)) {
            let text = &self.text[waiting.swap_remove(position).span.range()];
            used.extend(words(text).map(str::to_owned));
        }
        let (functions, others): (Vec<_>, Vec<_>) = (self.items.into_iter())
            .filter(|item| is_used(item, &used))
            .partition(|item| matches!(item.kind, ItemKind::Function(_)));
        Translated {
            items: [others, own, functions].into_iter().flatten().collect(),
            calls_fail: used.contains("fail"),
        }
    }
}

impl Translated {
    pub fn text(&self) -> String {
        let mut items = self.items.clone();
        items.iter_mut().for_each(mark_unused_parameters);
        plog_front::print(&items) + if self.calls_fail { FAIL } else { "" }
    }
}

/// Starts the name of each parameter that a function never mentions with `_`, so that PLOG does not warn of it.
fn mark_unused_parameters(item: &mut Item) {
    let text = plog_front::print(std::slice::from_ref(item));
    let ItemKind::Function(function) = &mut item.kind else { return };
    let mut seen = BTreeSet::new();
    let repeated: BTreeSet<&str> = words(&text).filter(|word| !seen.insert(*word)).collect();
    let names = function.parameters.iter_mut().map(|parameter| &mut parameter.name.text);
    names.filter(|name| !repeated.contains(name.as_str())).for_each(|name| name.insert(0, '_'));
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_')
}

fn names_in(item: &Item) -> Vec<&str> {
    match &item.kind {
        ItemKind::Function(function) => vec![&function.name.text],
        ItemKind::Properties(properties) => properties.names.iter().map(|name| &*name.text).collect(),
        ItemKind::Globals(globals) => globals.variables.iter().map(|(name, _)| &*name.text).collect(),
        _ => Vec::new(),
    }
}
