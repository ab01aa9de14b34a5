//! What a piece of code may touch, with all that it calls. A back end passes and borrows state by this.

use std::collections::BTreeSet;

use crate::checked::{Program, PropertyId, PropertyKind, Type, VariableId};

/// How code uses one part of a program's state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Access {
    /// Not at all.
    #[default]
    None,
    /// It only looks.
    Read,
    /// It may change something, if only what it made itself.
    Write,
}

/// All that some code may touch. It may say too much, and never says too little.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Footprint {
    /// The topology: names, labels, ends and members. Spelling a node or an edge reads it, and so does any pattern,
    /// `node:T` or loop over a graph. Making a node, an edge or a graph writes it, as `node n;` does.
    pub graphs: Access,
    /// The columns of properties. Declaring a scratch property, copying edges and loading all write them.
    pub properties: Access,
    /// The global variables. Top-level graphs are not among them.
    pub globals: Access,
    /// Whether it uses standard input or output, files, the clock or the random sequence, or exits.
    pub input_output: bool,
    /// Whether it calls an `extern func` that is not pure.
    pub host: bool,
    /// Whether it calls an `extern pure func`.
    pub pure_host: bool,
    /// The variables that it names, and the globals that its callees read.
    pub variables_read: BTreeSet<VariableId>,
    /// The variables that it assigns, a graph block's NIL nodes too, and the globals that its callees assign.
    pub variables_assigned: BTreeSet<VariableId>,
    /// The properties that it reads, by the names that they have here.
    pub properties_read: BTreeSet<PropertyId>,
    /// The properties that it assigns, by the names that they have here. A load assigns every global one.
    pub properties_written: BTreeSet<PropertyId>,
    /// The types of the collections that it reads, those inside records and other collections too.
    pub collections_read: BTreeSet<Type>,
    /// The types of the collections that it changes.
    pub collections_changed: BTreeSet<Type>,
}

impl Footprint {
    /// How many variables and properties it lists.
    pub(super) fn uses(&self) -> usize {
        self.variables_read.len()
            + self.variables_assigned.len()
            + self.properties_read.len()
            + self.properties_written.len()
    }

    /// Whether it changes any of the state or any collection, or does input or output.
    pub fn writes(&self) -> bool {
        [self.graphs, self.properties, self.globals].contains(&Access::Write)
            || self.input_output
            || self.host
            || !self.collections_changed.is_empty()
    }

    /// Whether running this code could change what `reader` sees.
    pub fn disturbs(&self, reader: &Footprint, program: &Program) -> bool {
        (self.graphs == Access::Write && reader.graphs != Access::None)
            || !self.variables_assigned.is_disjoint(&reader.variables_read)
            || !self.collections_changed.is_disjoint(&reader.collections_read)
            || self
                .properties_written
                .iter()
                .any(|&written| reader.properties_read.iter().any(|&read| may_be_one_property(written, read, program)))
    }
}

/// A parameter may be any property that its caller can name, but no scratch property that is younger than the call.
pub(super) fn may_be_one_property(one: PropertyId, other: PropertyId, program: &Program) -> bool {
    let kinds = [program[one].kind, program[other].kind];
    one == other || (kinds.contains(&PropertyKind::Parameter) && !kinds.contains(&PropertyKind::Scratch))
}
