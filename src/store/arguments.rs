//! The kinds of Rust value that [`Store`](super::Store)'s methods take. The traits are sealed.

use plog_rt::{self as rt, AnyProperty, Fault, FaultKind, Graphs, Result, Str};

use crate::private::{Boundary, Export, Import};
use crate::{Edge, Node};

/// What stands for a node: a [`Node`], or a name as text or as an integer. `7` and `"7"` are the same name.
pub trait Place: sealed::Place {}

/// What has properties: a [`Node`] or an [`Edge`].
pub trait Owner: sealed::Owner {}

/// What a property can hold: `i64`, `f64`, `bool`, `String`, [`Node`] or [`Edge`].
pub trait Value: sealed::Value {}

impl<T: sealed::Place> Place for T {}
impl<T: sealed::Owner> Owner for T {}
impl<T: sealed::Value> Value for T {}

pub(crate) mod sealed {
    use super::{AnyProperty, Boundary, Export, Graphs, Import, Result, rt};

    pub trait Place {
        fn find(&self, boundary: Boundary, graph: &rt::Topology) -> Result<rt::Node>;
        fn join(&self, boundary: Boundary, graphs: &mut Graphs, graph: &rt::Graph) -> Result<rt::Node>;
    }

    pub trait Owner: Import<Self::Inner> {
        type Inner: rt::Owner;
    }

    pub trait Value: Import<Self::Inner> + Sized {
        type Inner: rt::Value + Export<Self>;
        fn typed(property: AnyProperty) -> Option<rt::Property<Self::Inner>>;
    }
}

macro_rules! place {
    ($($type:ty),* => |$value:ident, $boundary:pat_param| $inner:expr) => {$(
        impl sealed::Place for $type {
            #[inline]
            fn find(&self, $boundary: Boundary, graph: &rt::Topology) -> Result<rt::Node> {
                let $value = self;
                Ok(graph.find($inner))
            }

            #[inline]
            fn join(&self, $boundary: Boundary, graphs: &mut Graphs, graph: &rt::Graph) -> Result<rt::Node> {
                let $value = self;
                graphs.join(graph, $inner)
            }
        }
    )*};
}

place!(Node => |node, boundary| boundary.import::<rt::Node>(node)?);
place!(str => |text, _| text);
place!(String => |text, _| text.as_str());
place!(i32, u32 => |number, _| i64::from(*number));
place!(i64, u64, usize => |number, _| finite(*number as i128)?);

impl<T: sealed::Place + ?Sized> sealed::Place for &T {
    #[inline]
    fn find(&self, boundary: Boundary, graph: &rt::Topology) -> Result<rt::Node> {
        T::find(self, boundary, graph)
    }

    #[inline]
    fn join(&self, boundary: Boundary, graphs: &mut Graphs, graph: &rt::Graph) -> Result<rt::Node> {
        T::join(self, boundary, graphs, graph)
    }
}

#[inline]
fn finite(number: i128) -> Result<i64> {
    let too_large =
        || Fault::new(FaultKind::Argument, format!("{number} is too large for an int: give this name as text"));
    i64::try_from(number).ok().filter(|&number| rt::int::is_finite(number)).ok_or_else(too_large)
}

impl sealed::Owner for Node {
    type Inner = rt::Node;
}

impl sealed::Owner for Edge {
    type Inner = rt::Edge;
}

macro_rules! value {
    ($($variant:ident: $outer:ty => $inner:ty),*) => {$(
        impl sealed::Value for $outer {
            type Inner = $inner;

            fn typed(property: AnyProperty) -> Option<rt::Property<$inner>> {
                if let AnyProperty::$variant(property) = property { Some(property) } else { None }
            }
        }
    )*};
}

value!(Int: i64 => i64, Float: f64 => f64, Bool: bool => Option<bool>, String: String => Str, Node: Node => rt::Node, Edge: Edge => rt::Edge);
