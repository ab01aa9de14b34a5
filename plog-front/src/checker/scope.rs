//! The variables and properties in scope, block by block.

use std::collections::HashMap;

use crate::checked::{PropertyId, VariableId};

/// The top level, and each block that is open inside it.
#[derive(Default)]
pub struct Scopes<'a> {
    top_level: Scope<'a>,
    blocks: Vec<Scope<'a>>,
}

/// Variables and properties are separate name spaces.
#[derive(Default)]
pub struct Scope<'a> {
    pub variables: HashMap<&'a str, VariableId>,
    pub properties: HashMap<&'a str, PropertyId>,
}

impl<'a> Scopes<'a> {
    pub fn enter(&mut self) {
        self.blocks.push(Scope::default());
    }

    pub fn leave(&mut self) {
        self.blocks.pop();
    }

    /// Leaves only the top level in view, until the blocks are given back to [`Scopes::restore`].
    pub fn hide_blocks(&mut self) -> Vec<Scope<'a>> {
        std::mem::take(&mut self.blocks)
    }

    pub fn restore(&mut self, blocks: Vec<Scope<'a>>) {
        self.blocks = blocks;
    }

    pub fn innermost(&mut self) -> &mut Scope<'a> {
        self.blocks.last_mut().unwrap_or(&mut self.top_level)
    }

    pub fn variable(&self, name: &str) -> Option<VariableId> {
        self.outward().find_map(|scope| scope.variables.get(name).copied())
    }

    pub fn property(&self, name: &str) -> Option<PropertyId> {
        self.outward().find_map(|scope| scope.properties.get(name).copied())
    }

    pub fn variable_names(&self) -> impl Iterator<Item = &'a str> {
        self.outward().flat_map(|scope| scope.variables.keys().copied())
    }

    fn outward(&self) -> impl Iterator<Item = &Scope<'a>> {
        self.blocks.iter().rev().chain([&self.top_level])
    }
}
