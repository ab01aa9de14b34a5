//! Every function that a program can call without defining it, as an editor or a manual shows it.

use super::{BuiltinFunction, Visibility};
use crate::checked::AggregateFunction;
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
const SPECIAL: [[&str; 3]; 11] = [
    ["print", "(string format, ...)", "Writes values to standard output, as a literal format says."],
    ["eprint", "(string format, ...)", "The same as `print`, to standard error."],
    ["format", "(string format, ...) return string", "The text that `print` would write."],
    [
        "count",
        "(pattern in G) return int",
        "The number of ways to match a pattern; as an aggregate, of rows or values.",
    ],
    ["exists", "(pattern in G) return bool", "Whether a pattern has a match."],
    [
        "sum",
        "(x for ...) return T",
        "The total of numbers, which may also be a list, queue or set; 0 if there are none.",
    ],
    ["mean", "(x for ...) return float", "The average of numbers, which may also be a list, queue or set."],
    ["median", "(x for ...) return float", "The middle one of numbers, which may also be a list, queue or set."],
    ["first", "(x for ...) return T", "The first value that is not NIL, in the order of the rows."],
    ["collect", "(x for ...) return T list", "The values that are not NIL, in the order of the rows."],
    ["previous", "(edge e) return edge", "In a walk's step, the edge to the left of the step's own."],
];

/// The formats, queries and aggregates, then the built-in functions, then the algorithms.
pub fn catalogue() -> impl Iterator<Item = Entry> {
    let entry = |name, calls, description: &str| Entry { name, calls, description: description.to_owned() };
    let special = SPECIAL.map(|[name, call, description]| entry(name, vec![format!("{name}{call}")], description));
    let public = BuiltinFunction::ALL.iter().filter(|function| function.visibility == Visibility::Public);
    let builtins = public.map(move |function| {
        let calls = function.signatures().map(|signature| format!("{}{signature}", function.name));
        let aggregate =
            AggregateFunction::named(function.name).map(|_| format!("{}(x for ...) return T", function.name));
        let options = function.options().map(|options| format!(" Options: {}.", options.listed()));
        let description = function.description.to_owned() + &options.unwrap_or_default();
        entry(function.name, calls.chain(aggregate).collect(), &description)
    });
    let algorithms =
        Algorithm::all().iter().map(move |each| entry(each.name, vec![each.signature.to_owned()], &each.description));
    special.into_iter().chain(builtins).chain(algorithms)
}
