//! Decides what names a graph's nodes, and which node each end of an edge refers to.

use foldhash::HashSet;
use plog_rt::Str;

use super::graph::Graph;
use super::tree::Value;
use crate::Column;
use crate::document::{Key, Listing, are_distinct};
use crate::error::{ReadError, ReadResult, excerpt};
use crate::literal::Form;
use crate::sink::Sink;
use crate::warnings::Warning;

const POSITIONS: Warning = Warning::new("took the edges' ends for positions among the nodes, because some are no `id`");

pub(super) struct Naming {
    /// One for each node.
    pub(super) names: Vec<Str>,
    /// The attribute that gave them, if one did.
    pub(super) key: Option<Key>,
    /// The member that has the name, in an end that is a whole node.
    member: String,
    basis: Basis,
    ends_are_positions: bool,
}

/// What the nodes are known by.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Basis {
    Ids,
    Names,
    Positions,
}

impl Naming {
    pub(super) fn choose(graph: &mut Graph, sink: &mut Sink) -> Self {
        let nodes = &graph.document.nodes;
        let ends = || graph.ends.iter().flatten().copied();
        let mut naming = match graph.ids.take() {
            Some((member, names)) => Self::new(names, None, member, Basis::Ids),
            None => Self::usual(nodes),
        };
        // The ends may refer to the attribute that the option `key` names, and not to the usual one.
        if let Some(Column::Heading(heading)) = &sink.options().key
            && let Some(keyed) = Self::by(nodes, heading, Basis::Ids)
            && (naming.basis == Basis::Positions || naming.first_unknown(ends()).is_some())
            && keyed.first_unknown(ends()).is_none()
        {
            naming = keyed;
        }
        if ends().all(|end| naming.position(end).is_some()) {
            naming.ends_are_positions = naming.basis != Basis::Ids;
            if naming.basis == Basis::Ids
                && let Some(unknown) = naming.first_unknown(ends())
            {
                sink.move_to(unknown.line());
                sink.warn(POSITIONS);
                naming.ends_are_positions = true;
            }
        }
        naming
    }

    /// The name of the node that an end refers to. An array's is its JSON text.
    pub(super) fn of_end(&self, end: Value) -> ReadResult<Str> {
        if self.ends_are_positions
            && let Some(node) = self.position(end)
        {
            return Ok(self.names[node].clone());
        }
        let name = if end.is_object() { end.get(&self.member) } else { Some(end) };
        let name = name.map(Value::literal).transpose()?.flatten().map(|name| name.written);
        let cause =
            || format!("an end of this edge is an object with no {}; give only the node's name", excerpt(&self.member));
        name.ok_or_else(|| ReadError::at(end.line(), cause()))
    }

    fn new(names: Vec<Str>, key: Option<Key>, member: &str, basis: Basis) -> Self {
        Self { names, key, member: member.to_owned(), basis, ends_are_positions: false }
    }

    /// By `id` if every node has one, else by `name` if all differ, else by position, which d3 calls `index`.
    fn usual(nodes: &Listing) -> Self {
        let by_name = || Self::by(nodes, "name", Basis::Names).filter(|naming| are_distinct(&naming.names));
        Self::by(nodes, "id", Basis::Ids).or_else(by_name).unwrap_or_else(|| {
            let positions = (0..nodes.len()).map(|position| Str::from(position.to_string()));
            Self::new(positions.collect(), None, "index", Basis::Positions)
        })
    }

    fn by(nodes: &Listing, attribute: &str, basis: Basis) -> Option<Self> {
        let key = nodes.find(&[attribute]);
        Some(Self::new(nodes.all_texts(key)?, key, attribute, basis))
    }

    fn first_unknown<'tree>(&self, mut ends: impl Iterator<Item = Value<'tree>>) -> Option<Value<'tree>> {
        let names: HashSet<&str> = self.names.iter().map(|name| &**name).collect();
        ends.find(|&end| !self.of_end(end).is_ok_and(|name| names.contains(&*name)))
    }

    /// The position that an end could be.
    fn position(&self, end: Value) -> Option<usize> {
        end.scalar().filter(|_| end.has_form(Form::Int))?.parse().ok().filter(|&position| position < self.names.len())
    }
}
