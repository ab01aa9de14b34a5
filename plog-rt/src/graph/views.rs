//! The forward, reverse and both-ways indexes of one set of edges. The last two are built lazily, then kept up to
//! date.
//!
//! An undirected graph answers every direction with the both-ways index. Its forward one only stores and finds edges.

use std::sync::OnceLock;

use super::adjacency::{Adjacency, EntrySource};
use crate::{Bounds, Edge, GraphClass, IdMap, Nil, Node};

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
    /// The same, for code that never asks which edge it took, or how many there were.
    EitherToNodes,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Change {
    Insert,
    Remove,
}

#[derive(Clone, Copy, Debug)]
struct Degree(u32);

impl Nil for Degree {
    const NIL: Degree = Degree(0);

    fn is_nil(&self) -> bool {
        self.0 == 0
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Views {
    /// Each edge once, under its [canonical](GraphClass::canonical) ends. In a directed graph, the forward index.
    pub(super) stored: Adjacency,
    is_undirected: bool,
    into: OnceLock<Box<Adjacency>>,
    either: OnceLock<Box<Adjacency>>,
    /// For code that needs only in-degrees, so that `into` need not be built.
    in_degrees: OnceLock<Box<IdMap<Degree>>>,
    /// Worked out at most once. After an edit it is false, since working it out again each time would cost too much.
    is_symmetric: OnceLock<bool>,
}

impl Views {
    pub(super) fn new(mut stored: Adjacency, class: GraphClass) -> Views {
        stored.may_repeat |= class.is_multi();
        Views {
            stored,
            is_undirected: class.is_undirected(),
            into: OnceLock::new(),
            either: OnceLock::new(),
            in_degrees: OnceLock::new(),
            is_symmetric: OnceLock::new(),
        }
    }

    /// The edges of several sets together.
    pub(super) fn merged(sets: &[Views], class: GraphClass) -> Views {
        let mut stored = Adjacency::build(Oriented(sets, Direction::Out));
        stored.may_repeat = true;
        Views::new(stored, class)
    }

    #[inline]
    pub(crate) fn in_direction(&self, direction: Direction) -> &Adjacency {
        match direction {
            _ if self.is_undirected => self.both_ways(),
            Direction::Out => &self.stored,
            Direction::InToNodes | Direction::EitherToNodes
                if *self.is_symmetric.get_or_init(|| self.stored.is_symmetric()) =>
            {
                &self.stored
            }
            Direction::In | Direction::InToNodes => self.into.get_or_init(|| self.build_view(Direction::In)),
            Direction::Either | Direction::EitherToNodes => self.both_ways(),
        }
    }

    #[inline]
    fn both_ways(&self) -> &Adjacency {
        self.either.get_or_init(|| self.build_view(Direction::Either))
    }

    /// The reverse of one of these views, if it is already built. Only its neighbours are valid, not its edges.
    pub(crate) fn opposite_of<'a>(&'a self, view: &'a Adjacency) -> Option<&'a Adjacency> {
        let into = self.into.get().map(Box::as_ref);
        if std::ptr::eq(view, &self.stored) && self.is_symmetric.get() != Some(&true) {
            into
        } else {
            Some(if into.is_some_and(|into| std::ptr::eq(view, into)) { &self.stored } else { view })
        }
    }

    #[inline]
    pub(super) fn in_degree(&self, node: Node) -> usize {
        match self.opposite_of(self.in_direction(Direction::Out)) {
            Some(into) => into.degree(node),
            None => self.in_degrees.get_or_init(|| self.count_in_degrees()).get(node.id()).0 as usize,
        }
    }

    fn count_in_degrees(&self) -> Box<IdMap<Degree>> {
        let mut degrees = Box::new(IdMap::<Degree>::new());
        degrees.reserve(self.stored.entry_count() / 4);
        for source in self.stored.starts(Bounds::ALL).map(Node::from_id) {
            self.stored.neighbours(source).iter().for_each(|target| degrees.cell(target.id()).0 += 1);
        }
        degrees
    }

    fn build_view(&self, direction: Direction) -> Box<Adjacency> {
        let mut view = Adjacency::build(Oriented(std::slice::from_ref(self), direction));
        // In a directed graph, an edge and its opposite lead to the same neighbour.
        view.may_repeat = self.stored.may_repeat || (direction == Direction::Either && !self.is_undirected);
        Box::new(view)
    }

    /// Makes one edit, given by its canonical ends, in every view that exists.
    #[inline]
    pub(super) fn edit(&mut self, source: Node, target: Node, edge: Edge, change: Change) {
        let edit = if change == Change::Insert { Adjacency::insert } else { Adjacency::remove };
        edit(&mut self.stored, source, target, edge);
        if let Some(is_symmetric) = self.is_symmetric.get_mut() {
            *is_symmetric = false;
        }
        if let Some(degrees) = self.in_degrees.get_mut() {
            let Degree(before) = degrees.get(target.id());
            degrees.set(target.id(), Degree(if change == Change::Insert { before + 1 } else { before - 1 }));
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
struct Oriented<'a>(&'a [Views], Direction);

impl EntrySource for Oriented<'_> {
    fn size_hint(&self) -> usize {
        self.0.iter().map(|views| views.stored.entry_count()).sum()
    }

    fn for_each(&self, mut visit: impl FnMut(Node, Node, Edge)) {
        for views in self.0 {
            match self.1 {
                Direction::Out => views.stored.for_each(&mut visit),
                Direction::In | Direction::InToNodes => {
                    views.stored.for_each(|source, target, edge| visit(target, source, edge))
                }
                Direction::Either | Direction::EitherToNodes => views.stored.for_each(|source, target, edge| {
                    visit(source, target, edge);
                    if source != target {
                        visit(target, source, edge);
                    }
                }),
            }
        }
    }
}
