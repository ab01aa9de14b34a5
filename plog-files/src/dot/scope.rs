//! The subgraphs that are open: their defaults, and the nodes that they stand for as an edge's end.

use std::ops::Range;

use foldhash::{HashMap, HashSet};
use plog_rt::Str;

use crate::Subject;
use crate::document::Values;

/// What a `node` or `edge` statement gives to all that is made after it.
#[derive(Clone, Copy, Default)]
pub(super) struct Defaults {
    pub(super) values: Values,
    /// How many values there were when hidden ones were last removed.
    pub(super) compact_length: u32,
}

#[derive(Default)]
struct Subgraph {
    /// By [`Subject`], if it has set any.
    own_defaults: [Option<Defaults>; 2],
    /// A range of `Scopes::mentions` for each time that it was open.
    mentions: Vec<Range<usize>>,
}

/// One opening of a subgraph.
struct Frame {
    subgraph: usize,
    defaults: [Defaults; 2],
    first_mention: usize,
}

pub(super) struct Scopes {
    /// The first is the graph itself.
    subgraphs: Vec<Subgraph>,
    /// By parent and name. Naming a subgraph again reopens it.
    named: HashMap<(usize, Str), usize>,
    current: Frame,
    outer: Vec<Frame>,
    /// Every mention of a node inside any subgraph.
    mentions: Vec<usize>,
}

impl Scopes {
    pub(super) fn new() -> Self {
        let current = Frame { subgraph: 0, defaults: Default::default(), first_mention: 0 };
        let subgraphs = vec![Subgraph::default()];
        Self { subgraphs, named: HashMap::default(), current, outer: Vec::new(), mentions: Vec::new() }
    }

    pub(super) fn open(&mut self, name: Option<Str>) {
        let new = self.subgraphs.len();
        let subgraph = name.map_or(new, |name| *self.named.entry((self.current.subgraph, name)).or_insert(new));
        if subgraph == new {
            self.subgraphs.push(Subgraph::default());
        }
        let own = self.subgraphs[subgraph].own_defaults;
        let defaults = [0, 1].map(|side| own[side].unwrap_or(self.current.defaults[side]));
        let frame = Frame { subgraph, defaults, first_mention: self.mentions.len() };
        self.outer.push(std::mem::replace(&mut self.current, frame));
    }

    /// Closes the innermost subgraph and gives its number, or `None` if only the graph is open.
    pub(super) fn close(&mut self) -> Option<usize> {
        let Frame { subgraph, first_mention, .. } = std::mem::replace(&mut self.current, self.outer.pop()?);
        if first_mention < self.mentions.len() {
            self.subgraphs[subgraph].mentions.push(first_mention..self.mentions.len());
        }
        Some(subgraph)
    }

    pub(super) fn defaults(&self, subject: Subject) -> Defaults {
        self.current.defaults[subject as usize]
    }

    pub(super) fn set_defaults(&mut self, subject: Subject, defaults: Defaults) {
        self.current.defaults[subject as usize] = defaults;
        self.subgraphs[self.current.subgraph].own_defaults[subject as usize] = Some(defaults);
    }

    pub(super) fn mention(&mut self, node: usize) {
        if !self.outer.is_empty() {
            self.mentions.push(node);
        }
    }

    /// A subgraph's nodes, each once, and how many mentions were gone through to find them.
    pub(super) fn members(&self, subgraph: usize) -> (Vec<usize>, usize) {
        let runs = &self.subgraphs[subgraph].mentions;
        let mut seen = HashSet::default();
        let mentions = runs.iter().flat_map(|run| &self.mentions[run.clone()]).copied();
        (mentions.filter(|&node| seen.insert(node)).collect(), runs.iter().map(Range::len).sum())
    }
}
