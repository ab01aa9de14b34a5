//! The types that generated programs use.

use std::fmt;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Int,
    Float,
    Bool,
    Text,
    Node,
    Edge,
    Graph,
    List(&'static Type),
    Queue(&'static Type),
    Set(&'static Type),
    Map(&'static Type, &'static Type),
    Heap(&'static Type, &'static Type),
}

use Type::{Bool, Edge, Float, Graph, Heap, Int, List, Map, Node, Queue, Set, Text};

/// Those that a property can have. A repeat makes one likelier.
pub const SCALARS: [Type; 10] = [Int, Int, Int, Float, Bool, Text, Text, Node, Node, Edge];
/// Those that `<` and `order by` take.
pub const ORDERED: [Type; 6] = [Int, Int, Int, Float, Text, Node];
pub const COLLECTIONS: [Type; 22] = [
    List(&Int),
    List(&Int),
    List(&Int),
    List(&Node),
    List(&Node),
    List(&Text),
    List(&Float),
    List(&Bool),
    List(&Edge),
    List(&List(&Int)),
    Queue(&Node),
    Queue(&Int),
    Set(&Int),
    Set(&Node),
    Set(&Text),
    Map(&Int, &Int),
    Map(&Node, &Float),
    Map(&Text, &Text),
    Map(&Bool, &Node),
    Map(&Int, &List(&Int)),
    Heap(&Node, &Float),
    Heap(&Text, &Int),
];

impl Type {
    /// What a collection is asked whether it contains, and what a loop over it gives.
    pub fn member(self) -> Option<Type> {
        match self {
            List(member) | Queue(member) | Set(member) | Map(member, _) | Heap(member, _) => Some(*member),
            _ => None,
        }
    }

    pub fn is_collection(self) -> bool {
        self.member().is_some()
    }

    pub fn is_heap(self) -> bool {
        matches!(self, Heap(..))
    }

    pub fn is_printable(self) -> bool {
        self != Graph && !self.is_heap()
    }

    /// The name of the function that gives a new, empty collection of this type.
    pub fn maker(self) -> String {
        format!("new_{self}").replace(' ', "_")
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Int => write!(formatter, "int"),
            Float => write!(formatter, "float"),
            Bool => write!(formatter, "bool"),
            Text => write!(formatter, "string"),
            Node => write!(formatter, "node"),
            Edge => write!(formatter, "edge"),
            Graph => write!(formatter, "graph"),
            List(item) => write!(formatter, "{item} list"),
            Queue(item) => write!(formatter, "{item} queue"),
            Set(item) => write!(formatter, "{item} set"),
            Map(key, value) => write!(formatter, "{key} {value} map"),
            Heap(item, priority) => write!(formatter, "{item} {priority} heap"),
        }
    }
}
