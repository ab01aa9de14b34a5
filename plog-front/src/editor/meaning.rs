//! Says what a name stands for, in PLOG's own notation.

use super::Index;
use crate::builtins::{self, Entry};
use crate::checked::{Field, Function, GraphClass, Optional, Parameter, PropertyId, Record, Type, VariableId};
use crate::checker::Mention;
use crate::source::Span;
use crate::syntax::{self, ItemKind};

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
    /// A kind of node.
    NodeKind,
    /// A record, and the function that makes one.
    Record,
    /// A record's field.
    Field,
    /// A named argument of a built-in function.
    Option,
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
            Mention::Kind(name) => {
                Meaning::new(Kind::NodeKind, self.text(name), format!("kind {}", self.text(name)), Some(name))
            }
            Mention::Record(record) => self.record(&self.program.records[record]),
            Mention::Field(record, field) => {
                let field = &self.program.records[record].fields[field];
                Meaning::new(Kind::Field, &field.name, field_signature(field), Some(field.span))
            }
            Mention::Option(option) => {
                let types: Vec<_> = builtins::option_types(option).iter().map(Type::to_string).collect();
                let signature = format!("{} = {}", option.name, types.join(" or "));
                let description = format!("{}.", option.help);
                Meaning { description, ..Meaning::new(Kind::Option, option.name, signature, None) }
            }
        }
    }

    fn variable(&self, id: VariableId) -> Meaning {
        let variable = &self.program[id];
        let ty = match (&variable.ty, variable.class) {
            (Type::Graph, GraphClass { is_multi, is_undirected }) => {
                syntax::GraphClass { undirected: is_undirected, multi: is_multi }.spelling().to_owned()
            }
            (ty, _) => spell(ty, &variable.optional, 0),
        };
        Meaning::new(Kind::Variable, &variable.name, format!("{ty} {}", variable.name), Some(variable.span))
    }

    fn record(&self, record: &Record) -> Meaning {
        let fields: String = record.fields.iter().map(|field| format!(" {};", field_signature(field))).collect();
        let documentation = self.items.iter().find_map(|item| match &item.kind {
            ItemKind::Record(written) if written.name.span == record.span => Some(&written.documentation[..]),
            _ => None,
        });
        let signature = format!("record {} {{{fields} }}", record.name);
        let description = describe(documentation.unwrap_or_default());
        Meaning { description, ..Meaning::new(Kind::Record, &record.name, signature, Some(record.span)) }
    }

    fn property(&self, id: PropertyId) -> Meaning {
        let property = &self.program[id];
        let ty = if property.is_time { "time".to_owned() } else { property.ty.to_string() };
        let signature = format!("prop {ty} {}", property.name);
        Meaning::new(Kind::Property, &property.name, signature, Some(property.span))
    }

    fn function(&self, function: &Function) -> Meaning {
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
        let words = function.body.is_none().then_some("extern").into_iter().chain(function.qualifiers.words());
        let before: String = words.flat_map(|word| [word, " "]).collect();
        let after = match result {
            Type::Void => String::new(),
            _ => format!(" return {}", spell(result, &function.optional_result, 0)),
        };
        let signature = format!("{before}func {name}({}){after}", parameters.join(", "));
        let description = describe(&function.documentation);
        Meaning { description, ..Meaning::new(Kind::Function, name, signature, Some(function.span)) }
    }
}

fn describe(documentation: &[String]) -> String {
    documentation.iter().map(|line| line.strip_prefix(' ').unwrap_or(line)).collect::<Vec<_>>().join("\n")
}

fn field_signature(field: &Field) -> String {
    let ty = spell(&field.ty, &field.optional, 0);
    format!("{} {}", if field.is_time { ty.replacen("int", "time", 1) } else { ty }, field.name)
}

/// A type with its `?`s, where it lies inside some lists.
fn spell(ty: &Type, optional: &Optional, lists_around: usize) -> String {
    let mark = if optional.0.contains(&lists_around) { "?" } else { "" };
    match ty {
        Type::List(element) => format!("{} list{mark}", spell(element, optional, lists_around + 1)),
        _ => format!("{ty}{mark}"),
    }
}
