//! Rust names for PLOG's. They are the user's own, in Rust's case, changed only where two would clash.
//!
//! All the names of a function are chosen before any of it is printed, and no two of its locals get the same one, nor that of
//! an item. So no local can shadow another, wherever a pass has put it. The few names that the printer binds itself, such as
//! a closure's parameter, differ from all those, and are read only by the code that binds them. A closure
//! that mentions no local, such as `|record| record.score`, can shadow none that matters, and has a fixed name.

use std::collections::{BTreeMap, HashMap, HashSet};

use heck::{ToShoutySnakeCase, ToSnakeCase, ToUpperCamelCase};
use plog_front::checked::{FunctionId, PropertyId, PropertyKind, Record, VariableId, VariableKind};
use plog_plan::physical::{Function, LocalId, Program};
use proc_macro2::{Ident, Span};

use crate::code::ident;

/// Words that cannot be a Rust name as they stand, in any edition.
const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate", "do", "dyn", "else",
    "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop", "macro", "match", "mod",
    "move", "mut", "override", "priv", "pub", "ref", "return", "self", "Self", "static", "struct", "super", "trait",
    "true", "try", "type", "typeof", "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// What generated code itself names.
const RESERVED: &[&str] = &[
    "globals",
    "graphs",
    "host",
    "io",
    "main",
    "pending_sums",
    "props",
    "pure_host",
    "run_program",
    "ALLOCATOR",
    "SOURCES",
];

/// The keywords that Rust cannot write as raw names.
const NEVER_RAW: &[&str] = &["self", "Self", "super", "crate"];

/// The names that `Program` has for its own methods.
const OWN_METHODS: &[&str] = &["new", "host", "host_mut"];

/// The types and modules that the macro's call and its expansion need in the host's module.
const OWN_TYPES: &[&str] = &["Program", "Host", "plog", "plog_program"];

/// The names that every function sees.
pub struct ItemNames {
    pub functions: BTreeMap<FunctionId, Ident>,
    pub setup: Ident,
    /// The top-level graphs, which are statics.
    pub graphs: BTreeMap<VariableId, Ident>,
    /// The globals, which are fields.
    pub globals: BTreeMap<VariableId, Ident>,
    pub properties: BTreeMap<PropertyId, Ident>,
    pub labels: Vec<Ident>,
    pub kinds: Vec<Ident>,
    /// The struct by which a host sees each record.
    pub public_records: Vec<Ident>,
    taken: HashSet<String>,
}

impl ItemNames {
    pub fn new(program: &Program<'_>) -> ItemNames {
        let checked = program.checked;
        let mut items = Namespace::default();
        let mut fields = Namespace::default();
        let function_word = |id: FunctionId| if checked.main == Some(id) { "plog_main" } else { &checked[id].name };
        let graphs = checked.all_variables().filter(|(_, variable)| variable.kind == VariableKind::Graph);
        let properties = checked.all_properties().filter(|(_, property)| property.kind == PropertyKind::Global);
        let record_names: Vec<&str> = checked.records.iter().map(|record| record.name.as_str()).collect();
        ItemNames {
            functions: program.functions.keys().map(|&id| (id, items.variable(function_word(id)))).collect(),
            setup: items.variable("set_up"),
            graphs: graphs.map(|(id, graph)| (id, items.constant(&graph.name))).collect(),
            globals: program.globals.iter().map(|&(id, _)| (id, fields.variable(&checked[id].name))).collect(),
            properties: properties.map(|(id, property)| (id, items.constant(&property.name))).collect(),
            labels: program.labels.iter().map(|text| items.constant(text)).collect(),
            kinds: checked.kinds.iter().map(|text| items.constant(text)).collect(),
            public_records: record_names.iter().map(|name| public(name, OWN_TYPES, &record_names)).collect(),
            taken: items.taken,
        }
    }
}

/// The struct that holds a record inside the program: `HitRecord` for `Hit`. No other type's name ends so. A name that
/// must change its case also gains its position, as `hit` becomes `HitRecord1`, so that it differs from every other.
pub fn record(record: &Record) -> Ident {
    if is_camel_case(&record.name) {
        return ident(&format!("{}Record", record.name));
    }
    ident(&format!("{}Record{}", identifier(&record.name).to_upper_camel_case(), record.position))
}

/// The fields of that struct.
pub fn fields(record: &Record) -> Vec<Ident> {
    let mut namespace = Namespace::default();
    record.fields.iter().map(|field| namespace.variable(&field.name)).collect()
}

