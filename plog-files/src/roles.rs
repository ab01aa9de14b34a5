//! The names that give an attribute a role, in lower case. In each list, the first that is present wins.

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

/// The positions of the source and the target among these names, if they name both.
pub(crate) fn ends_among(names: &[&str]) -> Option<(usize, usize)> {
    let find = |role: &str| names.iter().position(|name| name.eq_ignore_ascii_case(role));
    ENDS.iter().find_map(|&(source, target)| Some((find(source)?, find(target)?)))
}
