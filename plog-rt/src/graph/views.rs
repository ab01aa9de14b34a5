//! One set of edges, seen forwards, backwards and both ways. The last two are built on first use, then kept in step.

use std::sync::OnceLock;

use super::adjacency::{Adjacency, EntrySource};
use crate::{Edge, Node};

/// Which way a link is followed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// From source to target.
    Out,
    /// From target to source.
    In,
    /// The same, for code that never asks which edge it took. A symmetric graph then needs no reverse index.
    InToNodes,
    /// Both. A self-loop counts once.
    Either,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Views {
    pub(super) out: Adjacency,
    into: OnceLock<Box<Adjacency>>,
    either: OnceLock<Box<Adjacency>>,
    /// Worked out at most once. After an edit it is false, since working it out again each time would cost too much.
    is_symmetric: OnceLock<bool>,
}

impl Views {
    pub(super) fn new(out: Adjacency) -> Views {
        Views { out, ..Views::default() }
    }

    /// The edges of several sets together.
    pub(super) fn merged(sets: &[Views]) -> Views {
        Views::new(Adjacency::build(&Seen(sets, Direction::Out)))
    }

    #[inline]
    pub(super) fn facing(&self, direction: Direction) -> &Adjacency {
        match direction {
            Direction::Out => &self.out,
            Direction::InToNodes if *self.is_symmetric.get_or_init(|| self.out.is_symmetric()) => &self.out,
            Direction::In | Direction::InToNodes => self.into.get_or_init(|| self.turned(Direction::In)),
            Direction::Either => self.either.get_or_init(|| self.turned(direction)),
        }
    }

    fn turned(&self, direction: Direction) -> Box<Adjacency> {
        Box::new(Adjacency::build(&Seen(std::slice::from_ref(self), direction)))
    }

    /// Makes one edit, [`Adjacency::insert`] or [`Adjacency::remove`], in every view that exists.
    #[inline]
    pub(super) fn edit(&mut self, source: Node, target: Node, edge: Edge, edit: fn(&mut Adjacency, Node, Node, Edge)) {
        edit(&mut self.out, source, target, edge);
        if let Some(is_symmetric) = self.is_symmetric.get_mut() {
            *is_symmetric = false;
        }
        if let Some(into) = self.into.get_mut() {
            edit(into, target, source, edge);
        }
        if let Some(either) = self.either.get_mut() {
            edit(either, source, target, edge);
            if source != target {
                edit(either, target, source, edge);
            }
        }
    }
}

/// The entries that some sets of edges have in one direction.
struct Seen<'a>(&'a [Views], Direction);

impl EntrySource for Seen<'_> {
    fn size_hint(&self) -> usize {
        self.0.iter().map(|views| views.out.entry_count()).sum()
    }

    fn for_each(&self, mut visit: impl FnMut(Node, Node, Edge)) {
        for views in self.0 {
            match self.1 {
                Direction::Out => views.out.for_each(&mut visit),
                Direction::In | Direction::InToNodes => {
                    views.out.for_each(|source, target, edge| visit(target, source, edge))
                }
                Direction::Either => views.out.for_each(|source, target, edge| {
                    visit(source, target, edge);
                    if source != target {
                        visit(target, source, edge);
                    }
                }),
            }
        }
    }
}
