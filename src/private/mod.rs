//! What a generated `Program` is made of: its state, and the boundary at which values cross.

mod export;
mod globals;
mod import;

use std::sync::atomic::{AtomicU64, Ordering};

use plog_rt::state::Carried;
use plog_rt::{Fault, FaultKind, GraphClass, Graphs, Io, Properties, Property, Source};

use crate::Error;
pub use export::Export;
pub use globals::{GlobalCell, HasGlobals};
pub use import::Import;

/// The parts of a program's state that do not depend on its source.
#[derive(Debug)]
pub struct State {
    sources: &'static [Source],
    pub(crate) graph_names: &'static [&'static str],
    /// All the ways in which the source spells `graph`, as one class. Its plans are right for no graph beyond that.
    pub(crate) graph_classes: GraphClass,
    pub(crate) boundary: Boundary,
    pub(crate) graphs: Graphs,
    pub(crate) props: Properties,
    pub(crate) carried: Carried,
    pub(crate) io: Io,
}

/// A generated `Program`. The public traits are implemented for all that have this.
pub trait HasState {
    /// Its state.
    fn plog_state(&mut self) -> &mut State;
}

impl State {
    /// The state of a new program.
    pub fn new(
        sources: &'static [Source],
        graph_names: &'static [&'static str],
        graphs: Graphs,
        props: Properties,
    ) -> State {
        State {
            sources,
            graph_names,
            graph_classes: GraphClass::Directed,
            boundary: Boundary::fresh(),
            graphs,
            props,
            carried: Carried::default(),
            io: Io::new(),
        }
    }

    /// The same, for a program whose source has a multigraph or an undirected graph.
    #[must_use]
    pub fn allowing(self, graph_classes: GraphClass) -> State {
        State { graph_classes, ..self }
    }

    /// This program's boundary.
    pub fn boundary(&self) -> Boundary {
        self.boundary
    }

    /// Runs some PLOG code to its end, and writes what it printed.
    pub fn call<T>(
        &mut self,
        code: impl FnOnce(Boundary, &mut Graphs, &mut Properties, &mut Io) -> plog_rt::Result<T>,
    ) -> Result<T, Error> {
        let result = code(self.boundary, &mut self.graphs, &mut self.props, &mut self.io);
        let finished = self.finish_call();
        result.and_then(|value| finished.map(|()| value)).map_err(|fault| Error::new(&fault, self.sources))
    }

    /// Runs `code` with read-only access to the graphs.
    pub(crate) fn inspect<T>(&self, code: impl FnOnce(Boundary, &Graphs) -> plog_rt::Result<T>) -> Result<T, Error> {
        code(self.boundary, &self.graphs).map_err(|fault| Error::new(&fault, self.sources))
    }

    fn finish_call(&mut self) -> plog_rt::Result<()> {
        self.graphs.free_dropped();
        self.io.flush()
    }
}

/// Refuses one property for both what a `parallel for` assigns and what it reads on other nodes.
pub fn keep_apart<T>([assigned, read]: [Property<T>; 2], [assigned_name, read_name]: [&str; 2]) -> plog_rt::Result<()> {
    if assigned.is_same_as(read) {
        let cause = "a `parallel for` assigns the first, and reads the second on other nodes";
        let message = format!("`{assigned_name}` and `{read_name}` must be different properties: {cause}");
        return Err(Fault::new(FaultKind::Argument, message));
    }
    Ok(())
}

/// A program's host, with the boundary between them.
#[derive(Debug)]
pub struct Hosted<H: ?Sized> {
    /// The program's boundary.
    pub boundary: Boundary,
    /// The user's value.
    pub host: H,
}

impl<H> Hosted<H> {
    /// The host, for one call. Loading a state gives the program another boundary.
    pub fn at(&mut self, boundary: Boundary) -> &mut Hosted<H> {
        self.boundary = boundary;
        self
    }
}

/// Converts values for one program. It is also the tag by which that program knows its own handles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Boundary(u64);

impl Boundary {
    /// One that no handle has yet.
    fn fresh() -> Boundary {
        static NEXT_TAG: AtomicU64 = AtomicU64::new(0);
        Boundary(NEXT_TAG.fetch_add(2, Ordering::Relaxed))
    }

    /// The same, for a program that has loaded a state. Its tag is odd, so that an error can mention the load.
    pub(crate) fn after_load() -> Boundary {
        Boundary(Boundary::fresh().0 + 1)
    }

    /// The inside of a handle, if this program made it.
    pub(crate) fn own<T>(self, tag: Boundary, inner: T, noun: &str) -> plog_rt::Result<T> {
        if tag == self {
            Ok(inner)
        } else {
            let or_older = if self.0 % 2 == 1 { ", or is from before `load_state`" } else { "" };
            Err(Fault::new(FaultKind::Argument, format!("this {noun} belongs to another program{or_older}")))
        }
    }
}
