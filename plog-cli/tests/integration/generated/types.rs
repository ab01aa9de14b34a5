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
    Record(&'static RecordType),
}

#[derive(PartialEq, Eq)]
pub struct RecordType {
    pub name: &'static str,
    pub fields: &'static [(&'static str, Type)],
}

use Type::{Bool, Edge, Float, Graph, Heap, Int, List, Map, Node, Queue, Record, Set, Text};

const PAIR: Type = Record(&RecordType { name: "Pair", fields: &[("rank", Int), ("title", Text)] });
const HIT: Type = Record(&RecordType { name: "Hit", fields: &[("who", Node), ("share", Float), ("ok", Bool)] });
const HOP: Type = Record(&RecordType { name: "Hop", fields: &[("pair", PAIR), ("link", Edge), ("when", Int)] });
const VIA: Type = Record(&RecordType { name: "Via", fields: &[("only", Edge)] });
const BAG: Type =
    Record(&RecordType { name: "Bag", fields: &[("key", PAIR), ("members", Set(&Node)), ("items", List(&Int))] });
const NEST: Type = Record(&RecordType { name: "Nest", fields: &[("bag", BAG), ("pairs", List(&PAIR))] });
const SITE: Type = Record(&RecordType { name: "Site", fields: &[("net", Graph), ("pending", Heap(&Node, &Float))] });

/// Each comes after those that it contains.
pub const RECORDS: [Type; 7] = [PAIR, HIT, HOP, VIA, BAG, NEST, SITE];
/// Those that a variable can have. A repeat makes one likelier.
pub const COMMON_RECORDS: [Type; 9] = [PAIR, PAIR, HIT, HIT, HOP, HOP, BAG, BAG, NEST];

/// Those that a property can have. A repeat makes one likelier.
pub const SCALARS: [Type; 10] = [Int, Int, Int, Float, Bool, Text, Text, Node, Node, Edge];
/// Those that `<` and `order by` take.
pub const ORDERED: [Type; 6] = [Int, Int, Int, Float, Text, Node];
pub const COLLECTIONS: [Type; 32] = [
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
    List(&PAIR),
    List(&HIT),
    List(&BAG),
    Queue(&HOP),
    Set(&PAIR),
    Set(&HOP),
    Map(&PAIR, &Int),
    Map(&Int, &BAG),
    Map(&Text, &HIT),
    Heap(&PAIR, &Int),
];

impl Type {
    /// What a collection is asked whether it contains, and what a loop over it gives.
    pub fn member(self) -> Option<Type> {
        match self {
            List(member) | Queue(member) | Set(member) | Map(member, _) | Heap(member, _) => Some(*member),
            _ => None,
        }
    }

    /// None, unless it is a record.
    pub fn fields(self) -> &'static [(&'static str, Type)] {
        if let Record(record) = self { record.fields } else { &[] }
    }

    /// Whether `<` and `sort` take it.
    pub fn is_ordered(self) -> bool {
        match self {
            Record(record) => record.fields.iter().all(|&(_, ty)| matches!(ty, Bool | Edge) || ty.is_ordered()),
            _ => matches!(self, Int | Float | Text | Node),
        }
    }

    /// Whether a set can hold it.
    pub fn is_hashable(self) -> bool {
        match self {
            Record(record) => record.fields.iter().all(|(_, ty)| ty.is_hashable()),
            _ => matches!(self, Int | Bool | Text | Node | Edge),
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
            Record(record) => write!(formatter, "{}", record.name),
        }
    }
}
