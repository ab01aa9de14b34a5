//! GAL's built-in and standard functions, but for `scan` and `fopen`, which have forms of their own.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::syntax::Plain::{self, Edge, Int, Node, String};

/// The names that a program cannot define.
pub const RESERVED: [&str; 9] =
    ["print", "scan", "fopen", "len", "src", "dest", "print_int", "print_str", "print_endline"];

#[derive(Clone, Copy)]
pub struct Entry {
    pub parameters: &'static [Slot],
    pub result: Slot,
    /// What [`Slot::Element`] is, unless the call decides.
    pub element: Option<Plain>,
    pub action: Action,
}

#[derive(Clone, Copy)]
pub enum Slot {
    Is(Plain),
    Element,
    /// Of elements.
    List,
    Edges,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    /// `print`, with any arguments.
    Print,
    /// Spells its argument, if it has one, into this format.
    Format(&'static str),
    Append,
    Pop,
    /// Calls this PLOG function.
    Call(&'static str),
    /// Calls the function of this name for the element's type.
    CallByElement(&'static str),
}

const INT: Slot = Slot::Is(Int);
const STRING: Slot = Slot::Is(String);
const EDGE: Slot = Slot::Is(Edge);

const fn entry(parameters: &'static [Slot], result: Slot, action: Action) -> Entry {
    Entry { parameters, result, element: None, action }
}

const fn on(element: Plain, result: Slot, function: &'static str) -> Entry {
    Entry { parameters: &[Slot::List], result, element: Some(element), action: Action::Call(function) }
}

/// It takes a list of either edges or nodes.
pub const DEFINE_GRAPH: Action = Action::CallByElement("edges_in");

const GENERAL: &[(&str, Entry)] = &[
    ("print", entry(&[], INT, Action::Print)),
    ("print_int", entry(&[INT], INT, Action::Format("%s"))),
    ("print_str", entry(&[STRING], INT, Action::Format("%s"))),
    ("print_edge", entry(&[EDGE], INT, Action::Format("%s"))),
    ("print_line", entry(&[STRING], INT, Action::Format("%s\n"))),
    ("print_endline", entry(&[], INT, Action::Format("\n"))),
    ("len", entry(&[Slot::List], INT, Action::Call("length"))),
    ("append", entry(&[Slot::List, Slot::Element], Slot::List, Action::Append)),
    ("pop", entry(&[Slot::List], Slot::Element, Action::Pop)),
    ("src", entry(&[EDGE], STRING, Action::Call("source_of"))),
    ("source", entry(&[EDGE], STRING, Action::Call("source_of"))),
    ("dest", entry(&[EDGE], STRING, Action::Call("target_of"))),
    ("weight", entry(&[EDGE], INT, Action::Call("weight_of"))),
    ("streq", entry(&[STRING, STRING], INT, Action::Call("compare_strings"))),
    ("defineGraph", entry(&[Slot::List], Slot::Edges, DEFINE_GRAPH)),
    ("create_graph_node", on(Node, Slot::Edges, "edges_in_node")),
    ("get_heaviest_edge", on(Edge, EDGE, "heaviest_edge")),
    ("get_heaviest_graph_edge", on(Node, EDGE, "heaviest_edge_of_nodes")),
    ("get_most_edges_node", on(Node, Slot::Is(Node), "busiest_node")),
];

/// Those with a letter for the element's type, which stands between the two parts of the name.
const LETTERED: &[([&str; 2], Entry)] = &[
    (["", "length"], entry(&[Slot::List], INT, Action::Call("length"))),
    (["", "peek"], entry(&[Slot::List], Slot::Element, Action::CallByElement("first"))),
    (["", "next"], entry(&[Slot::List], Slot::List, Action::CallByElement("rest"))),
    (["", "pop"], entry(&[Slot::List], Slot::List, Action::CallByElement("rest"))),
    (["", "add"], entry(&[Slot::Element, Slot::List], Slot::List, Action::CallByElement("prepended"))),
    (["", "add_back"], entry(&[Slot::List, Slot::Element], Slot::List, Action::CallByElement("appended"))),
    (["", "rev"], entry(&[Slot::List], Slot::List, Action::CallByElement("reversed"))),
    (["", "concat"], entry(&[Slot::List, Slot::List], Slot::List, Action::CallByElement("joined"))),
    (["print_", "list"], entry(&[Slot::List], INT, Action::CallByElement("print_chain"))),
];

/// Every function, by name.
pub static LIBRARY: LazyLock<BTreeMap<std::string::String, Entry>> = LazyLock::new(|| {
    let lettered = LETTERED.iter().flat_map(|&([before, after], entry)| {
        let name = move |plain: Plain| format!("{before}{}{after}", &plain.word()[..1]);
        [Int, String, Edge, Node].map(|plain| (name(plain), Entry { element: Some(plain), ..entry }))
    });
    GENERAL.iter().map(|&(name, entry)| (name.to_owned(), entry)).chain(lettered).collect()
});
