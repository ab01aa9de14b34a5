//! Answers many questions about walks with one pass over the graph, once asking them one by one has cost as much.
//!
//! Asked of every `a` in a chain, `a next+-> z` takes quadratic time. One search back from `z` answers them all.

use std::sync::{OnceLock, PoisonError, RwLock};

use crate::{Marks, Node, threshold};

/// A search with less work than this is not worth taking a lock for.
const LEAST_WORK_NOTED: usize = threshold(256, 1);

/// The questions that one set of nodes can answer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Topic {
    /// Whether a walk leads from this node to another.
    From(Node),
    /// Whether a walk leads from another node to this one.
    To(Node),
    /// Whether a walk leads from a node to itself.
    Cycles,
}

/// What is known of the latest topic of each of the three kinds. Threads share it.
#[derive(Default)]
pub(super) struct Memo(OnceLock<Box<RwLock<[Entry; 3]>>>);

#[derive(Default)]
struct Entry {
    topic: Option<Topic>,
    work: usize,
    nodes: Option<Marks>,
}

impl Topic {
    /// The topics of a question, each with the node to look for in its set.
    pub(super) fn of(from: Node, to: Node, is_bounded: bool) -> impl Iterator<Item = (Topic, Node)> {
        // A cycle can be gone round any number of times, so only an upper bound can rule it out.
        let cycles = (from == to && !is_bounded).then_some((Topic::Cycles, from));
        [(Topic::From(from), to), (Topic::To(to), from)].into_iter().chain(cycles)
    }

    fn slot(self) -> usize {
        match self {
            Topic::From(_) => 0,
            Topic::To(_) => 1,
            Topic::Cycles => 2,
        }
    }
}

impl Memo {
    /// The answer, if the set of one of a question's topics is known.
    pub(super) fn lookup(&self, mut topics: impl Iterator<Item = (Topic, Node)>) -> Option<bool> {
        let entries = self.0.get()?.read().unwrap_or_else(PoisonError::into_inner);
        topics.find_map(|(topic, node)| {
            let entry = &entries[topic.slot()];
            entry.nodes.as_ref().filter(|_| entry.topic == Some(topic)).map(|nodes| nodes.count(node) > 0)
        })
    }

    /// Charges a question's work to its topics. Gives one whose earlier questions had already reached the price, and
    /// whose set the caller is to find.
    pub(super) fn charge(&self, topics: impl Iterator<Item = Topic>, work: usize, price: usize) -> Option<Topic> {
        if work < LEAST_WORK_NOTED {
            return None;
        }
        let mut entries = self.0.get_or_init(Box::default).write().unwrap_or_else(PoisonError::into_inner);
        for topic in topics {
            let entry = &mut entries[topic.slot()];
            if entry.topic != Some(topic) {
                *entry = Entry { topic: Some(topic), work: 0, nodes: None };
            }
            if entry.work >= price {
                entry.work = 0;
                return Some(topic);
            }
            entry.work += work;
        }
        None
    }

    pub(super) fn store(&self, topic: Topic, nodes: Marks) {
        let mut entries = self.0.get_or_init(Box::default).write().unwrap_or_else(PoisonError::into_inner);
        entries[topic.slot()] = Entry { topic: Some(topic), work: 0, nodes: Some(nodes) };
    }
}
