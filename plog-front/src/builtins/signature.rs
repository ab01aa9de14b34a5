//! The types that built-in functions take and give. Some follow from the last argument, which is the collection.

use std::fmt;

use super::Usage;
use crate::checked::Type;

/// One way to call a built-in function. It prints as `(int from, int to) return string`.
#[derive(Clone, Copy, Debug)]
pub struct Signature {
    /// What it takes, in order.
    pub parameters: &'static [Parameter],
    /// What the call gives.
    pub result: Slot,
}

/// What a built-in function takes in one position.
#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    /// What the function does with the argument.
    pub usage: Usage,
    /// The argument's type.
    pub slot: Slot,
    /// What messages and the manual call it.
    pub name: &'static str,
}

/// A type, or a family of types, in a signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    /// `int`
    Int,
    /// `float`, which takes an `int` too.
    Float,
    /// `bool`
    Bool,
    /// `string`
    String,
    /// `node`
    Node,
    /// `edge`
    Edge,
    /// `graph`
    Graph,
    /// `string list`
    Strings,
    /// `node list`
    NodeList,
    /// `edge list`
    Edges,
    /// `string list list`
    Table,
    /// `string int map list`
    Records,
    /// No result.
    Void,
    /// Any type that has a spelling.
    Printable,
    /// A list, queue or set of nodes.
    Nodes,
    /// Any collection.
    Collection,
    /// Any list.
    List,
    /// A list whose elements have an order.
    OrderedList,
    /// A list of records that have a spelling.
    Rows,
    /// A list of records whose fields are numbers, times, bools or strings.
    FlatRows,
    /// Any queue.
    Queue,
    /// Any set.
    Set,
    /// Any map.
    Map,
    /// Any heap.
    Heap,
    /// The last argument's element, key or item.
    Item,
    /// The same, where it must be comparable.
    Sought,
    /// The last argument's priority.
    Priority,
    /// The last argument's own type.
    Same,
}

impl Signature {
    /// The type that each argument must be given and the type of the result, if the arguments fit.
    pub fn apply(&self, arguments: &[&Type]) -> Option<(Vec<Type>, Type)> {
        let (wanted, result) = self.instantiate(arguments)?;
        arguments.iter().zip(&wanted).all(|(given, wanted)| given.fits(wanted)).then_some((wanted, result))
    }

    /// As [`Signature::apply`], but it is enough that each slot comes to one type.
    pub(crate) fn instantiate(&self, arguments: &[&Type]) -> Option<(Vec<Type>, Type)> {
        if arguments.len() != self.parameters.len() {
            return None;
        }
        let last = arguments.last().copied().unwrap_or(&Type::Void);
        let wanted =
            self.parameters.iter().zip(arguments).map(|(parameter, given)| parameter.slot.resolve(given, last));
        Some((wanted.collect::<Option<_>>()?, self.result.resolve(last, last)?))
    }
}

impl Slot {
    fn resolve(self, given: &Type, last: &Type) -> Option<Type> {
        let given_if = |belongs: bool| belongs.then(|| given.clone());
        let list_of = |element| Type::List(Box::new(element));
        match self {
            Slot::Int => Some(Type::Int),
            Slot::Float => Some(Type::Float),
            Slot::Bool => Some(Type::Bool),
            Slot::String => Some(Type::String),
            Slot::Node => Some(Type::Node),
            Slot::Edge => Some(Type::Edge),
            Slot::Graph => Some(Type::Graph),
            Slot::Strings => Some(list_of(Type::String)),
            Slot::NodeList => Some(list_of(Type::Node)),
            Slot::Edges => Some(Type::walk()),
            Slot::Table => Some(list_of(list_of(Type::String))),
            Slot::Records => Some(list_of(Type::Map(Box::new(Type::String), Box::new(Type::Int)))),
            Slot::Void => Some(Type::Void),
            Slot::Printable => given_if(given.is_printable()),
            Slot::Nodes => {
                given_if(matches!(given, Type::List(of) | Type::Queue(of) | Type::Set(of) if **of == Type::Node))
            }
            Slot::Collection => given_if(given.is_collection()),
            Slot::List => given_if(matches!(given, Type::List(_))),
            Slot::OrderedList => given_if(matches!(given, Type::List(element) if element.is_ordered())),
            Slot::Rows => given_if(is_table(given, Type::is_printable)),
            Slot::FlatRows => given_if(is_table(given, |field| field.is_scalar() || *field == Type::Unknown)),
            Slot::Queue => given_if(matches!(given, Type::Queue(_))),
            Slot::Set => given_if(matches!(given, Type::Set(_))),
            Slot::Map => given_if(matches!(given, Type::Map(..))),
            Slot::Heap => given_if(matches!(given, Type::Heap(..))),
            Slot::Item => last.element().cloned(),
            Slot::Sought => last.element().filter(|element| element.is_comparable()).cloned(),
            Slot::Priority => match last {
                Type::Heap(_, priority) => Some(Type::clone(priority)),
                _ => None,
            },
            Slot::Same => Some(last.clone()),
        }
    }

    fn spelling(self) -> &'static str {
        match self {
            Slot::Int => "int",
            Slot::Float => "float",
            Slot::Bool => "bool",
            Slot::String => "string",
            Slot::Node => "node",
            Slot::Edge => "edge",
            Slot::Graph => "graph",
            Slot::Strings => "string list",
            Slot::Table => "string list list",
            Slot::Records => "string int map list",
            Slot::Void => "",
            Slot::Nodes | Slot::NodeList => "node list",
            Slot::Edges => "edge list",
            Slot::Rows | Slot::FlatRows => "Record list",
            Slot::Collection | Slot::Same => "C",
            Slot::List | Slot::OrderedList => "T list",
            Slot::Queue => "T queue",
            Slot::Set => "T set",
            Slot::Map => "T V map",
            Slot::Heap => "T P heap",
            Slot::Printable | Slot::Item | Slot::Sought => "T",
            Slot::Priority => "P",
        }
    }
}

/// Whether a type is a list of records, each field of which passes a test.
fn is_table(ty: &Type, is_cell: fn(&Type) -> bool) -> bool {
    matches!(ty, Type::List(row) if matches!(**row, Type::Record(_)) && row.parts().all(is_cell))
}

impl fmt::Display for Signature {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parameters: Vec<_> =
            self.parameters.iter().map(|Parameter { slot, name, .. }| format!("{} {name}", slot.spelling())).collect();
        write!(formatter, "({})", parameters.join(", "))?;
        match self.result {
            Slot::Void => Ok(()),
            result => write!(formatter, " return {}", result.spelling()),
        }
    }
}
