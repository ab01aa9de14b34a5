//! GraphML, as networkx, igraph, graph-tool, Gephi, Neo4j, TinkerPop and yEd write it.

mod read;
mod write;

pub(crate) use self::read::read_root;
pub(crate) use self::write::write;
pub(crate) use crate::xml::read;
