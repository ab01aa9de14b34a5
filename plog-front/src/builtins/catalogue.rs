//! Every function that a program can call without defining it, as an editor or a manual shows it.

use super::{BuiltinFunction, Visibility};
use crate::library::Algorithm;

/// One such function.
#[derive(Clone, Debug)]
pub struct Entry {
    /// What a program calls it.
    pub name: &'static str,
    /// Each way to call it, as in `trim(string text) return string`.
    pub calls: Vec<String>,
    /// What it does.
    pub description: String,
}

/// Those that the checker handles itself, because no signature says what they take.
const SPECIAL: [[&str; 3]; 5] = [
    ["print", "(string format, ...)", "Writes values to standard output, as a literal format says."],
    ["eprint", "(string format, ...)", "The same as `print`, to standard error."],
    ["format", "(string format, ...) return string", "The text that `print` would write."],
    ["count", "(pattern in G) return int", "The number of ways to match a pattern."],
    ["exists", "(pattern in G) return bool", "Whether a pattern has a match."],
];

/// The formats and queries, then the built-in functions, then the algorithms.
pub fn catalogue() -> impl Iterator<Item = Entry> {
    let entry = |name, calls, description: &str| Entry { name, calls, description: description.to_owned() };
    let special = SPECIAL.map(|[name, call, description]| entry(name, vec![format!("{name}{call}")], description));
    let public = BuiltinFunction::ALL.iter().filter(|function| function.visibility == Visibility::Public);
    let builtins = public.map(move |function| {
        let calls = function.signatures().map(|signature| format!("{}{signature}", function.name));
        entry(function.name, calls.collect(), function.description)
    });
    let algorithms =
        Algorithm::all().iter().map(move |each| entry(each.name, vec![each.signature.to_owned()], &each.description));
    special.into_iter().chain(builtins).chain(algorithms)
}
