//! A link with a repeat, of which only the ends matter: it has no name, no `all` and no step.

use super::credit::Credit;
use super::cycles::nodes_on_cycles;
use super::memo::{Memo, Topic};
use super::reach::Reach;
use crate::graph::adjacency::Adjacency;
use crate::query::edge_set::EdgeSet;
use crate::{Marks, Nil, Node};

/// Building an index costs about as much for each entry as looking at this many in a search.
const SEARCHED_FOR_AN_ENTRY_BUILT: usize = 2;

pub(in crate::query) struct Repeat<'a> {
    pub(in crate::query) edges: EdgeSet<'a>,
    least: u64,
    most: Option<u64>,
    memo: Memo,
}

impl<'a> Repeat<'a> {
    pub(in crate::query) fn new(edges: EdgeSet<'a>, least: u64, most: Option<u64>) -> Self {
        Repeat { edges, least, most, memo: Memo::default() }
    }

    /// The ends of the walks from a node, each once, nearest first.
    pub(in crate::query) fn reach(&self, start: Node) -> Reach<'_> {
        Reach::new(self.edges.adjacencies(), start, self.least, self.most)
    }

    /// All the ends of the walks from a node, ascending.
    pub(in crate::query) fn ends(&self, start: Node) -> Vec<Node> {
        self.reach(start).finish().ascending()
    }

    /// Whether a walk leads from one node to another.
    pub(in crate::query) fn connects(&self, from: Node, to: Node) -> bool {
        if from.is_nil() || to.is_nil() {
            return false;
        }
        if self.has_short_walk(from, to) {
            return true;
        }
        let topics = || Topic::of(from, to, self.most.is_some());
        if let Some(answer) = self.memo.lookup(topics()) {
            return answer;
        }
        let (answer, work) = self.search(from, to);
        if let Some(topic) = self.memo.charge(topics().map(|(topic, _)| topic), work, self.edges.entry_count()) {
            self.memo.store(topic, self.nodes_of(topic));
        }
        answer
    }

    /// Whether a walk of one edge or none will do, which needs no search.
    fn has_short_walk(&self, from: Node, to: Node) -> bool {
        let allows_one_edge = self.least <= 1 && self.most != Some(0);
        (self.least == 0 && from == to)
            || (allows_one_edge && self.edges.adjacencies().iter().any(|adjacency| adjacency.connects(from, to)))
    }

    /// Whether a walk leads from one node to another, and the work that it took to find out.
    fn search(&self, from: Node, to: Node) -> (bool, usize) {
        let mut credit = Credit::open(&self.edges);
        if credit.redeem(0) {
            let reversed = self.edges.reversed_to_nodes();
            let mut forward = self.reach(from);
            let mut backward = Reach::new(&reversed, to, 0, None);
            let answer = forward.meets(&mut backward);
            (answer, forward.work() + backward.work())
        } else {
            let mut forward = self.reach(from);
            let answer = forward.any(|node| node == to);
            credit.close(forward.work() / SEARCHED_FOR_AN_ENTRY_BUILT);
            (answer, forward.work())
        }
    }

    fn nodes_of(&self, topic: Topic) -> Marks {
        let ends = |steps: &[&Adjacency], start| Reach::new(steps, start, self.least, self.most).finish();
        match topic {
            Topic::From(start) => ends(self.edges.adjacencies(), start),
            Topic::To(end) => ends(&self.edges.reversed_to_nodes(), end),
            Topic::Cycles => nodes_on_cycles(self.edges.adjacencies()),
        }
    }
}
