//! Brings in the library's functions as they are called, and checks them in a name space of their own.

use super::Checker;
use crate::checked::FunctionId;
use crate::library::{self, Algorithm};
use crate::syntax::Name;

impl Checker<'_> {
    /// The library's function of this name, if the code that names it can see it.
    pub(super) fn library_function(&mut self, name: &Name) -> Option<FunctionId> {
        if let Some(&(id, _)) = self.library.iter().find(|(_, written)| written.name.text == name.text) {
            return Some(id);
        }
        if !name.span.file.is_library() {
            Algorithm::named(&name.text)?;
        }
        let written = library::definition(&name.text)?;
        let id = self.add_function(written);
        self.library.push((id, written));
        Some(id)
    }

    /// Checks the bodies of those that were called, and of those that they call. It comes last: it forgets the
    /// program's own names, and only now are the library's private functions declared.
    pub(super) fn library_bodies(&mut self) {
        self.functions.clear();
        self.records.clear();
        self.kinds.clear();
        self.unparsed.clear();
        self.named_nodes.clear();
        self.properties.clear();
        self.scopes = Default::default();
        let mut next = 0;
        while let Some(&(id, written)) = self.library.get(next) {
            self.function(id, written);
            next += 1;
        }
    }
}
