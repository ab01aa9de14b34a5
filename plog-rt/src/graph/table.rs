//! Graph blocks as data. rustc compiles a table of 20,000 edges quickly, but not 20,000 statements.

use crate::property::Owner;
use crate::{Graph, Graphs, Kind, Label, Properties, Property, Result, Str};

/// A line of a graph block that holds only literals.
#[derive(Clone, Copy, Debug)]
pub enum Element {
    /// `a, b where ...;`
    Nodes(&'static [&'static str], &'static [Constant]),
    /// `a:Person`, as a place of the line that follows.
    Kinds(&'static str, &'static [Kind]),
    /// `a label-> b where ...;`
    Edge(&'static str, Label, &'static str, &'static [Constant]),
}

/// `property = literal`
#[derive(Clone, Copy, Debug)]
pub enum Constant {
    /// For an `int` property.
    Int(Property<i64>, i64),
    /// For a `float` property.
    Float(Property<f64>, f64),
    /// For a `bool` property.
    Bool(Property<Option<bool>>, bool),
    /// For a `string` property.
    String(Property<Str>, &'static str),
}

impl Graphs {
    /// Adds the elements in order. `props` may be left out if none of them sets a property.
    pub fn declare(&mut self, graph: &Graph, mut props: Option<&mut Properties>, elements: &[Element]) -> Result<()> {
        for element in elements {
            match *element {
                Element::Nodes(names, constants) => {
                    for &name in names {
                        set_all(self.join(graph, name)?, constants, props.as_deref_mut());
                    }
                }
                Element::Kinds(name, kinds) => {
                    let node = self.join(graph, name)?;
                    props.iter_mut().for_each(|props| _ = props.with_kinds(node, kinds));
                }
                Element::Edge(source, label, target, constants) => {
                    let source = self.join(graph, source)?;
                    let target = self.join(graph, target)?;
                    set_all(self.link(graph, source, label, target)?, constants, props.as_deref_mut());
                }
            }
        }
        Ok(())
    }
}

fn set_all(owner: impl Owner, constants: &[Constant], props: Option<&mut Properties>) {
    let Some(props) = props else { return };
    for constant in constants {
        match *constant {
            Constant::Int(property, value) => props.set(property, owner, value),
            Constant::Float(property, value) => props.set(property, owner, value),
            Constant::Bool(property, value) => props.set(property, owner, Some(value)),
            Constant::String(property, value) => props.set(property, owner, Str::from(value)),
        }
    }
}
