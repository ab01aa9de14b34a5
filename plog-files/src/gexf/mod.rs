//! GEXF 1.1 to 1.3, as Gephi, networkx and graphology write it.

mod attributes;
mod read;
mod viz;
mod weights;
mod write;

pub(crate) use self::read::read_root;
pub(crate) use self::write::write;
pub(crate) use crate::xml::read;
