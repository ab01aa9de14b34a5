//! Names a document's nodes by the attribute that the option `key` gives, and makes the edges' ends follow.

use foldhash::{HashMap, HashSet};
use plog_rt::Str;

use super::{Document, Key, Listing, Structure};
use crate::Subject;
use crate::error::{ReadError, ReadResult, excerpt};
use crate::sink::Sink;
use crate::warnings::Warning;

const SHARED_NAMES: Warning = Warning::counting(
    "node",
    "merged {count} into an earlier one with the same {detail}; to keep them apart, choose another `key`",
);

pub(super) struct Renaming {
    /// One for each node.
    pub(super) names: Vec<Str>,
    /// The keys that are no attributes. What named the nodes before is one now, unless the names are the same.
    pub(super) node_keys: [Option<Key>; 2],
    /// By the name that the reader gave. It is empty if the ends are new names already.
    new_ends: HashMap<Str, Str>,
}

impl Renaming {
    pub(super) fn by_option(
        document: &Document,
        structure: &Structure,
        wanted: Subject,
        sink: &mut Sink,
    ) -> ReadResult<Option<Self>> {
        let Some(column) = &sink.options().key else { return Ok(None) };
        let nodes = &document.nodes;
        let key = nodes.named_by_option("key", column, "node")?;
        let mut new_ends = new_names(nodes, key, structure.names)?;
        let names: Vec<Str> = structure.names.iter().map(|old| new_ends[old].clone()).collect();

        let mut first_owners = HashMap::default();
        for (node, (new, old)) in names.iter().zip(structure.names).enumerate() {
            if *first_owners.entry(new).or_insert(old) != old {
                sink.move_to(nodes.line(node));
                sink.warn(SHARED_NAMES.about(excerpt(&nodes.key_names[key.0 as usize])));
            }
        }
        if wanted == Subject::Edges && are_ends_new_names(document.edges.len(), structure, &names)? {
            new_ends.clear();
        }
        let is_unchanged = structure.node_keys.contains(&Some(key)) && names == structure.names;
        let node_keys = if is_unchanged { structure.node_keys } else { [Some(key), None] };
        Ok(Some(Self { names, node_keys, new_ends }))
    }

    /// The name of the node that a reader gave as an end.
    pub(super) fn end(&self, end: Str) -> Str {
        self.new_ends.get(&end).cloned().unwrap_or(end)
    }
}

/// Each node's new name, by its old one. A node that is listed twice needs the attribute only once.
fn new_names(nodes: &Listing, key: Key, old_names: &[Str]) -> ReadResult<HashMap<Str, Str>> {
    let named = |(node, old): (usize, &Str)| Some((old.clone(), nodes.get(node, Some(key))?.text()));
    let new_names: HashMap<Str, Str> = old_names.iter().enumerate().filter_map(named).collect();
    let Some(node) = old_names.iter().position(|old| !new_names.contains_key(old)) else { return Ok(new_names) };
    let attribute = excerpt(&nodes.key_names[key.0 as usize]);
    let cause = format!("the node {} has no {attribute} to be named by", excerpt(&old_names[node]));
    Err(ReadError::at(nodes.line(node), format!("{cause}; give it one, or choose another `key`")))
}

/// Whether more of the ends are new names than old ones, as when JSON's links refer to a `code` and not to an `id`.
fn are_ends_new_names(edge_count: usize, structure: &Structure, new_names: &[Str]) -> ReadResult<bool> {
    let old_names: HashSet<&Str> = structure.names.iter().collect();
    let new_names: HashSet<&Str> = new_names.iter().collect();
    let mut old_count = 0;
    let mut new_count = 0;
    for edge in 0..edge_count {
        for end in (structure.link)(edge)?.ends {
            old_count += usize::from(old_names.contains(&end));
            new_count += usize::from(new_names.contains(&end));
        }
    }
    Ok(new_count > old_count)
}
