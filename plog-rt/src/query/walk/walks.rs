//! What generated code calls to go through the walks of a link. It chooses the search that suits them.

use super::depth_first::DepthFirst;
use super::left_to_right::LeftToRight;
use super::meeting::Meeting;
use super::shape::{Request, Side, WalkMode, WalkShape};
use super::shortest::{NoPruning, ShortestWalks};
use super::steps::{Measure, Steps};
use crate::query::edge_set::EdgeSet;
use crate::{Edge, Nil, Node, Result};

/// The walks that match a link, found one at a time. [`Links::walks`](crate::Links::walks) makes one.
pub struct Walks<'a> {
    /// Until the first call brings the [`Steps`], on which the choice of a search depends.
    request: Option<Request<'a>>,
    end: Option<Node>,
    engine: Engine<'a>,
}

enum Engine<'a> {
    NoWalks,
    Shortest(Box<ShortestWalks<'a>>),
    Bidirectional(Box<(ShortestWalks<'a>, Meeting<'a>)>),
    LeftToRight(Box<LeftToRight<'a>>),
    DepthFirst(Box<DepthFirst<'a>>),
}

impl<'a> Walks<'a> {
    pub(in crate::query) fn new(edges: EdgeSet<'a>, start: Node, end: Option<Node>, shape: WalkShape) -> Self {
        Walks { request: Some(Request { edges, start, end, shape }), end, engine: Engine::NoWalks }
    }

    /// Goes to the next walk, and gives its far end. Shortest walks come nearest first.
    ///
    /// `steps` must be the same variant, with the same meaning, in every call.
    ///
    /// # Errors
    ///
    /// If `steps` fails, if a step that meets its condition has a cost that is not allowed, or if the int total of the
    /// walk overflows.
    pub fn next_end(&mut self, mut steps: Steps<'_>) -> Result<Option<Node>> {
        if let Some(request) = self.request.take() {
            self.engine = Engine::choose(request, steps.measure());
        }
        let found = match &mut self.engine {
            Engine::NoWalks => None,
            Engine::Shortest(walks) => walks.next_end(&mut steps, &mut NoPruning)?,
            Engine::Bidirectional(parts) => parts.0.next_end(&mut steps, &mut parts.1)?,
            Engine::LeftToRight(walks) => walks.next_end(&mut steps)?,
            Engine::DepthFirst(walks) => walks.next_end(&mut steps)?,
        };
        if found.is_none() {
            self.engine = Engine::NoWalks;
        }
        // A search between two bound ends may have been turned round.
        Ok(found.map(|node| self.end.unwrap_or(node)))
    }

    /// The edges of the current walk, from the link's left place to its right.
    pub fn edges(&self) -> Vec<Edge> {
        match &self.engine {
            Engine::NoWalks => Vec::new(),
            Engine::Shortest(walks) => walks.edges(),
            Engine::Bidirectional(parts) => parts.0.edges(),
            Engine::LeftToRight(walks) => walks.edges(),
            Engine::DepthFirst(walks) => walks.edges(),
        }
    }
}

impl<'a> Engine<'a> {
    fn choose(request: Request<'a>, measure: Measure) -> Self {
        let shape = request.shape;
        if request.start.is_nil() || request.end == Some(Node::NIL) || !shape.allows_length(shape.least) {
            return Engine::NoWalks;
        }
        match shape.mode {
            WalkMode::Shortest | WalkMode::AllShortest => Engine::shortest(request, measure),
            WalkMode::AllSimple if shape.least > request.longest_simple_walk() => Engine::NoWalks,
            WalkMode::AllTrails if shape.least > request.longest_trail() => Engine::NoWalks,
            WalkMode::AllSimple | WalkMode::AllTrails => Engine::DepthFirst(Box::new(DepthFirst::new(request))),
        }
    }

    fn shortest(mut request: Request<'a>, measure: Measure) -> Self {
        let shape = request.shape;
        let has_float_ties = shape.mode == WalkMode::AllShortest && measure == Measure::Float;
        if !has_float_ties {
            // Past its least length, a shortest walk repeats no state. A bound that allows for all of them is none.
            let states = if shape.uses_previous { request.longest_trail() } else { request.longest_simple_walk() };
            request.shape.most = shape.most.filter(|most| most - shape.least < states);
        }
        let must_add_from_left = has_float_ties && shape.starts_at == Side::Right;
        match request.end {
            None if must_add_from_left => Engine::LeftToRight(Box::new(LeftToRight::new(request))),
            None => Engine::Shortest(Box::new(ShortestWalks::new(request, measure))),
            Some(end) if must_add_from_left => {
                let shape = WalkShape { starts_at: Side::Left, ..shape };
                let turned = Request { edges: request.edges.reversed(), start: end, end: Some(request.start), shape };
                Engine::shortest(turned, measure)
            }
            Some(end) => {
                let meeting = Meeting::new(&request, end, measure);
                Engine::Bidirectional(Box::new((ShortestWalks::new(request, measure), meeting)))
            }
        }
    }
}