/// Whether Rust takes this for a well-styled type's name.
pub fn is_camel_case(name: &str) -> bool {
    let starts_well = name.starts_with(|first: char| first.is_ascii_uppercase());
    let is_acronym = name.len() > 2 && name.chars().all(|letter| letter.is_ascii_uppercase());
    starts_well && !is_acronym && name.chars().all(|letter| letter.is_ascii_alphanumeric())
}

/// The fields of the struct by which a host sees a record.
pub fn public_fields(record: &Record) -> Vec<Ident> {
    let names: Vec<&str> = record.fields.iter().map(|field| field.name.as_str()).collect();
    names.iter().map(|name| public(name, &[], &names)).collect()
}

/// The method of `Program` or of `Host` for a function.
pub fn method(program: &Program<'_>, id: FunctionId) -> Ident {
    let names: Vec<&str> = program.checked.functions.iter().map(|function| function.name.as_str()).collect();
    public(&program.checked[id].name, OWN_METHODS, &names)
}

/// A name that a host sees, which is the user's own if at all possible. One that is `taken`, or cannot be raw, gains as
/// many `_`s as it takes to be none of the `siblings`, among which it is itself.
fn public(name: &str, taken: &[&str], siblings: &[&str]) -> Ident {
    if !taken.contains(&name) && !NEVER_RAW.contains(&name) {
        return if KEYWORDS.contains(&name) { Ident::new_raw(name, Span::call_site()) } else { ident(name) };
    }
    let mut changed = name.to_owned();
    while siblings.contains(&changed.as_str()) {
        changed.push('_');
    }
    ident(&changed)
}

/// The names inside one function.
pub struct LocalNames {
    pub locals: HashMap<LocalId, Ident>,
    /// A closure's parameter for the collection in a box.
    pub items: Ident,
    /// A closure's parameter for the string to append to.
    pub head: Ident,
    /// A `match` arm's name for a value that needs no working out.
    pub known: Ident,
    /// The value of a long condition, for the `if` right after it.
    pub holds: Ident,
    /// What a wrapper of the function takes its arguments from: the command line, or the boundary to the host.
    pub outside: Ident,
    /// The graph that a wrapper is loading.
    pub loaded: Ident,
}

impl LocalNames {
    pub fn new(function: &Function, items: &ItemNames) -> LocalNames {
        let mut namespace = Namespace { outer: Some(&items.taken), ..Namespace::default() };
        let mut bound = function.bound_locals();
        // The user's variables have the first claim to their names.
        bound.sort_by_key(|&local| function.locals[local].is_temporary);
        let mut locals = HashMap::new();
        for local in bound {
            locals.entry(local).or_insert_with(|| namespace.variable(&function.locals[local].name));
        }
        LocalNames {
            locals,
            items: namespace.variable("items"),
            head: namespace.variable("head"),
            known: namespace.variable("known"),
            holds: namespace.variable("holds"),
            outside: namespace.variable("outside"),
            loaded: namespace.variable("loaded"),
        }
    }
}

/// Gives out names, each only once.
#[derive(Default)]
struct Namespace<'a> {
    taken: HashSet<String>,
    outer: Option<&'a HashSet<String>>,
    /// How many names have been tried for each word, so that a free one is found without trying them all again.
    tried: HashMap<String, usize>,
}

impl Namespace<'_> {
    /// A name for a function, a field or a local. A leading `_` stays, to tell rustc that the local is never read.
    fn variable(&mut self, wanted: &str) -> Ident {
        let unread = if wanted.starts_with('_') { "_" } else { "" };
        self.fresh(&format!("{unread}{}", identifier(wanted).to_snake_case()))
    }

    fn constant(&mut self, wanted: &str) -> Ident {
        self.fresh(&identifier(wanted).to_shouty_snake_case())
    }

    fn fresh(&mut self, word: &str) -> Ident {
        let is_reserved = KEYWORDS.contains(&word) || RESERVED.contains(&word);
        let tried = self.tried.entry(word.to_owned()).or_default();
        loop {
            *tried += 1;
            let name = match *tried {
                1 if is_reserved => format!("{word}_"),
                1 => word.to_owned(),
                number => format!("{word}_{number}"),
            };
            if !self.outer.is_some_and(|outer| outer.contains(&name)) && self.taken.insert(name.clone()) {
                return ident(&name);
            }
        }
    }
}

/// Words that can be part of a Rust name. Only a label or a kind can have other characters, or start with a digit.
fn identifier(text: &str) -> String {
    let words: String =
        text.chars().take(60).map(|letter| if letter.is_ascii_alphanumeric() { letter } else { '_' }).collect();
    let starts_well = words.trim_start_matches('_').starts_with(|first: char| first.is_ascii_alphabetic());
    if starts_well { words } else { format!("label_{words}") }
}
