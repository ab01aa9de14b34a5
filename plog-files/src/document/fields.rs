//! The named values that a document writes for each node or edge.

use foldhash::HashSet;
use plog_rt::{Node, Str};

use crate::literal::Literal;
use crate::matching::are_alike;
use crate::output::Output;
use crate::snapshot::{Item, Snapshot};
use crate::warnings::{self, Warning};
use crate::{Subject, roles};

const RENAMED_ATTRIBUTES: Warning = Warning::counting("attribute name", "respelt {count} that this format cannot hold");
const REFERENCES_LEFT_OUT: Warning =
    Warning::counting("value", "left out {count} that no file can hold: an edge, or a node outside the graph");

/// To NetworkX and Graphviz, two edges with the same ends and the same value of this attribute are one.
const KEY: &str = "key";

/// What a format allows in the names and values of one subject's attributes.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    /// The lower-case names that the format has a use of its own for.
    pub(crate) reserved: &'static [&'static str],
    /// Makes a name one that the format can hold.
    pub(crate) respell: fn(&str) -> String,
    pub(crate) holds_empty_text: bool,
}

impl Style {
    pub(crate) const ANYTHING: Self = Self { reserved: &[], respell: str::to_owned, holds_empty_text: true };
}

/// An edge's label, then the attributes, each known by its position.
pub(crate) struct Fields<'snapshot> {
    pub(crate) snapshot: &'snapshot Snapshot<'snapshot>,
    /// As they are written. The first is `label`, which a node never has.
    pub(crate) names: Vec<String>,
    holds_empty_text: bool,
}

impl<'snapshot> Fields<'snapshot> {
    pub(crate) fn new(snapshot: &'snapshot Snapshot, style: Style, output: &mut Output) -> Self {
        let is_key_reserved = has_unsafe_keys(snapshot);
        let has_role = |name: &str| {
            let is_among = |roles: &[&str]| roles.iter().any(|role| role.eq_ignore_ascii_case(name));
            is_among(style.reserved)
                || match snapshot.subject() {
                    Subject::Nodes => name != "kind" && is_among(&roles::KIND),
                    Subject::Edges => is_among(&roles::LABEL) || is_key_reserved && name == KEY,
                }
        };
        let mut taken: HashSet<String> = snapshot.attributes.iter().map(|each| each.name.to_owned()).collect();
        let mut names = vec!["label".to_owned()];
        for attribute in &snapshot.attributes {
            let mut name = (style.respell)(attribute.name);
            if name != attribute.name || has_role(&name) {
                while has_role(&name) || !taken.insert(name.clone()) {
                    name.push('_');
                }
                output.warn(RENAMED_ATTRIBUTES, usize::from(!are_alike(&name, attribute.name)));
            }
            names.push(name);
        }
        Self { snapshot, names, holds_empty_text: style.holds_empty_text }
    }

    /// The item's fields, with `None` for a value that the format cannot hold.
    pub(crate) fn of(&self, item: Item) -> Vec<(usize, Option<Literal>)> {
        let snapshot = self.snapshot;
        let mut fields = Vec::new();
        if let Some(label) = snapshot.own_label(item) {
            fields.push((0, (!label.is_empty()).then(|| Literal::of_text(label))));
        }
        for (&attribute, field) in snapshot.attributes.iter().zip(1..) {
            if let Some(value) = snapshot.value(attribute, item) {
                let literal = snapshot.literal(attribute, value);
                fields.push((field, literal.filter(|literal| self.holds_empty_text || !literal.written.is_empty())));
            }
        }
        fields
    }

    /// The fields to write, with a warning of any others.
    pub(crate) fn held(&self, item: Item, output: &mut Output) -> Vec<(usize, Literal)> {
        let mut held = Vec::new();
        for (field, literal) in self.of(item) {
            match literal {
                Some(literal) => held.push((field, literal)),
                None if field == 0 => output.warn(warnings::left_out("empty label"), 1),
                None if self.holds_empty_text => output.warn(REFERENCES_LEFT_OUT, 1),
                None => output.warn(warnings::VALUES_LEFT_OUT.about("DOT"), 1),
            }
        }
        held
    }

    /// A node's name where it is listed, with a warning if it was made up.
    pub(crate) fn listed_name(&self, node: Node, output: &mut Output) -> Str {
        output.warn(warnings::INVENTED_NAMES, usize::from(self.snapshot.is_name_invented(node)));
        self.snapshot.name_text(node)
    }
}

/// Whether a multigraph has an attribute [`KEY`] that does not tell all its parallel edges apart.
fn has_unsafe_keys(snapshot: &Snapshot) -> bool {
    let Some(&key) = snapshot.attributes.iter().find(|attribute| attribute.name == KEY) else { return false };
    let mut seen = HashSet::default();
    let has_own_key = |edge| {
        let literal = snapshot.value(key, Item::Edge(edge)).and_then(|value| snapshot.literal(key, value));
        literal.is_some_and(|literal| seen.insert((snapshot.canonical_ends(edge), literal.written)))
    };
    snapshot.class().is_multi() && !snapshot.edges().all(has_own_key)
}
