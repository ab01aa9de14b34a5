//! Says what a name stands for, in PLOG's own notation.

use super::Index;
use crate::builtins::{self, Entry};
use crate::checked::{Function, Parameter, PropertyId, Type, VariableId};
use crate::checker::Mention;
use crate::source::Span;

/// What a name stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Meaning {
    /// The name.
    pub name: String,
    /// Its name space.
    pub kind: Kind,
    /// Its declaration, as in `prop float km`. A built-in function has a line for each way to call it.
    pub signature: String,
    /// Its documentation, which may be empty.
    pub description: String,
    /// Where the program declares it.
    pub declared: Option<Span>,
}

/// The kinds of name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A variable, a parameter or a top-level graph.
    Variable,
    /// A property.
    Property,
    /// A function, built in or not.
    Function,
    /// A named node.
    NamedNode,
    /// A word of the language.
    Keyword,
}

impl Meaning {
    pub(super) fn new(kind: Kind, name: &str, signature: String, declared: Option<Span>) -> Meaning {
        Meaning { name: name.to_owned(), kind, signature, description: String::new(), declared }
    }
}

impl From<Entry> for Meaning {
    fn from(Entry { name, calls, description }: Entry) -> Meaning {
        let lines: Vec<_> = calls.iter().map(|call| format!("func {call}")).collect();
        Meaning { description, ..Meaning::new(Kind::Function, name, lines.join("\n"), None) }
    }
}

impl Index {
    pub(super) fn meaning(&self, mention: Mention) -> Meaning {
        match mention {
            Mention::Variable(id) => self.variable(id),
            Mention::Property(id) => self.property(id),
            Mention::Function(id) => self.function(&self.program[id]),
            Mention::NamedNode { name, pattern } => {
                let signature = format!("node {}", self.text(name.to(pattern)));
                Meaning::new(Kind::NamedNode, self.text(name), signature, Some(name))
            }
        }
    }

    fn variable(&self, id: VariableId) -> Meaning {
        let variable = &self.program[id];
        Meaning::new(Kind::Variable, &variable.name, format!("{} {}", variable.ty, variable.name), Some(variable.span))
    }

    pub(super) fn property(&self, id: PropertyId) -> Meaning {
        let property = &self.program[id];
        let signature = format!("prop {} {}", property.ty, property.name);
        Meaning::new(Kind::Property, &property.name, signature, Some(property.span))
    }

    pub(super) fn function(&self, function: &Function) -> Meaning {
        let Function { name, result, .. } = function;
        if let Some(algorithm) = builtins::catalogue().find(|entry| function.is_library() && entry.name == name) {
            return algorithm.into();
        }
        let parameters: Vec<_> = (function.parameters.iter())
            .map(|&parameter| match parameter {
                Parameter::Value(id) => self.variable(id).signature,
                Parameter::Property(id) => self.property(id).signature,
            })
            .collect();
        let before = if function.body.is_none() { "extern " } else { "" };
        let after = if *result == Type::Void { String::new() } else { format!(" return {result}") };
        let signature = format!("{before}func {name}({}){after}", parameters.join(", "));
        let lines: Vec<_> = function.documentation.iter().map(|line| line.strip_prefix(' ').unwrap_or(line)).collect();
        Meaning { description: lines.join("\n"), ..Meaning::new(Kind::Function, name, signature, Some(function.span)) }
    }
}
