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

    /// How many blocks are open.
    pub fn depth(&self) -> usize {
        self.blocks.len()
    }

    /// Leaves in view only the top level and the outermost `kept` blocks, until the rest are given to [`Scopes::restore`].
    pub fn hide_blocks(&mut self, kept: usize) -> Vec<Scope<'a>> {
        self.blocks.split_off(kept)
    }

    pub fn restore(&mut self, blocks: Vec<Scope<'a>>) {
        self.blocks.extend(blocks);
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

    /// Innermost first and then in the order declared, with those that are shadowed.
    pub fn variables(&self) -> impl Iterator<Item = (&'a str, VariableId)> {
        self.outward().flat_map(|scope| in_declared_order(&scope.variables))
    }

    /// The parameters and scratch properties, in the same order.
    pub fn properties(&self) -> impl Iterator<Item = PropertyId> {
        self.outward().flat_map(|scope| in_declared_order(&scope.properties)).map(|(_, property)| property)
    }

    fn outward(&self) -> impl Iterator<Item = &Scope<'a>> {
        self.blocks.iter().rev().chain([&self.top_level])
    }
}

fn in_declared_order<'a, Id: Copy + Ord>(names: &HashMap<&'a str, Id>) -> Vec<(&'a str, Id)> {
    let mut sorted: Vec<_> = names.iter().map(|(&name, &id)| (name, id)).collect();
    sorted.sort_by_key(|&(_, id)| id);
    sorted
}
