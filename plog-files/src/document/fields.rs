//! The named values that a document writes for each node or edge.

use plog_rt::{Node, Str};

use crate::literal::Literal;
use crate::matching::are_alike;
use crate::output::Output;
use crate::snapshot::{FreeNames, Item, Snapshot};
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
        let has_role = |name: &str| {
            let is_among = |roles: &[&str]| roles.iter().any(|role| role.eq_ignore_ascii_case(name));
            is_among(style.reserved)
                || match snapshot.subject() {
                    Subject::Nodes => name != "kind" && is_among(&roles::KIND),
                    Subject::Edges => is_among(&roles::LABEL) || name == KEY,
                }
        };
        let mut free_names = FreeNames::besides(snapshot.attributes.iter().map(|each| each.name));
        let mut names = vec!["label".to_owned()];
        for attribute in &snapshot.attributes {
            let mut name = (style.respell)(attribute.name);
            if name != attribute.name || has_role(&name) {
                name = free_names.take(&name, has_role);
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
        for (position, value) in snapshot.values(item) {
            let literal = snapshot.literal(snapshot.attributes[position], value);
            fields.push((position + 1, literal.filter(|literal| self.holds_empty_text || !literal.written.is_empty())));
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
