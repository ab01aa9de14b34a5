//! The columns of a table of nodes or edges, under headings that load back as they were meant.

use crate::literal::Literal;
use crate::snapshot::{Attribute, FreeNames, Snapshot, Value};
use crate::table::edges;
use crate::table::header::Heading;
use crate::{Subject, roles};

pub(super) struct Columns {
    pub(super) headings: Vec<String>,
    /// How many columns say which node or edge a row is. The attributes follow.
    pub(super) leading_count: usize,
    /// Each attribute's column. One of which a table can hold nothing has none.
    pub(super) of_attribute: Vec<Option<usize>>,
}

impl Columns {
    pub(super) fn new(snapshot: &Snapshot) -> Self {
        let leading: &[&str] = match snapshot.subject() {
            Subject::Nodes => &["id"],
            Subject::Edges if snapshot.is_undirected() => &["source", "target", "label", roles::DIRECTION],
            Subject::Edges => &["source", "target", "label"],
        };
        let mut headings: Vec<String> = leading.iter().copied().map(String::from).collect();
        let mut free_names = FreeNames::besides(snapshot.attributes.iter().map(|attribute| attribute.name));
        let mut of_attribute = Vec::new();
        for &attribute in &snapshot.attributes {
            let has_column = snapshot.values_of(attribute).any(|value| can_hold(&value, snapshot));
            of_attribute.push(has_column.then_some(headings.len()));
            if has_column {
                let name = attribute.name;
                let is_renamed =
                    leading.contains(&name.to_lowercase().as_str()) || would_be_misread(attribute, snapshot);
                headings.push(if is_renamed { free_names.take(name, |_| false) } else { name.to_owned() });
            }
        }
        Self { headings, leading_count: leading.len(), of_attribute }
    }
}

pub(super) fn can_hold(value: &Value, snapshot: &Snapshot) -> bool {
    match value {
        Value::Int(_) | Value::Time(_) | Value::Float(_) | Value::Bool(_) => true,
        Value::String(text) | Value::Kept(Literal { written: text, .. }) => !text.is_empty(),
        Value::Node(node) => snapshot.has_node(*node),
        Value::Edge(_) => false,
    }
}

/// Whether a column under the attribute's own name would be given a role, or another name.
fn would_be_misread(attribute: Attribute, snapshot: &Snapshot) -> bool {
    let Heading { role, attribute: read_name, .. } = Heading::parse(attribute.name, 0);
    let has_attribute = |name: &str| snapshot.attributes.iter().any(|other| other.name.eq_ignore_ascii_case(name));
    let is_direction =
        |value| snapshot.literal(attribute, value).is_some_and(|value| edges::direction_in(&value.written).is_some());
    let has_role = match snapshot.subject() {
        Subject::Nodes => {
            let is_other_kind = roles::KIND.contains(&role.as_str()) && attribute.name != "kind";
            // With both ends, a table in a folder would be taken for one of edges.
            is_other_kind || roles::ENDS.iter().any(|&(source, target)| role == source && has_attribute(target))
        }
        Subject::Edges => role == roles::DIRECTION && snapshot.values_of(attribute).any(is_direction),
    };
    has_role || role.starts_with([':', '~']) || read_name.as_deref() != Some(attribute.name)
}
