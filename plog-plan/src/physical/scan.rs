//! Scans: the operators that give a variable each of some values in turn.

use plog_front::checked::{Comparison, KindId};

use super::{Expr, Hop, LocalId, Location, WalkSearch};

/// A loop.
#[derive(Clone, Debug)]
pub struct Scan {
    /// What it binds.
    pub variable: LocalId,
    /// Where the values come from. Nodes come in ascending order, each once, unless the source says otherwise.
    pub source: Source,
    /// What narrows a source of nodes.
    pub bounds: Bounds,
    /// Kinds of which every node that passes a later test has one. Their index may then stand in for the source.
    pub kinds: Vec<KindId>,
    /// Whether it costs only the neighbours that are taken, for a pipeline that may stop early. The ends of a walk then come
    /// in no order.
    pub is_lazy: bool,
}

/// Where a scan's values come from.
#[derive(Clone, Debug)]
pub enum Source {
    /// The ints of a range.
    Range(Expr),
    /// A collection's elements or keys.
    Collection {
        /// The collection.
        collection: Expr,
        /// How the scan holds it.
        access: CollectionAccess,
        /// Whether its ints become floats.
        is_widened: bool,
        /// Where the fault points if it is NIL.
        location: Location,
    },
    /// All of a graph's edges.
    Edges(LocalId),
    /// All of a graph's nodes.
    Nodes(LocalId),
    /// The nodes that a hop can start from.
    Starts(Hop),
    /// Where a hop leads.
    Neighbours {
        /// The hop.
        hop: Hop,
        /// A variable for the edge that leads to each.
        edge: Option<LocalId>,
        /// Whether a node comes once for each edge that leads to it. With an edge variable, it does.
        is_per_edge: bool,
        /// A hop from the variable, whose lists are prefetched.
        prefetch: Option<Box<Hop>>,
    },
    /// Where all of several hops lead: the step of a worst-case optimal join. The first hop's list is scanned, and the others
    /// are probed.
    Intersection {
        /// Two or more.
        hops: Vec<Hop>,
        /// A variable for the number of combinations of edges that lead to each.
        ways: Option<LocalId>,
    },
    /// The same, from a [`Definition::Intersection`].
    StoredIntersection {
        /// The list.
        list: LocalId,
        /// A variable for the number of combinations of edges that lead to each.
        ways: Option<LocalId>,
    },
    /// The edges of a link whose ends are both bound.
    EdgesBetween(Hop),
    /// Where a link's walks lead, in no order and once for each walk. The walk's name is bound with each.
    WalkEnds(Box<WalkSearch>),
    /// The walks of a link whose ends are both bound.
    WalksBetween(Box<WalkSearch>),
    /// The source and then the target of an edge.
    Ends(LocalId),
}

/// How a scan holds its collection.
#[derive(Clone, Copy, Debug)]
pub enum CollectionAccess {
    /// It borrows it until the loop ends.
    Borrow,
    /// It borrows a boxed list anew for each element, so that the body can change the list.
    Follow,
    /// It indexes an unboxed list with this local, so that the body can change the list or look ahead in it.
    Index(LocalId),
    /// It borrows the part of an unboxed list whose positions are this [chunk](super::Split::chunk).
    Chunk(LocalId),
}

/// A range of nodes, which costs a binary search in a sorted list, and no test of each node.
#[derive(Clone, Debug, Default)]
pub struct Bounds {
    /// The [chunk](super::Threads::chunk) that one thread keeps to. A scan of edges can have one too.
    pub chunk: Option<LocalId>,
    /// The conditions that narrow it.
    pub predicates: Vec<RangePredicate>,
}

/// A comparison of a scan's variable with a node that is already known.
#[derive(Clone, Debug)]
pub struct RangePredicate {
    /// How the variable must stand to the node.
    pub relation: Relation,
    /// The node.
    pub node: Expr,
    /// The condition, as `explain` quotes it.
    pub text: String,
}

/// How one node stands to another, in the order made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `<`
    Before,
    /// `<=`
    UpTo,
    /// `==`
    Same,
    /// `>=`
    From,
    /// `>`
    After,
}

impl Scan {
    /// Its variable, and whatever comes with each value.
    pub(crate) fn outputs(&self) -> impl Iterator<Item = LocalId> + use<> {
        let companion = match self.source {
            Source::Collection { access: CollectionAccess::Index(position), .. } => Some(position),
            Source::Neighbours { edge, .. } => edge,
            Source::WalkEnds(ref search) => search.hop.link.edge,
            Source::Intersection { ways, .. } | Source::StoredIntersection { ways, .. } => ways,
            _ => None,
        };
        [self.variable].into_iter().chain(companion)
    }

    /// Whether it gives a graph's nodes, so that [`Bounds`] can narrow it.
    pub(crate) fn takes_bounds(&self) -> bool {
        matches!(
            self.source,
            Source::Nodes(_) | Source::Starts(_) | Source::Neighbours { .. } | Source::Intersection { .. }
        )
    }

    /// Its search, if it goes over walks.
    pub fn walk_search(&self) -> Option<&WalkSearch> {
        if let Source::WalkEnds(search) | Source::WalksBetween(search) = &self.source { Some(search) } else { None }
    }

    /// The hops whose lists lead to its variable.
    pub(crate) fn arriving_hops(&self) -> &[Hop] {
        match &self.source {
            Source::Neighbours { hop, .. } => std::slice::from_ref(hop),
            Source::Intersection { hops, .. } => hops,
            _ => &[],
        }
    }
}

impl Bounds {
    /// Whether it leaves out no node.
    pub fn is_everything(&self) -> bool {
        self.chunk.is_none() && self.predicates.is_empty()
    }
}

impl Relation {
    /// How a variable stands to the other side of a comparison, if that is a range.
    pub(crate) fn of(comparison: Comparison, variable_is_left: bool) -> Option<Relation> {
        match if variable_is_left { comparison } else { comparison.mirrored() } {
            Comparison::Less => Some(Relation::Before),
            Comparison::LessOrEqual => Some(Relation::UpTo),
            Comparison::Equal => Some(Relation::Same),
            Comparison::GreaterOrEqual => Some(Relation::From),
            Comparison::Greater => Some(Relation::After),
            Comparison::NotEqual => None,
        }
    }
}
