//! Rust names for PLOG's. They are the user's own, in Rust's case, changed only where two would clash.

use std::collections::{BTreeMap, HashMap, HashSet};

use heck::{ToShoutySnakeCase, ToSnakeCase};
use plog_front::checked::{FunctionId, PropertyId, VariableId};
use proc_macro2::{Ident, Span};
use syn::Lifetime;

use super::code::ident;

/// Words that cannot be a Rust name as they stand, in any edition.
pub(super) const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate", "do", "dyn", "else",
    "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop", "macro", "match", "mod",
    "move", "mut", "override", "priv", "pub", "ref", "return", "self", "Self", "static", "struct", "super", "trait",
    "true", "try", "type", "typeof", "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// What generated code itself names.
const OURS: &[&str] = &[
    "globals",
    "graphs",
    "host",
    "io",
    "main",
    "pending_sums",
    "props",
    "run_program",
    "ALLOCATOR",
    "ELEMENTS",
    "SOURCES",
];

/// Anything that the user named.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Symbol {
    Function(FunctionId),
    Variable(VariableId),
    Property(PropertyId),
}

#[derive(Default)]
pub(super) struct Names {
    of_symbols: BTreeMap<Symbol, Ident>,
    taken: HashSet<String>,
    /// The local names that are taken, oldest first, each with the word that it was made from.
    in_scope: Vec<(String, String)>,
    /// How many live names were made from each word, so that a free one is found without trying them all.
    made_from: HashMap<String, usize>,
    labels_in_function: usize,
}

impl Names {
    /// A name for a function or a variable, which is taken until its scope ends.
    pub(super) fn local(&mut self, wanted: &str) -> Ident {
        let word = wanted.to_snake_case();
        let name = self.free(&word);
        self.in_scope.push((word, name.clone()));
        ident(&name)
    }

    /// A name for a constant, which is taken for good.
    pub(super) fn constant(&mut self, wanted: &str) -> Ident {
        let letters: String =
            wanted.chars().take(40).map(|letter| if letter.is_ascii_alphanumeric() { letter } else { '_' }).collect();
        let word = letters.to_shouty_snake_case();
        let starts_well = word.starts_with(|first: char| first.is_ascii_alphabetic());
        ident(&self.free(&if starts_well { word } else { format!("LABEL_{word}") }))
    }

    fn free(&mut self, word: &str) -> String {
        let is_reserved = KEYWORDS.contains(&word) || OURS.contains(&word);
        let count = self.made_from.entry(word.to_owned()).or_default();
        *count += 1;
        let spell = |number: usize| match number {
            1 if is_reserved => format!("{word}_"),
            1 => word.to_owned(),
            _ => format!("{word}_{number}"),
        };
        let mut number = *count;
        while !self.taken.insert(spell(number)) {
            number += 1;
        }
        spell(number)
    }

    pub(super) fn bind(&mut self, symbol: Symbol, name: Ident) -> Ident {
        self.of_symbols.insert(symbol, name.clone());
        name
    }

    pub(super) fn of(&self, symbol: Symbol) -> Ident {
        self.of_symbols[&symbol].clone()
    }

    /// A loop label. Rust warns when one shadows another, so none repeats within a function.
    pub(super) fn label(&mut self, word: &str) -> Lifetime {
        self.labels_in_function += 1;
        let suffix = if self.labels_in_function > 1 { format!("_{}", self.labels_in_function) } else { String::new() };
        Lifetime::new(&format!("'{word}{suffix}"), Span::call_site())
    }

    pub(super) fn start_function(&mut self) {
        self.labels_in_function = 0;
    }

    pub(super) fn scope_start(&self) -> usize {
        self.in_scope.len()
    }

    /// Frees the local names that were taken since then.
    pub(super) fn end_scope(&mut self, start: usize) {
        for (word, name) in self.in_scope.drain(start..) {
            self.taken.remove(&name);
            *self.made_from.entry(word).or_insert(1) -= 1;
        }
    }
}
