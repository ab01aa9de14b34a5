//! The id spaces that the options `kind`, `source_kind` and `target_kind` give.
//!
//! In the space `Person`, the node 17 is named `Person:17`, and gets the kind `Person` if it has none.

use super::{NameId, Sink};
use crate::error::ReadResult;
use crate::{LoadOptions, Subject};

/// Where a node's name stands.
#[derive(Clone, Copy)]
pub(crate) enum Mention {
    Node,
    Source,
    Target,
}

pub(super) struct IdSpaces {
    /// By [`Mention`].
    spaces: [Option<String>; 3],
    /// The nodes that are in a space, each with its first mention.
    members: Vec<(NameId, Mention)>,
    /// Where a name is joined to its space.
    full_name: String,
}

impl IdSpaces {
    pub(super) fn new(options: &LoadOptions) -> Self {
        let spaces = [&options.kind, &options.source_kind, &options.target_kind];
        let spaces = spaces.map(|space| space.as_ref().or(options.kind.as_ref()).cloned());
        Self { spaces, members: Vec::new(), full_name: String::new() }
    }

    #[inline]
    pub(super) fn of(&self, mention: Mention) -> Option<&str> {
        self.spaces[mention as usize].as_deref()
    }

    /// The name, with its space if it has one.
    #[inline]
    pub(super) fn qualify<'name>(&'name mut self, mention: Mention, name: &'name str) -> &'name str {
        let Some(space) = &self.spaces[mention as usize] else { return name };
        self.full_name.clear();
        self.full_name.extend([space, ":", name]);
        &self.full_name
    }

    /// Notes a name's first mention.
    pub(super) fn note(&mut self, mention: Mention, name: NameId) {
        if self.of(mention).is_some() {
            self.members.push((name, mention));
        }
    }
}

impl Sink {
    /// After the last file, gives each node in a space that kind, unless a file or the graph gives it another.
    pub(crate) fn add_default_kinds(&mut self) -> ReadResult<()> {
        let members = std::mem::take(&mut self.id_spaces.members);
        if members.is_empty() {
            return Ok(());
        }
        let kind = self.attribute(Subject::Nodes, "kind")?;
        let column = &mut self.columns[kind.0];
        column.is_default = true;
        column.file = column.file.saturating_sub(1);
        let spaces = self.id_spaces.spaces.clone();
        for (name, mention) in members {
            self.nodes.push(name);
            self.value(kind, spaces[mention as usize].as_deref().unwrap_or_default())?;
        }
        Ok(())
    }
}
