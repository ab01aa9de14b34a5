//! The PLOG runtime: what generated code calls.
//!
//! A running program's state has parts that are borrowed separately: the topology ([`Graphs`]), the columns
//! ([`Properties`]) and the outside world ([`Io`]). The interface serves the code generator of the same version, and is
//! not a stable one for people.

pub mod aggregate;
pub mod atomic;
mod collection;
mod expected;
mod fault;
mod graph;
mod ids;
mod memory;
pub mod parallel;
mod process;
mod property;
mod query;
pub mod state;
mod threshold;
mod upcoming;
mod value;

pub use collection::{
    Collection, Counted, Counting, Heap, Item, List, ManyThreads, Map, Members, Priority, Queue, Set, Shared,
};
pub use expected::{Expected, warn_of_missing_names};
pub use fault::{At, Fault, FaultKind, HostCause, OrNil, Position, Result};
pub use graph::{Constant, Direction, Edge, Element, Graph, GraphClass, Graphs, Label, Name, Node, Place, Topology};
pub use ids::{Bounds, IdMap};
pub use memory::Allocator;
pub use process::{Arguments, Io, Source, assert, fail, recurse, run};
pub use property::{AnyProperty, Kept, Kind, Owner, Properties, Property, Value};
pub use query::{
    Ascending, Cache, Descending, Existence, GraphUnion, Links, Marks, MatchCount, Memo, Probe, Ranking, Rows,
    SeenRows, Skip, SortedNodes, cheapest,
};
pub use query::{Side, Steps, WalkMode, WalkShape, Walks};
pub use threshold::threshold;
use upcoming::STEPS_AHEAD;
pub use upcoming::Upcoming;
pub use value::{
    Fields, HashValue, Nil, Ordered, OrderedRecord, Same, Show, Str, Style, Truth, float, int, lenient, order, string,
    time,
};

/// Everything that generated code names without a path.
pub mod prelude {
    pub use std::collections::{BTreeMap, BTreeSet, VecDeque};

    pub use crate as rt;
    pub use crate::aggregate::{self, Accumulator as _, Aggregate as _, Groups, Key, Weighted as _};
    pub use crate::parallel::{self, IntSum, Merge};
    pub use crate::query::{Side, Steps, WalkMode, WalkShape, Walks};
    pub use crate::{
        Arguments, Ascending, At, Bounds, Cache, Collection, Constant, Descending, Direction, Edge, Element, Existence,
        Fields, Graph, GraphClass, Graphs, Heap, Io, Kind, Label, List, Map, Marks, MatchCount, Members, Memo, Nil,
        Node, OrNil, Properties, Property, Queue, Ranking, Result, Rows, Same, SeenRows, Set, Shared, Show, Skip,
        SortedNodes, Source, Str, Truth, Upcoming, float, int, lenient, order, string, time,
    };
}

type HashMap<K, V> = std::collections::HashMap<K, V, foldhash::fast::RandomState>;
