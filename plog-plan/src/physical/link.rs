//! A pattern's links as operators follow them, and the indexes that they read.

use plog_front::checked::Repeat;

use super::{LabelId, LocalId};

/// `left label-> right`, in some graph.
#[derive(Clone, Debug)]
pub struct Link {
    /// Its position in its pattern, which tells it from a link that looks the same.
    pub position: usize,
    /// The [graph](super::Definition::Graph) that it is matched in.
    pub graph: LocalId,
    /// Whether that is one graph, and not all the top-level ones together.
    pub is_in_one_graph: bool,
    /// The place before the arrow.
    pub left: LocalId,
    /// The place after the arrow.
    pub right: LocalId,
    /// The edge's variable or the walk's name, if it has one.
    pub edge: Option<LocalId>,
    /// The labels that the edge may have. With none, it may have any.
    pub labels: Vec<LabelRef>,
    /// For a walk, how many edges it has.
    pub repeat: Option<Repeat>,
    /// Whether the arrow is `<->`.
    pub either_way: bool,
    /// Whether it is a walk that takes each edge from its target to its source.
    pub is_backward: bool,
    /// Whether the graph may be undirected, so that the link goes either way whatever its arrow.
    pub may_be_undirected: bool,
    /// Whether it can match several edges between the same two nodes.
    pub has_parallel_edges: bool,
    /// Whether each of those edges counts, as it does in a `count`.
    pub is_counted: bool,
    /// How `explain` quotes it.
    pub text: String,
    /// How `explain` quotes its left end and its right end.
    pub end_texts: [String; 2],
}

/// A label in a link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LabelRef {
    /// Written out.
    Literal(LabelId),
    /// Looked up from a string.
    Local(LocalId),
}

/// A link, followed from one of its ends.
#[derive(Clone, Debug)]
pub struct Hop {
    /// The link.
    pub link: Link,
    /// Whether it starts from the left end.
    pub is_forward: bool,
    /// Which index it reads.
    pub direction: Direction,
    /// The local that holds its [`View`], if that has been hoisted.
    pub view: Option<LocalId>,
    /// The local that holds a [probe](super::Definition::Probe) of where it leads, if there is one.
    pub probe: Option<LocalId>,
}

/// Which of a graph's indexes a hop reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// From source to target.
    Out,
    /// From target to source.
    In,
    /// The same, for code that never asks which edge it took. A symmetric graph then needs no reverse index.
    InToNodes,
    /// Both.
    Either,
    /// The same, for code that never asks which edge it took, or how many there were.
    EitherToNodes,
}

/// The lists of neighbours that a hop reads. Hops with equal views can share one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct View {
    /// The graph.
    pub graph: LocalId,
    /// The labels; with none, all of them.
    pub labels: Vec<LabelRef>,
    /// The index.
    pub direction: Direction,
    /// For a walk, how many edges it has.
    pub repeat: Option<Repeat>,
}

impl Link {
    /// Whether a [search](super::WalkSearch) finds its walks. Any other repeat only asks where they lead.
    pub(crate) fn is_searched(&self) -> bool {
        self.repeat.is_some() && self.edge.is_some()
    }

    /// Whether the number of its edges between two nodes is the number of matches that it has there.
    pub(crate) fn has_a_match_for_each_edge(&self) -> bool {
        self.is_counted || !self.has_parallel_edges
    }
}

impl Hop {
    pub(crate) fn new(link: Link, is_forward: bool) -> Hop {
        let direction = match (link.either_way, is_forward != link.is_backward) {
            (true, _) => Direction::Either,
            (false, true) => Direction::Out,
            (false, false) => Direction::In,
        };
        Hop { link, is_forward, direction, view: None, probe: None }
    }

    /// Makes it start from the other end. It must be a hop whose edges are not read.
    pub(crate) fn reverse(&mut self) {
        self.is_forward = !self.is_forward;
        self.direction = match self.direction {
            Direction::Out => Direction::InToNodes,
            Direction::In | Direction::InToNodes => Direction::Out,
            either @ (Direction::Either | Direction::EitherToNodes) => either,
        };
    }

    /// The end that it starts from.
    pub fn from(&self) -> LocalId {
        if self.is_forward { self.link.left } else { self.link.right }
    }

    /// The end that it leads to.
    pub fn to(&self) -> LocalId {
        if self.is_forward { self.link.right } else { self.link.left }
    }

    /// What it reads.
    pub fn wanted_view(&self) -> View {
        View {
            graph: self.link.graph,
            labels: self.link.labels.clone(),
            direction: self.direction,
            repeat: self.link.repeat.filter(|_| !self.link.is_searched()),
        }
    }

    pub(crate) fn is_walk(&self) -> bool {
        self.link.repeat.is_some()
    }
}
