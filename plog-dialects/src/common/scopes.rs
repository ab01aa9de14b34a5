//! The variables that are in scope, block by block, with their types.

use std::collections::BTreeMap;

use plog_front::Span;
use plog_front::syntax::Name;

use super::{Outcome, duplicate_declaration, unknown};

pub struct Scopes<Type>(Vec<BTreeMap<String, (Type, Span)>>);

impl<Type: Copy> Scopes<Type> {
    pub fn new() -> Self {
        Self(vec![BTreeMap::new()])
    }

    pub fn enter(&mut self) {
        self.0.push(BTreeMap::new());
    }

    pub fn leave(&mut self) {
        self.0.pop();
    }

    /// Of two declarations in one block, the second is an error, and still counts.
    pub fn declare(&mut self, name: &Name, ty: Type) -> Outcome<()> {
        let earlier = self.0.last_mut().and_then(|scope| scope.insert(name.text.clone(), (ty, name.span)));
        earlier.map_or(Ok(()), |(_, first)| Err(duplicate_declaration("variable", name, first).into()))
    }

    pub fn get(&self, name: &Name) -> Option<Type> {
        self.0.iter().rev().find_map(|scope| scope.get(&name.text)).map(|&(ty, _)| ty)
    }

    pub fn require(&self, name: &Name) -> Outcome<Type> {
        let known = || self.0.iter().rev().flat_map(BTreeMap::keys).map(String::as_str);
        self.get(name).ok_or_else(|| unknown("variable", name, known()))
    }
}
