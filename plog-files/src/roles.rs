//! The names that give an attribute a role, in lower case. In each list, the first that is present wins.

use crate::matching::letters_and_digits;

/// An edge's source and target.
pub(crate) const ENDS: [(&str, &str); 12] = [
    (":start_id", ":end_id"),
    ("~from", "~to"),
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("source", "destination"),
    ("node1", "node2"),
    ("source_id", "target_id"),
    ("from_id", "to_id"),
    ("src_id", "dst_id"),
    ("source_id", "destination_id"),
    ("node1_id", "node2_id"),
];

/// A node's name.
pub(crate) const KEY: [&str; 5] = [":id", "~id", "id", "name", "node"];

/// An edge's label.
pub(crate) const LABEL: [&str; 5] = [":type", "~label", "label", "labele", "edge label"];

/// A node's attribute `kind`.
pub(crate) const KIND: [&str; 4] = ["kind", ":label", "~label", "labelv"];

/// The column that may give a row's direction.
pub(crate) const DIRECTION: &str = "type";

/// More ends, each with the name of its label if it has one. They are compared by letters and digits alone, and each may
/// end in `id`, so `From ID` and `senderId` count.
const MORE_ENDS: [(&str, &str, Option<&str>); 13] = [
    ("sender", "receiver", None),
    ("payer", "payee", None),
    ("origin", "destination", None),
    ("origin", "dest", None),
    ("parent", "child", None),
    ("startid", "endid", None),
    ("source", "target", None),
    ("from", "to", None),
    ("src", "dst", None),
    ("source", "destination", None),
    ("node1", "node2", None),
    ("subject", "object", Some("predicate")),
    ("head", "tail", Some("relation")),
];

/// The ends and the label in APOC's exports. Without the `_`, the first two are usually times.
const APOC_ENDS: [&str; 3] = ["_start", "_end", "_type"];

/// The positions of an edge's ends among some names.
#[derive(Clone, Copy)]
pub(crate) struct Ends {
    pub(crate) source: usize,
    pub(crate) target: usize,
    /// That of a label which belongs to these ends, as `predicate` does to `subject` and `object`.
    pub(crate) label: Option<usize>,
    /// Whether they are among [`ENDS`]. A saved table of nodes never has those, but it may have any others as attributes.
    pub(crate) are_reserved: bool,
}

impl Ends {
    pub(crate) fn among(names: &[&str]) -> Option<Self> {
        let in_any_case = |role: &str| names.iter().position(|name| name.eq_ignore_ascii_case(role));
        let reserved = ENDS.iter().find_map(|&(source, target)| in_any_case(source).zip(in_any_case(target)));
        if let Some((source, target)) = reserved {
            return Some(Self { source, target, label: None, are_reserved: true });
        }
        let folded: Vec<String> = names.iter().map(|name| letters_and_digits(name).collect()).collect();
        let more = |suffix, &(source, target, label): &(&str, &str, Option<&str>)| {
            let find = |role, suffix| folded.iter().position(|name| name.strip_prefix(role) == Some(suffix));
            let label = label.and_then(|label| find(label, "").or_else(|| find(label, "id")));
            Some(Self { source: find(source, suffix)?, target: find(target, suffix)?, label, are_reserved: false })
        };
        MORE_ENDS.iter().find_map(|ends| more("", ends).or_else(|| more("id", ends))).or_else(|| Self::of_apoc(names))
    }

    pub(crate) fn of_apoc(names: &[&str]) -> Option<Self> {
        let [source, target, label] = APOC_ENDS.map(|role| names.iter().position(|&name| name == role));
        Some(Self { source: source?, target: target?, label, are_reserved: false })
    }
}

/// The positions of the source and the target among these names, if they name both.
pub(crate) fn ends_among(names: &[&str]) -> Option<(usize, usize)> {
    Ends::among(names).map(|ends| (ends.source, ends.target))
}
