//! The attributes that a GEXF file declares for its nodes, or for its edges.

use foldhash::HashMap;
use plog_rt::Str;

use crate::document::{Listing, Values};
use crate::error::{ReadError, ReadResult};
use crate::literal::Form;
use crate::xml::{Tag, Xml, declared_form, typed_value};

#[derive(Default)]
pub(super) struct Attributes {
    /// Each one's title and form, by its id.
    declared: HashMap<Str, (Str, Form)>,
    pub(super) defaults: Values,
}

impl Attributes {
    /// Reads the rest of an `attributes` element.
    pub(super) fn read(&mut self, xml: &mut Xml, listing: &mut Listing) -> ReadResult<()> {
        while let Some(tag) = xml.next_child(None)? {
            if !tag.is("attribute") {
                xml.leave()?;
            } else if listing.len() > 0 {
                let cause = "this `attribute` comes after the nodes or edges that it is for";
                return Err(ReadError::at(tag.line, format!("{cause}; move its `attributes` above them")));
            } else {
                self.declare(&tag, xml, listing)?;
            }
        }
        Ok(())
    }

    /// The title and the form of the attribute with this id. One that was never declared is called by its id.
    pub(super) fn find(&self, id: Str) -> (Str, Form) {
        self.declared.get(&id).cloned().unwrap_or((id, Form::Untyped))
    }

    pub(super) fn titles(&self) -> impl Iterator<Item = &str> {
        self.declared.values().map(|(title, _)| &**title)
    }

    fn declare(&mut self, tag: &Tag, xml: &mut Xml, listing: &mut Listing) -> ReadResult<()> {
        let id = tag.required("id")?;
        let title = tag.attribute("title")?.unwrap_or_else(|| id.clone());
        let form = declared_form(tag.keyword("type")?.as_deref());
        while let Some(child) = xml.next_child(None)? {
            let text = xml.rest_as_text()?;
            if let Some(default) = typed_value(&text, form).filter(|_| child.is("default") && !text.is_empty()) {
                let key = listing.key(&title, child.line)?;
                self.defaults = listing.extended(self.defaults, key, default, child.line)?;
            }
        }
        self.declared.insert(id, (title, form));
        Ok(())
    }
}
