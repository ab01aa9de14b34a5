//! The table of built-in functions.

use super::{Declaration, Effect, Signature, Slot};

macro_rules! builtins {
    ($(
        #[doc = $description:literal]
        $builtin:ident $name:literal [$($effect:ident),*] $(($($slot:ident $parameter:ident),*) -> $result:ident),+;
    )*) => {
        /// A built-in function.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Builtin {
            $(#[doc = $description] $builtin,)*
        }

        impl Builtin {
            /// Every one of them.
            pub const ALL: &[Builtin] = &[$(Builtin::$builtin),*];

            pub(super) fn declaration(self) -> &'static Declaration {
                match self {
                    $(Builtin::$builtin => &Declaration {
                        name: $name,
                        description: $description,
                        effects: &[$(Effect::$effect),*],
                        signatures: &[$(Signature {
                            parameters: &[$((Slot::$slot, stringify!($parameter))),*],
                            result: Slot::$result,
                        }),+],
                    },)*
                }
            }
        }
    };
}

builtins! {
    /// Adds a value to the end of a list or queue, or to a set.
    Append "append" [ChangesLast, StoresFirst]
        (Item value, List items) -> Void, (Item value, Queue items) -> Void, (Item value, Set items) -> Void;
    /// Takes a value's first occurrence out of a list, a value out of a set, or a key out of a map.
    Remove "remove" [ChangesLast]
        (Sought value, List items) -> Void, (Sought value, Set items) -> Void, (Sought key, Map entries) -> Void;
    /// The number of elements in a collection, or of characters in a string.
    Length "length" [] (Collection collection) -> Int, (String text) -> Int;
    /// Adds an item to a heap, with a priority.
    Push "push" [ChangesLast, StoresFirst] (Item item, Priority priority, Heap items) -> Void;
    /// Takes out a list's last element, a queue's first or a heap's least; NIL if there is none.
    Pop "pop" [ChangesLast] (List items) -> Item, (Queue items) -> Item, (Heap items) -> Item;
    /// What `pop` would give, without taking it out.
    Peek "peek" [] (List items) -> Item, (Queue items) -> Item, (Heap items) -> Item;
    /// Empties a collection.
    Clear "clear" [ChangesLast] (Collection collection) -> Void;
    /// A new collection with the same elements.
    Copy "copy" [] (Collection collection) -> Same;
    /// Whether a collection holds a value, a string holds a part, or a graph holds a node or edge.
    Contains "contains" []
        (Sought value, List items) -> Bool, (Sought value, Queue items) -> Bool, (Sought value, Set items) -> Bool,
        (Sought key, Map entries) -> Bool, (String part, String text) -> Bool,
        (Node n, Graph G) -> Bool, (Edge e, Graph G) -> Bool;
    /// Puts a list of ints, floats, strings or nodes in ascending order, with NIL last.
    Sort "sort" [ChangesLast] (OrderedList items) -> Void;
    /// Turns a list back to front.
    Reverse "reverse" [ChangesLast] (List items) -> Void;

    /// A float truncated, a bool as 0 or 1, or a string parsed; NIL if that is no number.
    Int "int" [] (Int value) -> Int, (Float value) -> Int, (Bool value) -> Int, (String text) -> Int;
    /// An int as a float, or a string parsed; NIL if that is no number.
    Float "float" [] (Int value) -> Float, (Float value) -> Float, (String text) -> Float;
    /// The spelling of any value that holds no graph or heap.
    String "string" [] (Printable value) -> String;

    /// A number without its sign.
    Abs "abs" [] (Int x) -> Int, (Float x) -> Float;
    /// The smaller of two numbers.
    Min "min" [] (Int a, Int b) -> Int, (Float a, Float b) -> Float;
    /// The larger of two numbers.
    Max "max" [] (Int a, Int b) -> Int, (Float a, Float b) -> Float;
    /// The square root.
    Sqrt "sqrt" [] (Float x) -> Float;
    /// A number raised to a power.
    Pow "pow" [] (Float base, Float exponent) -> Float;
    /// The number e raised to a power.
    Exp "exp" [] (Float x) -> Float;
    /// The natural logarithm.
    Log "log" [] (Float x) -> Float;
    /// A number rounded down.
    Floor "floor" [] (Float x) -> Float;
    /// A number rounded up.
    Ceil "ceil" [] (Float x) -> Float;
    /// An int from 0 to n - 1, from a sequence that is the same on every run.
    Random "random" [InputOutput] (Int n) -> Int;
    /// Picks the sequence that `random` follows.
    Seed "seed" [InputOutput] (Int seed) -> Void;

    /// The characters from one position up to, but not including, another.
    Substring "substring" [] (String text, Int from, Int to) -> String;
    /// The parts of a string between separators; with an empty separator, its characters.
    Split "split" [] (String text, String separator) -> Strings;
    /// Strings joined into one, with a separator between them.
    Join "join" [] (Strings parts, String separator) -> String;
    /// A string with every occurrence of one part replaced by another.
    Replace "replace" [] (String text, String old, String new) -> String;
    /// A string without the space around it.
    Trim "trim" [] (String text) -> String;
    /// A string in lower case.
    Lower "lower" [] (String text) -> String;
    /// A string in upper case.
    Upper "upper" [] (String text) -> String;

    /// A node's name.
    Name "name" [ReadsGraphs] (Node n) -> String;
    /// An edge's label.
    Label "label" [ReadsGraphs] (Edge e) -> String;
    /// The node that an edge leaves.
    Source "source" [ReadsGraphs] (Edge e) -> Node;
    /// The node that an edge points to.
    Target "target" [ReadsGraphs] (Edge e) -> Node;
    /// The number of nodes in a graph.
    NodeCount "node_count" [ReadsGraphs] (Graph G) -> Int;
    /// The number of edges in a graph.
    EdgeCount "edge_count" [ReadsGraphs] (Graph G) -> Int;
    /// The number of a graph's edges that leave a node.
    OutDegree "out_degree" [ReadsGraphs] (Node n, Graph G) -> Int;
    /// The number of a graph's edges that point to a node.
    InDegree "in_degree" [ReadsGraphs] (Node n, Graph G) -> Int;
    /// A new graph, of some nodes and copies of the edges among them, or of copies of the edges with a label.
    Subgraph "subgraph" [MakesElements, ReadsProperties]
        (Nodes nodes, Graph G) -> Graph, (String label, Graph G) -> Graph;
    /// Gives each edge that lacks one a reverse copy.
    Symmetrize "symmetrize" [ChangesLast, MakesElements, ReadsProperties] (Graph G) -> Void;

    /// Adds a file's nodes and edges to a graph, by name.
    Load "load" [ChangesLast, MakesElements, InputOutput, Files]
        (String path, Graph G) -> Void, (String path, String label, Graph G) -> Void;
    /// Adds a table of nodes and their properties to a graph.
    LoadNodes "load_nodes" [ChangesLast, MakesElements, InputOutput, Files] (String path, Graph G) -> Void;
    /// Writes a graph in the format that the path's extension names.
    Save "save" [ReadsGraphs, ReadsProperties, InputOutput, Files] (String path, Graph G) -> Void;
    /// Writes a table of a graph's nodes and their properties.
    SaveNodes "save_nodes" [ReadsGraphs, ReadsProperties, InputOutput, Files] (String path, Graph G) -> Void;
    /// A table's rows, the header too.
    ReadTable "read_table" [InputOutput, Files] (String path) -> Table;
    /// The objects in a JSON array, with their numbers as ints. Only the library can call it.
    ReadRecords "read_records" [InputOutput, Files] (String path) -> Records;
    /// A file's lines.
    ReadLines "read_lines" [InputOutput, Files] (String path) -> Strings;
    /// Writes text to a file, in place of what it held.
    WriteFile "write_file" [InputOutput, Files] (String path, String text) -> Void;
    /// The next line of standard input; NIL at its end.
    ReadLine "read_line" [InputOutput] () -> String;

    /// Stops the program with a message, unless a condition holds.
    Assert "assert" [] (Bool condition, String message) -> Void;
    /// Stops the program with a message. Only the library can call it.
    Fail "fail" [] (String message) -> Void;
    /// Ends the program with a status.
    Exit "exit" [InputOutput] (Int status) -> Void;
    /// Waits for a time.
    Sleep "sleep" [InputOutput] (Int milliseconds) -> Void;
    /// The seconds since the program started.
    Clock "clock" [InputOutput] () -> Float;
}
