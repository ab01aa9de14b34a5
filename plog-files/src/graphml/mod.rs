//! GraphML, as networkx, igraph, Gephi, TinkerPop and yEd write it.

mod read;
mod write;
mod xml;

pub(crate) use self::read::read;
pub(crate) use self::write::write;

/// The attribute that stands for an edge's XML `id`.
const EDGE_ID: &str = "edge_id";
