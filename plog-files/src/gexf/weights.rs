//! Restores the weights that Gephi leaves out because they are 1, which is GEXF's default.
//!
//! To networkx such an edge has no weight, and nor has it in a file that `save` wrote, which names no creator.

use crate::document::Listing;
use crate::error::ReadResult;
use crate::literal::{Form, Literal};
use crate::xml::Xml;

/// What a file has shown of how it writes weights.
#[derive(Default)]
pub(super) struct Weights {
    creator_omits_ones: bool,
    /// Some edge has the XML attribute `weight`.
    pub(super) are_in_tags: bool,
    /// Some edge has its weight as an `attvalue`, perhaps one that changes with time.
    pub(super) are_in_attvalues: bool,
}

impl Weights {
    /// Reads the rest of a `meta` element.
    pub(super) fn read_meta(&mut self, xml: &mut Xml) -> ReadResult<()> {
        while let Some(tag) = xml.next_child(None)? {
            let text = xml.rest_as_text()?;
            self.creator_omits_ones |= tag.is("creator") && !text.to_ascii_lowercase().contains("networkx");
        }
        Ok(())
    }

    /// Gives the weight 1 to each edge that has none, if that is what the file means.
    pub(super) fn fill_in(&self, edges: &mut Listing) -> ReadResult<()> {
        let omits_ones = self.creator_omits_ones && self.are_in_tags && !self.are_in_attvalues;
        let Some(key) = edges.find(&["weight"]).filter(|_| omits_ones) else { return Ok(()) };
        for edge in 0..edges.len() {
            if edges.get(edge, Some(key)).is_none() {
                edges.set(edge, key, Literal::new("1.0", Form::Float), edges.line(edge))?;
            }
        }
        Ok(())
    }
}
